// What a node and its stage know of each other. The parts in this folder are written against these, not the classes.
import type { Box } from '../../../common/geometry/box.js';
import type { Bounds, Point, Size } from '../../../common/geometry/plane.js';
import type { Filter, Wrap } from '../../../gpu/sampling.js';
import type { ChangeCount } from '../../../gpu/sprites/commands.js';
import type { Drawable, Effect } from '../../../gpu/sprites/drawable.js';
import type { Offload, Run } from '../../motion/actions/run.js';
import type { Texture } from '../assets/texture.js';
import type { LabelPainter } from '../text/label-painter.js';
import type { FontWatch } from './font-watch.js';
import type { Pieces } from './pieces.js';
import type { Projection } from './projection.js';

export const HIT_AREAS = ['box', 'pixels', 'everywhere', 'none'] as const;
export type HitArea = (typeof HIT_AREAS)[number];

export interface GraphNode {
  /** Its record in the tables. */
  readonly $id: number;
  $graph: Graph;
  $parent: GraphNode | undefined;
  /** The quads that it draws. */
  $pieces: Pieces | undefined;
  /** Its first entry in the draw order, or -1. */
  $firstEntry: number;
  $extras: Extras | undefined;
  /** The wrap mode where neither it nor its texture has one. */
  readonly $usualWrap: Wrap;
  readonly z: number;
  /** Present on a node that scrolls. */
  readonly $scroller?: object;
  /** Brings a size that depends on content up to date. */
  $layOut?(): void;
  /** For a node that needs a say before each frame is drawn. */
  $prepare?(frame: FrameContext): void;
  /** Called on such a node when it has left its stage. */
  $leave?(graph: Graph): void;
}

/** A run of a node's that the GPU plays. Channels are a bit each, as in a form. */
export interface NodeOffload extends Offload {
  readonly channels: number;
  /** Whether its own runner is writing the node just now. */
  readonly isWriting: boolean;
  /** Writes the node's present values into the tables. */
  catchUp(): void;
  /** Widens the box of the node's position, and raises its scale and its frame's side, to hold all that it can show. */
  widen(place: Box, limits: { scale: number; side: number }): void;
}

/** What keeps track of where a parent's children are. */
export interface ChildWatcher {
  /** A child has joined, on top of the others. */
  added(child: GraphNode): void;
  removed(child: GraphNode): void;
  /** Their order has changed. */
  giveUp(): void;
}

/** Rises when a node joins a graph, or has a run offloaded. */
export const graphChanges = { count: 0 };

/** What most nodes never have, kept apart so that they stay small. */
export class Extras {
  children: GraphNode[] | undefined = undefined;
  /** Loops that are going over `children`. */
  visitors = 0;
  /** The highest `z` among its children, or more; and whether any has had one but 0. */
  topZ = 0;
  sorts = false;
  /** Its children in the order of their `z`, while that is known. */
  byZ: GraphNode[] | undefined = undefined;
  isSorted = false;
  index: ChildWatcher | undefined = undefined;
  /** Where its subtree starts in the draw order, or -1; and whether that has no commands but batches. */
  treeStart = -1;
  hasOnlyQuads = false;
  /** The free entries that follow its children in the draw order. */
  spareStart = 0;
  spareEnd = 0;
  name = '';
  z = 0;
  wrap: Wrap | undefined = undefined;
  filter: Filter | undefined = undefined;
  drawable: Drawable | undefined = undefined;
  effect: Effect | undefined = undefined;
  /** Its effect's mask, and whether that effect's image is kept. */
  mask: GraphNode | undefined = undefined;
  keepsImage = false;
  /** How many effects it is the mask of. */
  masks = 0;
  /** The textures that show it. */
  captures: readonly { texture: Texture; area: Bounds }[] | undefined = undefined;
  /** The graph of its descendants, while it is on a stage and must know when they change. */
  watch: (Graph & ChangeCount) | undefined = undefined;
  beforeFrame: ((needs: FrameNeeds) => void) | undefined = undefined;
  destroyed = false;
  /** These three are replaced, never changed, so a loop over one is safe. */
  runs: readonly Run[] | undefined = undefined;
  listeners: readonly Listener[] | undefined = undefined;
  offloads: readonly NodeOffload[] | undefined = undefined;
  offloadedChannels = 0;
  priority = 0;
  draggable = false;
  cursor = '';
  hitArea: HitArea = 'box';
  /** The tag that it belongs to. */
  element: HTMLElement | undefined = undefined;
}

export const extrasOf = (node: GraphNode): Extras => (node.$extras ??= new Extras());

export interface Listener {
  readonly type: string;
  readonly callback: (event: never) => unknown;
  readonly once: boolean;
}

/** The nodes of one stage, as each of them sees it. */
export interface Graph {
  /** The graph of the whole stage, where this is that of a watched subtree. */
  readonly main: Graph;
  /** Absent for the nodes that are on no stage. */
  readonly stage: HTMLElementTagNameMap['sprite-stage'] | undefined;
  /** In the stage's own units. */
  readonly size: Size;
  readonly yUp: boolean;
  /** Whether its stage has started, and so keeps its nodes alive. */
  readonly running: boolean;
  /** Whether a frame has been asked for already. */
  readonly stale: boolean;
  invalidate(): void;
  /** A subtree has joined. `isTopmost` says that it is drawn over all its siblings. */
  attach(node: GraphNode, isTopmost: boolean): void;
  detach(node: GraphNode): void;
  /** A node has another place among its siblings. */
  move(node: GraphNode, isTopmost: boolean): void;
  /** The draw order must be built again. */
  reorder(): void;
  /** A node's texture, sampling or blend mode has changed. */
  restyle(node: GraphNode): void;
  /** What `attachments.ts` has given a node has changed. */
  attachmentsChanged(node: GraphNode): void;
  startRun(run: Run): void;
  /** A node's listeners, cursor or `draggable` have changed. */
  inputChanged(node: GraphNode): void;
  /** The point of the world that the camera shows at a point of the stage. */
  stageToWorld(x: number, y: number): Point;
  worldToStage(x: number, y: number): Point;
  report(error: unknown): void;
}

/** The graph of the nodes that are on no stage. Nothing that they tell it matters. */
export const NO_GRAPH: Graph = {
  get main() {
    return NO_GRAPH;
  },
  stage: undefined,
  size: { width: 0, height: 0 },
  yUp: false,
  running: false,
  stale: true,
  invalidate() {},
  attach() {},
  detach() {},
  move() {},
  reorder() {},
  restyle() {},
  attachmentsChanged() {},
  startRun() {},
  inputChanged() {},
  stageToWorld: (x, y) => ({ x, y }),
  worldToStage: (x, y) => ({ x, y }),
  report: (error) => reportError(error),
};

/** What a node can use while a frame is prepared. */
export interface FrameContext {
  readonly projection: Projection;
  readonly fonts: FontWatch;
  readonly labels: LabelPainter;
  /** Holds the page's own controls, over the canvas. */
  readonly overlay: HTMLElement;
  /** While true, a change of scale is an export's, not the start of a zoom. */
  readonly isExporting: boolean;
  /** Asks for one more frame after this one. */
  drawAgain(): void;
}

/** What a node can ask of its stage before a frame. It must ask again before each frame that it needs the thing in. */
export interface FrameNeeds {
  /** The device that the frame will be drawn on. Absent on Canvas 2D. */
  readonly device: GPUDevice | undefined;
  /** Seconds on the stage's timeline. */
  readonly time: number;
  /** Has a texture loaded and held, as a sprite does. It gives its premultiplied pixels on the frame's back end, once they are there. They are good for this frame only. */
  pixels(texture: Texture): GPUTexture | OffscreenCanvas | undefined;
  /** A number that changes when those pixels are updated in place, for a drawable that keeps copies of them. */
  editionOf(texture: Texture): number;
  /** Makes `ready` and exports wait for a promise, and draws again when it settles. A rejection fires `error`. */
  waitFor(promise: Promise<unknown>): void;
  /** Has the node drawn again whenever the stage's clock moves. */
  animate(): void;
}

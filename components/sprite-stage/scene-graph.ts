import type { Point, Size } from '../../common/geometry/plane.js';
import type { Run } from '../motion/actions/run.js';
import { ActionScheduler } from '../motion/actions/scheduler.js';
import type { Texture } from './assets/texture.js';
import { DrawOrder } from './graph/draw-order.js';
import { NO_GRAPH, type Graph, type GraphNode } from './graph/graph-node.js';
import { setAgeing } from './graph/node-age.js';
import { freeWhenCollected, heldTexture } from './graph/node-records.js';
import { pauseOffloads } from './graph/offloads.js';
import { joinGraph } from './graph/subtree-watch.js';
import { visit } from './graph/tree.js';
import { Camera } from './nodes/camera.js';
import { Group } from './nodes/group.js';
import { GpuActions } from './offload/gpu-actions.js';

export interface GraphHost {
  readonly stage: HTMLElementTagNameMap['sprite-stage'];
  /** In the stage's own units. */
  size(): Size;
  invalidate(): void;
  /** Something that is on show has yet to load. */
  expectContent(): void;
  report(error: unknown): void;
  wake(): void;
  /** A node listens for this type of event. */
  wantInput(type: string): void;
}

/** The nodes on one stage: it takes them in and lets them go, and hears of their changes. */
export class SceneGraph implements Graph {
  readonly main = this;
  stale = true;
  yUp = false;
  running = false;
  /** What changes while a frame is prepared is in that frame, and needs no other. */
  isPreparing = false;
  readonly root = new Group();
  readonly camera = new Camera();
  readonly order = new DrawOrder();
  readonly actions: ActionScheduler;
  readonly gpuActions: GpuActions;
  /** The nodes that have a `$prepare` method. */
  readonly preparers = new Set<GraphNode>();
  /** The nodes that have a `beforeFrame` callback. */
  readonly askers = new Set<GraphNode>();
  /** Those of them that have not been called yet. */
  readonly newAskers = new Set<GraphNode>();
  /** The nodes that have listened for keys. */
  readonly keyListeners = new Set<GraphNode>();

  constructor(private readonly host: GraphHost) {
    this.root.$graph = this.camera.$graph = this;
    this.actions = new ActionScheduler(this, host.report, host.wake);
    this.gpuActions = new GpuActions(this, this.actions.usual);
  }

  get stage(): GraphHost['stage'] {
    return this.host.stage;
  }

  get size(): Size {
    return this.host.size();
  }

  setRunning(running: boolean): void {
    this.running = running;
    if (!running) for (const top of [this.root, this.camera]) visit(top, freeWhenCollected);
  }

  invalidate(): void {
    this.stale = true;
    if (!this.isPreparing) this.host.invalidate();
  }

  attach(node: GraphNode, isTopmost: boolean): void {
    visit(node, this.#enter);
    this.order.add(node, isTopmost);
    if (!node.$graph.stale) node.$graph.invalidate();
  }

  detach(node: GraphNode): void {
    visit(node, this.#leave);
    if (!this.stale) this.invalidate();
  }

  move(node: GraphNode, isTopmost: boolean): void {
    this.order.move(node, isTopmost);
    if (!this.stale) this.invalidate();
  }

  reorder(): void {
    this.order.stale = true;
    this.invalidate();
  }

  restyle(node: GraphNode): void {
    this.order.restyle(node);
    this.#expectTexture(node);
    this.invalidate();
  }

  attachmentsChanged(node: GraphNode): void {
    visit(node, joinGraph);
    this.#noteAsker(node);
    this.reorder();
  }

  startRun(run: Run): void {
    this.actions.add(run);
  }

  inputChanged(node: GraphNode): void {
    const { $extras } = node;
    for (const { type } of $extras?.listeners ?? []) {
      this.host.wantInput(type);
      if (type.startsWith('key')) this.keyListeners.add(node);
    }
    if (node.$scroller) this.host.wantInput('wheel');
    if ($extras?.draggable) this.host.wantInput('drag');
    if ($extras?.draggable || $extras?.cursor) this.host.wantInput('cursor');
  }

  stageToWorld(x: number, y: number): Point {
    return this.camera.toWorld(x, y);
  }

  worldToStage(x: number, y: number): Point {
    return this.camera.toLocal(x, y);
  }

  report(error: unknown): void {
    this.host.report(error);
  }

  dropAsker(node: GraphNode): void {
    if (!this.askers.delete(node)) return;
    this.newAskers.delete(node);
    setAgeing(node, false);
  }

  /** The textures of all its nodes. */
  textures(): Set<Texture> {
    const textures = new Set<Texture>();
    visit(this.root, ({ $id }) => heldTexture($id) && textures.add(heldTexture($id)!));
    return textures;
  }

  #expectTexture(node: GraphNode): void {
    const texture = heldTexture(node.$id);
    if (!texture) return;
    const readsPixels = node.$extras?.hitArea === 'pixels' && !texture.$needsAlpha;
    if (readsPixels) texture.$needsAlpha = true;
    if (readsPixels || (!texture.loaded && !texture.error)) this.host.expectContent();
  }

  #noteAsker(node: GraphNode): void {
    if (!node.$extras?.beforeFrame) return this.dropAsker(node);
    if (!this.askers.has(node)) {
      this.askers.add(node);
      this.newAskers.add(node);
      setAgeing(node, true);
    }
    this.host.expectContent();
  }

  readonly #enter = (node: GraphNode): void => {
    joinGraph(node);
    if (node.$prepare) this.preparers.add(node);
    this.#expectTexture(node);
    if (!node.$extras) return;
    this.#noteAsker(node);
    this.inputChanged(node);
    for (const run of node.$extras.runs ?? []) this.startRun(run);
  };

  readonly #leave = (node: GraphNode): void => {
    this.order.remove(node);
    // Its slot would keep the stage on Canvas 2D.
    if (heldTexture(node.$id)?.$refusal) this.order.stale = true;
    if (node.$extras) {
      this.keyListeners.delete(node);
      this.dropAsker(node);
      pauseOffloads(node);
      node.$extras.watch = undefined;
    }
    node.$graph = NO_GRAPH;
    if (node.$prepare && this.preparers.delete(node)) node.$leave?.(this);
    freeWhenCollected(node);
  };
}

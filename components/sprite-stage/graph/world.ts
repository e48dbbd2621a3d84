import { combine, identity, type WritableAffine } from '../../../common/geometry/affine.js';
import type { Size } from '../../../common/geometry/plane.js';
import type { Backend } from '../../../gpu/backend.js';
import { FIXED, HIDDEN } from '../../../gpu/sprites/records.js';
import type { BoxPlacement, Slot } from '../../../gpu/sprites/sprite-scene.js';
import { make } from '../../base/dom.js';
import { RunList, type Run } from '../../motion/actions/run.js';
import { wholeFrameOf } from '../assets/frame.js';
import type { Texture } from '../assets/texture.js';
import { Camera } from '../nodes/camera.js';
import { Group } from '../nodes/group.js';
import type { NodeBehaviour } from '../nodes/node-behaviour.js';
import { NOWHERE, type Surroundings } from '../nodes/node-state.js';
import type { StageNode } from '../nodes/node.js';
import { DrawOrder } from './draw-order.js';
import { freeWhenCollected, heldTexture } from './node-store.js';
import { boxMatrix, inherit, newInherited, sizeOf } from './placement.js';

export interface WorldHost {
  readonly stage: HTMLElementTagNameMap['sprite-stage'];
  /** In the stage's own units. */
  size(): Size;
  invalidate(): void;
  /** Something that is on show has yet to load. */
  expectContent(): void;
  report(error: unknown): void;
  wake(): void;
  /** A node listens for this type of event. */
  want(type: string): void;
}

const inherited = newInherited();
const placement = { boxToPixels: identity(), width: 0, height: 0, opacity: 1 };

/** Everything on one stage, and what the stage must know to draw it. */
export class World implements Surroundings {
  stale = true;
  yUp = false;
  running = false;
  /** Whether all that is on show has loaded, as of the last `prepare`. */
  isLoaded = false;
  /** While true, a change of scale is an export's, not the start of a zoom. */
  holdsStill = false;
  /** Rises when web fonts arrive. */
  fontsEdition = 0;
  readonly root = new Group();
  readonly camera = new Camera();
  readonly order = new DrawOrder();
  /** To canvas pixels, from the stage and from the world. */
  readonly screen = identity();
  readonly view = identity();
  /** Holds the real controls of buttons and text fields. */
  readonly overlay = make('div', { className: 'overlay' });
  /** Canvas pixels to a CSS pixel. */
  pixelRatio = 1;
  /** True during a transition between scenes. */
  blocksInput = false;
  readonly runs = new RunList(this, (error) => this.report(error));
  /** Those that go after everything else in a frame. */
  readonly lastRuns = new RunList(this, (error) => this.report(error));
  /** Nodes with a `prepare` method. */
  readonly #preparers = new Set<StageNode>();
  /** The edition of each texture that the draw order was built for. */
  readonly #editions = new WeakMap<Texture, number>();
  readonly #reported = new WeakSet<Error>();
  #fontsLoading = 0;
  #wantsAnotherFrame = false;
  /** What changes while a frame is prepared is in that frame, and needs no other. */
  #preparing = false;

  constructor(private readonly host: WorldHost) {
    this.root.$surroundings = this.camera.$surroundings = this;
  }

  get stage(): WorldHost['stage'] {
    return this.host.stage;
  }

  get size(): Size {
    return this.host.size();
  }

  touch(): void {
    this.stale = true;
    if (!this.#preparing) this.host.invalidate();
  }

  report(error: unknown): void {
    this.host.report(error);
  }

  startRun(run: Run): void {
    const list = run.action.$runsLast ? this.lastRuns : this.runs;
    if (list.idle) this.host.wake();
    list.add(run);
  }

  /** Takes note of the input that a node wants. */
  enlist({ $extras }: NodeBehaviour): void {
    for (const { type } of $extras?.listeners ?? []) this.host.want(type);
    if ($extras?.draggable) this.host.want('drag');
    if ($extras?.draggable || $extras?.cursor) this.host.want('cursor');
  }

  /** Brings the sizes of labels and the like up to date. */
  layOutAll(): void {
    for (const node of this.#preparers) node.$layOut?.();
  }

  /** Asks for one more frame after the one that is being prepared. */
  drawAgain(): void {
    this.#wantsAnotherFrame = true;
  }

  /** Called once a frame has been described. */
  settle(): void {
    this.stale = false;
    if (this.#wantsAnotherFrame) this.touch();
    this.#wantsAnotherFrame = false;
  }

  setRunning(running: boolean): void {
    this.running = running;
    if (running) return document.fonts.addEventListener('loadingdone', this.#fontsArrived);
    document.fonts.removeEventListener('loadingdone', this.#fontsArrived);
    for (const top of [this.root, this.camera]) top.$visit(freeWhenCollected);
  }

  attach(node: StageNode, isTopmost: boolean): void {
    node.$visit(this.#enter);
    if (isTopmost) this.order.append(node);
    else this.order.stale = true;
    if (!this.stale) this.touch();
  }

  detach(node: StageNode): void {
    node.$visit(this.#leave);
    if (!this.stale) this.touch();
  }

  reorder(): void {
    this.order.stale = true;
    this.touch();
  }

  restyle(node: StageNode): void {
    this.order.restyle(node);
    this.#expectTexture(node);
    this.touch();
  }

  shows(texture: Texture): boolean {
    return this.#editions.has(texture);
  }

  /** The matrix from a node's own space to the canvas, valid until the next call. Nothing if the node is hidden. */
  canvasMatrixOf(node: StageNode): WritableAffine | undefined {
    const { matrix, flags } = inherit(node.$recordId, this.yUp, inherited);
    return flags & HIDDEN ? undefined : combine(flags & FIXED ? this.screen : this.view, matrix, matrix);
  }

  readonly place = (id: number): BoxPlacement | undefined => {
    const { matrix, flags, opacity } = inherit(id, this.yUp, inherited);
    if (flags & HIDDEN) return undefined;
    combine(flags & FIXED ? this.screen : this.view, matrix, matrix);
    combine(matrix, boxMatrix(id, this.yUp, placement.boxToPixels), placement.boxToPixels);
    placement.width = sizeOf(id, 0);
    placement.height = sizeOf(id, 1);
    placement.opacity = opacity;
    return placement;
  };

  /** Canvas pixels to one of a node's units, rounded so that turning does not change it. */
  pixelScaleOf(node: StageNode): number {
    const matrix = this.canvasMatrixOf(node);
    if (!matrix) return 0;
    return (
      Math.round(4096 * Math.sqrt(Math.max(matrix[0] ** 2 + matrix[1] ** 2, matrix[2] ** 2 + matrix[3] ** 2))) / 4096
    );
  }

  /** Starts to load the faces that some text needs. Their failure leaves the fallback font, as in CSS. */
  needsFont(font: string, text: string): void {
    if (!document.fonts.size || document.fonts.check(font, text)) return;
    const loading = document.fonts.load(font, text);
    const failed = [...document.fonts].some(
      ({ status, family }) => status === 'error' && font.includes(family.replaceAll('"', '')),
    );
    if (failed) return void loading.catch(() => {});
    this.#fontsLoading++;
    const done = (): void => {
      this.#fontsLoading--;
      this.#fontsArrived();
    };
    loading.then(done, done);
  }

  /** Brings the draw order and the textures up to date. */
  prepare(backend: Backend | undefined): void {
    this.#preparing = true;
    try {
      this.isLoaded = this.#bringUpToDate(backend);
    } finally {
      this.#preparing = false;
    }
  }

  #bringUpToDate(backend: Backend | undefined): boolean {
    const { order } = this;
    combine(this.screen, this.camera.$toStage(this.view), this.view);
    this.#preparers.forEach(this.#prepareNode);
    if (order.stale) order.rebuild(this.root);
    let isLoaded = this.#fontsLoading === 0;
    for (const { slots } of order.batches) {
      for (const { texture } of slots as (Slot & { texture: Texture })[]) {
        // A slot outlives the last sprite that used it, and must not bring its texture back.
        if (!texture.$holders) continue;
        this.#follow(texture);
        texture.$pictureOn(backend);
        if (texture.$needsAlpha) texture.$readAlpha();
        isLoaded &&= !texture.$isBusy;
      }
    }
    if (order.stale) order.rebuild(this.root);
    return isLoaded;
  }

  #follow(texture: Texture): void {
    const { error, $edition } = texture;
    if (error && !this.#reported.has(error)) {
      this.#reported.add(error);
      this.host.report(error);
    }
    const known = this.#editions.get(texture);
    if (known === $edition) return;
    this.#editions.set(texture, $edition);
    // A label, which has no mipmaps, sees to its own texture.
    if (!texture.$mipmaps) return;
    wholeFrameOf(texture).$cut();
    if (known !== undefined) this.order.stale = true;
  }

  #expectTexture(node: StageNode): void {
    const texture = heldTexture(node.$recordId);
    if (!texture) return;
    const readsPixels = node.$extras?.hitArea === 'pixels' && !texture.$needsAlpha;
    if (readsPixels) texture.$needsAlpha = true;
    if (readsPixels || (!texture.loaded && !texture.error)) this.host.expectContent();
  }

  readonly #prepareNode = (node: StageNode): void => node.$prepare!(this);

  readonly #enter = (node: StageNode): void => {
    node.$surroundings = this;
    if (node.$prepare) this.#preparers.add(node);
    this.#expectTexture(node);
    if (!node.$extras) return;
    this.enlist(node);
    for (const run of node.$extras.runs ?? []) this.startRun(run);
  };

  readonly #leave = (node: StageNode): void => {
    this.order.remove(node);
    node.$surroundings = NOWHERE;
    if (node.$prepare && this.#preparers.delete(node)) node.$leave?.(this);
    freeWhenCollected(node);
  };

  readonly #fontsArrived = (): void => {
    this.fontsEdition++;
    this.touch();
  };
}

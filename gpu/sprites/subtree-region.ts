import { copyAffine, identity, type Affine } from '../../common/geometry/affine.js';
import {
  cutBox,
  emptyBox,
  holdsBox,
  inflateBox,
  isEmptyBox,
  moveBox,
  setBox,
  type Box,
} from '../../common/geometry/box.js';
import type { Bounds, Size } from '../../common/geometry/plane.js';
import type { Command, EffectCommand } from './commands.js';
import { ContentMeter } from './content-meter.js';
import type { EffectPlacement } from './drawable.js';
import type { SpriteScene } from './sprite-scene.js';

/** Sides grow in these steps, so that images of nearly one size share a target, and an effect can halve them exactly. */
const SIDE_STEP_PX = 32;
/** What every device allows. */
const MAX_SIDE_PX = 8192;
const MAX_REACH_PX = 1024;
/** A subtree with more quads than this would cost more to measure in every frame than a smaller image saves. */
const MOST_QUADS_MEASURED = 2000;

const meter = new ContentMeter();
const [needed, reached] = [emptyBox(), emptyBox()];

function countQuads(commands: readonly Command[], start: number, end: number): number {
  let count = 0;
  for (let i = start; i < end; i++) {
    const command = commands[i];
    if (command.kind === 'quads') count += command.count;
  }
  return count;
}

/** Which pixels the image of a subtree covers, in the target that it is shown on. */
export class SubtreeRegion implements EffectPlacement {
  readonly matrix = identity();
  readonly toImage = identity();
  width = 0;
  height = 0;
  scale = 1;
  opacity = 1;
  isKept = false;
  readonly #box = emptyBox();
  readonly #content = emptyBox();
  readonly #contentInImage = { x: 0, y: 0, width: 0, height: 0 };
  #isMeasured = false;
  /** How things stood when it was measured: the node's matrix, the camera if that counts, and the subtree's edition. */
  readonly #placedAt = identity();
  #camera: string | undefined;
  #edition: number | undefined;
  #scene!: SpriteScene;
  #start = 0;
  #end = 0;

  get content(): Bounds {
    if (!this.#isMeasured) this.#measure();
    const { left, top, right, bottom } = this.#content;
    const bounds = this.#contentInImage;
    bounds.x = left - this.#box.left;
    bounds.y = top - this.#box.top;
    bounds.width = right - left;
    bounds.height = bottom - top;
    return bounds;
  }

  /**
   * Fits it to the command at `index`, whose node is not hidden. It gives false if nothing would show. With `keeps`, it
   * sets `isKept` if the image that was last drawn for it will still do.
   */
  fit(scene: SpriteScene, index: number, shown: Box, target: Size, keeps: boolean): boolean {
    const command = scene.commands[index] as EffectCommand;
    const { matrix, scale } = scene.projection.place(command.id)!;
    const { reach } = command.effect;
    this.#scene = scene;
    this.#start = index + 1;
    this.#end = command.maskStart;
    this.scale = scale;
    const isSame = keeps && this.#edition === command.changes!.edition && this.#follow(matrix);
    if (!isSame) {
      copyAffine(matrix, this.#placedAt);
      this.#edition = command.changes?.edition;
      this.#isMeasured = false;
      setBox(this.#box, 0, 0, 0, 0);
    }
    if (reach === undefined) {
      setBox(needed, 0, 0, target.width, target.height);
      if (keeps && !this.#isMeasured) this.#measure();
    } else {
      if (!this.#isMeasured && (keeps || countQuads(scene.commands, this.#start, this.#end) <= MOST_QUADS_MEASURED))
        this.#measure();
      if (isEmptyBox(this.#grow(shown, reach * scale, 0, needed))) return false;
    }
    this.isKept = isSame && holdsBox(this.#box, needed);
    if (!this.isKept) {
      // A kept image has room to scroll in.
      const slack = keeps ? Math.min(shown.right - shown.left, shown.bottom - shown.top) / 2 : 0;
      if (reach === undefined) this.#cover(needed, 1);
      else this.#cover(this.#grow(shown, reach * scale, slack, needed), SIDE_STEP_PX);
      // It is about to be drawn where the node really is.
      if (isSame) copyAffine(scene.projection.place(command.id)!.matrix, this.#placedAt);
    }
    this.opacity = scene.projection.effectOpacity(command.id);
    this.matrix[4] = this.#box.left;
    this.matrix[5] = this.#box.top;
    copyAffine(this.#placedAt, this.toImage);
    this.toImage[4] -= this.#box.left;
    this.toImage[5] -= this.#box.top;
    return true;
  }

  #measure(): void {
    meter.measure(this.#scene, this.#start, this.#end, this.#content);
    this.#isMeasured = true;
    this.#camera = meter.foundFixed && this.#edition !== undefined ? this.#cameraAgainstNode() : undefined;
  }

  /** A fixed node in a subtree that is not fixed moves within it when the camera does. */
  #cameraAgainstNode(): string | undefined {
    const { projection, commands } = this.#scene;
    const { id } = commands[this.#start - 1] as EffectCommand;
    return projection.place(id)!.isFixed ? undefined : projection.camera.join();
  }

  /** Moves with the node by whole pixels, which keeps the image sharp. It gives false if the node has turned or grown. */
  #follow(matrix: Affine): boolean {
    const placedAt = this.#placedAt;
    for (let i = 0; i < 4; i++) if (Math.abs(matrix[i] - placedAt[i]) > 1e-6) return false;
    if (this.#camera !== undefined && this.#camera !== this.#scene.projection.camera.join()) return false;
    const x = Math.round(matrix[4] - placedAt[4]);
    const y = Math.round(matrix[5] - placedAt[5]);
    placedAt[4] += x;
    placedAt[5] += y;
    moveBox(this.#box, x, y);
    moveBox(this.#content, x, y);
    return true;
  }

  /** Writes the pixels that an effect can read or write, to show `shown` and `slack` round it. */
  #grow(shown: Box, reach: number, slack: number, out: Box): Box {
    const room = (MAX_SIDE_PX - SIDE_STEP_PX - Math.max(shown.right - shown.left, shown.bottom - shown.top)) / 2;
    const margin = Math.min(MAX_REACH_PX, Math.ceil(reach));
    inflateBox(shown, Math.max(0, Math.min(room, margin + slack)), out);
    // One more pixel, for soft edges.
    return this.#isMeasured ? cutBox(out, inflateBox(this.#content, margin + 1, reached)) : out;
  }

  #cover({ left, top, right, bottom }: Box, step: number): void {
    const x = Math.floor(left);
    const y = Math.floor(top);
    this.width = Math.min(MAX_SIDE_PX, Math.ceil((right - x) / step) * step);
    this.height = Math.min(MAX_SIDE_PX, Math.ceil((bottom - y) / step) * step);
    setBox(this.#box, x, y, x + this.width, y + this.height);
  }
}

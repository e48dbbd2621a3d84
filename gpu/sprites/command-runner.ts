import { determinant, keepsUpright } from '../../common/geometry/affine.js';
import { emptyBox, isEmptyBox, transformBox, type Box } from '../../common/geometry/box.js';
import type { Size } from '../../common/geometry/plane.js';
import type { Batch, DrawableCommand, PopTargetCommand } from './commands.js';
import type { Drawable, Effect, Placement } from './drawable.js';
import type { SpriteScene } from './sprite-scene.js';

/** What a back end does for each command. Boxes are whole canvas pixels. */
export interface CommandTarget {
  drawQuads(batch: Batch): void;
  drawDrawable(id: number, drawable: Drawable, placement: Placement): void;
  /** Cuts what follows to `box`, and if the clip is not upright, to the `turned` box within that too. */
  pushClip(box: Box, turned: Placement | undefined): void;
  popClip(outer: Box, turned: Placement | undefined): void;
  /** What follows goes to a transparent image of the canvas's size, uncut. */
  pushTarget(whole: Box): void;
  /** Goes back to the target before, where `outer` shows. `drawEffect` follows. */
  popTarget(outer: Box): void;
  drawEffect(id: number, effect: Effect | undefined, placement: Placement): void;
}

const clipBox = emptyBox();

/** Writes the pixels of `outer` that a box can show in. An upright one has those whose centres it holds, as a quad does. */
function pixelsWithin(outer: Box, { matrix, width, height }: Placement, out: Box): Box {
  clipBox.left = clipBox.top = 0;
  clipBox.right = width;
  clipBox.bottom = height;
  transformBox(clipBox, matrix, out);
  const softEdge = keepsUpright(matrix) ? 0 : 1;
  out.left = Math.max(outer.left, Math.round(out.left) - softEdge);
  out.top = Math.max(outer.top, Math.round(out.top) - softEdge);
  out.right = Math.min(outer.right, Math.round(out.right) + softEdge);
  out.bottom = Math.min(outer.bottom, Math.round(out.bottom) + softEdge);
  return out;
}

/** Carries out a frame's commands: what is the same on every back end. */
export class CommandRunner {
  /** Drawables and effects that have failed. The first are left out, and the second draw their subtrees plain. */
  readonly #failed = new WeakSet<Drawable | Effect>();
  /** What shows at each depth of clips and targets. They are kept from frame to frame. */
  readonly #shown: Box[] = [];

  constructor(private readonly target: CommandTarget) {}

  hasFailed(culprit: Drawable | Effect): boolean {
    return this.#failed.has(culprit);
  }

  fail(scene: SpriteScene, culprit: Drawable | Effect, error: unknown): void {
    if (this.#failed.has(culprit)) return;
    this.#failed.add(culprit);
    scene.report(error);
  }

  run(scene: SpriteScene, canvas: Size): void {
    const { target } = this;
    const { commands, projection } = scene;
    const shown = this.#shown;
    shown[0] = projection.area;
    let depth = 0;
    for (let i = 0; i < commands.length; i++) {
      const command = commands[i];
      switch (command.kind) {
        case 'quads':
          target.drawQuads(command);
          break;
        case 'drawable':
          this.#drawDrawable(scene, command);
          break;
        case 'push-clip':
          if (this.#pushClip(projection.placeClip(command.id), depth)) depth++;
          else i = command.end;
          break;
        case 'pop-clip':
          target.popClip(shown[--depth], ifTurned(projection.placeClip(command.id)));
          break;
        case 'push-target':
          if (projection.place(command.id)) target.pushTarget(this.#wholeCanvas(canvas, ++depth));
          else i = command.end;
          break;
        case 'pop-target':
          target.popTarget(shown[--depth]);
          this.#drawEffect(scene, command, canvas);
      }
    }
  }

  /** False if nothing would show through it. */
  #pushClip(placement: Placement | undefined, depth: number): boolean {
    if (!placement || !determinant(placement.matrix)) return false;
    const box = pixelsWithin(this.#shown[depth], placement, (this.#shown[depth + 1] ??= emptyBox()));
    if (isEmptyBox(box)) return false;
    this.target.pushClip(box, ifTurned(placement));
    return true;
  }

  #wholeCanvas({ width, height }: Size, depth: number): Box {
    const box = (this.#shown[depth] ??= emptyBox());
    box.left = box.top = 0;
    box.right = width;
    box.bottom = height;
    return box;
  }

  #drawDrawable(scene: SpriteScene, { id, drawable }: DrawableCommand): void {
    const placement = scene.projection.place(id);
    if (!placement || this.hasFailed(drawable)) return;
    try {
      this.target.drawDrawable(id, drawable, placement);
    } catch (error) {
      this.fail(scene, drawable, error);
    }
  }

  #drawEffect(scene: SpriteScene, { id, effect }: PopTargetCommand, canvas: Size): void {
    try {
      this.target.drawEffect(id, this.hasFailed(effect) ? undefined : effect, scene.projection.placeImage(id, canvas));
    } catch (error) {
      this.fail(scene, effect, error);
    }
  }
}

const ifTurned = (clip: Placement | undefined): Placement | undefined =>
  clip && !keepsUpright(clip.matrix) ? clip : undefined;

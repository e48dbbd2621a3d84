import type { Affine } from 'trifold-elements/extend';
import type { Bounds } from 'trifold-elements/sprite-stage/no-tags';
import { boundsThrough, invert } from '../shared/affine.js';
import { Births } from './births.js';
import { FRAME_FLOATS, FRAMES, NATURAL_SIZE, type Look } from './look.js';
import { END_SIZE, furthestOf, reachOf, SIZE } from './recipe.js';

/** An easing can take a size past its end. */
const SIZE_OVERSHOOT = 1.5;

/** An emitter's particles, as both back ends draw them. */
export class Swarm {
  readonly births = new Births();
  /** Absent until its image has loaded. */
  look: Look | undefined;
  /** Its image on the frame's back end. */
  pixels: GPUTexture | OffscreenCanvas | undefined;
  edition = 0;
  isPixelated = false;
  /** Rises with each frame. */
  frame = 0;
  /** From its middle to the world, which is where particles that are carried along are born. */
  pose: Affine = [1, 0, 0, 1, 0, 0];
  /** Its middle, in its box. */
  readonly middle = { x: 0, y: 0 };
  /** 1 if the world's y goes down the screen, and otherwise -1. */
  down = 1;

  /** From the world to its box. */
  get toBox(): Affine {
    const [a, b, c, d, x, y] = invert(this.pose);
    return [a, b, c, d, x + this.middle.x, y + this.middle.y];
  }

  /** A box that no particle can have left. */
  get bounds(): Bounds {
    const { look, pose, births } = this;
    let [widest, tallestShape] = [0, 1];
    for (let at = FRAMES + NATURAL_SIZE; look && at < look.length; at += FRAME_FLOATS) {
      widest = Math.max(widest, look[at]);
      tallestShape = Math.max(tallestShape, look[at + 1] / look[at]);
    }
    let [left, top, right, bottom] = [pose[4], pose[5], pose[4], pose[5]];
    for (const { recipe, count, drift, pose: [a, b, c, d, x, y] = pose } of births.runs) {
      const size = SIZE_OVERSHOOT * Math.max(widest, furthestOf(recipe, SIZE), furthestOf(recipe, END_SIZE));
      const reach = (reachOf(recipe) + size * tallestShape) * Math.max(Math.hypot(a, b), Math.hypot(c, d));
      left = Math.min(left, x + Math.min(0, count * drift[0]) - reach);
      right = Math.max(right, x + Math.max(0, count * drift[0]) + reach);
      top = Math.min(top, y + Math.min(0, count * drift[1]) - reach);
      bottom = Math.max(bottom, y + Math.max(0, count * drift[1]) + reach);
    }
    const bounds = boundsThrough(this.toBox, { x: left, y: top, width: right - left, height: bottom - top });
    return Number.isFinite(bounds.width + bounds.height) ? bounds : { x: 0, y: 0, width: 0, height: 0 };
  }
}

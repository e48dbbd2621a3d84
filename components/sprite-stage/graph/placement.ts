// Where nodes are, worked out on the CPU: for hit tests, bounds and Canvas 2D. `place` in place.wgsl does the same.
import { combine, identity, type WritableAffine } from '../../../common/geometry/affine.js';
import { RADIANS_PER_DEGREE } from '../../../common/geometry/plane.js';
import * as R from '../../../gpu/sprites/records.js';
import { looks, pieces, poses } from './tables.js';

const scratch = identity();

/** `axis` is 0 for the width and 1 for the height. */
export function sizeOf(id: number, axis: number): number {
  const own = looks.floats[id * R.LOOK + R.WIDTH + axis];
  return own >= 0 ? own : pieces.floats[looks.words[id * R.LOOK + R.FIRST_PIECE] * R.PIECE + R.NATURAL_SIZE + axis];
}

export const flagsOf = (id: number): number => looks.words[id * R.LOOK + R.FLAGS];

export const opacityOf = (id: number): number => poses.floats[id * R.POSE + R.OPACITY];

export const parentOf = (id: number): number => looks.words[id * R.LOOK + R.PARENT];

/** Measured from the origin's side. */
export function anchorYOf(id: number, yUp: boolean): number {
  const anchor = looks.floats[id * R.LOOK + R.ANCHOR_Y];
  return yUp && !(flagsOf(id) & R.OWN_ANCHOR_Y) ? 1 - anchor : anchor;
}

/** From a node's own space to its parent's: skew, scale, turn, move. With y up, its own space starts at its corner. */
export function localMatrix(id: number, yUp: boolean, out: WritableAffine): WritableAffine {
  const pose = poses.floats;
  const look = looks.floats;
  const at = id * R.LOOK;
  const angle = pose[id * R.POSE + R.ROTATION] * (yUp ? -RADIANS_PER_DEGREE : RADIANS_PER_DEGREE);
  let cos = angle ? Math.cos(angle) : 1;
  let sin = angle ? Math.sin(angle) : 0;
  // Right angles are exact.
  if (Math.abs(cos) < 1e-12) cos = 0;
  if (Math.abs(sin) < 1e-12) sin = 0;
  const skewX = look[at + R.SKEW_X] && Math.tan(look[at + R.SKEW_X] * RADIANS_PER_DEGREE);
  const skewY = look[at + R.SKEW_Y] && Math.tan(look[at + R.SKEW_Y] * RADIANS_PER_DEGREE);
  const scaleX = look[at + R.SCALE_X];
  const scaleY = look[at + R.SCALE_Y];
  out[0] = cos * scaleX - sin * scaleY * skewY;
  out[1] = sin * scaleX + cos * scaleY * skewY;
  out[2] = cos * scaleX * skewX - sin * scaleY;
  out[3] = sin * scaleX * skewX + cos * scaleY;
  const left = yUp ? look[at + R.ANCHOR_X] * sizeOf(id, 0) : 0;
  const bottom = yUp ? anchorYOf(id, yUp) * sizeOf(id, 1) : 0;
  out[4] = pose[id * R.POSE + R.X] - out[0] * left - out[2] * bottom;
  out[5] = pose[id * R.POSE + R.Y] - out[1] * left - out[3] * bottom;
  return out;
}

/** From a node's box to its own space. The box runs from 0 to its size, with y down, and is as it was before flipping. */
export function boxMatrix(id: number, yUp: boolean, out: WritableAffine): WritableAffine {
  const width = sizeOf(id, 0);
  const height = sizeOf(id, 1);
  const flags = flagsOf(id);
  const flipsX = (flags & R.FLIP_X) > 0;
  // Where y is up, a box must be turned over to look upright.
  const flipsY = yUp ? !(flags & R.FLIP_Y) : (flags & R.FLIP_Y) > 0;
  out[0] = flipsX ? -1 : 1;
  out[1] = out[2] = 0;
  out[3] = flipsY ? -1 : 1;
  out[4] = ((flipsX ? 1 : 0) - (yUp ? 0 : looks.floats[id * R.LOOK + R.ANCHOR_X])) * width;
  out[5] = ((flipsY ? 1 : 0) - (yUp ? 0 : anchorYOf(id, yUp))) * height;
  return out;
}

/** What a node gets from itself and its ancestors. */
export interface Inherited {
  /** From its own space to the world's. */
  readonly matrix: WritableAffine;
  /** Up to the nearest node with an effect. */
  opacity: number;
  /** All their flags together. */
  flags: number;
}

export const newInherited = (): Inherited => ({ matrix: identity(), opacity: 1, flags: 0 });

export function inherit(id: number, yUp: boolean, out: Inherited): Inherited {
  localMatrix(id, yUp, out.matrix);
  out.opacity = 1;
  out.flags = 0;
  for (let node = id; node; node = parentOf(node)) {
    if (node !== id) combine(localMatrix(node, yUp, scratch), out.matrix, out.matrix);
    out.flags |= flagsOf(node);
    if (!(out.flags & R.ISOLATED)) out.opacity *= opacityOf(node);
  }
  return out;
}

// Quick bounds on where a node can be hit, in its parent's space. They need no sine or cosine.
import { emptyBox, inflateBox, setBox, type Box } from '../../../common/geometry/box.js';
import * as R from '../../../gpu/sprites/records.js';
import type { GraphNode } from '../graph/graph-node.js';
import { flagsOf, sizeOf } from '../graph/placement.js';
import { looks, poses } from '../graph/tables.js';

const reach = emptyBox();
const limits = { scale: 0, side: 0 };

/** Whether a node's reach is anything but its own box, where it is now. */
const isIrregular = (flags: number): boolean => (flags & (R.FIXED | R.MAY_OVERFLOW | R.OFFLOADED)) !== 0;

/** The box that a node stays in, however it is turned and wherever its offloaded runs take it. It is good until the next call. */
export function reachOf(node: GraphNode): Box {
  const id = node.$id;
  const look = looks.floats;
  const at = id * R.LOOK;
  const x = poses.floats[id * R.POSE + R.X];
  const y = poses.floats[id * R.POSE + R.Y];
  setBox(reach, x, y, x, y);
  limits.scale = limits.side = 0;
  if (flagsOf(id) & R.OFFLOADED) for (const offload of node.$extras!.offloads!) offload.widen(reach, limits);
  let radius = 0;
  for (let axis = 0; axis < 2; axis++) {
    const scale = Math.max(limits.scale, Math.abs(look[at + R.SCALE_X + axis]));
    radius += scale * Math.max(limits.side, sizeOf(id, axis)) * (Math.abs(look[at + R.ANCHOR_X + axis] - 0.5) + 0.5);
  }
  const isUnbounded = flagsOf(id) & (R.FIXED | R.MAY_OVERFLOW) || look[at + R.SKEW_X] || look[at + R.SKEW_Y];
  inflateBox(reach, radius, reach);
  return isUnbounded || !Number.isFinite(reach.right - reach.left + reach.bottom - reach.top)
    ? setBox(reach, -Infinity, -Infinity, Infinity, Infinity)
    : reach;
}

/** Whether a node is hidden, or too far from a box to reach into it. */
export function misses(node: GraphNode, box: Box): boolean {
  const id = node.$id;
  const flags = flagsOf(id);
  if (flags & R.HIDDEN) return true;
  const look = looks.floats;
  const at = id * R.LOOK;
  if (isIrregular(flags) || look[at + R.SKEW_X] !== 0 || look[at + R.SKEW_Y] !== 0) {
    const { left, top, right, bottom } = reachOf(node);
    return right < box.left || left > box.right || bottom < box.top || top > box.bottom;
  }
  // The same for the usual sprite, of which a search may pass over a million.
  const radius =
    Math.abs(look[at + R.SCALE_X]) * sizeOf(id, 0) * (Math.abs(look[at + R.ANCHOR_X] - 0.5) + 0.5) +
    Math.abs(look[at + R.SCALE_Y]) * sizeOf(id, 1) * (Math.abs(look[at + R.ANCHOR_Y] - 0.5) + 0.5);
  const x = poses.floats[id * R.POSE + R.X];
  const y = poses.floats[id * R.POSE + R.Y];
  return x + radius < box.left || x - radius > box.right || y + radius < box.top || y - radius > box.bottom;
}

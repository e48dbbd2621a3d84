import { identity } from '../../../common/geometry/affine.js';
import * as R from '../../../gpu/sprites/records.js';
import { drawnChildren } from '../graph/draw-order.js';
import { boxMatrix, flagsOf, localMatrix, sizeOf } from '../graph/placement.js';
import { looks, poses } from '../graph/tables.js';
import type { World } from '../graph/world.js';
import type { StageNode } from '../nodes/node.js';

const matrix = identity();

/** Whether a point of the parent's space is too far from a node to be in its box. It needs no sine or cosine. */
function isFarFrom(id: number, x: number, y: number): boolean {
  const look = looks.floats;
  const at = id * R.LOOK;
  if (look[at + R.SKEW_X] !== 0 || look[at + R.SKEW_Y] !== 0) return false;
  const reach =
    Math.abs(look[at + R.SCALE_X]) * sizeOf(id, 0) * (Math.abs(look[at + R.ANCHOR_X] - 0.5) + 0.5) +
    Math.abs(look[at + R.SCALE_Y]) * sizeOf(id, 1) * (Math.abs(look[at + R.ANCHOR_Y] - 0.5) + 0.5);
  return Math.abs(x - poses.floats[id * R.POSE + R.X]) > reach || Math.abs(y - poses.floats[id * R.POSE + R.Y]) > reach;
}

function covers(node: StageNode, x: number, y: number, yUp: boolean): boolean {
  const [width, , , height, left, top] = boxMatrix(node.$recordId, yUp, matrix);
  const [u, v] = [(x - left) / width, (y - top) / height];
  return u >= 0 && u <= 1 && v >= 0 && v <= 1 && node.hitArea !== 'none' && (node.$coversPoint?.(u, v) ?? true);
}

/** Calls back for each visible node under a point of the stage, topmost first, until the callback returns true. */
export function forEachHit(
  world: World,
  stageX: number,
  stageY: number,
  found: (node: StageNode) => boolean | void,
): void {
  const { yUp } = world;

  /** The point is in the parent's space twice: as the camera sees it, and as it would be for a fixed node. */
  function search(node: StageNode, x: number, y: number, fixedX: number, fixedY: number): boolean {
    if (flagsOf(node.$recordId) & R.FIXED) [x, y] = [fixedX, fixedY];
    const [a, b, c, d, e, f] = localMatrix(node.$recordId, yUp, matrix);
    const scale = 1 / (a * d - b * c);
    const toLocal = (px: number, py: number): number[] => [
      (d * (px - e) - c * (py - f)) * scale,
      (a * (py - f) - b * (px - e)) * scale,
    ];
    [[x, y], [fixedX, fixedY]] = [toLocal(x, y), toLocal(fixedX, fixedY)];
    const children = drawnChildren(node);
    let isTested = false;
    const testSelf = (): boolean => ((isTested = true), covers(node, x, y, yUp) && found(node) === true);
    const hasBehind = node.$extras?.sorts;
    for (let i = children.length - 1; i >= 0; i--) {
      const child = children[i];
      if (hasBehind && !isTested && child.z < 0 && testSelf()) return true;
      const flags = flagsOf(child.$recordId);
      if (flags & R.HIDDEN || (!(flags & (R.FIXED | R.HAS_HAD_CHILDREN)) && isFarFrom(child.$recordId, x, y))) continue;
      if (search(child, x, y, fixedX, fixedY)) return true;
    }
    return !isTested && testSelf();
  }

  world.layOutAll();
  const { x, y } = world.camera.toWorld(stageX, stageY);
  if (world.root.visible) search(world.root, x, y, stageX, stageY);
}

export function topmostAt(
  world: World,
  x: number,
  y: number,
  accepts: (node: StageNode) => boolean = () => true,
): StageNode | undefined {
  let hit: StageNode | undefined;
  forEachHit(world, x, y, (node) => accepts(node) && !!(hit = node));
  return hit;
}

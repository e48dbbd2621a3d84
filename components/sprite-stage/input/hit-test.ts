import { identity, invert, transformPoint } from '../../../common/geometry/affine.js';
import { holds } from '../../../common/geometry/box.js';
import type { Point } from '../../../common/geometry/plane.js';
import * as R from '../../../gpu/sprites/records.js';
import { hasFlag } from '../graph/node-fields.js';
import { drawnBox, ownBox } from '../graph/node-space.js';
import { boxMatrix, flagsOf, localMatrix, sizeOf } from '../graph/placement.js';
import { looks, poses } from '../graph/tables.js';
import { drawnChildren } from '../graph/tree.js';
import type { StageNode } from '../nodes/node.js';
import type { SceneGraph } from '../scene-graph.js';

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

/** A point of a node's own space, in its box. */
function toBox(node: StageNode, { x, y }: Point): Point {
  return transformPoint(invert(boxMatrix(node.$id, node.$graph.yUp, matrix)), x, y);
}

function covers(node: StageNode, point: Point): boolean {
  if (node.hitArea === 'none' || node.hitArea === 'everywhere') return node.hitArea === 'everywhere';
  const { x, y } = toBox(node, point);
  const drawable = node.$extras?.drawable;
  if (!holds(drawnBox(node), x, y)) return false;
  if (drawable) return drawable.contains?.(x, y) ?? true;
  return node.$coversPoint?.(x / sizeOf(node.$id, 0), y / sizeOf(node.$id, 1)) ?? true;
}

function isCutOff(node: StageNode, point: Point): boolean {
  const { x, y } = toBox(node, point);
  return !holds(ownBox(node), x, y);
}

/** Returns true to end the search. */
type OnHit = (node: StageNode) => boolean | void;

/** The point is in the parent's space twice: as the camera sees it, and as it would be for a fixed node. */
function search(node: StageNode, seen: Point, fixed: Point, onHit: OnHit): boolean {
  if (node.$extras?.masks) return false;
  const toLocal = invert(localMatrix(node.$id, node.$graph.yUp, matrix));
  const localFixed = transformPoint(toLocal, fixed.x, fixed.y);
  const local = hasFlag(node, R.FIXED) ? localFixed : transformPoint(toLocal, seen.x, seen.y);
  if (hasFlag(node, R.CLIPS) && isCutOff(node, hasFlag(node, R.FIXED_CLIP) ? localFixed : local)) return false;
  const children = drawnChildren(node);
  const behind = node.$extras?.sorts ? children.filter((child) => child.z < 0).length : 0;

  function searchChildren(first: number, end: number): boolean {
    const { x, y } = local;
    for (let i = end - 1; i >= first; i--) {
      const id = children[i].$id;
      const flags = flagsOf(id);
      const staysInItsBox = !(flags & (R.FIXED | R.MAY_OVERFLOW));
      if (flags & R.HIDDEN || (staysInItsBox && isFarFrom(id, x, y))) continue;
      if (search(children[i], local, localFixed, onHit)) return true;
    }
    return false;
  }

  if (searchChildren(behind, children.length)) return true;
  if (covers(node, local) && onHit(node) === true) return true;
  return searchChildren(0, behind);
}

/** Calls back for each visible node under a point of the stage, topmost first. */
export function forEachHit(graph: SceneGraph, x: number, y: number, onHit: OnHit): void {
  for (const node of graph.preparers) node.$layOut?.();
  if (graph.root.visible) search(graph.root, graph.stageToWorld(x, y), { x, y }, onHit);
}

export function topmostAt(
  graph: SceneGraph,
  x: number,
  y: number,
  accepts: (node: StageNode) => boolean = () => true,
): StageNode | undefined {
  let hit: StageNode | undefined;
  forEachHit(graph, x, y, (node) => {
    if (accepts(node)) hit = node;
    return hit !== undefined;
  });
  return hit;
}

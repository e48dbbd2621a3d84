import { identity, invert, transformPoint } from '../../../common/geometry/affine.js';
import { holds } from '../../../common/geometry/box.js';
import type { Point } from '../../../common/geometry/plane.js';
import * as R from '../../../gpu/sprites/records.js';
import { hasFlag } from '../graph/node-fields.js';
import { drawnBox, ownBox } from '../graph/node-space.js';
import { ALL_CHANNELS, catchUp } from '../graph/offloads.js';
import { boxMatrix, localMatrix, sizeOf } from '../graph/placement.js';
import type { StageNode } from '../nodes/node.js';
import type { SceneGraph } from '../scene-graph.js';
import { childrenNear, noticeChanges } from './child-index.js';
import { misses } from './reach.js';

const matrix = identity();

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
  catchUp(node, ALL_CHANNELS);
  const toLocal = invert(localMatrix(node.$id, node.$graph.yUp, matrix));
  const localFixed = transformPoint(toLocal, fixed.x, fixed.y);
  const local = hasFlag(node, R.FIXED) ? localFixed : transformPoint(toLocal, seen.x, seen.y);
  if (hasFlag(node, R.CLIPS) && isCutOff(node, hasFlag(node, R.FIXED_CLIP) ? localFixed : local)) return false;
  const spot = { left: local.x, top: local.y, right: local.x, bottom: local.y };
  const children = childrenNear(node, spot);
  let behind = 0;
  while (behind < children.length && children[behind].z < 0) behind++;

  function searchChildren(first: number, end: number): boolean {
    for (let i = end - 1; i >= first; i--)
      if (!misses(children[i], spot) && search(children[i], local, localFixed, onHit)) return true;
    return false;
  }

  if (searchChildren(behind, children.length)) return true;
  if (covers(node, local) && onHit(node) === true) return true;
  return searchChildren(0, behind);
}

/** Calls back for each visible node under a point of the stage, topmost first. */
export function forEachHit(graph: SceneGraph, x: number, y: number, onHit: OnHit): void {
  for (const node of graph.preparers) node.$layOut?.();
  noticeChanges();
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

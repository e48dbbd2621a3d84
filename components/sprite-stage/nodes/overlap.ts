import { badValue } from '../../../common/errors.js';
import { combine, invert, type Affine } from '../../../common/geometry/affine.js';
import { boxOf, isEmptyBox, type Box } from '../../../common/geometry/box.js';
import { convexesOverlap, type Convex } from '../../../common/geometry/convex.js';
import type { Bounds } from '../../../common/geometry/plane.js';
import { CLIPS } from '../../../gpu/sprites/records.js';
import { requireNumbers } from '../../motion/actions/action.js';
import { hasFlag } from '../graph/node-fields.js';
import { boxToWorld, drawnBox, isFixed, worldMatrix } from '../graph/node-space.js';
import { childrenNear, noticeChanges } from '../input/child-index.js';
import { misses } from '../input/reach.js';
import { StageNode } from './node.js';

/** From the square between -1 and 1 to a box. */
const unitTo = ({ left, top, right, bottom }: Box): Affine => [
  (right - left) / 2,
  0,
  0,
  (bottom - top) / 2,
  (left + right) / 2,
  (top + bottom) / 2,
];

function stageToWorld({ $graph }: StageNode): Affine {
  const [origin, across, down] = [$graph.stageToWorld(0, 0), $graph.stageToWorld(1, 0), $graph.stageToWorld(0, 1)];
  return [across.x - origin.x, across.y - origin.y, down.x - origin.x, down.y - origin.y, origin.x, origin.y];
}

/** A fixed node is taken to be at the part of the world that it covers. */
function shapeOf(node: StageNode): Convex {
  const transform = combine(boxToWorld(node), unitTo(drawnBox(node)));
  return { isRound: node.$isRound, transform: isFixed(node) ? combine(stageToWorld(node), transform) : transform };
}

const isInPlay = (node: StageNode): boolean => node.alive && !node.destroyed && (!node.parent || isInPlay(node.parent));

/** Whether two nodes' own turned boxes, or circles, share any area. Children do not count, and a killed node overlaps nothing. */
export function overlaps(a: StageNode, b: StageNode): boolean {
  for (const node of [a, b])
    if (!(node instanceof StageNode)) throw badValue('What overlaps', node, { expected: 'a node' });
  return isInPlay(a) && isInPlay(b) && convexesOverlap(shapeOf(a), shapeOf(b));
}

/** The upright box, in a node's own space, round a box of the world. */
function areaIn(node: StageNode, box: Box): Box {
  const toWorld = isFixed(node) ? combine(stageToWorld(node), worldMatrix(node)) : worldMatrix(node);
  const toOwn = combine(invert(toWorld), unitTo(box));
  const [across, down] = [Math.abs(toOwn[0]) + Math.abs(toOwn[2]), Math.abs(toOwn[1]) + Math.abs(toOwn[3])];
  return { left: toOwn[4] - across, top: toOwn[5] - down, right: toOwn[4] + across, bottom: toOwn[5] + down };
}

export function nodesIn(root: StageNode, bounds: Bounds): StageNode[] {
  const { x, y, width, height } = Object(bounds) as Bounds;
  requireNumbers('nodesIn', { x, y, width, height });
  const box = boxOf({ width, height }, x, y);
  const area = { isRound: false, transform: unitTo(box) };
  const found: StageNode[] = [];
  function search(node: StageNode): void {
    if (!node.visible || node.$extras?.masks) return;
    node.$layOut?.();
    const isIn = !isEmptyBox(drawnBox(node)) && convexesOverlap(shapeOf(node), area);
    if (!isIn && hasFlag(node, CLIPS)) return;
    const near = node.children.length ? areaIn(node, box) : box;
    const children = childrenNear(node, near).filter((child) => !misses(child, near));
    for (const child of children) if (child.z < 0) search(child);
    if (isIn && node.hitArea !== 'none') found.push(node);
    for (const child of children) if (child.z >= 0) search(child);
  }
  noticeChanges();
  search(root);
  return found.reverse();
}

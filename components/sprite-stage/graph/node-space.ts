// A node's place in the world.
import { combine, identity, type Affine } from '../../../common/geometry/affine.js';
import { growBox, isEmptyBox, transformBox, type Box } from '../../../common/geometry/box.js';
import type { Size } from '../../../common/geometry/plane.js';
import type { GraphNode } from './graph-node.js';
import { boxMatrix, inherit, newInherited } from './placement.js';

interface Measured extends GraphNode, Size {
  readonly visible: boolean;
  readonly children: readonly Measured[];
}

const inherited = newInherited();
const scratch = identity();

/** From a node's own space to the world's. The result is good until the next call. */
export function worldMatrix(node: GraphNode): Affine {
  node.$layOut?.();
  return inherit(node.$id, node.$graph.yUp, inherited).matrix;
}

/** Grows a box of the world to hold a node and its visible descendants. */
export function growToHold(box: Box, node: Measured): Box {
  const own = { left: 0, top: 0, right: node.width, bottom: node.height };
  if (!isEmptyBox(own)) {
    const boxToWorld = combine(worldMatrix(node), boxMatrix(node.$id, node.$graph.yUp, scratch), scratch);
    const { left, top, right, bottom } = transformBox(own, boxToWorld);
    growBox(growBox(box, left, top), right, bottom);
  }
  for (const child of node.children) if (child.visible) growToHold(box, child);
  return box;
}

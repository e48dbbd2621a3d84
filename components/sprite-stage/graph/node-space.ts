// A node's place in the world.
import { combine, identity, type Affine } from '../../../common/geometry/affine.js';
import { addBox, transformBox, type Box } from '../../../common/geometry/box.js';
import * as R from '../../../gpu/sprites/records.js';
import type { GraphNode } from './graph-node.js';
import { hasFlag } from './node-fields.js';
import { ALL_CHANNELS, catchUp } from './offloads.js';
import { boxMatrix, inherit, localMatrix, newInherited, sizeOf } from './placement.js';

interface Measured extends GraphNode {
  readonly visible: boolean;
  readonly children: readonly Measured[];
}

const inherited = newInherited();
const scratch = identity();

/** From a node's own space to the world's. The result is good until the next call. */
export function worldMatrix(node: GraphNode): Affine {
  node.$layOut?.();
  for (let above: GraphNode | undefined = node; above; above = above.$parent) catchUp(above, ALL_CHANNELS);
  return inherit(node.$id, node.$graph.yUp, inherited).matrix;
}

export const ownBox = ({ $id }: GraphNode): Box => ({ left: 0, top: 0, right: sizeOf($id, 0), bottom: sizeOf($id, 1) });

/** The part of its box's space that a node draws in. */
export function drawnBox(node: GraphNode): Box {
  const bounds = node.$extras?.drawable?.bounds;
  if (!bounds) return ownBox(node);
  return { left: bounds.x, top: bounds.y, right: bounds.x + bounds.width, bottom: bounds.y + bounds.height };
}

/** From a node's box to the world, or for a fixed node to the stage. */
export const boxToWorld = (node: GraphNode): Affine =>
  combine(worldMatrix(node), boxMatrix(node.$id, node.$graph.yUp, scratch));

/** Grows a box to hold a node and its visible descendants. `toSpace` is from the node's own space to the box's. */
export function growToHold(box: Box, node: Measured, toSpace: Affine): Box {
  const { $id, $graph } = node;
  const clips = hasFlag(node, R.CLIPS);
  addBox(
    box,
    transformBox(clips ? ownBox(node) : drawnBox(node), combine(toSpace, boxMatrix($id, $graph.yUp, scratch), scratch)),
  );
  if (clips) return box;
  for (const child of node.children) {
    if (!child.visible) continue;
    child.$layOut?.();
    catchUp(child, ALL_CHANNELS);
    growToHold(box, child, combine(toSpace, localMatrix(child.$id, $graph.yUp, scratch)));
  }
  return box;
}

/** Whether the camera leaves it alone. */
export const isFixed = (node: GraphNode): boolean =>
  hasFlag(node, R.FIXED) || (!!node.$parent && isFixed(node.$parent));

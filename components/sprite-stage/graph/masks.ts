import { extrasOf, type GraphNode } from './graph-node.js';

/** Sets the mask of a node's effect. A node that is a mask is not drawn where it is. */
export function setMask(node: GraphNode, mask: GraphNode | undefined): void {
  const extras = extrasOf(node);
  if (extras.mask) {
    extrasOf(extras.mask).masks--;
    extras.mask.$graph.reorder();
  }
  extras.mask = mask;
  if (!mask) return;
  extrasOf(mask).masks++;
  mask.$graph.reorder();
}

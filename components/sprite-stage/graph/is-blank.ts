import type { GraphNode } from './graph-node.js';
import { heldTexture } from './node-records.js';
import { NO_CHILDREN } from './tree.js';

/** Whether nothing in a subtree has anything to draw. It stops at the first node that has. */
export function isBlank(node: GraphNode, showsUnreadable: boolean): boolean {
  const texture = heldTexture(node.$id);
  const draws = texture
    ? texture.loaded && !texture.error && (showsUnreadable || !texture.$refusal)
    : !!(node.$pieces ?? node.$extras?.drawable);
  return !draws && (node.$extras?.children ?? NO_CHILDREN).every((child) => isBlank(child, showsUnreadable));
}

// What can be attached to any node. These are functions, not members, which leaves their names free for subclasses.
import { badValue, TrifoldError } from '../../../common/errors.js';
import type { Drawable, Effect } from '../../../gpu/sprites/drawable.js';
import * as R from '../../../gpu/sprites/records.js';
import { extrasOf } from '../graph/graph-node.js';
import { hasFlag, setFlag } from '../graph/node-fields.js';
import { destroyedError } from '../graph/node-runs.js';
import { StageNode } from './node.js';

function requireNode(name: string, node: StageNode): StageNode {
  if (!(node instanceof StageNode))
    throw badValue(`${name}'s node`, node, { expected: 'a Sprite, a Group or another node' });
  if (node.destroyed) throw destroyedError();
  return node;
}

/** Makes a node draw something of its own, over any image that it has. `undefined` takes that away. */
export function setDrawable(node: StageNode, drawable: Drawable | undefined): void {
  if (drawable && (typeof drawable.canvas2d !== 'function' || typeof drawable.webgpu !== 'function')) {
    throw new TrifoldError('bad-value', 'A drawable needs both a canvas2d() and a webgpu() method.');
  }
  extrasOf(requireNode('setDrawable', node)).drawable = drawable;
  setFlag(node, R.MAY_OVERFLOW, true);
  node.$graph.reorder();
}

/** Makes a node and its descendants show through an effect, and fade and blend as one. `undefined` takes that away. */
export function setEffect(node: StageNode, effect: Effect | undefined): void {
  if (effect && typeof effect !== 'object') {
    throw badValue('An effect', effect, { expected: 'an object with canvas2d() and webgpu() methods' });
  }
  extrasOf(requireNode('setEffect', node)).effect = effect;
  setFlag(node, R.ISOLATED, !!effect);
  node.$graph.reorder();
}

/** Sets whether a node's descendants are cut to its box, for drawing and for input. */
export function setClipping(node: StageNode, clips: boolean): void {
  if (hasFlag(requireNode('setClipping', node), R.CLIPS) === clips) return;
  // The draw order looks for commands only on nodes that have extras.
  extrasOf(node);
  setFlag(node, R.CLIPS, clips);
  node.$graph.reorder();
}

/** Asks for a node's stage to be drawn again, as after a change to what its drawable or effect shows. */
export function invalidate(node: StageNode): void {
  node.$graph.invalidate();
}

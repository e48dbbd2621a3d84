// What can be attached to any node. These are functions, not members, which leaves their names free for subclasses.
import { createContext } from '../../../common/canvas.js';
import { badValue, TrifoldError } from '../../../common/errors.js';
import type { Affine } from '../../../common/geometry/affine.js';
import type { Bounds } from '../../../common/geometry/plane.js';
import type { Drawable, Effect } from '../../../gpu/sprites/drawable.js';
import * as R from '../../../gpu/sprites/records.js';
import { requireNumbers } from '../../motion/actions/action.js';
import { Texture } from '../assets/texture.js';
import { extrasOf, type FrameNeeds } from '../graph/graph-node.js';
import { setMask } from '../graph/masks.js';
import { secondsOnStage } from '../graph/node-age.js';
import { hasFlag, setFlag } from '../graph/node-fields.js';
import { destroyedError } from '../graph/node-runs.js';
import * as space from '../graph/node-space.js';
import { StageNode } from './node.js';

const MAX_CAPTURE_PX = 4096;

export interface EffectOptions {
  /** A node on the same stage, which is drawn into a second image for the effect, and nowhere else. */
  mask?: StageNode | undefined;
  /** Keeps the image until a descendant changes, or the node turns or grows on screen. It moves by whole pixels. @default false */
  keep?: boolean | undefined;
}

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
export function setEffect(
  node: StageNode,
  effect: Effect | undefined,
  { mask, keep = false }: EffectOptions = {},
): void {
  if (effect && typeof effect !== 'object') {
    throw badValue('An effect', effect, { expected: 'an object with canvas2d() and webgpu() methods' });
  }
  const extras = extrasOf(requireNode('setEffect', node));
  if (mask && requireNode('A mask', mask).contains(node))
    throw new TrifoldError('bad-value', 'A mask cannot be the node that it masks, or hold that node.');
  extras.effect = effect;
  extras.keepsImage = !!effect && keep;
  setMask(node, effect && mask);
  setFlag(node, R.ISOLATED, !!effect);
  node.$graph.attachmentsChanged(node);
}

/**
 * Calls back before each frame of a node's stage, and once before the clock first moves it on, so that it can ask for
 * textures and for time. What it changes shows in that frame. A node has one such callback.
 */
export function beforeFrame(node: StageNode, callback: ((needs: FrameNeeds) => void) | undefined): void {
  extrasOf(requireNode('beforeFrame', node)).beforeFrame = callback;
  node.$graph.attachmentsChanged(node);
}

/** A texture that always shows an area of a node's box as its descendants fill it, at `scale` pixels to a unit. */
export function capture(node: StageNode, { x, y, width, height }: Bounds, scale: number): Texture {
  requireNumbers('A captured area', { x, y, width, height, scale });
  const size = { width: Math.round(width * scale), height: Math.round(height * scale) };
  if (Math.min(size.width, size.height, scale) <= 0 || Math.max(size.width, size.height) > MAX_CAPTURE_PX)
    throw badValue("A live texture's size", `${size.width}×${size.height}`, {
      expected: `sides from 1 to ${MAX_CAPTURE_PX} pixels`,
    });
  const extras = extrasOf(requireNode('capture', node));
  const texture = new Texture(undefined, () => createContext(size).canvas, false);
  texture.$resize(size);
  extras.captures = [...(extras.captures ?? []), { texture, area: { x, y, width, height } }];
  node.$graph.attachmentsChanged(node);
  return texture;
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

/** The seconds that a node has spent on stages, by their timelines, while it has had a `beforeFrame` callback. */
export function ageOf(node: StageNode): number {
  return secondsOnStage(node);
}

/** The matrix from a node's box to the world, or for a fixed node to the stage. */
export function boxToWorld(node: StageNode): Affine {
  return space.boxToWorld(node);
}

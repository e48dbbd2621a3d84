// Gives nodes their records, and takes the records back once the nodes have been collected.
import * as R from '../../../gpu/sprites/records.js';
import type { Texture } from '../assets/texture.js';
import { extrasOf, type GraphNode } from './graph-node.js';
import { setMask } from './masks.js';
import { looks, poses } from './tables.js';

/** By node: the texture that it holds, kept apart from the node so that it can be released after the node is gone. */
const heldTextures: (Texture | undefined)[] = [undefined];

const collected = new FinalizationRegistry<number>((id) => {
  holdTexture(id, undefined);
  poses.free(id);
});

/** The nodes of this task. Most are on a running stage by its end. */
let justMade: GraphNode[] = [];
/** The same, by record. */
const justMadeById: (GraphNode | undefined)[] = [undefined];

/** A new node itself, given a proxy of it. If the stage held only the proxy, that would be what is watched for collection. */
export const withoutProxy = (node: GraphNode): GraphNode => justMadeById[node.$id] ?? node;

/** Says whether that is a change. */
export function holdTexture(id: number, texture: Texture | undefined): boolean {
  const before = heldTextures[id];
  if (before === texture) return false;
  texture?.$retain();
  heldTextures[id] = texture;
  before?.$release();
  return true;
}

export const heldTexture = (id: number): Texture | undefined => heldTextures[id];

/** Registering costs more than making a node, so it is done only for one that a running stage does not hold. */
export function freeWhenCollected(node: GraphNode): void {
  const at = node.$id * R.LOOK + R.FLAGS;
  if (looks.words[at] & R.WATCHED) return;
  looks.words[at] |= R.WATCHED;
  collected.register(node, node.$id);
}

function watchThoseLeftOver(): void {
  for (const node of justMade) {
    justMadeById[node.$id] = undefined;
    if (!node.$graph.running) freeWhenCollected(node);
  }
  justMade = [];
}

/** A node's records, set to the defaults. */
export function createRecords(node: GraphNode): number {
  const id = poses.allocate();
  if (id === looks.length) looks.extend(1);
  const pose = poses.floats;
  const { floats, words } = looks;
  const at = id * R.LOOK;
  pose[id * R.POSE + R.X] = pose[id * R.POSE + R.Y] = pose[id * R.POSE + R.ROTATION] = 0;
  pose[id * R.POSE + R.OPACITY] = floats[at + R.SCALE_X] = floats[at + R.SCALE_Y] = 1;
  floats[at + R.ANCHOR_X] = floats[at + R.ANCHOR_Y] = 0.5;
  floats[at + R.SKEW_X] = floats[at + R.SKEW_Y] = 0;
  floats[at + R.WIDTH] = floats[at + R.HEIGHT] = R.NATURAL;
  words[at + R.PARENT] = words[at + R.FIRST_PIECE] = words[at + R.FLAGS] = 0;
  words[at + R.TINT] = 0xffffffff;
  poses.mark(id);
  looks.mark(id);
  heldTextures[id] = undefined;
  if (!justMade.length) queueMicrotask(watchThoseLeftOver);
  justMade.push(node);
  justMadeById[id] = node;
  return id;
}

/** Gives up what a destroyed node holds. */
export function retire(node: GraphNode): void {
  const extras = extrasOf(node);
  extras.destroyed = true;
  extras.listeners = extras.drawable = extras.effect = extras.beforeFrame = extras.captures = undefined;
  setMask(node, undefined);
  holdTexture(node.$id, undefined);
  freeWhenCollected(node);
}

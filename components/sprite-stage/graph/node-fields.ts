// Writes a node's records. Each write marks the record for upload, and asks for a frame.
import { notFinite } from '../../../common/errors.js';
import { keyword, parseOrThrow } from '../../../common/parsing/values.js';
import { BLEND_MODES, type BlendMode } from '../../../gpu/sprites/commands.js';
import * as R from '../../../gpu/sprites/records.js';
import { CHANNELS } from '../../motion/actions/curves.js';
import { carry, type Carrier } from '../../motion/carrier.js';
import type { Texture } from '../assets/texture.js';
import type { GraphNode } from './graph-node.js';
import { heldTexture, holdTexture } from './node-records.js';
import { catchUp, claim } from './offloads.js';
import type { Pieces } from './pieces.js';
import { flagsOf } from './placement.js';
import { looks, poses } from './tables.js';

/** Where each of `CHANNELS` is: the first four in a node's pose, and the rest in its look. */
export const CHANNEL_FIELDS = [R.X, R.Y, R.ROTATION, R.OPACITY, R.SCALE_X, R.SCALE_Y, R.SKEW_X, R.SKEW_Y];

/** The bit of each field of a look that is a channel. A pose's fields are the first channels. */
const LOOK_BITS = Array.from({ length: R.LOOK }, (_, field) =>
  CHANNEL_FIELDS.includes(field, R.POSE) ? 1 << CHANNEL_FIELDS.indexOf(field, R.POSE) : 0,
);

export function getPose(node: GraphNode, field: number): number {
  if (node.$extras !== undefined) catchUp(node, 1 << field);
  return poses.floats[node.$id * R.POSE + field];
}

export function getLook(node: GraphNode, field: number): number {
  catchUp(node, LOOK_BITS[field]);
  return looks.floats[node.$id * R.LOOK + field];
}

/** The hottest code in the package. */
export function setPose(node: GraphNode, field: number, value: number, name: string): void {
  if (!isFinite(value)) notFinite(name, value);
  if (node.$extras !== undefined) claim(node, 1 << field);
  poses.floats[node.$id * R.POSE + field] = value;
  poses.mark(node.$id);
  if (!node.$graph.stale) node.$graph.invalidate();
}

export function setLook(node: GraphNode, field: number, value: number, name: string): void {
  if (!isFinite(value)) notFinite(name, value);
  claim(node, LOOK_BITS[field]);
  looks.floats[node.$id * R.LOOK + field] = value;
  looks.mark(node.$id);
  if (!node.$graph.stale) node.$graph.invalidate();
}

/** Writes a whole number in its look. */
export function setWord(node: GraphNode, field: number, value: number): void {
  const at = node.$id * R.LOOK + field;
  if ((looks.words[at] | 0) === (value | 0)) return;
  looks.words[at] = value;
  looks.mark(node.$id);
  if (!node.$graph.stale) node.$graph.invalidate();
}

export const hasFlag = (node: GraphNode, flag: number): boolean => (flagsOf(node.$id) & flag) > 0;

export function setFlag(node: GraphNode, flag: number, on: boolean): void {
  setWord(node, R.FLAGS, on ? flagsOf(node.$id) | flag : flagsOf(node.$id) & ~flag);
}

export function setBlend(node: GraphNode, blend: BlendMode): void {
  const index = BLEND_MODES.indexOf(parseOrThrow(keyword(BLEND_MODES), 'blend', blend));
  setWord(node, R.FLAGS, (flagsOf(node.$id) & ~R.BLEND_BITS) | (index << R.BLEND_SHIFT));
  node.$graph.restyle(node);
}

export function readChannel(node: GraphNode, channel: number): Carrier {
  catchUp(node, 1 << channel);
  const { floats, stride } = channel < R.POSE ? poses : looks;
  return carry(floats[node.$id * stride + CHANNEL_FIELDS[channel]]);
}

/** Gives back the value as it was stored. */
export function writeChannel(node: GraphNode, channel: number, { value }: Carrier): Carrier {
  const table = channel < R.POSE ? poses : looks;
  if (!Number.isFinite(value)) notFinite(CHANNELS[channel], value);
  if (channel === R.OPACITY) value = Math.min(1, Math.max(0, value));
  const isOnGpuAlready = claim(node, 1 << channel);
  table.floats[node.$id * table.stride + CHANNEL_FIELDS[channel]] = value;
  if (!isOnGpuAlready) {
    table.mark(node.$id);
    if (!node.$graph.stale) node.$graph.invalidate();
  }
  return carry(Math.fround(value));
}

/** Sets the quads that a node draws, and the texture that they show. */
export function showPieces(node: GraphNode, pieces: Pieces | undefined, texture?: Texture): void {
  if (pieces?.count !== node.$pieces?.count || pieces?.variety !== node.$pieces?.variety) node.$graph.reorder();
  // Its slot would keep the stage on Canvas 2D.
  if (heldTexture(node.$id)?.$refusal && !texture?.$refusal) node.$graph.reorder();
  node.$pieces = pieces;
  setWord(node, R.FIRST_PIECE, pieces?.first ?? 0);
  if (!node.$extras?.destroyed && holdTexture(node.$id, texture)) node.$graph.restyle(node);
}

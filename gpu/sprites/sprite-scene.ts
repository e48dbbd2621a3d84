import type { Backend } from '../backend.js';
import type { Box } from '../box.js';
import type { Sampling } from '../sampling.js';
import type { Texture } from '../textures/texture.js';
import type { Matrix } from './placement.js';
import type { Table } from './table.js';

export const BLEND_MODES = ['normal', 'add', 'multiply', 'screen'] as const;
export type BlendMode = (typeof BLEND_MODES)[number];

export interface Slot {
  readonly texture: Texture;
  readonly sampling: Sampling;
}

/** A stretch of the draw order that shares one draw. */
export interface Batch {
  readonly start: number;
  count: number;
  /** An index into `BLEND_MODES`. */
  readonly blend: number;
  readonly slots: Slot[];
  /** Whether it has only whole textures, untiled, which a simpler shader can draw. */
  isPlain: boolean;
}

/** One stage's view of the tables in records.ts. */
export interface SpriteScene {
  backend: Backend;
  order: Table;
  batches: readonly Batch[];
  yUp: boolean;
  /** To canvas pixels, for nodes that are fixed to the screen and for the rest. */
  screen: Matrix;
  camera: Matrix;
  /** The stage's own area, in whole canvas pixels. */
  clip: Box;
  /** Red, green and blue from 0 to 255, and alpha. */
  background: readonly number[];
}

import type { Affine, WritableAffine } from '../../common/geometry/affine.js';
import type { Box } from '../../common/geometry/box.js';
import type { Backend, Picture } from '../backend.js';
import type { Sampling } from '../sampling.js';

export const BLEND_MODES = ['normal', 'add', 'multiply', 'screen'] as const;
export type BlendMode = (typeof BLEND_MODES)[number];

/** Fixed-size records in one array. Whoever sends a marked record to the GPU takes its mark off. */
export interface Records {
  /** 32-bit words to a record. */
  readonly stride: number;
  readonly length: number;
  readonly floats: Float32Array<ArrayBuffer>;
  readonly words: Uint32Array<ArrayBuffer>;
  readonly marks: Uint8Array<ArrayBuffer>;
  readonly markWords: Int32Array<ArrayBuffer>;
  hasMarks: boolean;
}

export interface SlotTexture {
  /** Its pixels on a back end, if they are there and a sprite still shows them. */
  $shownPicture(backend: Backend): Picture | undefined;
}

/** Where a node's box is on the canvas, and how it is shown. */
export interface BoxPlacement {
  /** From the box, 0 to 1 with y down, to canvas pixels. */
  readonly boxToPixels: Affine;
  readonly width: number;
  readonly height: number;
  readonly opacity: number;
}

export interface Slot {
  readonly texture: SlotTexture;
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

/** One frame of a stage. records.ts has the layouts of its tables. */
export interface SpriteScene {
  backend: Backend;
  /** These three are the same for every stage on the page. */
  poses: Records;
  looks: Records;
  pieces: Records;
  order: Records;
  /** Works out on the CPU what place.wgsl does. It gives nothing for a hidden node, and reuses its result. */
  place(id: number): BoxPlacement | undefined;
  batches: readonly Batch[];
  yUp: boolean;
  /** To canvas pixels, for nodes that are fixed to the screen and for the rest. */
  screen: WritableAffine;
  camera: WritableAffine;
  /** The stage's own area, in whole canvas pixels. */
  clip: Box;
  /** Red, green and blue from 0 to 255, and alpha. */
  background: readonly number[];
}

import type { Affine } from '../../common/geometry/affine.js';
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

/** Where a node's box is on the canvas. It is good only during the call that it is given to. */
export interface Placement {
  /** From the box to the canvas's pixels. The box runs from (0, 0) to (`width`, `height`), with y down. */
  readonly matrix: Affine;
  /** The box's. */
  readonly width: number;
  /** The box's. */
  readonly height: number;
  /** Canvas pixels to one of the node's units. */
  readonly scale: number;
  /** The node's and its ancestors' together. */
  readonly opacity: number;
}

export interface Slot {
  readonly texture: SlotTexture;
  readonly sampling: Sampling;
}

/** A stretch of the draw order that shares one draw. */
export interface Batch<Filled extends Slot = Slot> {
  readonly start: number;
  count: number;
  /** An index into `BLEND_MODES`. */
  readonly blend: number;
  readonly slots: Filled[];
  /** Whether it has only whole textures, untiled, which a simpler shader can draw. */
  isPlain: boolean;
}

export interface SceneProjection {
  readonly yUp: boolean;
  /** To canvas pixels, for nodes that are fixed to the screen and for the rest. */
  readonly screen: Affine;
  readonly camera: Affine;
  /** The stage's own area, in whole canvas pixels. */
  readonly area: Box;
  /** Works out on the CPU what place.wgsl does. It gives nothing for a hidden node. */
  place(id: number): Placement | undefined;
}

/** One frame of a stage. records.ts has the layouts of its tables. */
export interface SpriteScene {
  backend: Backend;
  /** These three are the same for every stage on the page. */
  poses: Records;
  looks: Records;
  pieces: Records;
  order: Records;
  batches: readonly Batch[];
  readonly projection: SceneProjection;
  /** Red, green and blue from 0 to 255, and alpha. */
  background: readonly number[];
}

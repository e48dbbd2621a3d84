import type { Rgba } from '../../common/color.js';
import type { Affine, WritableAffine } from '../../common/geometry/affine.js';
import type { Box } from '../../common/geometry/box.js';
import type { Backend } from '../backend.js';
import type { Capture, Command } from './commands.js';
import type { Placement } from './drawable.js';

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

export interface NodePlacement extends Placement {
  /** Whether the camera leaves it alone. */
  readonly isFixed: boolean;
}

export interface SceneProjection {
  readonly yUp: boolean;
  /** To canvas pixels, for nodes that are fixed to the screen and for the rest. */
  readonly screen: Affine;
  readonly camera: Affine;
  /** The stage's own area, in whole canvas pixels. */
  readonly area: Box;
  /** From the canvas's pixels to those of the target that is being drawn into. Placements include it. */
  readonly view: WritableAffine;
  /** Works out on the CPU what place.wgsl does. It gives nothing for a hidden node. */
  place(id: number): NodePlacement | undefined;
  /** The same, and quicker for siblings in turn. Nothing may change between `forgetParent` and the last call. */
  placeNext(id: number): NodePlacement | undefined;
  forgetParent(): void;
  /** The box that a node cuts its subtree to. */
  placeClip(id: number): Placement | undefined;
  /** What a node's effect is faded by. */
  effectOpacity(id: number): number;
}

/** The actions that the GPU plays. programs.ts has the layouts. */
export interface SceneActions {
  readonly plays: Records;
  readonly programs: Records;
  /** Seconds. */
  readonly clock: number;
}

/** One frame of a stage. records.ts has the layouts of its tables. */
export interface SpriteScene {
  backend: Backend;
  /** These three are the same for every stage on the page. */
  poses: Records;
  looks: Records;
  pieces: Records;
  order: Records;
  actions: SceneActions;
  /** A change gives a new array. */
  commands: readonly Command[];
  captures: readonly Capture[];
  readonly projection: SceneProjection;
  /** A drawable or an effect has failed, and is left out from now on. */
  report(error: unknown): void;
  background: Rgba;
}

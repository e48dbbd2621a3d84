// A frame is a list of these, which each back end carries out in order.
import type { Bounds } from '../../common/geometry/plane.js';
import type { Backend, Picture } from '../backend.js';
import type { Sampling } from '../sampling.js';
import type { Drawable, Effect } from './drawable.js';
import { SLOTS_PER_BATCH } from './records.js';

export const BLEND_MODES = ['normal', 'add', 'multiply', 'screen'] as const;
export type BlendMode = (typeof BLEND_MODES)[number];

export interface SlotTexture {
  /** Its pixels on a back end, if they are there and a sprite still shows them. */
  $shownPicture(backend: Backend): Picture | undefined;
}

export interface Slot {
  readonly texture: SlotTexture;
  readonly sampling: Sampling;
}

/** A stretch of the draw order that shares one draw. */
export interface Batch<Filled extends Slot = Slot> {
  readonly kind: 'quads';
  readonly start: number;
  count: number;
  /** An index into `BLEND_MODES`. */
  readonly blend: number;
  readonly slots: Filled[];
  /** `WHOLE_TEXTURES`, `FRAMES` or `ANY_PIECES`. */
  variety: number;
  /** Whether it has both normal and additive entries, whatever its `blend`. */
  isMixed: boolean;
}

/** Whether it has more textures than a draw can bind. */
export const isPaged = ({ slots }: Batch): boolean => slots.length > SLOTS_PER_BATCH;

/** Lets a node's drawable draw. */
export interface DrawableCommand {
  readonly kind: 'drawable';
  readonly id: number;
  readonly drawable: Drawable;
}

/** The commands after it, up to `end`, are cut to a node's box. */
export interface ClipCommand {
  readonly kind: 'clip';
  readonly id: number;
  end: number;
}

/** Counts the changes to a subtree. */
export interface ChangeCount {
  readonly edition: number;
}

/** The commands after it draw an image up to `maskStart`, and its mask from there up to `end`. An effect shows them. */
export interface EffectCommand {
  readonly kind: 'effect';
  readonly id: number;
  readonly effect: Effect;
  readonly hasMask: boolean;
  /** Given if the image is to be kept until the subtree changes. */
  changes: ChangeCount | undefined;
  maskStart: number;
  end: number;
}

export type Command = Batch | DrawableCommand | ClipCommand | EffectCommand;

/** Before the frame, the commands from `start` up to `end` are drawn into a texture. */
export interface Capture {
  readonly id: number;
  readonly texture: SlotTexture;
  /** The part of the node's box that fills the texture. */
  readonly area: Bounds;
  readonly changes: ChangeCount | undefined;
  readonly start: number;
  readonly end: number;
}

// A frame is a list of these, which each back end carries out in order.
import type { Backend, Picture } from '../backend.js';
import type { Sampling } from '../sampling.js';
import type { Drawable, Effect } from './drawable.js';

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
  /** Whether it has only whole textures, untiled, which a simpler shader can draw. */
  isPlain: boolean;
}

/** Lets a node's drawable draw. */
export interface DrawableCommand {
  readonly kind: 'drawable';
  readonly id: number;
  readonly drawable: Drawable;
}

/** Until its pop, drawing is cut to a node's box, or goes to a target of its own. */
export interface PushCommand {
  readonly kind: 'push-clip' | 'push-target';
  readonly id: number;
  /** The index of its pop, for passing over a hidden subtree. */
  end: number;
}

export interface PopClipCommand {
  readonly kind: 'pop-clip';
  readonly id: number;
}

/** Goes back to the target before, and lets an effect draw the one that is finished. */
export interface PopTargetCommand {
  readonly kind: 'pop-target';
  readonly id: number;
  readonly effect: Effect;
}

export type Command = Batch | DrawableCommand | PushCommand | PopClipCommand | PopTargetCommand;

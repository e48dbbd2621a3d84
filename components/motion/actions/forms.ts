// An action's form is the action as plain data. It has one only if its result is a function of time and of the node's
// first values, which is what lets the GPU play it, and lets a repeat skip rounds.
import { CHANNELS, HOPS, type Curve } from './curves.js';

/** A form's channels are those of curves, then a tint's red, green, blue and alpha, and then the frame. */
export const TINT_CHANNEL = CHANNELS.length;
export const FRAME_CHANNEL = TINT_CHANNEL + 4;
export const [TINT_BITS, FRAME_BIT] = [15 << TINT_CHANNEL, 1 << FRAME_CHANNEL];

interface Footprint {
  readonly duration: number;
  /** A bit for each channel that it changes, and for each of those that it does more than add to. */
  readonly writes: number;
  readonly sets: number;
  /** Whether it has instants, such as `call`, which only the CPU can carry out. */
  readonly hasInstants: boolean;
}

type Detail =
  | { readonly kind: 'delay' }
  | { readonly kind: 'curve'; readonly curve: Curve }
  | { readonly kind: 'tint'; readonly amounts: readonly number[]; readonly adds: boolean }
  | { readonly kind: 'frames'; readonly frames: readonly unknown[]; readonly ends: readonly number[] }
  | { readonly kind: 'sequence' | 'spawn'; readonly parts: readonly Form[] }
  | { readonly kind: 'repeat'; readonly part: Form; readonly times: number }
  | { readonly kind: 'speed'; readonly part: Form; readonly factor: number }
  | { readonly kind: 'ease'; readonly part: Form; readonly easing: number };

export type Form = Footprint & Detail;

const NOTHING = { writes: 0, sets: 0, hasInstants: false };

function formOf(detail: Detail, duration: number, { writes, sets, hasInstants }: Omit<Footprint, 'duration'>): Form {
  return Object.assign(detail, { duration, writes, sets, hasInstants });
}

export const delayForm = (duration: number): Form => formOf({ kind: 'delay' }, duration, NOTHING);

export const INSTANT_FORM = formOf({ kind: 'delay' }, 0, { ...NOTHING, hasInstants: true });

export function curveForm(curve: Curve, duration: number): Form | undefined {
  // Part of a hop ends in the air, and which way that is depends on the stage.
  if (curve.shape === HOPS && !Number.isInteger(curve.numbers[3])) return undefined;
  const writes = (2 ** curve.axes - 1) << curve.channel;
  return formOf({ kind: 'curve', curve }, duration, {
    writes,
    sets: curve.isRelative ? 0 : writes,
    hasInstants: false,
  });
}

export const tintForm = (amounts: readonly number[], adds: boolean, duration: number): Form =>
  formOf({ kind: 'tint', amounts, adds }, duration, { ...NOTHING, writes: TINT_BITS, sets: TINT_BITS });

/** `ends` has the time at which each frame ends. */
export const framesForm = (frames: readonly unknown[], ends: readonly number[]): Form =>
  formOf({ kind: 'frames', frames, ends }, ends.at(-1)!, { ...NOTHING, writes: FRAME_BIT, sets: FRAME_BIT });

export function groupForm(
  kind: 'sequence' | 'spawn',
  parts: readonly (Form | undefined)[],
  duration: number,
): Form | undefined {
  const all = { ...NOTHING };
  for (const part of parts) {
    // Parts that play at once may share a channel only if they all add to it. Otherwise the result depends on the steps.
    if (!part || (kind === 'spawn' && (part.sets & all.writes) | (part.writes & all.sets))) return undefined;
    all.writes |= part.writes;
    all.sets |= part.sets;
    all.hasInstants ||= part.hasInstants;
  }
  return formOf({ kind, parts: parts as Form[] }, duration, all);
}

/** A repeat of what takes no time is played once a frame, or all at once. */
export const repeatForm = (part: Form | undefined, times: number): Form | undefined =>
  part?.duration ? formOf({ kind: 'repeat', part, times }, times * part.duration, part) : undefined;

export const speedForm = (part: Form | undefined, factor: number): Form | undefined =>
  part && formOf({ kind: 'speed', part, factor }, part.duration / factor, part);

function changesAtOnce(form: Form): boolean {
  if (!form.duration) return form.writes !== 0;
  return 'parts' in form ? form.parts.some(changesAtOnce) : 'part' in form && changesAtOnce(form.part);
}

/**
 * `easing` is a built-in one's number. Under an easing, the time of an instant is known only by trying; and where the
 * curve is flat, a shader's numbers are too coarse to time a sudden change.
 */
export const easeForm = (part: Form | undefined, easing: number | undefined): Form | undefined =>
  part && !part.hasInstants && !changesAtOnce(part) && easing !== undefined
    ? formOf({ kind: 'ease', part, easing }, part.duration, part)
    : undefined;

// What a whole action does to one channel. With that, any number of rounds of a repeat can be worked out at once.
import { clampChannel } from '../../../common/color.js';
import { carry } from '../carrier.js';
import { CHANNELS, input, MULTIPLY, valueOf } from './curves.js';
import { TINT_BITS, TINT_CHANNEL, type Form } from './forms.js';
import type { ActionTarget } from './runners.js';

/** A value becomes `factor * value + shift`, held between `least` and `most`. It shifts only if the factor is 0 or 1. */
export interface NetChange {
  readonly factor: number;
  readonly shift: number;
  readonly least: number;
  readonly most: number;
}

/** Finite, since shaders have no infinity. */
const NO_LIMIT = 1e38;
const UNCHANGED: NetChange = { factor: 1, shift: 0, least: -NO_LIMIT, most: NO_LIMIT };
/** There and back again can miss the start by a rounding, which must not build up. */
const ROUNDING = 1e-9;

const becomes = (value: number): NetChange => ({ ...UNCHANGED, factor: 0, shift: value });

const applied = ({ factor, shift, least, most }: NetChange, value: number): number =>
  Math.min(most, Math.max(least, factor * value + shift));

function followedBy(first: NetChange, second: NetChange): NetChange {
  if (!first.factor || !second.factor) return becomes(applied(second, applied(first, 0)));
  const [factor, shift] = [first.factor * second.factor, first.shift + second.shift];
  // Only a tint has limits, and it is never multiplied.
  const onlyAdds = first.factor === 1 && second.factor === 1;
  return {
    factor: Math.abs(factor - 1) < ROUNDING ? 1 : factor,
    shift: Math.abs(shift) < ROUNDING ? 0 : shift,
    least: onlyAdds ? applied(second, first.least) : -NO_LIMIT,
    most: onlyAdds ? applied(second, first.most) : NO_LIMIT,
  };
}

/** `times` is 1 or more. act.wgsl does the same. */
function repeated(change: NetChange, times: number): NetChange {
  if (!change.factor || times === 1) return change;
  return followedBy(change, { ...change, factor: change.factor ** (times - 1), shift: change.shift * (times - 1) });
}

/** The form must have an end. `numberOf` gives the frame channel's value for a frame. */
export function netChangeOf(form: Form, channel: number, numberOf: (frame: unknown) => number = () => 0): NetChange {
  if (!(form.writes & (1 << channel))) return UNCHANGED;
  switch (form.kind) {
    case 'curve': {
      const { curve } = form;
      const axis = channel - curve.channel;
      if (curve.shape === MULTIPLY) return { ...UNCHANGED, factor: curve.numbers[axis] };
      Object.assign(input, { progress: 1, axis, start: 0 });
      const end = valueOf(curve).value;
      return curve.isRelative ? { ...UNCHANGED, shift: end } : becomes(end);
    }
    case 'tint': {
      const amount = form.amounts.at(channel - TINT_CHANNEL);
      if (amount === undefined) return UNCHANGED;
      return form.adds ? { factor: 1, shift: Math.round(amount), least: 0, most: 255 } : becomes(clampChannel(amount));
    }
    case 'frames':
      return becomes(numberOf(form.frames.at(-1)));
    case 'sequence':
    case 'spawn':
      return form.parts.map((part) => netChangeOf(part, channel, numberOf)).reduce(followedBy);
    case 'repeat':
      return repeated(netChangeOf(form.part, channel, numberOf), form.times);
    default:
      return 'part' in form ? netChangeOf(form.part, channel, numberOf) : UNCHANGED;
  }
}

/** Does to a node what so many more rounds would, when it has just played one. Its frame is then right already. */
export function skipRounds(form: Form, target: ActionTarget, rounds: number): void {
  const after = (channel: number, value: number): number =>
    applied(repeated(netChangeOf(form, channel), rounds), value);
  for (let channel = 0; channel < CHANNELS.length; channel++)
    if (form.writes & (1 << channel))
      target.$writeChannel(channel, carry(after(channel, target.$readChannel(channel).value)));
  if (!(form.writes & TINT_BITS)) return;
  const tint = target.$packedTint;
  target.$packedTint = [0, 1, 2, 3].reduce(
    (packed, i) => packed | (after(TINT_CHANNEL + i, (tint >> (8 * i)) & 255) << (8 * i)),
    0,
  );
}

// Actions that turn, scale, skew, tint or fade a node, or tween any of its properties.
import { clampChannel, requireColor } from '../../../common/color.js';
import { badValue } from '../../../common/errors.js';
import { carry } from '../carrier.js';
import type { Easing } from '../easing.js';
import { interpolator, type TweenValue } from '../interpolate.js';
import { leaf, requireNumbers, type Action } from './action.js';
import { channelAction, CHANNELS, shift, type Curve } from './channels.js';
import { repeat, sequence } from './composites.js';

/** Names one of a node's numbers, or a pair, with an amount for each. */
type Amounts = Partial<Record<(typeof CHANNELS)[number], number>>;

function channelsOf(name: string, amounts: Amounts): { channel: number; axes: number } {
  requireNumbers(name, amounts);
  const keys = Object.keys(amounts) as (keyof Amounts)[];
  return { channel: CHANNELS.indexOf(keys[0]), axes: keys.length };
}

/** Takes numbers along a curve, whatever else changes them meanwhile. The default is a line to the amounts. */
function slide(name: string, duration: number, amounts: Amounts, opposite?: () => Action, curve?: Curve): Action {
  const ends = Object.values(amounts);
  curve ??= ({ start, axis, progress }) => carry(start * (1 - progress) + ends[axis] * progress);
  return channelAction(name, duration, { ...channelsOf(name, amounts), adds: false, curve }, opposite);
}

function add(name: string, duration: number, amounts: Amounts): Action {
  const [{ channel, axes }, totals] = [channelsOf(name, amounts), Object.values(amounts)];
  return shift(name, duration, channel, axes, ({ axis, progress }) => carry(progress * totals[axis]));
}

export const rotateBy = (duration: number, degrees: number): Action => add('rotateBy', duration, { rotation: degrees });

/** Goes the short way round. */
export const rotateTo = (duration: number, degrees: number): Action =>
  slide('rotateTo', duration, { rotation: degrees }, undefined, ({ start, progress }) =>
    carry((start + 360 * Math.ceil((degrees - start) / 360 - 0.5)) * (1 - progress) + degrees * progress),
  );

export const skewBy = (duration: number, skewX: number, skewY = 0): Action => add('skewBy', duration, { skewX, skewY });

export const skewTo = (duration: number, skewX: number, skewY = 0): Action =>
  slide('skewTo', duration, { skewX, skewY });

/** Multiplies the scale. */
export function scaleBy(duration: number, scaleX: number, scaleY = scaleX): Action {
  const opposite = scaleX && scaleY ? () => scaleBy(duration, 1 / scaleX, 1 / scaleY) : undefined;
  return slide(
    opposite ? 'scaleBy' : 'scaleBy with 0',
    duration,
    { scaleX, scaleY },
    opposite,
    ({ start, axis, progress }) => carry(start * (1 - progress + (axis ? scaleY : scaleX) * progress)),
  );
}

export const scaleTo = (duration: number, scaleX: number, scaleY = scaleX): Action =>
  slide('scaleTo', duration, { scaleX, scaleY });

export const fadeTo = (duration: number, opacity: number): Action => slide('fadeTo', duration, { opacity });

export const fadeIn = (duration: number): Action => slide('fadeIn', duration, { opacity: 1 }, () => fadeOut(duration));

export const fadeOut = (duration: number): Action => slide('fadeOut', duration, { opacity: 0 }, () => fadeIn(duration));

/** Each of red, green, blue and alpha ends at its `amounts`, plus its first value where it `keeps` that. */
function tint(
  name: string,
  duration: number,
  amounts: readonly number[],
  keeps: boolean,
  opposite?: () => Action,
): Action {
  return leaf(
    name,
    duration,
    (target) => {
      let start = 0;
      return {
        begin: () => (start = target.$packedTint),
        show({ value: progress }) {
          let packed = 0;
          for (let i = 0; i < 4; i++) {
            const from = (start >> (8 * i)) & 255;
            const change = i < amounts.length ? amounts[i] - (keeps ? 0 : from) : 0;
            packed |= clampChannel(Math.round(from + change * progress)) << (8 * i);
          }
          target.$packedTint = packed;
        },
      };
    },
    opposite,
  );
}

/** To a CSS colour, a number such as 0xff8800, or red, green and blue from 0 to 255. */
export function tintTo(duration: number, color: string | number, green?: number, blue?: number): Action {
  let to: readonly number[];
  if (typeof color === 'string') to = requireColor(color).map((value, i) => (i < 3 ? value : 255 * value));
  else to = green === undefined ? [(color >> 16) & 255, (color >> 8) & 255, color & 255] : [color, green, blue!];
  requireNumbers('tintTo', { color: typeof color === 'string' ? 0 : color, green: to[1], blue: to[2] });
  return tint('tintTo', duration, to, false);
}

/** Adds to red, green and blue, which stay within 0 to 255. */
export function tintBy(duration: number, red: number, green: number, blue: number): Action {
  requireNumbers('tintBy', { red, green, blue });
  return tint('tintBy', duration, [red, green, blue], true, () => tintBy(duration, -red, -green, -blue));
}

export interface TweenActionOptions {
  /** Absent: the node's values when the tween's turn comes. */
  from?: Record<string, TweenValue>;
  ease?: Easing;
  /** How many more times it plays. `Infinity` is for ever. */
  repeat?: number;
  /** Each time, it goes there and comes back. */
  yoyo?: boolean;
}

/** Takes any of a node's properties, be they numbers, points or colours, to the values in `to`. */
export function tween(
  duration: number,
  to: Record<string, TweenValue>,
  { from, ease = 'linear', repeat: again = 0, yoyo = false }: TweenActionOptions = {},
): Action {
  if (!to || typeof to !== 'object') throw badValue("tween's values", to, { expected: 'an object such as { x: 100 }' });
  const [ends, starts] = structuredClone([{ ...to }, { ...from }]);
  const isReversible = Object.keys(ends).every((key) => key in starts);

  /** Every round plays between the values that the first one read. */
  function build(backwards: boolean): Action {
    const settersOf = new WeakMap<object, ((progress: number) => void)[]>();
    const read = leaf('tween', 0, (target) => ({
      begin: () =>
        settersOf.set(
          target,
          Object.keys(ends).map((key) => interpolator(target, key, starts[key] ?? target[key as never], ends[key])),
        ),
    }));
    const pass = (isReturn: boolean): Action =>
      leaf(
        'tween',
        duration,
        (target) => {
          let setters: ((progress: number) => void)[];
          return {
            begin: () => (setters = settersOf.get(target)!),
            show({ value: progress }) {
              for (const set of setters) set(isReturn ? 1 - progress : progress);
            },
          };
        },
        () => pass(!isReturn),
      );
    const there = pass(false).ease(ease);
    const round = yoyo ? sequence(there, there.reverse()) : backwards ? there.reverse() : there;
    return sequence(read, repeat(round, again + 1)).$withReverse(
      isReversible || yoyo ? () => build(!backwards) : 'A tween with no "from"',
    );
  }
  return build(false);
}

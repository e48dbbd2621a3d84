// Actions that turn, scale, skew, tint or fade a node, or tween any of its properties.
import { badValue } from '../../../workers/errors.js';
import { clampChannel, requireColor } from '../color.js';
import type { Easing } from '../easing.js';
import { interpolator, mix, type TweenValue } from '../interpolate.js';
import { leaf, requireNumbers, type Action } from './action.js';
import { repeat, sequence } from './composites.js';
import type { NumberKey } from './runners.js';

type Amounts = Partial<Record<NumberKey, number>>;

/** Takes each property along a straight line, whose two ends `span` gives from the present value and the amount. */
function slide(
  name: string,
  duration: number,
  amounts: Amounts,
  span: (present: number, amount: number) => number[],
  opposite?: () => Action,
): Action {
  requireNumbers(name, amounts);
  const keys = Object.keys(amounts) as NumberKey[];
  return leaf(
    name,
    duration,
    (target) => {
      const spans = keys.map((key) => span(target[key], amounts[key]!));
      return {
        show(progress) {
          for (let i = 0; i < keys.length; i++) target[keys[i]] = mix(spans[i][0], spans[i][1], progress);
        },
      };
    },
    opposite,
  );
}

const straightTo = (present: number, amount: number): number[] => [present, amount];

/** Adds to each property, on top of whatever else changes it meanwhile. */
function shift(name: string, duration: number, amounts: Amounts, sign = 1): Action {
  requireNumbers(name, amounts);
  const keys = Object.keys(amounts) as NumberKey[];
  return leaf(
    name,
    duration,
    (target) => {
      const bases = Float64Array.from(keys, (key) => target[key]);
      const left = bases.slice();
      return {
        show(progress) {
          for (let i = 0; i < keys.length; i++) {
            const key = keys[i];
            target[key] = (bases[i] += target[key] - left[i]) + sign * progress * amounts[key]!;
            left[i] = target[key];
          }
        },
      };
    },
    () => shift(name, duration, amounts, -sign),
  );
}

export const rotateBy = (duration: number, degrees: number): Action =>
  shift('rotateBy', duration, { rotation: degrees });

/** Goes the short way round. */
export const rotateTo = (duration: number, degrees: number): Action =>
  slide('rotateTo', duration, { rotation: degrees }, (present, to) => [
    present + 360 * Math.ceil((to - present) / 360 - 0.5),
    to,
  ]);

export const skewBy = (duration: number, skewX: number, skewY = 0): Action =>
  shift('skewBy', duration, { skewX, skewY });
export const skewTo = (duration: number, skewX: number, skewY = 0): Action =>
  slide('skewTo', duration, { skewX, skewY }, straightTo);

/** Multiplies the scale. */
export function scaleBy(duration: number, scaleX: number, scaleY = scaleX): Action {
  const opposite = scaleX && scaleY ? () => scaleBy(duration, 1 / scaleX, 1 / scaleY) : undefined;
  return slide(
    opposite ? 'scaleBy' : 'scaleBy with 0',
    duration,
    { scaleX, scaleY },
    (present, factor) => [present, present * factor],
    opposite,
  );
}

export const scaleTo = (duration: number, scaleX: number, scaleY = scaleX): Action =>
  slide('scaleTo', duration, { scaleX, scaleY }, straightTo);

export const fadeTo = (duration: number, opacity: number): Action => slide('fadeTo', duration, { opacity }, straightTo);
export const fadeIn = (duration: number): Action =>
  slide('fadeIn', duration, { opacity: 1 }, straightTo, () => fadeOut(duration));
export const fadeOut = (duration: number): Action =>
  slide('fadeOut', duration, { opacity: 0 }, straightTo, () => fadeIn(duration));

function tint(
  name: string,
  duration: number,
  endOf: (present: number, channel: number) => number,
  opposite?: () => Action,
): Action {
  return leaf(
    name,
    duration,
    (target) => {
      const from = [0, 8, 16, 24].map((shift) => (target.packedTint >>> shift) & 255);
      const to = from.map(endOf);
      return {
        show(progress) {
          let packed = 0;
          for (let i = 0; i < 4; i++) packed |= clampChannel(mix(from[i], to[i], progress)) << (8 * i);
          target.packedTint = packed;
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
  return tint('tintTo', duration, (present, channel) => to[channel] ?? present);
}

/** Adds to red, green and blue, which stay within 0 to 255. */
export function tintBy(duration: number, red: number, green: number, blue: number): Action {
  requireNumbers('tintBy', { red, green, blue });
  return tint(
    'tintBy',
    duration,
    (present, channel) => present + [red, green, blue, 0][channel],
    () => tintBy(duration, -red, -green, -blue),
  );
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
    const read = leaf('tween', 0, (target) => {
      settersOf.set(
        target,
        Object.keys(ends).map((key) => interpolator(target, key, starts[key] ?? target[key as never], ends[key])),
      );
      return { show() {} };
    });
    const pass = (isReturn: boolean): Action =>
      leaf(
        'tween',
        duration,
        (target) => {
          const setters = settersOf.get(target)!;
          return { show: (progress) => setters.forEach((set) => set(isReturn ? 1 - progress : progress)) };
        },
        () => pass(!isReturn),
      );
    const there = pass(false).ease(ease);
    const round = yoyo ? sequence(there, there.reverse()) : backwards ? there.reverse() : there;
    return sequence(read, repeat(round, again + 1)).withReverse(
      isReversible || yoyo ? () => build(!backwards) : 'A tween with no "from"',
    );
  }
  return build(false);
}

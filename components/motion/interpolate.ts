import { formatColor, requireColor } from '../../common/color.js';
import { quote, TrifoldError } from '../../common/errors.js';

/** A number, a CSS colour, or a point: an object or array of numbers. */
export type TweenValue = number | string | readonly number[] | { readonly [axis: string]: number };

/** Exact at both ends, unlike `from + (to - from) * t`. */
export const mix = (from: number, to: number, t: number): number => from * (1 - t) + to * t;

function colorMixer(from: string, to: string): (t: number) => string {
  const [start, end] = [requireColor(from), requireColor(to)];
  return (t) => {
    if (t === 0 || t === 1) return t ? to : from;
    // Weighted by alpha, so that a fade from `transparent` does not pass through grey.
    const alpha = mix(start[3], end[3], t);
    const channel = (i: number): number => (alpha > 0 ? mix(start[i] * start[3], end[i] * end[3], t) / alpha : end[i]);
    return formatColor([channel(0), channel(1), channel(2), alpha]);
  };
}

/** Gives a function that sets `target[key]` part of the way from one value to the other. */
export function interpolator(target: object, key: string, from: unknown, to: unknown): (t: number) => void {
  const fields = target as Record<string, unknown>;
  if (Number.isFinite(from) && Number.isFinite(to)) return (t) => (fields[key] = mix(from as number, to as number, t));
  if (typeof from === 'string' && typeof to === 'string') {
    const colorAt = colorMixer(from, to);
    return (t) => (fields[key] = colorAt(t));
  }
  if (from && to && typeof from === 'object' && typeof to === 'object') {
    // A copy, since the starting point may be shared with other objects.
    const point = Array.isArray(from) ? [...(from as number[])] : { ...from };
    const axes = Object.entries(to).map(([axis, end]) => interpolator(point, axis, from[axis as never], end));
    return (t) => {
      for (const axis of axes) axis(t);
      fields[key] = point;
    };
  }
  const problem = `Cannot tween ${key} from ${quote(from)} to ${quote(to)}.`;
  throw new TrifoldError('bad-value', `${problem} Use two numbers, two points or two colours.`);
}

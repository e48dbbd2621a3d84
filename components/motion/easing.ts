import { quote, TrifoldError } from '../../workers/errors.js';

/** Maps progress from 0 to 1 onto a curve with the same ends. */
export type EasingFunction = (progress: number) => number;

const BACK_OVERSHOOT = 1.70158;

/** Parabolic hops, each a quarter as high as the one after it; the last is cut off at its top. */
function bounce(t: number): number {
  const at = t * 2.75;
  const [middle, halfWidth] =
    at < 0.25 ? [0.125, 0.125] : at < 0.75 ? [0.5, 0.25] : at < 1.75 ? [1.25, 0.5] : [2.75, 1];
  return halfWidth * halfWidth - (at - middle) ** 2;
}

/** Each family's "in" form; the others follow from it by symmetry. */
const FAMILIES = {
  quad: (t: number) => t * t,
  cubic: (t: number) => t * t * t,
  quart: (t: number) => t ** 4,
  quint: (t: number) => t ** 5,
  sine: (t: number) => 1 - Math.cos((t * Math.PI) / 2),
  expo: (t: number) => 2 ** (10 * t - 10),
  circ: (t: number) => 1 - Math.sqrt(1 - t * t),
  back: (t: number) => t * t * ((BACK_OVERSHOOT + 1) * t - BACK_OVERSHOOT),
  elastic: (t: number) => 2 ** (10 * t - 10) * Math.cos(((1 - t) * 2 * Math.PI) / 0.3),
  bounce,
};

export type EasingName = 'linear' | `${keyof typeof FAMILIES}-${'in' | 'out' | 'in-out'}`;
export type Easing = EasingName | EasingFunction;

const named = new Map<string, EasingFunction>([['linear', (t) => t]]);
for (const [family, curve] of Object.entries(FAMILIES)) {
  const easeIn: EasingFunction = (t) => (t <= 0 ? 0 : t >= 1 ? 1 : curve(t));
  named.set(`${family}-in`, easeIn);
  named.set(`${family}-out`, (t) => 1 - easeIn(1 - t));
  named.set(`${family}-in-out`, (t) => (t < 0.5 ? easeIn(2 * t) / 2 : 1 - easeIn(2 - 2 * t) / 2));
}

export function toEasingFunction(easing: Easing): EasingFunction {
  const found = typeof easing === 'function' ? easing : named.get(String(easing).trim().toLowerCase());
  if (found) return found;
  const cure = `Use linear, or one of ${Object.keys(FAMILIES).join(', ')} with -in, -out or -in-out.`;
  throw new TrifoldError('bad-value', `${quote(easing)} is not an easing. ${cure}`);
}

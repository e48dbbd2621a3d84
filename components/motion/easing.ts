import { quote, TrifoldError } from '../../common/errors.js';
import { carry, type Carrier } from './carrier.js';

/** Maps progress from 0 to 1 onto a curve with the same ends. */
export type EasingFunction = (progress: number) => number;

/** The same, in the form that the frame loop calls. */
export type EasingCurve = (progress: Carrier) => Carrier;

const BACK_OVERSHOOT = 1.70158;

/** Parabolic hops, each a quarter as high as the one after it; the last is cut off at its top. */
function bounce({ value: t }: Carrier): Carrier {
  const at = t * 2.75;
  const halfWidth = at < 0.25 ? 0.125 : at < 0.75 ? 0.25 : at < 1.75 ? 0.5 : 1;
  const middle = 3 * halfWidth - 0.25;
  return carry(halfWidth * halfWidth - (at - middle) ** 2);
}

/** Each family's "in" form; the others follow from it by symmetry. */
const FAMILIES = {
  quad: ({ value: t }) => carry(t * t),
  cubic: ({ value: t }) => carry(t * t * t),
  quart: ({ value: t }) => carry(t ** 4),
  quint: ({ value: t }) => carry(t ** 5),
  sine: ({ value: t }) => carry(1 - Math.cos((t * Math.PI) / 2)),
  expo: ({ value: t }) => carry(2 ** (10 * t - 10)),
  circ: ({ value: t }) => carry(1 - Math.sqrt(1 - t * t)),
  back: ({ value: t }) => carry(t * t * ((BACK_OVERSHOOT + 1) * t - BACK_OVERSHOOT)),
  elastic: ({ value: t }) => carry(2 ** (10 * t - 10) * Math.cos(((1 - t) * 2 * Math.PI) / 0.3)),
  bounce,
} satisfies Record<EasingFamily, EasingCurve>;

type EasingFamily = 'quad' | 'cubic' | 'quart' | 'quint' | 'sine' | 'expo' | 'circ' | 'back' | 'elastic' | 'bounce';
export type EasingName = 'linear' | `${EasingFamily}-${'in' | 'out' | 'in-out'}`;
export type Easing = EasingName | EasingFunction;

const mirrorImages = new WeakMap<EasingCurve, EasingCurve>();

/** The curve that retraces this one when it is played backwards. */
export function mirrorImageOf(curve: EasingCurve): EasingCurve {
  if (!mirrorImages.has(curve)) mirrorImages.set(curve, ({ value: t }) => carry(1 - curve(carry(1 - t)).value));
  return mirrorImages.get(curve)!;
}

const named = new Map<string, EasingCurve>([['linear', (progress) => progress]]);
for (const [family, curve] of Object.entries(FAMILIES)) {
  const easeIn: EasingCurve = (t) => (t.value <= 0 ? carry(0) : t.value >= 1 ? carry(1) : curve(t));
  named.set(`${family}-in`, easeIn);
  named.set(`${family}-out`, mirrorImageOf(easeIn));
  named.set(`${family}-in-out`, ({ value: t }) =>
    carry(t < 0.5 ? easeIn(carry(2 * t)).value / 2 : 1 - easeIn(carry(2 - 2 * t)).value / 2),
  );
}

/** The built-in curves in order: linear, and then each family's in, out and in-out. easing.wgsl goes by these numbers. */
const builtIn = [...named.values()];
builtIn.forEach((curve, number) => {
  const mode = (number - 1) % 3;
  mirrorImages.set(curve, builtIn[number + (mode === 0 ? 1 : mode === 1 ? -1 : 0)]);
});

/** Absent for a page's own. */
export const numberOfEasing = (curve: EasingCurve): number | undefined =>
  builtIn.includes(curve) ? builtIn.indexOf(curve) : undefined;

const NAMES = [...named.keys()];

/** Whether a built-in easing goes below 0 or above 1. */
export const overshoots = (number: number): boolean => /^(back|elastic)/.test(NAMES[number]);

export function toEasingCurve(easing: Easing): EasingCurve {
  if (typeof easing === 'function') return ({ value }) => carry(easing(value));
  const found = named.get(String(easing).trim().toLowerCase());
  if (found) return found;
  const cure = `Use linear, or one of ${Object.keys(FAMILIES).join(', ')} with -in, -out or -in-out.`;
  throw new TrifoldError('bad-value', `${quote(easing)} is not an easing. ${cure}`);
}

/** The function behind an easing's name. An unknown name throws. */
export function easingOf(easing: Easing): EasingFunction {
  const curve = toEasingCurve(easing);
  return (progress) => curve(carry(progress)).value;
}

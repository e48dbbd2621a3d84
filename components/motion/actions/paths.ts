// Actions that move a node. They add up: each shifts the node from wherever others have put it.
import { badValue } from '../../../common/errors.js';
import { carry } from '../carrier.js';
import { requireNumbers, type Action } from './action.js';
import { CHANNELS, shift, type Curve } from './channels.js';

/** Points as `{x, y}`, as `[x, y]`, or as numbers in turn. */
export type Points = (number | { x: number; y: number } | Points)[];

const path = (name: string, duration: number, curve: Curve): Action =>
  shift(name, duration, CHANNELS.indexOf('x'), 2, curve);

export function moveBy(duration: number, dx: number, dy: number): Action {
  requireNumbers('moveBy', { dx, dy });
  return path('moveBy', duration, ({ progress, axis }) => carry(progress * (axis ? dy : dx)));
}

export function moveTo(duration: number, x: number, y: number): Action {
  requireNumbers('moveTo', { x, y });
  return path('moveTo', duration, ({ progress, axis, start }) => carry(progress * ((axis ? y : x) - start)));
}

function jump(
  name: 'jumpBy' | 'jumpTo',
  duration: number,
  x: number,
  y: number,
  height: number,
  jumps: number,
): Action {
  requireNumbers(name, { x, y, height, jumps });
  return path(name, duration, ({ progress, axis, start, up }) => {
    const hop = progress * jumps - Math.floor(progress * jumps);
    return carry(
      progress * ((axis ? y : x) - (name === 'jumpTo' ? start : 0)) + axis * up * 4 * height * hop * (1 - hop),
    );
  });
}

/** Hops in parabolas, upward on the screen. */
export const jumpBy = (duration: number, dx: number, dy: number, height: number, jumps = 1): Action =>
  jump('jumpBy', duration, dx, dy, height, jumps);
export const jumpTo = (duration: number, x: number, y: number, height: number, jumps = 1): Action =>
  jump('jumpTo', duration, x, y, height, jumps);

function coordinatesOf(name: string, points: Points, count?: number): number[] {
  const flatten = (item: Points[number]): unknown[] =>
    Array.isArray(item) ? item.flatMap(flatten) : item && typeof item === 'object' ? [item.x, item.y] : [item];
  const numbers = flatten(points) as number[];
  if (
    numbers.length &&
    numbers.length % 2 === 0 &&
    numbers.length === 2 * (count ?? numbers.length / 2) &&
    numbers.every(Number.isFinite)
  )
    return numbers;
  throw badValue(`${name}'s points`, numbers, {
    expected: `${count ?? 'one or more'} points, each with a finite x and y`,
  });
}

function bezier(name: 'bezierBy' | 'bezierTo', duration: number, points: Points): Action {
  const numbers = coordinatesOf(name, points, 3);
  return path(name, duration, ({ progress: t, axis, start }) => {
    const origin = name === 'bezierTo' ? start : 0;
    const rest = 1 - t;
    return carry(
      3 * rest * t * (rest * (numbers[axis] - origin) + t * (numbers[2 + axis] - origin)) +
        t * t * t * (numbers[4 + axis] - origin),
    );
  });
}

/** A cubic curve: two control points, then the end. */
export const bezierBy = (duration: number, ...points: Points): Action => bezier('bezierBy', duration, points);
export const bezierTo = (duration: number, ...points: Points): Action => bezier('bezierTo', duration, points);

function spline(name: 'splineBy' | 'splineTo', duration: number, points: Points, tension: number): Action {
  requireNumbers(name, { tension });
  const numbers = coordinatesOf(name, points);
  // Cocos2d-x lists the starting point too.
  if (name === 'splineBy' && numbers.length > 2 && !numbers[0] && !numbers[1]) numbers.splice(0, 2);
  const spans = numbers.length / 2;
  // The node's own place comes before the points, and both ends are repeated.
  const knots = [0, 0, 0, 0, ...numbers, ...numbers.slice(-2)];
  return path(name, duration, ({ progress, axis, start }) => {
    const origin = name === 'splineTo' ? start : 0;
    const span = Math.max(0, Math.min(spans - 1, Math.floor(progress * spans)));
    const t = progress * spans - span;
    const at = 2 * span + axis;
    const from = span > 0 ? knots[at + 2] - origin : 0;
    const to = knots[at + 4] - origin;
    const slopeOut = ((1 - tension) / 2) * (to - (span > 1 ? knots[at] - origin : 0));
    const slopeIn = ((1 - tension) / 2) * (knots[at + 6] - origin - from);
    return carry(from + (to - from) * t * t * (3 - 2 * t) + t * (1 - t) * (slopeOut * (1 - t) - slopeIn * t));
  });
}

/** A smooth curve from the node's place through each point. At a `tension` of 1 it is straight lines. */
export const splineBy = (duration: number, points: Points, tension = 0): Action =>
  spline('splineBy', duration, points, tension);
export const splineTo = (duration: number, points: Points, tension = 0): Action =>
  spline('splineTo', duration, points, tension);

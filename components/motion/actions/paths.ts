// Actions that move a node. They add up: each shifts the node from wherever others have put it.
import { badValue } from '../../../common/errors.js';
import { carry } from '../carrier.js';
import { requireNumbers, type Action } from './action.js';
import { CHANNELS, offsetAction, reversibleOffsetAction, type Curve } from './channels.js';

/** Points as `{x, y}`, as `[x, y]`, or as numbers in turn. */
export type Points = (number | { x: number; y: number } | Points)[];

const PLACE = { channel: CHANNELS.indexOf('x'), axes: 2 };

/** A path whose points are measured from where the node starts. */
const relativePath = (name: string, duration: number, curve: Curve): Action =>
  reversibleOffsetAction(name, duration, PLACE, curve);

/** A path whose points are places in the parent's space. */
const absolutePath = (name: string, duration: number, curve: Curve): Action =>
  offsetAction(name, duration, PLACE, curve);

function line(x: number, y: number): Curve {
  return ({ progress, axis, start }) => carry(progress * ((axis ? y : x) - start));
}

/** Moves it by so much, in a straight line. */
export function moveBy(duration: number, dx: number, dy: number): Action {
  requireNumbers('moveBy', { dx, dy });
  return relativePath('moveBy', duration, line(dx, dy));
}

/** Moves it to a place, in a straight line. */
export function moveTo(duration: number, x: number, y: number): Action {
  requireNumbers('moveTo', { x, y });
  return absolutePath('moveTo', duration, line(x, y));
}

function hops(name: string, x: number, y: number, height: number, jumps: number): Curve {
  requireNumbers(name, { x, y, height, jumps });
  return ({ progress, axis, start, up }) => {
    if (axis === 0) return carry(progress * (x - start));
    const withinHop = progress * jumps - Math.floor(progress * jumps);
    // A parabola that is 0 at both ends of a hop, and 1 in its middle.
    const rise = 4 * withinHop * (1 - withinHop);
    return carry(progress * (y - start) + up * height * rise);
  };
}

/** Hops by so much, in parabolas that go up the screen. */
export const jumpBy = (duration: number, dx: number, dy: number, height: number, jumps = 1): Action =>
  relativePath('jumpBy', duration, hops('jumpBy', dx, dy, height, jumps));

/** Hops to a place, in parabolas that go up the screen. */
export const jumpTo = (duration: number, x: number, y: number, height: number, jumps = 1): Action =>
  absolutePath('jumpTo', duration, hops('jumpTo', x, y, height, jumps));

function coordinatesOf(name: string, points: Points, count?: number): number[] {
  const flatten = (item: Points[number]): unknown[] =>
    Array.isArray(item) ? item.flatMap(flatten) : item && typeof item === 'object' ? [item.x, item.y] : [item];
  const numbers = flatten(points) as number[];
  const hasRightCount = count ? numbers.length === 2 * count : numbers.length > 0 && numbers.length % 2 === 0;
  if (hasRightCount && numbers.every(Number.isFinite)) return numbers;
  throw badValue(`${name}'s points`, numbers, {
    expected: `${count ?? 'one or more'} points, each with a finite x and y`,
  });
}

function bezier(coordinates: number[]): Curve {
  return ({ progress: t, axis, start }) => {
    const firstControl = coordinates[axis] - start;
    const secondControl = coordinates[2 + axis] - start;
    const end = coordinates[4 + axis] - start;
    const rest = 1 - t;
    return carry(3 * rest * rest * t * firstControl + 3 * rest * t * t * secondControl + t * t * t * end);
  };
}

/** Follows a cubic curve: two control points and then the end, each measured from where it starts. */
export const bezierBy = (duration: number, ...points: Points): Action =>
  relativePath('bezierBy', duration, bezier(coordinatesOf('bezierBy', points, 3)));

/** Follows a cubic curve: two control points and then the end. */
export const bezierTo = (duration: number, ...points: Points): Action =>
  absolutePath('bezierTo', duration, bezier(coordinatesOf('bezierTo', points, 3)));

/** A cardinal spline. Each span is a cubic whose slope at a point follows the line between that point's neighbours. */
function spline(coordinates: number[], tension: number): Curve {
  const spans = coordinates.length / 2;
  // The node's own place comes before the points, and both ends are repeated.
  const knots = [0, 0, 0, 0, ...coordinates, ...coordinates.slice(-2)];
  const looseness = (1 - tension) / 2;
  return ({ progress, axis, start }) => {
    const span = Math.max(0, Math.min(spans - 1, Math.floor(progress * spans)));
    const t = progress * spans - span;
    const at = 2 * span + axis;
    const before = span > 1 ? knots[at] - start : 0;
    const from = span > 0 ? knots[at + 2] - start : 0;
    const to = knots[at + 4] - start;
    const after = knots[at + 6] - start;
    const slopeOut = looseness * (to - before);
    const slopeIn = looseness * (after - from);
    const withFlatEnds = from + (to - from) * t * t * (3 - 2 * t);
    return carry(withFlatEnds + t * (1 - t) * (slopeOut * (1 - t) - slopeIn * t));
  };
}

/** Follows a smooth curve through points that are measured from where it starts. A `tension` of 1 gives straight lines. */
export function splineBy(duration: number, points: Points, tension = 0): Action {
  requireNumbers('splineBy', { tension });
  const coordinates = coordinatesOf('splineBy', points);
  // Cocos2d-x lists the starting point too.
  const listsStart = coordinates.length > 2 && coordinates[0] === 0 && coordinates[1] === 0;
  return relativePath('splineBy', duration, spline(listsStart ? coordinates.slice(2) : coordinates, tension));
}

/** Follows a smooth curve from where it is through each point. A `tension` of 1 gives straight lines. */
export function splineTo(duration: number, points: Points, tension = 0): Action {
  requireNumbers('splineTo', { tension });
  return absolutePath('splineTo', duration, spline(coordinatesOf('splineTo', points), tension));
}

// Actions that move a node. They add up: each shifts the node from wherever others have put it.
import { badValue } from '../../../common/errors.js';
import { requireNumbers, type Action } from './action.js';
import { curveAction } from './channels.js';
import { BEZIER, CHANNELS, HOPS, LINE, SPLINE, splineNumbers, type Curve } from './curves.js';

/** Points as `{x, y}`, as `[x, y]`, or as numbers in turn. */
export type Points = (number | { x: number; y: number } | Points)[];

type Path = Pick<Curve, 'shape' | 'numbers'>;

const PLACE = { channel: CHANNELS.indexOf('x'), axes: 2 };

/** A path whose points are measured from where the node starts. */
const relativePath = (name: string, duration: number, path: Path): Action =>
  curveAction(name, duration, { ...PLACE, ...path, isRelative: true });

/** A path whose points are places in the parent's space. */
const absolutePath = (name: string, duration: number, path: Path): Action =>
  curveAction(name, duration, { ...PLACE, ...path });

const line = (x: number, y: number): Path => ({ shape: LINE, numbers: [x, y] });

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

function hops(name: string, x: number, y: number, height: number, jumps: number): Path {
  requireNumbers(name, { x, y, height, jumps });
  return { shape: HOPS, numbers: [x, y, height, jumps] };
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

const bezier = (numbers: number[]): Path => ({ shape: BEZIER, numbers });

/** Follows a cubic curve: two control points and then the end, each measured from where it starts. */
export const bezierBy = (duration: number, ...points: Points): Action =>
  relativePath('bezierBy', duration, bezier(coordinatesOf('bezierBy', points, 3)));

/** Follows a cubic curve: two control points and then the end. */
export const bezierTo = (duration: number, ...points: Points): Action =>
  absolutePath('bezierTo', duration, bezier(coordinatesOf('bezierTo', points, 3)));

const spline = (points: number[], tension: number): Path => ({
  shape: SPLINE,
  numbers: splineNumbers(points, tension),
});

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

// Actions that move a node. They add up: each shifts the node from wherever others have put it.
import { requireSeconds } from '../time.js';
import { badValue } from '../../../workers/errors.js';
import { Action, requireNumbers } from './action.js';
import { Leaf, type ActionTarget } from './runners.js';

/** How far along one axis (0 is x) a node has come. `start` is its place on that axis at first; `up` is ±1. */
type Curve = (progress: number, axis: number, start: number, up: number) => number;

/** Points as `{x, y}`, as `[x, y]`, or as numbers in turn. */
export type Points = (number | { x: number; y: number } | Points)[];

class PathRunner extends Leaf {
  private startX = 0;
  private startY = 0;
  /** The start plus what others have moved the node since, and where this last left it. */
  private baseX = 0;
  private baseY = 0;
  private leftX = 0;
  private leftY = 0;

  constructor(
    duration: number,
    private readonly target: ActionTarget,
    private readonly curve: Curve,
  ) {
    super(duration);
  }

  override begin(): void {
    this.startX = this.baseX = this.leftX = this.target.x;
    this.startY = this.baseY = this.leftY = this.target.y;
  }

  protected show(progress: number): void {
    const { target, curve } = this;
    const up = target.surroundings.yUp ? 1 : -1;
    target.x = (this.baseX += target.x - this.leftX) + curve(progress, 0, this.startX, up);
    target.y = (this.baseY += target.y - this.leftY) + curve(progress, 1, this.startY, up);
    this.leftX = target.x;
    this.leftY = target.y;
  }
}

function path(name: string, duration: number, curve: Curve): Action {
  requireSeconds(`${name}'s duration`, duration);
  const backwards: Curve = (progress, axis, start, up) =>
    curve(1 - progress, axis, start, up) - curve(1, axis, start, up);
  return new Action(
    duration,
    ({ target }) => new PathRunner(duration, target, curve),
    name.endsWith('To') ? name : () => path(name, duration, backwards),
  );
}

export function moveBy(duration: number, dx: number, dy: number): Action {
  requireNumbers('moveBy', { dx, dy });
  return path('moveBy', duration, (progress, axis) => progress * (axis ? dy : dx));
}

export function moveTo(duration: number, x: number, y: number): Action {
  requireNumbers('moveTo', { x, y });
  return path('moveTo', duration, (progress, axis, start) => progress * ((axis ? y : x) - start));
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
  return path(name, duration, (progress, axis, start, up) => {
    const hop = progress * jumps - Math.floor(progress * jumps);
    return progress * ((axis ? y : x) - (name === 'jumpTo' ? start : 0)) + axis * up * 4 * height * hop * (1 - hop);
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
  return path(name, duration, (t, axis, start) => {
    const origin = name === 'bezierTo' ? start : 0;
    const rest = 1 - t;
    return (
      3 * rest * t * (rest * (numbers[axis] - origin) + t * (numbers[2 + axis] - origin)) +
      t * t * t * (numbers[4 + axis] - origin)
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
  const knot = (index: number, axis: number, origin: number): number =>
    index > 0 ? numbers[2 * Math.min(index, spans) - 2 + axis] - origin : 0;
  return path(name, duration, (progress, axis, start) => {
    const origin = name === 'splineTo' ? start : 0;
    const span = Math.max(0, Math.min(spans - 1, Math.floor(progress * spans)));
    const t = progress * spans - span;
    const from = knot(span, axis, origin);
    const to = knot(span + 1, axis, origin);
    const slopeOut = ((1 - tension) / 2) * (to - knot(span - 1, axis, origin));
    const slopeIn = ((1 - tension) / 2) * (knot(span + 2, axis, origin) - from);
    return from + (to - from) * t * t * (3 - 2 * t) + t * (1 - t) * (slopeOut * (1 - t) - slopeIn * t);
  });
}

/** A smooth curve from the node's place through each point. At a `tension` of 1 it is straight lines. */
export const splineBy = (duration: number, points: Points, tension = 0): Action =>
  spline('splineBy', duration, points, tension);
export const splineTo = (duration: number, points: Points, tension = 0): Action =>
  spline('splineTo', duration, points, tension);

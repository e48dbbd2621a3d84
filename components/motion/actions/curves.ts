// The ways that a node's numbers can go, as data. act.wgsl works out the same curves on the GPU.
import { carry, type Carrier } from '../carrier.js';

/** The numbers that a node has. A channel is an index into this. An action works on one, or on a pair. */
export const CHANNELS = ['x', 'y', 'rotation', 'opacity', 'scaleX', 'scaleY', 'skewX', 'skewY'] as const;

/** These are added to wherever others put the number meanwhile. */
export const [LINE, HOPS, BEZIER, SPLINE] = [0, 1, 2, 3];
/** These are the number itself, whatever else changes it. */
export const [SLIDE, SHORT_TURN, MULTIPLY] = [4, 5, 6];

export interface Curve {
  readonly shape: number;
  /**
   * The end or the factor for each axis. Hops add their height and their count. A Bézier has its three points, and a spline
   * its looseness and then its knots.
   */
  readonly numbers: readonly number[];
  readonly channel: number;
  readonly axes: number;
  /** Whether it is measured from wherever the number starts, and so is the same anywhere. */
  readonly isRelative: boolean;
  /** Whether a relative curve is retraced from its end. */
  readonly isReversed: boolean;
}

/** What a curve is asked about. One object serves every call, for the reason that there is a `Carrier`. */
class CurveInput {
  progress = NaN;
  /** 0 for the first of a pair, such as x, and 1 for the second. */
  axis = 0;
  /** The number's value when the action's turn came; 0 for a relative curve. */
  start = NaN;
  /** 1 or -1: the way that y goes up the screen. */
  up = -1;
}

export const input = new CurveInput();

function hops(numbers: readonly number[]): Carrier {
  const { progress, axis, start, up } = input;
  const withinHop = progress * numbers[3] - Math.floor(progress * numbers[3]);
  // A parabola that is 0 at both ends of a hop, and 1 in its middle.
  const rise = 4 * withinHop * (1 - withinHop);
  return carry(progress * (numbers[axis] - start) + axis * up * numbers[2] * rise);
}

function bezier(points: readonly number[]): Carrier {
  const { progress: t, axis, start } = input;
  const firstControl = points[axis] - start;
  const secondControl = points[2 + axis] - start;
  const end = points[4 + axis] - start;
  const rest = 1 - t;
  return carry(3 * rest * rest * t * firstControl + 3 * rest * t * t * secondControl + t * t * t * end);
}

/** A spline's numbers. The node's own place comes before the points, and both ends are repeated. */
export const splineNumbers = (points: number[], tension: number): number[] => [
  (1 - tension) / 2,
  0,
  0,
  0,
  0,
  ...points,
  ...points.slice(-2),
];

/** A cardinal spline. Each span is a cubic whose slope at a point follows the line between that point's neighbours. */
function spline(numbers: readonly number[]): Carrier {
  const { progress, axis, start } = input;
  const looseness = numbers[0];
  const spans = (numbers.length - 7) / 2;
  const span = Math.max(0, Math.min(spans - 1, Math.floor(progress * spans)));
  const t = progress * spans - span;
  const at = 1 + 2 * span + axis;
  const before = span > 1 ? numbers[at] - start : 0;
  const from = span > 0 ? numbers[at + 2] - start : 0;
  const to = numbers[at + 4] - start;
  const after = numbers[at + 6] - start;
  const slopeOut = looseness * (to - before);
  const slopeIn = looseness * (after - from);
  const withFlatEnds = from + (to - from) * t * t * (3 - 2 * t);
  return carry(withFlatEnds + t * (1 - t) * (slopeOut * (1 - t) - slopeIn * t));
}

function forwards({ shape, numbers }: Curve): Carrier {
  const { progress, axis, start } = input;
  if (shape === LINE) return carry(progress * (numbers[axis] - start));
  if (shape === SLIDE) return carry(start * (1 - progress) + numbers[axis] * progress);
  if (shape === MULTIPLY) return carry(start * (1 - progress + numbers[axis] * progress));
  if (shape !== SHORT_TURN)
    return shape === HOPS ? hops(numbers) : shape === BEZIER ? bezier(numbers) : spline(numbers);
  const wholeTurnsAway = Math.ceil((numbers[0] - start) / 360 - 0.5);
  return carry((start + 360 * wholeTurnsAway) * (1 - progress) + numbers[0] * progress);
}

/** A curve's value at `input`, whose `progress` it may change. */
export function valueOf(curve: Curve): Carrier {
  if (!curve.isReversed) return forwards(curve);
  input.progress = 1 - input.progress;
  const now = forwards(curve).value;
  input.progress = 1;
  return carry(now - forwards(curve).value);
}

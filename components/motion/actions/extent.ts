// How far an action can ever take a node, which lets a hit test pass over the node without working out where it is now.
import { overshoots } from '../easing.js';
import { BEZIER, HOPS, MULTIPLY, SPLINE, type Curve } from './curves.js';
import type { Form } from './forms.js';
import { netChangeOf } from './net-change.js';

/** Bounds on one channel. Take the stretch that holds its first value and `least` to `most`, and widen that by the others. */
export interface Extent {
  /** Of the values that it is sent to. */
  least: number;
  most: number;
  /** The most that is added to it, and the most that it is multiplied by. */
  shift: number;
  factor: number;
  /** How many times wider an easing or a spline can make the stretch. */
  swing: number;
}

/** The elastic easing goes from -0.37 to 1.37. */
const OVERSHOOT_SWING = 1.75;

function addCurve(
  extent: Extent,
  { shape, numbers, isRelative, isReversed }: Curve,
  axis: number,
  isOvershot: boolean,
): void {
  const points = (shape === SPLINE ? numbers.slice(5) : shape === HOPS ? numbers.slice(0, 2) : numbers).filter(
    (_, i) => i % 2 === axis,
  );
  if (shape === MULTIPLY) extent.factor *= Math.max(1, Math.abs(points[0]));
  else if (isRelative)
    extent.shift +=
      (isReversed && shape >= BEZIER ? 2 : 1) * points.reduce((most, point) => Math.max(most, Math.abs(point)), 0);
  else
    for (const point of points)
      [extent.least, extent.most] = [Math.min(extent.least, point), Math.max(extent.most, point)];
  if (shape === HOPS) extent.shift += axis * Math.abs(numbers[2]);
  let swing = isOvershot ? OVERSHOOT_SWING ** (shape === BEZIER ? 3 : 1) : 1;
  if (shape === SPLINE) swing = isOvershot ? Infinity : 1 + Math.abs(2 * numbers[0]);
  extent.swing = Math.max(extent.swing, swing);
}

function add(extent: Extent, form: Form, channel: number, isOvershot: boolean): void {
  if (!(form.writes & (1 << channel))) return;
  if (form.kind === 'curve') return addCurve(extent, form.curve, channel - form.curve.channel, isOvershot);
  if (form.kind === 'ease') return add(extent, form.part, channel, overshoots(form.easing));
  // A little too far for the whole can be any distance for a short part.
  if (isOvershot) extent.swing = Infinity;
  for (const part of 'parts' in form ? form.parts : 'part' in form ? [form.part] : [])
    add(extent, part, channel, false);
  if (form.kind !== 'repeat') return;
  const { factor, shift } = netChangeOf(form.part, channel);
  if (factor === 1 && shift) extent.shift += form.times * Math.abs(shift);
  if (Math.abs(factor) > 1) extent.factor *= Math.abs(factor) ** form.times;
}

/** For a channel of place or scale. */
export function extentOf(form: Form, channel: number): Extent {
  const extent = { least: Infinity, most: -Infinity, shift: 0, factor: 1, swing: 1 };
  add(extent, form, channel, false);
  return extent;
}

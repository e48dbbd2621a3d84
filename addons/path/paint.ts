import { parseColor } from 'trifold-elements/extend';
import { badValue, color, finite, within, type Check } from '../shared/checks.js';

const MAX_STOPS = 256;

/** A colour, or its place from 0 to 1 and the colour. Colours with no place are spread evenly. */
export type ColorStop = string | number | readonly [offset: number, color: string | number];

/** What `linearGradient()` and `radialGradient()` give. It is in the path's own space, and does not change. */
export class Gradient {
  /** @internal */
  readonly $stops: readonly (readonly [offset: number, color: string])[];

  /** @internal `$shape` is two points, or a centre and a radius. */
  constructor(
    /** @internal */
    readonly $shape: readonly number[],
    stops: readonly ColorStop[],
  ) {
    for (const value of $shape) finite(value, "A gradient's position");
    if (!Array.isArray(stops) || !stops.length || stops.length > MAX_STOPS)
      throw badValue("A gradient's stops", stops, `a list of 1 to ${MAX_STOPS} colours`);
    this.$stops = stops
      .map((stop, i) => (Array.isArray(stop) ? stop : [i / (stops.length - 1 || 1), stop]))
      .map(([offset, ink]) => [within(0, 1)(offset, "A stop's place"), color(ink, "A stop's colour")] as const)
      .sort((a, b) => a[0] - b[0]);
  }
}

/** Colours that change along the line from one point to another. */
export function linearGradient(x1: number, y1: number, x2: number, y2: number, stops: readonly ColorStop[]): Gradient {
  return new Gradient([x1, y1, x2, y2], stops);
}

/** Colours that change from a centre out to a radius. */
export function radialGradient(x: number, y: number, radius: number, stops: readonly ColorStop[]): Gradient {
  return new Gradient([x, y, within(0)(radius, "A gradient's radius")], stops);
}

export type Paint = string | Gradient;

/** A colour, a gradient, or SVG's `none`. */
export const paint: Check<Paint> = (value, name) =>
  value instanceof Gradient || value === 'none' ? value : color(value, name);

export function canvasPaint(
  context: OffscreenCanvasRenderingContext2D,
  ink: Paint,
  tint: string,
): string | CanvasGradient {
  const by = parseColor(tint)!;
  const tinted = (plain: string): string =>
    `rgba(${parseColor(plain)!.map((channel, i) => (i < 3 ? Math.round((channel * by[i]) / 255) : channel))})`;
  if (typeof ink === 'string') return tinted(ink);
  const [a, b, c, d] = ink.$shape;
  const gradient =
    d === undefined ? context.createRadialGradient(a, b, 0, a, b, c) : context.createLinearGradient(a, b, c, d);
  for (const [offset, stop] of ink.$stops) gradient.addColorStop(offset, tinted(stop));
  return gradient;
}

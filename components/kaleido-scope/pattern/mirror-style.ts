import type { Size } from '../../../common/geometry/plane.js';
import { pixels, words, type Parser } from '../../../common/parsing/values.js';
import { samplingOf, type Filter, type Wrap } from '../../../gpu/sampling.js';
import type { MirrorStyle } from './layers.js';
import { tilingOf, type Pattern } from './tilings.js';

/** One side, or the least and the most. */
export type SideRange = number | `${number} ${number}`;

export interface PatternSettings {
  pattern: Pattern;
  segments: number;
  size?: SideRange | undefined;
  angle?: number | undefined;
  zoom: number;
  wrap: Wrap;
  filter: Filter;
}

const DEFAULT_SIDES_PX = [120, 400];
/** One rosette fills the element, so its side is a share of the element's diagonal. */
const RADIAL_SIDE_SHARES = [0.25, 0.35];
/** An element with less area than a square of this side gets smaller triangles, in proportion. */
const LARGE_ELEMENT_PX = 900;

export const sideRange: Parser<SideRange> = {
  expected: 'a length from 2 to 100000, or two of them, the smaller first',
  parse(value) {
    const sides = words(value).map((word) => pixels(2, 100_000).parse(word) ?? NaN);
    const [min, max = min] = sides;
    if (sides.length > 2 || !(min <= max)) return undefined;
    return sides.length === 1 ? min : `${min} ${max}`;
  },
};

export function resolveStyle(
  settings: PatternSettings,
  { width, height }: Size,
  offset: MirrorStyle['offset'],
): MirrorStyle {
  const { pattern, segments, size, angle, zoom, wrap, filter } = settings;
  const shrink = Math.min(1, Math.sqrt(width * height) / LARGE_ELEMENT_PX);
  const defaults =
    pattern === 'radial'
      ? RADIAL_SIDE_SHARES.map((share) => share * Math.hypot(width, height))
      : DEFAULT_SIDES_PX.map((side) => side * shrink);
  const [minSide, maxSide = minSide] = size ? words(size).map(Number) : defaults;
  return {
    tiling: tilingOf(pattern, segments),
    offset,
    sampling: samplingOf(wrap, filter),
    stillSampling: samplingOf('clamp', filter),
    minSide,
    maxSide,
    shortSide: Math.min(width, height),
    angle: angle === undefined ? undefined : (angle * Math.PI) / 180,
    zoom,
  };
}

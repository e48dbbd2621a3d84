import { MAX_CELL_CORNERS, type Cell } from '../../../gpu/mirror/mirror-layer.js';

export type Corner = readonly [x: number, y: number];

/** A way to fill the plane with reflections of one shape, the sample. Lengths are in sides. */
export interface Tiling extends Cell {
  /** The sample's outline. Its first corner lies at the grid's origin. */
  readonly sample: readonly Corner[];
  /** The sample's middle, and the distance from there to its furthest corner. */
  readonly middle: Corner;
  readonly radius: number;
  /** The length of one grid unit along x and y. */
  readonly unit: Corner;
}

/** An equilateral triangle's height. */
const HEIGHT = Math.sqrt(3) / 2;

type Layout = Pick<Tiling, 'unit' | 'columnStep' | 'rowStep' | 'stagger'>;

/**
 * Triangles that fan round the origin, each the mirror image of the last. `rim` lists their outer corners in grid
 * units, and `rimCorners` says, in a repeating list, which corner of the sample each of those shows.
 */
function fan(sample: Corner[], rim: Corner[], rimCorners: number[], layout: Layout, cornersPerMirror = 3): Tiling {
  const corner = (i: number): number[] => [...rim[i % rim.length], ...sample[rimCorners[i % rimCorners.length]]];
  const corners = new Float32Array(rim.flatMap((_, i) => [0, 0, ...sample[0], ...corner(i), ...corner(i + 1)]));
  const mean = (axis: number): number => sample.reduce((sum, point) => sum + point[axis], 0) / sample.length;
  const middle: Corner = [mean(0), mean(1)];
  const radius = Math.max(...sample.map(([x, y]) => Math.hypot(x - middle[0], y - middle[1])));
  return { ...layout, sample, middle, radius, corners, cornersPerMirror };
}

const cornersOf = (...coordinates: number[]): Corner[] =>
  coordinates.flatMap((x, i) => (i % 2 ? [] : [[x, coordinates[i + 1]] as const]));

/** Adds the other half of a rim that is the same upside down. */
const bothHalves = (half: Corner[]): Corner[] => [...half, ...half.map(([x, y]): Corner => [-x, -y])];

// Units of a quarter side by half a height put every corner on whole numbers. Columns are 1.5 sides apart.
const HEXAGONS: Layout = { unit: [1 / 4, HEIGHT / 2], columnStep: 6, rowStep: 4, stagger: 2 };
const ONE_CELL: Layout = { unit: [1, 1], columnStep: 0, rowStep: 0, stagger: 0 };

const SQUARES: Layout = { unit: [1, 1], columnStep: 2, rowStep: 2, stagger: 0 };
const SQUARE_RIM = bothHalves(cornersOf(1, 0, 1, 1, 0, 1, -1, 1));
const STAR_RIM = bothHalves(cornersOf(4, 0, 3, 1, 2, 2, 0, 2, -2, 2, -3, 1));

const TILINGS = {
  hex: fan(cornersOf(0, 0, 1, 0, 0.5, HEIGHT), bothHalves(cornersOf(4, 0, 2, 2, -2, 2)), [1, 2], HEXAGONS),
  square: fan(cornersOf(0, 0, 1, 0, 1, 1, 0, 1), SQUARE_RIM, [1, 2, 3, 2], SQUARES, 6),
  triangle: fan(cornersOf(0, 0, 1, 0, 1, 1), SQUARE_RIM, [1, 2], SQUARES),
  star: fan(cornersOf(0, 0, 1, 0, 0.75, HEIGHT / 2), STAR_RIM, [1, 2], HEXAGONS),
};

export const PATTERNS = ['hex', 'square', 'triangle', 'star', 'radial'] as const;
export type Pattern = (typeof PATTERNS)[number];

/** Each segment is a wedge and its mirror image: six corners. */
export const MAX_SEGMENTS = MAX_CELL_CORNERS / 6;
const radials: Tiling[] = [];

function radial(segments: number): Tiling {
  const spoke = (i: number): Corner => [Math.cos((i * Math.PI) / segments), Math.sin((i * Math.PI) / segments)];
  const rim = Array.from({ length: 2 * segments }, (_, i) => spoke(i));
  return fan([[0, 0], spoke(0), spoke(1)], rim, [1, 2], ONE_CELL);
}

export function tilingOf(pattern: Pattern, segments: number): Tiling {
  return pattern === 'radial' ? (radials[segments] ??= radial(segments)) : TILINGS[pattern];
}

/** The smallest upright rectangle that repeats, in sides. A radial pattern's is empty. */
export function repeatOf({ unit, columnStep, rowStep, stagger }: Tiling): Corner {
  return [unit[0] * columnStep * (stagger ? 2 : 1), unit[1] * rowStep];
}

const QUAD = bothHalves(cornersOf(1, 1, -1, 1));

/** No mirrors: the photo itself, from -1 to 1 both ways. */
export const PLAIN: Cell = fan([[0, 0], ...QUAD], QUAD, [1, 2, 3, 4], ONE_CELL);

import { parseColor } from '../../../common/color.js';
import { quote, TrifoldError } from '../../../common/errors.js';
import { integer, keyword, number, type Parser } from '../../../common/parsing/values.js';
import { Slab } from '../../../common/slab.js';
import { filterModes, wrapModes } from '../../../gpu/sampling.js';
import {
  EVEN_PRESSURE,
  MAX_COORDINATE,
  MAX_SIZE,
  MAX_SYMMETRY,
  POINT_NUMBERS,
  rounded,
  Stroke,
  TOOLS,
  type StrokeStyle,
} from './stroke.js';

export type Fields = Record<string, unknown>;

/** For points that come with no time. */
const POINT_INTERVAL_S = 1 / 60;
const MAX_TIME_S = 1e10;

export const toolName = keyword(TOOLS);
export const strokeSize = number(0.01, MAX_SIZE, { px: 1 });
export const symmetryOrder = integer(1, MAX_SYMMETRY);
const coordinate = number(-MAX_COORDINATE, MAX_COORDINATE);
const time = number(0, MAX_TIME_S);

const color: Parser<string> = {
  expected: 'a CSS colour',
  parse: (value) => (typeof value === 'string' && value.length <= 200 && parseColor(value) ? value : undefined),
};

/** A colon makes a scheme only if it comes before the path, the query and the fragment. */
const hasScheme = (url: string): boolean => /^[^/?#]*:/.test(url);

export const imageUrl: Parser<string> = {
  expected: 'the URL of an image',
  parse(value) {
    if (typeof value !== 'string' && !(value instanceof URL)) return undefined;
    const url = String(value);
    return !hasScheme(url) || /^\s*(https?:|file:|blob:|data:image\/)/i.test(url) ? url : undefined;
  },
};

export function badDrawing(problem: string): TrifoldError {
  return new TrifoldError('format', `The drawing cannot be read: ${problem}.`);
}

/** Says what kind of value it is, since `"1"` and `1` look alike in a message. */
export function describeValue(value: unknown): string {
  if (value === undefined) return 'missing';
  if (typeof value === 'string') return `the text ${quote(value)}`;
  if (value === null || typeof value !== 'object') return String(value);
  return Array.isArray(value) ? 'a list' : 'an object';
}

/** Some form libraries and databases do this to every number. */
export const numbersAsTextHint = (value: unknown): string =>
  typeof value === 'string' && value.trim() && Number.isFinite(Number(value))
    ? '. Its numbers were saved as text: store the JSON as one string'
    : '';

export function field<T>(parser: Parser<T>, value: unknown, where: string): T {
  const parsed = parser.parse(value);
  if (parsed === undefined) throw badDrawing(`${where} is ${describeValue(value)}, but must be ${parser.expected}`);
  return parsed;
}

function readStyle(raw: Fields, where: string): StrokeStyle {
  const read = <T>(name: string, parser: Parser<T>, fallback?: T): T =>
    field(parser, fallback === undefined ? raw[name] : (raw[name] ?? fallback), `${where}.${name}`);
  const tool = read('tool', toolName, 'pen');
  const symmetry = read('symmetry', symmetryOrder, 1);
  const mirror = raw.mirror === true;
  const axis = (i: number): number =>
    field(coordinate, (raw.center as unknown[] | undefined)?.[i], `${where}.center[${i}]`);
  return {
    tool,
    color: read('color', color),
    size: read('size', strokeSize),
    ...(raw.adaptive === true && { adaptive: true }),
    ...((symmetry > 1 || mirror) && { symmetry, mirror, center: [axis(0), axis(1)] }),
    ...(tool === 'brush' &&
      !!raw.brush && {
        brush: read('brush', imageUrl),
        wrap: read('wrap', wrapModes, 'repeat'),
        filter: read('filter', filterModes, 'linear'),
      }),
  };
}

const isFlat = (points: unknown[]): boolean => typeof points[0] !== 'object' || typeof points[1] === 'number';

/** How many points a list holds, whether it is flat numbers, arrays or objects. */
export function countPoints(points: unknown): number {
  return Array.isArray(points) ? points.length / (isFlat(points) ? POINT_NUMBERS : 1) : 0;
}

function flatten(points: unknown[]): unknown[] {
  return points.flatMap((point, i) => {
    const { x, y, pressure, time } = Object(point) as Fields;
    const given = Array.isArray(point) ? (point as unknown[]) : [x, y, pressure, time];
    return [given[0], given[1], given[2] ?? EVEN_PRESSURE, given[3] ?? rounded(i * POINT_INTERVAL_S, 1000)];
  });
}

const NUMBER_NAMES = ['x', 'y', 'pressure', 'time'];
const LEAST = Float64Array.of(-MAX_COORDINATE, -MAX_COORDINATE, 0, 0);
const MOST = Float64Array.of(MAX_COORDINATE, MAX_COORDINATE, 1, MAX_TIME_S);

/** Gives the index of the first bad number, or -1. It is apart from the error's text, which would box every number. */
function copyNumbers(from: unknown[], to: Float64Array): number {
  for (let i = 0; i < to.length; i++) {
    const value = from[i];
    if (typeof value !== 'number' || !(value >= LEAST[i & 3] && value <= MOST[i & 3])) return i;
    to[i] = value;
  }
  return -1;
}

function readNumbers(points: unknown, where: string, slab: Slab<Float64Array>): Float64Array {
  const count = countPoints(points);
  if (!count || count % 1) throw badDrawing(`${where}.points must list x, y, pressure and time for one point or more`);
  const flat = isFlat(points as unknown[]) ? (points as unknown[]) : flatten(points as unknown[]);
  const numbers = slab.take(flat.length);
  const bad = copyNumbers(flat, numbers);
  if (bad < 0) return numbers;
  const kind = bad % POINT_NUMBERS;
  const name = `the ${NUMBER_NAMES[kind]} of point ${Math.floor(bad / POINT_NUMBERS)} in ${where}`;
  const expected = `a finite number from ${LEAST[kind]} to ${MOST[kind]}`;
  throw badDrawing(`${name} is ${describeValue(flat[bad])}, but must be ${expected}${numbersAsTextHint(flat[bad])}`);
}

/** Checks and copies a stroke from untrusted data. `where` names it in errors. */
export function readStroke(raw: unknown, where: string, slab = new Slab<Float64Array>(Float64Array)): Stroke {
  const fields = Object(raw) as Fields;
  return new Stroke(
    readStyle(fields, where),
    field(time, fields.time ?? 0, `${where}.time`),
    readNumbers(fields.points, where, slab),
  );
}

import { applyOptions, invalidate, setDrawable, StageNode, TrifoldError } from 'trifold-elements/extend';
import type { NodeOptions, Point } from 'trifold-elements/sprite-stage/no-tags';
import { badValue, finite, numbers, oneOf, within, type Check } from '../shared/checks.js';
import { field } from '../shared/field.js';
import { paint, type Gradient, type Paint } from './paint.js';
import { MAX_COORDINATE, tracePathData } from './path-data.js';
import { PathDrawable } from './path-drawable.js';
import { Segments } from './segments.js';
import type { StrokeStyle } from './style.js';

const MAX_POINTS = 200_000;

/** Points, pairs, or x and y in turn. */
export type Points = readonly Point[] | readonly (readonly number[])[] | ArrayLike<number>;

export type PathOptions = Omit<NodeOptions<Path>, 'color' | 'strokeColor' | 'tint'> & {
  color?: string | number | Gradient;
  strokeColor?: string | number | Gradient;
  tint?: string | number;
};

/** As on a canvas: an odd list is said twice, and one of all zeros means no dashes. */
const dashLengths: Check<readonly number[]> = (value, name) => {
  const lengths = numbers(
    typeof value === 'string'
      ? value
          .split(/[\s,]+/)
          .filter(Boolean)
          .map(Number)
      : value,
    name,
  );
  if (lengths.some((length) => length < 0)) throw badValue(name, value, 'lengths of 0 or more');
  return Object.freeze(!lengths.some(Boolean) ? [] : lengths.length % 2 ? [...lengths, ...lengths] : lengths);
};

function coordinate(value: unknown, point: number): number {
  if (typeof value === 'number' && Math.abs(value) <= MAX_COORDINATE) return value;
  throw badValue(`A coordinate of point ${point}`, value, 'a number within a billion');
}

function tracePoints(points: Points, segments: Segments): void {
  if (typeof points !== 'object' || !Number.isInteger(points?.length))
    throw badValue('points', points, 'a list of points, of pairs, or of x and y in turn');
  const isFlat = typeof points[0] === 'number';
  const count = isFlat ? points.length / 2 : points.length;
  if (count > MAX_POINTS) throw new TrifoldError('too-large', `A path can have at most ${MAX_POINTS} points.`);
  for (let i = 0; i < count; i++) {
    const point = points[i] as Partial<Point> & number[];
    const x = coordinate(isFlat ? points[2 * i] : (point?.x ?? point?.[0]), i);
    const y = coordinate(isFlat ? points[2 * i + 1] : (point?.y ?? point?.[1]), i);
    if (i) segments.lineTo(x, y);
    else segments.moveTo(x, y);
  }
}

/** New segments are traced here first, so that a mistake leaves the path as it was. */
let spare = new Segments();

class OwnDrawable extends PathDrawable {
  protected get tint(): string {
    return this.node.tint;
  }

  constructor(private readonly node: StageNode) {
    super();
  }

  currentEdition(): number {
    const isYUp = this.node.stage?.origin === 'bottom-left';
    if (isYUp !== this.isYUp) this.edition++;
    this.isYUp = isYUp;
    return this.edition;
  }
}

/** A shape or a line that is sharp at any zoom. Its coordinates are those of its own space. */
export class Path extends StageNode {
  /** Its fill: a colour, a gradient or `none`. Absent: white, or none if it has a stroke. */
  @field(undefined, paint) color!: string | Gradient | undefined;
  /** Which parts count as inside where it crosses itself: `nonzero` or `evenodd`. */
  @field('nonzero', oneOf('nonzero', 'evenodd')) fillRule!: 'nonzero' | 'evenodd';
  /** A colour, a gradient or `none`. Absent: white if it has a `strokeWidth`. */
  @field(undefined, paint) strokeColor!: string | Gradient | undefined;
  /** The stroke's whole width, half on each side of the line. Absent: 1 if it has a `strokeColor`. */
  @field(undefined, within(0, MAX_COORDINATE)) strokeWidth!: number | undefined;
  /** `miter`, `round` or `bevel`. */
  @field('miter', oneOf('miter', 'round', 'bevel')) lineJoin!: 'miter' | 'round' | 'bevel';
  /** `butt`, `round` or `square`. */
  @field('butt', oneOf('butt', 'round', 'square')) lineCap!: 'butt' | 'round' | 'square';
  /** A miter that is longer than this many widths is bevelled. */
  @field(10, within(1)) miterLimit!: number;
  /** The lengths of dashes and gaps in turn. */
  @field([], dashLengths) dash!: readonly number[];
  /** How far into that pattern the line starts. */
  @field(0, finite) dashOffset!: number;

  private readonly $drawable = new OwnDrawable(this);
  private $data = '';
  private $points: Points | undefined = undefined;
  private $isOpen = false;

  constructor(data = '', options?: PathOptions) {
    super();
    setDrawable(this, this.$drawable);
    this.data = data;
    applyOptions(this, options);
  }

  /** A closed shape through some points. */
  static polygon(points: Points, options?: PathOptions): Path {
    return Object.assign(new Path('', options), { points });
  }

  /** An open line through some points, with no fill. Its `color` serves as its `strokeColor`. */
  static line(points: Points, options?: PathOptions): Path {
    const path = new Path('', options);
    path.$isOpen = true;
    path.points = points;
    return path;
  }

  /** SVG's path data. It is empty while the path is made of `points`. @default '' */
  get data(): string {
    return this.$data;
  }

  set data(value: string) {
    if (typeof value !== 'string')
      throw badValue("A path's data", value, 'text such as "M0 0 L10 10", or else Path.polygon()');
    spare.length = 0;
    tracePathData(value, spare);
    this.$takeSpare(value, undefined);
  }

  /** The corners of a polygon or a line. They are read when this is set, so one array can be filled and set again. */
  get points(): Points | undefined {
    return this.$points;
  }

  set points(value: Points | undefined) {
    spare.length = 0;
    tracePoints(value ?? [], spare);
    if (spare.length && !this.$isOpen) spare.closePath();
    this.$takeSpare('', value);
  }

  /** @internal */
  $changed(): void {
    const { style } = this.$drawable;
    const { color, strokeColor, strokeWidth, $isOpen } = this;
    const hasStroke = $isOpen || strokeColor !== undefined || strokeWidth !== undefined;
    const fill = $isOpen ? 'none' : (color ?? (hasStroke && strokeColor !== 'none' ? 'none' : 'white'));
    const ink = strokeColor ?? ($isOpen ? color : undefined) ?? 'white';
    style.fill = fill === 'none' ? undefined : fill;
    style.fillRule = this.fillRule;
    style.stroke = hasStroke && ink !== 'none' && strokeWidth !== 0 ? this.$strokeStyle(ink) : undefined;
    this.$drawable.edition++;
    invalidate(this);
  }

  private $strokeStyle(ink: Paint): StrokeStyle {
    const stroke = this.$drawable.style.stroke ?? ({} as StrokeStyle);
    stroke.paint = ink;
    stroke.width = this.strokeWidth ?? 1;
    stroke.join = this.lineJoin;
    stroke.cap = this.lineCap;
    stroke.miterLimit = this.miterLimit;
    stroke.dash = this.dash;
    stroke.dashOffset = this.dashOffset;
    return stroke;
  }

  private $takeSpare(data: string, points: Points | undefined): void {
    const traced = spare;
    spare = this.$drawable.segments;
    this.$drawable.segments = traced;
    this.$data = data;
    this.$points = points;
    this.$changed();
  }
}

import type { Edges } from './edges.js';
import { POINT, type Polyline, type PolylineSink } from './polyline.js';
import type { StrokeStyle } from './style.js';

const MAX_STEPS_AN_ARC = 128;

/**
 * Turns lines into the polygons that stroking them covers: along the left side, round the end, and back along the
 * other. Those polygons can cross themselves, and are right under the nonzero rule.
 */
export class Stroker implements PolylineSink {
  #edges!: Edges;
  #style!: StrokeStyle;
  #radius = 0;
  #tolerance = 0;
  /** The piece that comes in to the present point, and the one that goes out: a unit direction, and a length. */
  readonly #into = { x: 0, y: 0, length: 0 };
  readonly #out = { x: 0, y: 0, length: 0 };

  begin(edges: Edges, style: StrokeStyle, tolerance: number): this {
    this.#edges = edges;
    this.#style = style;
    this.#radius = style.width / 2;
    this.#tolerance = tolerance;
    return this;
  }

  take(line: Polyline): void {
    if (line.count === 1) this.#dot(line.items[0], line.items[1]);
    else {
      this.#side(line, 1);
      if (line.isClosed) this.#edges.close();
      this.#side(line, -1);
    }
    this.#edges.close();
  }

  /** Goes along the left of a line, forwards or backwards, and if it is open, round its far end. */
  #side({ items, length, count, isClosed }: Polyline, direction: 1 | -1): void {
    const step = direction > 0 ? POINT : length - POINT;
    let at = direction > 0 ? 0 : length - POINT;
    if (isClosed) this.#turnTo(items, (at + length - step) % length, at);
    else {
      this.#turnTo(items, at, (at + step) % length);
      at = (at + step) % length;
    }
    for (let joins = isClosed ? count : count - 2; joins > 0; joins--) {
      const next = (at + step) % length;
      this.#turnTo(items, at, next);
      this.#join(items[at], items[at + 1], items[at + 2] ? this.#style.join : 'round');
      at = next;
    }
    if (!isClosed) this.#cap(items[at], items[at + 1], this.#out.x, this.#out.y);
  }

  #turnTo(points: Float64Array, from: number, to: number): void {
    const into = this.#into;
    const out = this.#out;
    into.x = out.x;
    into.y = out.y;
    into.length = out.length;
    const x = points[to] - points[from];
    const y = points[to + 1] - points[from + 1];
    out.length = Math.sqrt(x * x + y * y);
    out.x = x / out.length;
    out.y = y / out.length;
  }

  #join(x: number, y: number, join: CanvasLineJoin): void {
    const into = this.#into;
    const out = this.#out;
    const radius = this.#radius;
    const sine = into.x * out.y - into.y * out.x;
    const cosine = into.x * out.x + into.y * out.y;
    const isInner = sine < 0;
    // How far from the point the two sides meet, in radii; and how far back along the pieces that is.
    const miter = Math.sqrt(2 / (1 + cosine));
    const setback = (radius * Math.abs(sine)) / (1 + cosine);
    const sidesMeet = isInner
      ? cosine > -1 && 2 * setback <= Math.min(into.length, out.length)
      : radius * (miter - 1) < this.#tolerance || (join === 'miter' && miter <= this.#style.miterLimit);
    if (sidesMeet) return this.#leftOf(x, y, (into.x + out.x) / (1 + cosine), (into.y + out.y) / (1 + cosine));
    this.#leftOf(x, y, into.x, into.y);
    // Short pieces are joined through the point itself, which leaves no hole however they overlap.
    if (isInner) this.#edges.to(x, y);
    else if (join === 'round') this.#arc(x, y, into.x, into.y, Math.atan2(Math.abs(sine), cosine));
    this.#leftOf(x, y, out.x, out.y);
  }

  #cap(x: number, y: number, headingX: number, headingY: number): void {
    const { cap } = this.#style;
    const beyond = cap === 'square' ? this.#radius : 0;
    this.#leftOf(x + beyond * headingX, y + beyond * headingY, headingX, headingY);
    if (cap === 'round') this.#arc(x, y, headingX, headingY, Math.PI);
    this.#leftOf(x + beyond * headingX, y + beyond * headingY, -headingX, -headingY);
  }

  #dot(x: number, y: number): void {
    if (this.#style.cap === 'butt') return;
    this.#cap(x, y, 1, 0);
    this.#cap(x, y, -1, 0);
  }

  /** The corners between the ends of an arc round a point, as a heading turns right by `angle`. */
  #arc(x: number, y: number, headingX: number, headingY: number, angle: number): void {
    const steps = Math.min(MAX_STEPS_AN_ARC, Math.ceil(angle * Math.sqrt(this.#radius / (8 * this.#tolerance))));
    for (let step = 1; step < steps; step++) {
      const cosine = Math.cos((angle * step) / steps);
      const sine = Math.sin((angle * step) / steps);
      this.#leftOf(x, y, headingX * cosine - headingY * sine, headingX * sine + headingY * cosine);
    }
  }

  /** Adds the corner that is one radius to the left of someone at a point, with y down. */
  #leftOf(x: number, y: number, headingX: number, headingY: number): void {
    this.#edges.to(x + this.#radius * headingY, y - this.#radius * headingX);
  }
}

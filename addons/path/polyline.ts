import { FloatList } from './float-list.js';
import type { Pen, Segments } from './segments.js';

/** Each point is x, y, and 1 for a corner or 0 for a place inside a curve. */
export const POINT = 3;
const MAX_CUTS_A_CURVE = 512;
const END_STEP = 0.01;
/** Points that are closer than this give no direction. */
const SAME_PLACE = 1e-9;

/** One subpath in straight pieces, none of which has no length. A closed one does not repeat its first point. */
export class Polyline extends FloatList {
  isClosed = false;

  get count(): number {
    return this.length / POINT;
  }

  add(x: number, y: number, isCorner: number): void {
    const last = this.length - POINT;
    if (last >= 0 && this.#isAt(last, x, y)) return void (this.items[last + 2] ||= isCorner);
    this.pushPair(x, y);
    this.push(isCorner);
  }

  close(): void {
    this.isClosed = true;
    if (this.count > 1 && this.#isAt(this.length - POINT, this.items[0], this.items[1])) this.length -= POINT;
  }

  #isAt(at: number, x: number, y: number): boolean {
    return Math.abs(this.items[at] - x) + Math.abs(this.items[at + 1] - y) < SAME_PLACE;
  }
}

export interface PolylineSink {
  /** The line is good only during the call. */
  take(line: Polyline): void;
}

class Flattener implements Pen {
  tolerance = 1;
  sink!: PolylineSink;
  readonly #line = new Polyline();
  /** A move alone draws nothing, but a line of no length can have caps. */
  #hasDrawn = false;

  moveTo(x: number, y: number): void {
    this.end();
    this.#line.add(x, y, 1);
  }

  lineTo(x: number, y: number): void {
    this.#hasDrawn = true;
    this.#line.add(x, y, 1);
  }

  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x3: number, y3: number): void {
    const line = this.#line;
    const x0 = line.items[line.length - POINT];
    const y0 = line.items[line.length - POINT + 1];
    // Wang's bound: how many equal steps keep every chord within the tolerance.
    const firstBend = (x0 - 2 * x1 + x2) ** 2 + (y0 - 2 * y1 + y2) ** 2;
    const secondBend = (x1 - 2 * x2 + x3) ** 2 + (y1 - 2 * y2 + y3) ** 2;
    const steps = Math.min(
      MAX_CUTS_A_CURVE,
      Math.ceil(Math.sqrt((0.75 * Math.sqrt(Math.max(firstBend, secondBend))) / this.tolerance)),
    );
    for (let step = 0; steps > 0 && step <= steps; step++) {
      // A point just inside each end gives caps and joins the curve's own direction, which a chord lacks.
      const t = Math.min(steps - END_STEP, Math.max(END_STEP, step)) / steps;
      const s = 1 - t;
      const x = s * s * (s * x0 + 3 * t * x1) + t * t * (3 * s * x2 + t * x3);
      const y = s * s * (s * y0 + 3 * t * y1) + t * t * (3 * s * y2 + t * y3);
      line.add(x, y, 0);
    }
    this.lineTo(x3, y3);
  }

  closePath(): void {
    this.#hasDrawn = true;
    this.#line.close();
  }

  end(): void {
    if (this.#hasDrawn) this.sink.take(this.#line);
    this.#line.length = 0;
    this.#line.isClosed = this.#hasDrawn = false;
  }
}

const flattener = new Flattener();

/** Gives a sink each subpath, in lines that stray from its curves by at most `tolerance`. */
export function flatten(segments: Segments, tolerance: number, sink: PolylineSink): void {
  flattener.tolerance = tolerance;
  flattener.sink = sink;
  segments.trace(flattener);
  flattener.end();
}

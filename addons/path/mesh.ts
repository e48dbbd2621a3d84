// Lays out a path for path.wgsl, in records of four floats:
//   first     [1, or -1 where the path's y goes up; is tinted]
//   a paint   [kind, stops, is even-odd, is transposed], its gradient's shape, then a colour and a [place] for each stop
//   an edge   its start and its end
//   a band    its box, then [first edge, end of edges, paint]
// A band is a strip of the path, and lists only the edges that come near it.
import { parseColor } from 'trifold-elements/extend';
import type { Edges } from './edges.js';
import { FloatList } from './float-list.js';
import type { Paint } from './paint.js';

const [PLAIN, LINEAR, RADIAL] = [0, 1, 2];
const BAND_PX = 10;
const MAX_BANDS = 256;
/** An edge is listed in every band that it crosses, so long ones get fewer bands. */
const MAX_CROSSINGS = 500_000;

/** For each band: how many edges it has, and then where the next one goes; and how far they reach each way. */
const [counts, lefts, rights] = [new Int32Array(MAX_BANDS), new Float64Array(MAX_BANDS), new Float64Array(MAX_BANDS)];

export class Mesh {
  floats = new Float32Array(1024);
  length = 0;
  firstVertex = 0;
  vertexCount = 0;
  /** They go last, so that the fill's and the stroke's are one draw. */
  readonly #bands = new FloatList();
  #scale = 1;
  #margin = 1;

  /** For drawing at up to `scale` pixels to a unit, where a pixel is at most `margin` units across. */
  begin(isYUp: boolean, scale: number, margin: number, isTinted: boolean): void {
    this.length = this.#bands.length = 0;
    this.#scale = scale;
    this.#margin = margin;
    this.#record(isYUp ? -1 : 1, Number(isTinted), 0, 0);
  }

  add(edges: Edges, paint: Paint, isEvenOdd: boolean): void {
    const width = edges.right - edges.left;
    const height = edges.bottom - edges.top;
    if (!(width > 0 && height > 0)) return;
    // Bands go the way that crosses fewer edges: upright, for a chart.
    const isTransposed = edges.travelX / width < 0.9 * (edges.travelY / height);
    const paintAt = this.length / 4;
    this.#addPaint(paint, isEvenOdd, isTransposed);
    this.#addBands(edges, Number(isTransposed), paintAt);
  }

  end(): void {
    const { items, length } = this.#bands;
    if (this.length % 8) this.#record(0, 0, 0, 0);
    this.firstVertex = (6 * this.length) / 8;
    this.vertexCount = (6 * length) / 8;
    for (let at = 0; at < length; at += 4) this.#record(items[at], items[at + 1], items[at + 2], items[at + 3]);
  }

  #addPaint(paint: Paint, isEvenOdd: boolean, isTransposed: boolean): void {
    if (typeof paint === 'string') {
      this.#record(PLAIN, 1, Number(isEvenOdd), Number(isTransposed));
      this.#record(0, 0, 0, 0);
      return this.#addColor(paint);
    }
    const { $shape, $stops } = paint;
    this.#record($shape.length === 4 ? LINEAR : RADIAL, $stops.length, Number(isEvenOdd), Number(isTransposed));
    this.#record($shape[0], $shape[1], $shape[2], $shape[3] ?? 0);
    for (let i = 0; i < $stops.length; i++) {
      this.#addColor($stops[i][1]);
      this.#record($stops[i][0], 0, 0, 0);
    }
  }

  #addColor(color: string): void {
    const rgba = parseColor(color)!;
    this.#record(rgba[0] / 255, rgba[1] / 255, rgba[2] / 255, rgba[3]);
  }

  /** `x` is which of an edge's coordinates runs along the bands. */
  #addBands(edges: Edges, x: number, paintAt: number): void {
    const { items, length } = edges;
    const margin = this.#margin;
    const y = 1 - x;
    const top = (x ? edges.left : edges.top) - margin;
    const height = (x ? edges.right : edges.bottom) + margin - top;
    const crossings = (x ? edges.travelX : edges.travelY) / height;
    const bandCount = Math.ceil(Math.min(MAX_BANDS, (height * this.#scale) / BAND_PX, MAX_CROSSINGS / crossings));
    const perUnit = bandCount / height;
    counts.fill(0, 0, bandCount);
    lefts.fill(Infinity, 0, bandCount);
    rights.fill(-Infinity, 0, bandCount);
    // Once to count each band's edges, and again to write them.
    for (let round = 0; round < 2; round++) {
      for (let at = 0; at < length; at += 4) {
        const startX = items[at + x];
        const startY = items[at + y];
        const endX = items[at + 2 + x];
        const endY = items[at + 2 + y];
        if (startY === endY) continue;
        const first = Math.max(0, Math.floor((Math.min(startY, endY) - margin - top) * perUnit));
        const last = Math.min(bandCount - 1, Math.floor((Math.max(startY, endY) + margin - top) * perUnit));
        for (let band = first; band <= last; band++) {
          if (round) {
            this.#write(4 * counts[band]++, startX, startY, endX, endY);
            continue;
          }
          counts[band]++;
          for (let side = 0; side < 2; side++) {
            const share = (top + (band + side) / perUnit + (side ? margin : -margin) - startY) / (endY - startY);
            const place = startX + (endX - startX) * Math.min(1, Math.max(0, share));
            lefts[band] = Math.min(lefts[band], place);
            rights[band] = Math.max(rights[band], place);
          }
        }
      }
      if (!round) this.#makeRoomForBands(bandCount, top, perUnit, paintAt);
    }
  }

  #makeRoomForBands(bandCount: number, top: number, perUnit: number, paintAt: number): void {
    const bands = this.#bands;
    for (let band = 0; band < bandCount; band++) {
      const count = counts[band];
      if (!count) continue;
      const first = (counts[band] = this.length / 4);
      this.#grow(4 * count);
      bands.pushPair(lefts[band] - this.#margin, top + band / perUnit);
      bands.pushPair(rights[band] + this.#margin, top + (band + 1) / perUnit);
      bands.pushPair(first, first + count);
      bands.pushPair(paintAt, 0);
    }
  }

  #record(x: number, y: number, z: number, w: number): void {
    this.#grow(4);
    this.#write(this.length - 4, x, y, z, w);
  }

  #write(at: number, x: number, y: number, z: number, w: number): void {
    const { floats } = this;
    floats[at] = x;
    floats[at + 1] = y;
    floats[at + 2] = z;
    floats[at + 3] = w;
  }

  #grow(count: number): void {
    this.length += count;
    if (this.length <= this.floats.length) return;
    const old = this.floats;
    this.floats = new Float32Array(2 * this.length);
    this.floats.set(old);
  }
}

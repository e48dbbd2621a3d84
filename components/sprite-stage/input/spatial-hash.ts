import type { Box } from '../../../common/geometry/box.js';

/** Cells are sized by this many of the items. */
const SAMPLE_SIZE = 1024;
const ITEMS_TO_A_CELL = 4;

function quantileOf(values: Float64Array, stride: number, offset: number, share: number): number {
  const count = values.length / stride;
  const sample = Float64Array.from(
    { length: Math.min(count, SAMPLE_SIZE) },
    (_, i) => values[stride * ((i * 7919) % count) + offset],
  );
  const finite = sample.filter(Number.isFinite).sort();
  return finite.length ? finite[Math.floor(share * (finite.length - 1))] : 0;
}

/** Numbered items, by the square cell that each one's middle is in. The cells have no bounds, and share buckets by a hash. */
export class SpatialHash {
  /** Those that reach further than a cell, and so could be anywhere. */
  readonly large: number[] = [];
  readonly #cell: number;
  /** The items of bucket `b` are from `starts[b]` up to `starts[b + 1]`. */
  readonly #starts: Uint32Array;
  readonly #items: Uint32Array;

  /** `circles` has the x, the y and the reach of each item. */
  constructor(circles: Float64Array) {
    const count = circles.length / 3;
    const spread = (axis: number): number => quantileOf(circles, 3, axis, 0.95) - quantileOf(circles, 3, axis, 0.05);
    const crowded = Math.max(
      Math.sqrt((spread(0) * spread(1) * ITEMS_TO_A_CELL) / count),
      ((spread(0) + spread(1)) * ITEMS_TO_A_CELL) / count,
    );
    this.#cell = Math.max(crowded, quantileOf(circles, 3, 2, 0.995)) || 1;
    const starts = (this.#starts = new Uint32Array(2 ** Math.ceil(Math.log2(count)) + 1));
    const buckets = new Int32Array(count);
    for (let item = 0; item < count; item++) {
      const isSmall = circles[3 * item + 2] <= this.#cell;
      buckets[item] = isSmall
        ? this.#bucketOf(Math.floor(circles[3 * item] / this.#cell), Math.floor(circles[3 * item + 1] / this.#cell))
        : -1;
      if (isSmall) starts[buckets[item]]++;
      else this.large.push(item);
    }
    for (let bucket = 1; bucket < starts.length; bucket++) starts[bucket] += starts[bucket - 1];
    this.#items = new Uint32Array(count);
    for (let item = 0; item < count; item++) if (buckets[item] >= 0) this.#items[--starts[buckets[item]]] = item;
  }

  /** Calls back for all but the large that may reach into a box, for some more than once. It gives false if that would be most of them. */
  forEachNear({ left, top, right, bottom }: Box, callback: (item: number) => void): boolean {
    const [firstX, firstY] = [Math.floor(left / this.#cell) - 1, Math.floor(top / this.#cell) - 1];
    const [across, down] = [Math.floor(right / this.#cell) + 2 - firstX, Math.floor(bottom / this.#cell) + 2 - firstY];
    if (!(across * down <= this.#items.length / 16)) return false;
    for (let i = 0; i < across * down; i++) {
      const bucket = this.#bucketOf(firstX + (i % across), firstY + Math.floor(i / across));
      for (let at = this.#starts[bucket]; at < this.#starts[bucket + 1]; at++) callback(this.#items[at]);
    }
    return true;
  }

  #bucketOf(x: number, y: number): number {
    const mixed = Math.imul(x, 0x9e3779b1) ^ Math.imul(y, 0x85ebca77);
    return (mixed ^ (mixed >>> 15)) & (this.#starts.length - 2);
  }
}

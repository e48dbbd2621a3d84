import { POINT, Polyline, type PolylineSink } from './polyline.js';

/** A line that would have more dashes than this is drawn whole. */
const MAX_DASHES = 50_000;

function lengthOf({ items, length, isClosed }: Polyline): number {
  let total = 0;
  for (let at = 0; at < (isClosed ? length : length - POINT); at += POINT) {
    const next = (at + POINT) % length;
    total += Math.hypot(items[next] - items[at], items[next + 1] - items[at + 1]);
  }
  return total;
}

/** Cuts lines into dashes. */
export class Dasher implements PolylineSink {
  #sink!: PolylineSink;
  #pattern: readonly number[] = [];
  #period = 0;
  #offset = 0;
  readonly #dash = new Polyline();
  /** On a closed line, the dash at its start. It is held back to be joined to the one at its end. */
  readonly #first = new Polyline();

  /** `pattern` is an even number of lengths, on and off in turn, of which some is not 0. */
  begin(sink: PolylineSink, pattern: readonly number[], offset: number): this {
    this.#sink = sink;
    this.#pattern = pattern;
    this.#period = 0;
    for (let i = 0; i < pattern.length; i++) this.#period += pattern[i];
    this.#offset = offset - this.#period * Math.floor(offset / this.#period);
    return this;
  }

  take(line: Polyline): void {
    const pattern = this.#pattern;
    if (lengthOf(line) * pattern.length > 2 * MAX_DASHES * this.#period) return this.#sink.take(line);
    const { items, length, isClosed } = line;
    // Which part of the pattern it is in, which is a dash if even, and how much of that is left.
    let part = 0;
    let left = pattern[0] - this.#offset;
    while (left < 0 || (left === 0 && pattern[part % pattern.length] > 0)) left += pattern[++part % pattern.length];
    this.#dash.length = this.#first.length = 0;
    let dash = isClosed && part % 2 === 0 ? this.#first : this.#dash;
    if (part % 2 === 0) dash.add(items[0], items[1], 1);
    for (let at = 0; at < (isClosed ? length : length - POINT); at += POINT) {
      const next = (at + POINT) % length;
      const x = items[next] - items[at];
      const y = items[next + 1] - items[at + 1];
      const distance = Math.hypot(x, y);
      for (; left < distance; left += pattern[++part % pattern.length]) {
        dash.add(items[at] + (x * left) / distance, items[at + 1] + (y * left) / distance, 1);
        if (part % 2) continue;
        if (dash !== this.#first) this.#sink.take(dash);
        dash = this.#dash;
        dash.length = 0;
      }
      left -= distance;
      if (part % 2 === 0) dash.add(items[next], items[next + 1], items[next + 2]);
    }
    if (dash === this.#first) return this.#sink.take(line);
    const first = this.#first.items;
    for (let at = 0; at < this.#first.length; at += POINT) dash.add(first[at], first[at + 1], first[at + 2]);
    if (dash.length) this.#sink.take(dash);
  }
}

import { TrifoldError } from '../../../common/errors.js';

const FIRST_CAPACITY = 256;

/** Fixed-size records in one growing array, with a mark on each that has changed since the GPU last saw it. */
export class Table {
  /** The same memory, two ways. Both are replaced when the table grows. */
  floats!: Float32Array<ArrayBuffer>;
  words!: Uint32Array<ArrayBuffer>;
  /** One byte a record: the cheapest thing that a setter can write. */
  marks!: Uint8Array<ArrayBuffer>;
  /** The marks, four at a time. */
  markWords!: Int32Array<ArrayBuffer>;
  /** Saves a frame from looking through the marks of a table that has none. */
  hasMarks = false;
  /** Records in use, or once used. */
  length = 0;
  /** Free runs of records, by their length. */
  readonly #free = new Map<number, number[]>();

  /** `stride` is 32-bit words to a record. */
  constructor(
    readonly stride: number,
    private readonly limit: number,
    private readonly contents: string,
  ) {
    this.#resize(FIRST_CAPACITY);
  }

  /** Gives the first of `count` records in a row, with whatever they last held. */
  allocate(count = 1): number {
    return (this.#free.size ? this.#free.get(count)?.pop() : undefined) ?? this.extend(count);
  }

  extend(count: number): number {
    const length = this.length + count;
    if (length > this.marks.length) {
      if (length > this.limit)
        throw new TrifoldError('too-large', `There can be at most ${this.limit} ${this.contents}. Reuse some.`);
      this.#resize(Math.min(this.limit, 2 ** Math.ceil(Math.log2(length))));
    }
    this.length = length;
    return length - count;
  }

  mark(record: number): void {
    this.marks[record] = 1;
    this.hasMarks = true;
  }

  markRange(first: number, end: number): void {
    this.marks.fill(1, first, end);
    this.hasMarks = true;
  }

  /**
   * Calls back, until that gives false, for each record that has been marked since the last call. Their marks become 2,
   * which is still a mark to the GPU.
   */
  takeNews(callback: (record: number) => boolean): void {
    const { marks, markWords } = this;
    let isWanted = true;
    for (let word = 0, end = this.hasMarks ? this.length / 4 : 0; word < end; word++) {
      const fresh = markWords[word] & 0x01010101;
      if (!fresh) continue;
      for (let record = 4 * word; isWanted && record < 4 * word + 4; record++)
        if (marks[record] === 1) isWanted = callback(record);
      markWords[word] += fresh;
    }
  }

  free(first: number, count = 1): void {
    if (!this.#free.has(count)) this.#free.set(count, []);
    this.#free.get(count)!.push(first);
  }

  /** Frees every record. */
  clear(): void {
    this.length = 0;
    this.#free.clear();
  }

  #resize(capacity: number): void {
    const { words, marks } = this;
    this.words = new Uint32Array(capacity * this.stride);
    this.floats = new Float32Array(this.words.buffer);
    this.marks = new Uint8Array(capacity);
    this.markWords = new Int32Array(this.marks.buffer);
    if (!words) return;
    this.words.set(words);
    this.marks.set(marks);
  }
}

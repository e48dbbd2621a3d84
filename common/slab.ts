/** Cuts many small typed arrays from one. A browser takes as long to make a buffer as to fill it with a thousand numbers. */
export class Slab<Floats extends Float32Array | Float64Array> {
  readonly #whole: Floats;
  #used = 0;

  constructor(
    private readonly Kind: new (length: number) => Floats,
    expectedLength = 0,
  ) {
    this.#whole = new Kind(Math.ceil(expectedLength));
  }

  /** One for which there is no room left is an array of its own. */
  take(length: number): Floats {
    if (this.#used + length > this.#whole.length) return new this.Kind(length);
    return this.#whole.subarray(this.#used, (this.#used += length)) as Floats;
  }
}

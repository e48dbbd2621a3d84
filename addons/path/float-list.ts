/** A list of numbers that keeps its room when it is emptied, so that a path can change in every frame without garbage. */
export class FloatList {
  items = new Float64Array(24);
  length = 0;

  push(value: number): void {
    if (this.length === this.items.length) {
      const old = this.items;
      this.items = new Float64Array(2 * old.length);
      this.items.set(old);
    }
    this.items[this.length++] = value;
  }

  pushPair(x: number, y: number): void {
    this.push(x);
    this.push(y);
  }
}

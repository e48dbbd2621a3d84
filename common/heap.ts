/** A queue that gives back the item with the least key first. */
export class Heap<Item> {
  /** A binary tree in an array: the children of `i` are at `2i + 1` and `2i + 2`, and no key is below its parent's. */
  readonly #keys: number[] = [];
  readonly #items: Item[] = [];

  get length(): number {
    return this.#items.length;
  }

  /** `Infinity` if it is empty. */
  get leastKey(): number {
    return this.#keys.length ? this.#keys[0] : Infinity;
  }

  includes(item: Item): boolean {
    return this.#items.includes(item);
  }

  push(key: number, item: Item): void {
    let at = this.#items.length;
    this.#keys.push(key);
    this.#items.push(item);
    while (at > 0 && key < this.#keys[(at - 1) >> 1]) at = this.#move((at - 1) >> 1, at);
    this.#keys[at] = key;
    this.#items[at] = item;
  }

  /** It must not be empty. */
  pop(): Item {
    const keys = this.#keys;
    const least = this.#items[0];
    const last = keys.length - 1;
    let at = 0;
    for (let child = 1; child < last; child = 2 * at + 1) {
      if (child + 1 < last && keys[child + 1] < keys[child]) child++;
      if (keys[last] <= keys[child]) break;
      at = this.#move(child, at);
    }
    this.#move(last, at);
    keys.pop();
    this.#items.pop();
    return least;
  }

  clear(): void {
    this.#keys.length = this.#items.length = 0;
  }

  /** Gives the place that has been left. */
  #move(from: number, to: number): number {
    this.#keys[to] = this.#keys[from];
    this.#items[to] = this.#items[from];
    return from;
  }
}

import type { Point } from './plane.js';

/** Finds room for rectangles in a square, side by side on level shelves. */
export class Shelves {
  readonly #shelves: { top: number; height: number; used: number }[] = [];
  #bottom = 0;

  constructor(readonly side: number) {}

  /** Gives the top left corner, or nothing if there is no room. */
  add(width: number, height: number): Point | undefined {
    const { side } = this;
    let shelf = this.#shelves.find(
      (one) => one.used + width <= side && height <= one.height && 1.5 * height >= one.height,
    );
    if (!shelf) {
      if (width > side || this.#bottom + height > side) return undefined;
      this.#shelves.push((shelf = { top: this.#bottom, height, used: 0 }));
      this.#bottom += height;
    }
    shelf.used += width;
    return { x: shelf.used - width, y: shelf.top };
  }
}

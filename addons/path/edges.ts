import { FloatList } from './float-list.js';
import { POINT, type Polyline, type PolylineSink } from './polyline.js';

/** The sides of some polygons, each as x and y of its start and of its end, in no order. */
export class Edges extends FloatList implements PolylineSink {
  left = 0;
  top = 0;
  right = 0;
  bottom = 0;
  /** How far they go across and down, all together. */
  travelX = 0;
  travelY = 0;
  #isOpen = false;
  #firstX = 0;
  #firstY = 0;
  #x = 0;
  #y = 0;

  clear(): this {
    this.length = this.travelX = this.travelY = 0;
    this.left = this.top = Infinity;
    this.right = this.bottom = -Infinity;
    return this;
  }

  /** Adds a corner to the present polygon, or starts one. */
  to(x: number, y: number): void {
    if (this.#isOpen) {
      this.pushPair(this.#x, this.#y);
      this.pushPair(x, y);
      this.travelX += Math.abs(x - this.#x);
      this.travelY += Math.abs(y - this.#y);
    } else {
      this.#firstX = x;
      this.#firstY = y;
      this.#isOpen = true;
    }
    this.#x = x;
    this.#y = y;
    this.left = Math.min(this.left, x);
    this.top = Math.min(this.top, y);
    this.right = Math.max(this.right, x);
    this.bottom = Math.max(this.bottom, y);
  }

  close(): void {
    if (this.#isOpen) this.to(this.#firstX, this.#firstY);
    this.#isOpen = false;
  }

  /** Adds a line as the polygon that filling it gives. */
  take({ items, length }: Polyline): void {
    for (let at = 0; at < length; at += POINT) this.to(items[at], items[at + 1]);
    this.close();
  }
}

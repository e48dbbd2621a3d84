import type { Size } from '../../common/geometry/plane.js';

/** Images to draw into. One that has been given back serves the next who asks for its size, until a frame goes without it. */
export class ImagePool<Image extends Size> {
  bytes = 0;
  readonly #free: Image[] = [];
  /** How many at the front of the free ones this frame has not used. */
  #unused = 0;

  constructor(
    private readonly create: (width: number, height: number) => Image,
    private readonly destroy: (image: Image) => void,
  ) {}

  /** It has whatever it last held. */
  take(width: number, height: number): Image {
    const free = this.#free;
    for (let i = free.length - 1; i >= 0; i--) {
      const image = free[i];
      if (image.width !== width || image.height !== height) continue;
      free.copyWithin(i, i + 1).pop();
      if (i < this.#unused) this.#unused--;
      return image;
    }
    const image = this.create(width, height);
    this.bytes += 4 * width * height;
    return image;
  }

  giveBack(image: Image): void {
    this.#free.push(image);
  }

  /** Call once the frame's work has been submitted. */
  endFrame(): void {
    for (; this.#unused > 0; this.#unused--) {
      const image = this.#free.shift()!;
      this.bytes -= 4 * image.width * image.height;
      this.destroy(image);
    }
    this.#unused = this.#free.length;
  }

  clear(): void {
    this.#unused = this.#free.length;
    this.endFrame();
  }
}

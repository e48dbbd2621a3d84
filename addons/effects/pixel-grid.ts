import type { Context2D } from './passes.js';

/** An image for the effects that Canvas 2D cannot do itself: four numbers from 0 to 1 for each pixel, premultiplied. */
export class PixelGrid {
  readonly data: Float32Array;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.data = new Float32Array(4 * width * height);
  }

  static of(image: OffscreenCanvas): PixelGrid {
    const { width, height } = image;
    const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })!;
    context.drawImage(image, 0, 0);
    const bytes = context.getImageData(0, 0, width, height).data;
    const grid = new PixelGrid(width, height);
    for (let at = 0; at < bytes.length; at += 4) {
      const alpha = (grid.data[at + 3] = bytes[at + 3] / 255);
      for (let i = at; i < at + 3; i++) grid.data[i] = (alpha * bytes[i]) / 255;
    }
    return grid;
  }

  /** Writes its colour at a point, blended from the four nearest pixels. Beyond its edges it is transparent, or it repeats. */
  sample(x: number, y: number, out: Float32Array, at: number, repeats = false): void {
    const { width, height, data } = this;
    const left = Math.floor(x - 0.5);
    const top = Math.floor(y - 0.5);
    out.fill(0, at, at + 4);
    for (let corner = 0; corner < 4; corner++) {
      let column = left + (corner & 1);
      let row = top + (corner >> 1);
      const weight = (1 - Math.abs(x - 0.5 - column)) * (1 - Math.abs(y - 0.5 - row));
      if (repeats) {
        column -= width * Math.floor(column / width);
        row -= height * Math.floor(row / height);
      }
      if (!(weight > 0) || column < 0 || row < 0 || column >= width || row >= height) continue;
      for (let i = 0; i < 4; i++) out[at + i] += weight * data[4 * (row * width + column) + i];
    }
  }

  put(context: Context2D): void {
    const { data } = this;
    const image = new ImageData(this.width, this.height);
    for (let at = 0; at < data.length; at += 4) {
      const alpha = data[at + 3];
      image.data[at + 3] = 255 * alpha;
      if (alpha > 0) for (let i = at; i < at + 3; i++) image.data[i] = (255 * data[i]) / alpha;
    }
    context.putImageData(image, 0, 0);
  }
}

/** Fills a canvas as a fragment shader would. `shade` is given a pixel's middle, and writes its colour in `out` from `at`. */
export function shadeEachPixel(
  context: Context2D,
  shade: (x: number, y: number, out: Float32Array, at: number) => void,
): void {
  const { width, height } = context.canvas;
  const grid = new PixelGrid(width, height);
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) shade(x + 0.5, y + 0.5, grid.data, 4 * (y * width + x));
  grid.put(context);
}

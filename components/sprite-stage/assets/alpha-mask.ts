import { memoryCanvas, readPixels } from '../../../common/canvas.js';
import type { Size } from '../../../common/geometry/plane.js';

/** How opaque each pixel of an image is, for hit tests. */
export class AlphaMask {
  private constructor(
    private readonly alpha: Uint8ClampedArray,
    private readonly size: Size,
  ) {}

  /** Nothing if the page may not read the image. */
  static of(image: CanvasImageSource, { width, height }: Size): AlphaMask | undefined {
    const context = memoryCanvas({ width, height });
    context.drawImage(image, 0, 0, width, height);
    const alpha = readPixels(context)?.data.filter((_, i) => i % 4 === 3);
    return alpha && new AlphaMask(alpha, { width, height });
  }

  /** 0 to 255 at a place from 0 to 1. */
  at(u: number, v: number): number {
    const { width, height } = this.size;
    const within = (share: number, side: number): number => Math.min(side - 1, Math.max(0, Math.floor(share * side)));
    return this.alpha[within(v, height) * width + within(u, width)];
  }
}

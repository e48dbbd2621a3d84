import { TrifoldError } from './errors.js';
import type { Size } from './geometry/plane.js';

export type Context2D = OffscreenCanvasRenderingContext2D;

export function createContext({ width, height }: Size, settings?: CanvasRenderingContext2DSettings): Context2D {
  const context = new OffscreenCanvas(width, height).getContext('2d', settings);
  // Older iPhones stop at 16 megapixels, and at a total for the page.
  if (!context)
    throw new TrifoldError(
      'too-large',
      `This browser has no room for an image of ${width}×${height}. Use a smaller one.`,
    );
  return context;
}

/**
 * A canvas in ordinary memory. It outlives a crash of the GPU, and its pixels can be read without stalling everything
 * else on that GPU.
 */
export const memoryCanvas = (size: Size): Context2D => createContext(size, { willReadFrequently: true });

/** Clears a context, and its state. Safari 16 has no `reset()`, but setting a side does the same. */
export function resetContext(context: Context2D): void {
  const { width } = context.canvas;
  if (context.reset) context.reset();
  else context.canvas.width = width;
}

/** What the browser throws at an attempt to read pixels that are another origin's. */
export const isSecurityError = (error: unknown): boolean => (error as Error | undefined)?.name === 'SecurityError';

/** All of a canvas's pixels, or nothing if the page may not read them. */
export function readPixels(context: Context2D): ImageData | undefined {
  try {
    return context.getImageData(0, 0, context.canvas.width, context.canvas.height);
  } catch (error) {
    if (isSecurityError(error)) return undefined;
    throw error;
  }
}

/** A small copy of an image's pixels, or nothing if the page may not read them. */
export function probePixels(image: CanvasImageSource, side = 1): ImageData | undefined {
  const context = memoryCanvas({ width: side, height: side });
  context.drawImage(image, 0, 0, side, side);
  return readPixels(context);
}

/** Turns premultiplied pixels, in place, into the straight alpha that `ImageData` is taken to hold. */
export function unpremultiply(image: ImageData): ImageData {
  const { data } = image;
  for (let i = 3; i < data.length; i += 4) {
    if (data[i] < 255) for (let channel = i - 3; channel < i; channel++) data[channel] *= 255 / data[i];
  }
  return image;
}

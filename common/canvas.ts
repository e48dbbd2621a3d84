import type { Size } from './geometry/plane.js';

/** A canvas in ordinary memory: reading pixels back from a GPU canvas stalls everything else on that GPU. */
export function memoryCanvas({ width, height }: Size): OffscreenCanvasRenderingContext2D {
  return new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })!;
}

/** Turns premultiplied pixels, in place, into the straight alpha that `ImageData` is taken to hold. */
export function unpremultiply(image: ImageData): ImageData {
  const { data } = image;
  for (let i = 3; i < data.length; i += 4) {
    if (data[i] < 255) for (let channel = i - 3; channel < i; channel++) data[channel] *= 255 / data[i];
  }
  return image;
}

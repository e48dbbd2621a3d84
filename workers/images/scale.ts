import { memoryCanvas } from '../../common/canvas.js';
import type { Size } from '../../common/geometry/plane.js';
import { DEFAULT_QUEUE_BYTES, RECORD_SPARE_BYTES } from '../ring/frame.js';

/** How many pixels of an image are wanted. */
export interface PixelBudget {
  /** Shrink the image as far as it still covers this box. Absent: keep its size. */
  cover?: Size | undefined;
  /** @default 48_000_000 */
  maxBytes?: number | undefined;
}

/** The largest texture side that every WebGPU device offers. */
export const MAX_SIDE_PX = 8192;

export const MAX_PIXELS = 128_000_000;

export const tooManyPixels = ({ width, height }: Size): string =>
  `is ${width}×${height}, over the limit of 128 megapixels. Use a smaller image.`;

/** A placeholder or a tracking pixel. */
export const MAX_BLANK_PX = 2;
const MAX_THUMBNAIL_PX = 150;
const MAX_STRIP_PX = 90;

/** Whether an image is an icon, an avatar or a thumbnail, or else a rule or a banner, and so too small to be a photo. */
export const isDecorationSize = ({ width, height }: Size): boolean =>
  Math.max(width, height) <= MAX_THUMBNAIL_PX || Math.min(width, height) <= MAX_STRIP_PX;

/** The size to give an image. Only vector images gain from `maxScale` above 1. */
export function fittedSize(
  { width, height }: Size,
  { cover, maxBytes = DEFAULT_QUEUE_BYTES }: PixelBudget,
  maxScale = 1,
): Size {
  const wanted = cover ? Math.min(maxScale, Math.max(cover.width / width, cover.height / height)) : 1;
  const allowed = Math.min(
    MAX_SIDE_PX / Math.max(width, height),
    Math.sqrt((maxBytes - RECORD_SPARE_BYTES) / 4 / (width * height)),
  );
  const scaled = (side: number): number =>
    Math.max(1, Math.min(Math.round(side * wanted), Math.floor(side * allowed + 1e-6)));
  return { width: scaled(width), height: scaled(height) };
}

/** Draws an image at another size, in sRGB. It shrinks by halves, since one bilinear step would skip pixels. */
export function resample(image: CanvasImageSource, from: Size, to: Size): OffscreenCanvas {
  const needsHalfway = from.width > 2 * to.width || from.height > 2 * to.height;
  const source = needsHalfway ? resample(image, from, { width: 2 * to.width, height: 2 * to.height }) : image;
  const context = memoryCanvas(to);
  context.drawImage(source, 0, 0, to.width, to.height);
  return context.canvas;
}

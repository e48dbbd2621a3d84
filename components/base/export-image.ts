import { isSecurityError, memoryCanvas } from '../../common/canvas.js';
import type { Size } from '../../common/geometry/plane.js';
import { number, parseOrThrow } from '../../common/parsing/values.js';
import { MAX_SIDE_PX } from '../../workers/images/scale.js';
import { corsError } from '../../workers/images/unreadable.js';
import type { View } from './viewport.js';

export interface ImageOptions {
  /** `image/png`, `image/jpeg` or `image/webp`. @default 'image/png' */
  type?: string | undefined;
  /** 0 to 1, for JPEG and WebP. Absent: the browser's. */
  quality?: number | undefined;
  /** Pixels, up to 8192. Given one side, the other keeps the shape. Absent: the canvas's. */
  width?: number | undefined;
  /** As `width`. */
  height?: number | undefined;
}

const side = number(1, MAX_SIDE_PX);

export function exportSize({ width, height }: ImageOptions, natural: Size): Size {
  const aspect = natural.width / natural.height;
  const derived = (pixels: number): number => Math.max(1, Math.round(pixels));
  if (width != null) width = parseOrThrow(side, 'width', width);
  if (height != null) height = parseOrThrow(side, 'height', height);
  width ??= derived(height ? height * aspect : natural.width);
  height ??= derived(width / aspect);
  return {
    width: Math.round(parseOrThrow(side, 'width', width)),
    height: Math.round(parseOrThrow(side, 'height', height)),
  };
}

/** The same view, on a canvas of another size. */
export const viewAt = (view: Size, { width, height }: Size): View => ({
  ...view,
  pixelWidth: width,
  pixelHeight: height,
});

export const isJpeg = (type = ''): boolean => type.toLowerCase() === 'image/jpeg';

/** Copies the canvas before returning, so the caller may reuse it at once. */
export function encodeImage(drawn: OffscreenCanvas, { type = 'image/png', quality }: ImageOptions): Promise<Blob> {
  const context = memoryCanvas(drawn);
  if (isJpeg(type)) {
    // JPEG has no alpha, and would turn the empty parts black.
    context.fillStyle = '#fff';
    context.fillRect(0, 0, drawn.width, drawn.height);
  }
  context.drawImage(drawn, 0, 0);
  return context.canvas.convertToBlob({ type, quality }).catch((error) => {
    throw isSecurityError(error) ? corsError('The export would hold') : error;
  });
}

// The sheet is the part of a drawing's plane that the element shows, in the drawing's units.
import type { Affine } from '../../common/geometry/affine.js';
import { boxOf, type Box } from '../../common/geometry/box.js';
import type { Size } from '../../common/geometry/plane.js';
import type { View } from '../base/viewport.js';

export const PAD_FITS = ['none', 'scale-down'] as const;
export type PadFit = (typeof PAD_FITS)[number];

export interface Sheet extends View {
  left: number;
  top: number;
  /** CSS pixels to a unit of the drawing. */
  zoom: number;
  /** Where the image under the ink is. */
  image?: Box;
}

export const hasArea = ({ width, height }: Size): boolean => width > 0 && height > 0;

/** The scale at which one size just fits inside another. */
export const containScale = (inner: Size, outer: Size): number =>
  Math.min(outer.width / inner.width, outer.height / inner.height);

export function plainSheet(view: View, drawing: Size, fit: PadFit): Sheet {
  const zoom = fit === 'none' ? 1 : Math.min(1, containScale(drawing, view));
  // Shrunk sides are whole, so that drawing on the sheet does not shrink it further.
  const side = (pixels: number): number => (zoom === 1 ? pixels : Math.floor(pixels / zoom + 1e-6));
  return { ...view, left: 0, top: 0, width: side(view.width), height: side(view.height), zoom };
}

/**
 * The image is fitted into the middle of the drawing, which fixes where the ink is on it. The sheet is then whatever
 * part of the plane fits the image into the middle of the element.
 */
export function imageSheet(view: View, drawing: Size, image: Size): Sheet {
  const page = hasArea(drawing) ? drawing : { width: Math.ceil(view.width), height: Math.ceil(view.height) };
  const centred = (size: Size, scale: number): Box => {
    const [width, height] = [size.width * scale, size.height * scale];
    return boxOf({ width, height }, (page.width - width) / 2, (page.height - height) / 2);
  };
  const imageScale = containScale(image, page);
  const zoom = containScale(image, view) / imageScale;
  const { left, top } = centred(view, 1 / zoom);
  return {
    ...view,
    left,
    top,
    width: view.width / zoom,
    height: view.height / zoom,
    zoom,
    image: centred(image, imageScale),
  };
}

export const sheetBox = (sheet: Sheet): Box => boxOf(sheet, sheet.left, sheet.top);

/** From the drawing's units to the canvas's pixels. */
export function sheetToPixels({ left, top, width, height, pixelWidth, pixelHeight }: Sheet): Affine {
  const [scaleX, scaleY] = [pixelWidth / width, pixelHeight / height];
  return [scaleX, 0, 0, scaleY, -left * scaleX, -top * scaleY];
}

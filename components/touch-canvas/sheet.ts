// The sheet is the part of a drawing's plane that the element shows, in the drawing's units.
import type { Affine } from '../../common/geometry/affine.js';
import { isEmptyBox, transformBox, type Box } from '../../common/geometry/box.js';
import type { Size } from '../../common/geometry/plane.js';
import { exportSize, type ImageOptions } from '../base/export-image.js';
import type { View } from '../base/viewport.js';

export const PAD_FITS = ['none', 'scale-down'] as const;
export type PadFit = (typeof PAD_FITS)[number];

export interface Sheet extends View {
  /** CSS pixels to a unit of the drawing. */
  zoom: number;
}

export function sheetOf(view: View, drawing: Size, fit: PadFit): Sheet {
  const zoom = fit === 'none' ? 1 : Math.min(1, view.width / drawing.width, view.height / drawing.height);
  // Shrunk sides are whole, so that drawing on the sheet does not shrink it further.
  const side = (pixels: number): number => (zoom === 1 ? pixels : Math.floor(pixels / zoom + 1e-6));
  return { ...view, width: side(view.width), height: side(view.height), zoom };
}

/** From the drawing's units to the canvas's pixels. */
export function sheetToPixels({ width, height, pixelWidth, pixelHeight }: Sheet): Affine {
  return [pixelWidth / width, 0, 0, pixelHeight / height, 0, 0];
}

/** An export's size, and the transform that fits `ink`, or else the whole sheet, into it. */
export function exportGeometry(sheet: Sheet, options: ImageOptions, ink?: Box): { size: Size; transform: Affine } {
  const box = ink && !isEmptyBox(ink) ? ink : { left: 0, top: 0, right: sheet.width, bottom: sheet.height };
  const { left, top, right, bottom } = transformBox(box, sheetToPixels(sheet));
  const size = exportSize(options, { width: right - left, height: bottom - top });
  return { size, transform: containTransform(box, size) };
}

/** Scales a box evenly to fit inside so many pixels, centred. */
function containTransform({ left, top, right, bottom }: Box, { width, height }: Size): Affine {
  const scale = Math.min(width / (right - left), height / (bottom - top));
  return [scale, 0, 0, scale, (width - scale * (left + right)) / 2, (height - scale * (top + bottom)) / 2];
}

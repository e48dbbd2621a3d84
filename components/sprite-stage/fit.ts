import type { WritableAffine } from '../../common/geometry/affine.js';
import type { Box } from '../../common/geometry/box.js';
import type { Size } from '../../common/geometry/plane.js';
import type { View } from '../base/viewport.js';

export const FITS = ['contain', 'cover', 'fill', 'none', 'pixel'] as const;
export type Fit = (typeof FITS)[number];

/** Writes the matrix from a stage's units to a view's canvas pixels, and the pixels that the stage covers. */
export function fitStage(
  stage: Size,
  view: View,
  fit: Fit,
  yUp: boolean,
  out: WritableAffine,
  clip?: Box,
): WritableAffine {
  const { pixelWidth, pixelHeight } = view;
  const across = pixelWidth / stage.width;
  const down = pixelHeight / stage.height;
  let scale =
    fit === 'cover' ? Math.max(across, down) : fit === 'none' ? pixelWidth / view.width : Math.min(across, down);
  // Whole device pixels to a unit, so that every pixel of the art is the same size.
  if (fit === 'pixel' && scale >= 1) scale = Math.floor(scale + 1e-6);
  // An element of the stage's own shape has been rounded to whole pixels, which must not leave a line along its edge.
  const isSameShape = Math.abs(across - down) * Math.min(stage.width, stage.height) < 1;
  const fills = fit === 'fill' || (fit === 'contain' && isSameShape);
  const width = fills ? pixelWidth : scale * stage.width;
  const height = fills ? pixelHeight : scale * stage.height;
  const left = Math.round((pixelWidth - width) / 2);
  const top = Math.round((pixelHeight - height) / 2);
  out[0] = width / stage.width;
  out[1] = out[2] = 0;
  out[3] = (yUp ? -height : height) / stage.height;
  out[4] = left;
  out[5] = yUp ? top + height : top;
  if (!clip) return out;
  clip.left = Math.max(0, left);
  clip.top = Math.max(0, top);
  clip.right = Math.min(pixelWidth, Math.round(left + width));
  clip.bottom = Math.min(pixelHeight, Math.round(top + height));
  return out;
}

import { createContext } from '../../common/canvas.js';
import type { Box } from '../../common/geometry/box.js';
import type { Sampling, WrapMode } from '../sampling.js';
import type { CanvasPicture } from './canvas-picture.js';

/** A clamped tile grows in steps of this, so that a moving region seldom needs a new one. */
const MARGIN_STEP_PX = 128;
const MAX_MARGIN_PX = 4096;

/** Where a slice of the image comes from, and where it goes in the tile. A negative size flips it. */
type Slice = [from: number, length: number, to: number, size: number];

function slicesOf(
  mode: WrapMode,
  length: number,
  least: number,
  most: number,
): { slices: Slice[]; size: number; start: number } {
  const whole: Slice = [0, length, 0, length];
  if (mode === 'repeat') return { slices: [whole], size: length, start: 0 };
  if (mode === 'mirror') return { slices: [whole, [0, length, 2 * length, -length]], size: 2 * length, start: 0 };
  const margin = (overhang: number): number =>
    Math.min(MAX_MARGIN_PX, 1 + Math.ceil(Math.max(0, overhang) / MARGIN_STEP_PX) * MARGIN_STEP_PX);
  const [before, after] = [margin(-least), margin(most - length)];
  const slices: Slice[] = [
    [0, 1, 0, before],
    [0, length, before, length],
    [length - 1, 1, before + length, after],
  ];
  return { slices, size: before + length + after, start: -before };
}

/**
 * Canvas 2D and SVG can only repeat an image. This gives a tile that, repeated from (x, y), shows the picture under
 * any wrap modes throughout `region`, in the picture's pixels.
 */
export function wrappedTile(
  picture: CanvasPicture,
  { wrapX, wrapY }: Sampling,
  region: Box,
): { tile: OffscreenCanvas; x: number; y: number } {
  if (wrapX === 'repeat' && wrapY === 'repeat') return { tile: picture.canvas, x: 0, y: 0 };
  const across = slicesOf(wrapX, picture.width, region.left, region.right);
  const down = slicesOf(wrapY, picture.height, region.top, region.bottom);
  const tile = picture.tile(`${across.slices} ${down.slices}`, () => {
    const context = createContext({ width: across.size, height: down.size });
    context.imageSmoothingEnabled = false;
    for (const [fromX, width, toX, sizeX] of across.slices) {
      for (const [fromY, height, toY, sizeY] of down.slices) {
        context.setTransform(sizeX, 0, 0, sizeY, toX, toY);
        context.drawImage(picture.canvas, fromX, fromY, width, height, 0, 0, 1, 1);
      }
    }
    return context.canvas;
  });
  return { tile, x: across.start, y: down.start };
}

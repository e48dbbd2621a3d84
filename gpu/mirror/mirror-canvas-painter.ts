import type { Context2D } from '../../common/canvas.js';
import { combine, invert, type Affine } from '../../common/geometry/affine.js';
import { emptyBox, growBox } from '../../common/geometry/box.js';
import { hash } from '../../common/random.js';
import type { Painter } from '../backend.js';
import { clearedContext, type CanvasPicture } from '../canvas2d/canvas-picture.js';
import { OVERLAP_PX, traceTriangle } from '../canvas2d/shapes.js';
import { wrappedTile } from '../canvas2d/wrapping.js';
import {
  FADE_S,
  MAX_FADE_DELAY_S,
  MAX_FADE_LENGTH_S,
  MIN_FADE_LENGTH_S,
  type MirrorLayer,
  type MirrorScene,
} from './mirror-layer.js';

const points = new Float64Array(6);

const affineOf = (m: Float32Array): Affine => [m[0], m[1], m[4], m[5], m[8], m[9]];

/** As `opacityOf` in mirror.wgsl. */
function opacityOf({ fade, fadeSeed }: MirrorLayer, column: number, row: number, mirror: number): number {
  const bits = hash(hash(hash(fadeSeed + mirror) + column) + row);
  const length = MIN_FADE_LENGTH_S + ((MAX_FADE_LENGTH_S - MIN_FADE_LENGTH_S) * (bits >>> 16)) / 65536;
  const delay = (MAX_FADE_DELAY_S * (bits & 0xffff)) / 65536;
  const progress = fadeSeed ? (fade - delay) / length : fade / FADE_S;
  const t = Math.min(1, Math.max(0, progress));
  return t * t * (3 - 2 * t);
}

/** The map that takes (0,0), (1,0) and (0,1) to three corners' grid places, or with `offset` 2, their sample places. */
function spanOf(corners: Float32Array, first: number, offset: number): Affine {
  const [x, y, , , x1, y1, , , x2, y2] = corners.subarray(first + offset);
  return [x1 - x, y1 - y, x2 - x, y2 - y, x, y];
}

/** In the pattern's pixels: further from its origin than any mirror reaches. */
const FAR = 2 ** 15;

/**
 * Replaces what is in the path by a translucent pattern, which plain drawing would only add to. Both steps go through
 * one clip, because an accelerated canvas can round a path's edge differently in two fills, and leave specks.
 */
function replaceWith(context: Context2D, pattern: CanvasPattern): void {
  context.save();
  context.clip();
  context.globalCompositeOperation = 'destination-out';
  context.fillStyle = '#000';
  context.fillRect(-FAR, -FAR, 2 * FAR, 2 * FAR);
  context.globalCompositeOperation = 'lighter';
  context.fillStyle = pattern;
  context.fillRect(-FAR, -FAR, 2 * FAR, 2 * FAR);
  context.restore();
}

function drawLayer(context: Context2D, layer: MirrorLayer): number {
  const { cell, sampling } = layer;
  const { corners } = cell;
  const { width, height } = context.canvas;
  const gridToCanvas = combine([width / 2, 0, 0, -height / 2, width / 2, height / 2], affineOf(layer.gridToClip));
  const toPicture = (picture: CanvasPicture, first: number): Affine =>
    combine(
      [picture.width, 0, 0, picture.height, 0, 0],
      combine(affineOf(layer.sampleToPicture), spanOf(corners, first, 2)),
    );
  const pictureToCanvas = (picture: CanvasPicture, first: number): Affine =>
    combine(combine(gridToCanvas, spanOf(corners, first, 0)), invert(toPicture(picture, first)));
  const full = layer.picture as CanvasPicture;
  const picture = full.forScale(context, pictureToCanvas(full, 0), sampling);
  const region = emptyBox();
  for (let first = 0; first < corners.length; first += 12) {
    const [a, b, c, d, e, f] = toPicture(picture, first);
    growBox(growBox(growBox(region, e, f), a + e, b + f), c + e, d + f);
  }
  const { tile, x, y } = wrappedTile(picture, sampling, region);
  const pattern = (context.fillStyle = context.createPattern(tile, 'repeat')!);
  const { isOpaque } = full;
  const [a, b, c, d, e, f] = gridToCanvas;
  let drawn = 0;
  context.globalCompositeOperation = 'source-over';
  for (let first = 0; first < corners.length; first += 12) {
    const tileToCanvas = combine(pictureToCanvas(picture, first), [1, 0, 0, 1, x, y]);
    const mirror = Math.floor(first / 4 / cell.cornersPerMirror);
    for (let column = layer.firstColumn; column < layer.firstColumn + layer.columns; column++) {
      for (let row = layer.firstRow; row < layer.firstRow + layer.rows; row++) {
        const gridX = column * cell.columnStep;
        const gridY = row * cell.rowStep + (column & 1) * cell.stagger;
        // Each bit is a side of the canvas that all three corners are beyond.
        let outside = 15;
        for (let i = 0; i < 3; i++) {
          const cornerX = gridX + corners[first + 4 * i];
          const cornerY = gridY + corners[first + 4 * i + 1];
          const px = (points[2 * i] = a * cornerX + c * cornerY + e);
          const py = (points[2 * i + 1] = b * cornerX + d * cornerY + f);
          outside &= (px < 0 ? 1 : px > width ? 2 : 0) | (py < 0 ? 4 : py > height ? 8 : 0);
        }
        const opacity = outside ? 0 : opacityOf(layer, column, row, mirror);
        if (!opacity) continue;
        context.resetTransform();
        traceTriangle(context, points, opacity === 1 ? OVERLAP_PX : 0);
        // The path is fixed already, so this places only the pattern.
        context.setTransform(
          tileToCanvas[0],
          tileToCanvas[1],
          tileToCanvas[2],
          tileToCanvas[3],
          tileToCanvas[4] + a * gridX + c * gridY,
          tileToCanvas[5] + b * gridX + d * gridY,
        );
        context.globalAlpha = opacity;
        if (isOpaque) context.fill();
        else replaceWith(context, pattern);
        drawn++;
      }
    }
  }
  return drawn;
}

export const createMirrorCanvasPainter = (): Painter<MirrorScene> => ({
  paint({ under, over }, canvas, cost) {
    const context = clearedContext(canvas);
    if (under) cost.drawCalls += drawLayer(context, under);
    if (over) cost.drawCalls += drawLayer(context, over);
  },
  destroy() {},
});

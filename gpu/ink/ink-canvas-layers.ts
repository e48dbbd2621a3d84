import { createContext, type Context2D } from '../../common/canvas.js';
import { combine, determinant, invert, type Affine } from '../../common/geometry/affine.js';
import type { Box } from '../../common/geometry/box.js';
import type { Size } from '../../common/geometry/plane.js';
import { clearedContext } from '../canvas2d/canvas-picture.js';
import { wrappedTile } from '../canvas2d/wrapping.js';
import { InkPainter, regionOf, type InkLayers } from './ink-painter.js';
import { forEachBlock, type InkLine } from './ink-scene.js';

/** Adds the same shapes that ink.wgsl draws. They wind the same way in every copy, so one fill paints their union. */
function traceSegments(context: Context2D, { joints }: InkLine, first: number, last: number, mirrored: boolean): void {
  const quarter = mirrored ? -Math.PI / 2 : Math.PI / 2;
  for (let i = 3 * first; i < 3 * last; i += 3) {
    const heading = Math.atan2(joints[i + 4] - joints[i + 1], joints[i + 3] - joints[i]);
    context.moveTo(
      joints[i] + joints[i + 2] * Math.cos(heading + quarter),
      joints[i + 1] + joints[i + 2] * Math.sin(heading + quarter),
    );
    context.arc(joints[i], joints[i + 1], joints[i + 2], heading + quarter, heading + 3 * quarter, mirrored);
    context.arc(joints[i + 3], joints[i + 4], joints[i + 5], heading - quarter, heading + quarter, mirrored);
  }
}

function drawLine(context: Context2D, line: InkLine, box: Box, transform: Affine): void {
  const { brush, color } = line;
  context.globalCompositeOperation = line.erases ? 'destination-out' : 'source-over';
  context.globalAlpha = line.opacity;
  context.fillStyle = `rgb(${color[0]} ${color[1]} ${color[2]})`;
  context.beginPath();
  for (const copy of line.copies) {
    const toPixels = combine(transform, copy);
    context.setTransform(...toPixels);
    const mirrored = determinant(copy) < 0;
    forEachBlock(line, regionOf(box, invert(toPixels)), (first, last) =>
      traceSegments(context, line, first, last, mirrored),
    );
    if (!brush?.picture) continue;
    // Each copy carries its own turn of the image.
    const { tile, x, y } = wrappedTile(brush.picture, brush.sampling, line.bounds);
    context.imageSmoothingEnabled = brush.sampling[transform[0] < 1 ? 'min' : 'mag'] === 'linear';
    context.fillStyle = context.createPattern(tile, 'repeat')!;
    context.translate(x, y);
    context.fill();
    context.beginPath();
  }
  context.fill();
}

function createLayers({ width, height }: Size): InkLayers {
  const layers = { settled: createContext({ width, height }), shown: createContext({ width, height }) };
  const rectOf = ({ left, top, right, bottom }: Box): [number, number, number, number] => [
    left,
    top,
    right - left,
    bottom - top,
  ];
  return {
    bytes: 8 * width * height,
    reset(layer, box) {
      layers[layer].clearRect(...rectOf(box));
      if (layer === 'shown') layers.shown.drawImage(layers.settled.canvas, ...rectOf(box), ...rectOf(box));
    },
    draw(layer, box, lines, transform) {
      const context = layers[layer];
      context.save();
      context.beginPath();
      context.rect(...rectOf(box));
      context.clip();
      for (const line of lines) drawLine(context, line, box, transform);
      context.restore();
    },
    present(canvas, { background, underlay }, cost) {
      const context = clearedContext(canvas, background);
      if (underlay) context.drawImage(underlay, 0, 0);
      context.drawImage(layers.shown.canvas, 0, 0);
      cost.drawCalls += underlay ? 2 : 1;
    },
    destroy() {},
  };
}

export const createInkCanvasPainter = (): InkPainter => new InkPainter(createLayers);

import { memoryCanvas } from '../../../common/canvas.js';
import { TRANSPARENT } from '../../../common/color.js';
import { emptyBox, growBox, holds, isEmptyBox, sizeOfBox, type Box } from '../../../common/geometry/box.js';
import { createInkCanvasPainter } from '../../../gpu/ink/ink-canvas-layers.js';
import { reachOf } from '../../../gpu/ink/ink-painter.js';
import { stillScene, type InkLine } from '../../../gpu/ink/ink-scene.js';
import type { Stroke } from '../drawing/stroke.js';
import type { InkLines } from './ink-lines.js';

const MAX_SCAN_PX = 2048;
/** What an eraser's soft edge leaves behind is fainter than this. */
const FAINTEST_ALPHA = 4;

export const withoutBrush = <Kind extends InkLine>(line: Kind): Kind => ({ ...line, brush: undefined });

/** The box round the ink that can be seen in an area. Erasing makes that a question for pixels, not for geometry. */
export function visibleInk(inkLines: InkLines, strokes: readonly Stroke[], area: Box): Box {
  const size = sizeOfBox(area);
  const scale = Math.min(1, MAX_SCAN_PX / Math.max(size.width, size.height));
  const [width, height] = [Math.ceil(size.width * scale), Math.ceil(size.height * scale)];
  const context = memoryCanvas({ width, height });
  // In plain colour where the page may not read a brush's image, so that the drawing's value never depends on that.
  const lines = inkLines.refusalFor(strokes) ? inkLines.linesOf(strokes).map(withoutBrush) : inkLines.linesOf(strokes);
  const transform = [scale, 0, 0, scale, -area.left * scale, -area.top * scale] as const;
  const scene = stillScene(lines, transform, { background: TRANSPARENT, underlay: undefined });
  createInkCanvasPainter().paint(scene, context.canvas, { drawCalls: 0, uploadedBytes: 0 });
  const { data } = context.getImageData(0, 0, width, height);
  const box = emptyBox();
  for (let i = 0; i < width * height; i++) {
    if (data[4 * i + 3] < FAINTEST_ALPHA) continue;
    const [x, y] = [(i % width) + 0.5, Math.floor(i / width) + 0.5];
    growBox(box, area.left + x / scale, area.top + y / scale, 1.5 / scale);
  }
  return box;
}

/** Whether some line plainly starts where no later eraser has been. It saves most drawings a scan at each erasing. */
function hasUntouchedInk(lines: readonly InkLine[], area: Box): boolean {
  const erased: Box[] = [];
  for (let i = lines.length - 1; i >= 0; i--) {
    const { erases, opacity, brush, joints } = lines[i];
    const [x, y, radius] = joints;
    if (erases) erased.push(reachOf(lines[i]));
    else if (!brush && opacity * radius >= 0.25 && holds(area, x, y) && !erased.some((box) => holds(box, x, y)))
      return true;
  }
  return false;
}

export const isAllErased = (inkLines: InkLines, strokes: readonly Stroke[], area: Box): boolean =>
  !hasUntouchedInk(inkLines.linesOf(strokes), area) && isEmptyBox(visibleInk(inkLines, strokes, area));

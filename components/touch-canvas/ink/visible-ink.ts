import { memoryCanvas } from '../../../common/canvas.js';
import { TRANSPARENT } from '../../../common/color.js';
import { emptyBox, growBox, type Box } from '../../../common/geometry/box.js';
import type { Size } from '../../../common/geometry/plane.js';
import { createInkCanvasPainter } from '../../../gpu/ink/ink-canvas-layers.js';
import type { InkLine } from '../../../gpu/ink/ink-scene.js';
import type { Stroke } from '../drawing/stroke.js';
import type { InkLines } from './ink-lines.js';

const MAX_SCAN_PX = 2048;
/** What an eraser's soft edge leaves behind is fainter than this. */
const FAINTEST_ALPHA = 4;

/** The box round the ink that can be seen in an area. Erasing makes that a question for pixels, not for geometry. */
export function visibleInk(inkLines: InkLines, strokes: readonly Stroke[], area: Size): Box {
  const scale = Math.min(1, MAX_SCAN_PX / Math.max(area.width, area.height));
  const [width, height] = [Math.ceil(area.width * scale), Math.ceil(area.height * scale)];
  const context = memoryCanvas({ width, height });
  const scene = inkLines.picture(strokes, [scale, 0, 0, scale, 0, 0], TRANSPARENT, inkLines.scale);
  // In plain colour where the page may not read a brush's image, so that the drawing's value never depends on that.
  const withoutBrush = (line: InkLine): InkLine => ({ ...line, brush: undefined });
  const settled = inkLines.refusalFor(strokes) ? scene.settled.map(withoutBrush) : scene.settled;
  createInkCanvasPainter().paint({ ...scene, settled, live: [] }, context.canvas, { drawCalls: 0, uploadedBytes: 0 });
  const { data } = context.getImageData(0, 0, width, height);
  const box = emptyBox();
  for (let i = 0; i < width * height; i++) {
    if (data[4 * i + 3] >= FAINTEST_ALPHA)
      growBox(box, ((i % width) + 0.5) / scale, (Math.floor(i / width) + 0.5) / scale, 1.5 / scale);
  }
  return box;
}

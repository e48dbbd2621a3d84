// All of a map's tiles go on one sheet. A layer is then one draw in the right order, however many images it uses, and no
// tile shares a texel of a small mip level with another.
import type { Bounds } from 'trifold-elements/sprite-stage/no-tags';
import { memoryCanvas } from '../shared/canvas.js';

const MAX_SIDE_PX = 8192;
const MAX_LEVEL = 4;

export interface TileSource extends Bounds {
  image: OffscreenCanvas;
}

/** A tile's place on the sheet. Its edges go on to fill a slot of whole texels at every mip level up to `level`. */
export interface Slot extends Bounds {
  level: number;
}

const roundUp = (length: number, level: number): number => Math.ceil(length / 2 ** level) * 2 ** level;

/** Puts slots on shelves, tallest first, and gives the sheet's size. */
function shelve(slots: Slot[]): [width: number, height: number] {
  let [area, widest] = [0, 1];
  for (const { width, height, level } of slots) {
    area += roundUp(width, level) * roundUp(height, level);
    widest = Math.max(widest, width);
  }
  const sheetWidth = Math.min(MAX_SIDE_PX, roundUp(Math.max(widest, 1.1 * Math.sqrt(area)), MAX_LEVEL));
  let [x, top, bottom] = [0, 0, 0];
  for (const slot of [...slots].sort((a, b) => b.height - a.height)) {
    const { width, height, level } = slot;
    if (roundUp(x, level) + roundUp(width, level) > sheetWidth) [x, top] = [0, bottom];
    slot.x = roundUp(x, level);
    slot.y = roundUp(top, level);
    x = slot.x + roundUp(width, level);
    bottom = Math.max(bottom, slot.y + roundUp(height, level));
  }
  if (Math.max(widest, bottom) > MAX_SIDE_PX)
    throw new RangeError(`its tiles do not fit in ${MAX_SIDE_PX}×${MAX_SIDE_PX} pixels`);
  return [sheetWidth, roundUp(bottom, MAX_LEVEL)];
}

export function packTiles(sources: TileSource[]): { sheet: OffscreenCanvas; slots: Slot[] } {
  const slots = sources.map(({ width, height }) => {
    return { x: 0, y: 0, width, height, level: Math.min(MAX_LEVEL, Math.floor(Math.log2(Math.min(width, height)))) };
  });
  const context = memoryCanvas(...shelve(slots));
  context.imageSmoothingEnabled = false;
  sources.forEach(({ image, x, y, width, height }, i) => {
    const { x: left, y: top, level } = slots[i];
    // Each is where a stretch starts in the tile, its length there, and its length on the sheet.
    const stretches = (length: number): number[][] => [
      [0, length, 0, length],
      [length - 1, 1, length, roundUp(length, level) - length],
    ];
    for (const [fromX, across, toX, wide] of stretches(width)) {
      for (const [fromY, down, toY, tall] of stretches(height))
        if (wide && tall)
          context.drawImage(image, x + fromX, y + fromY, across, down, left + toX, top + toY, wide, tall);
    }
  });
  return { sheet: context.canvas, slots };
}

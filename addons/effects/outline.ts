import { color, within } from '../shared/checks.js';
import { field } from '../shared/field.js';
import { LayerEffect, withOptions, type EffectInit } from './layer-effect.js';
import columnsCode from './outline-columns.wgsl';
import rowsCode from './outline-rows.wgsl';
import type { Passes, Program } from './passes.js';
import { PixelGrid, shadeEachPixel } from './pixel-grid.js';
import { underlay } from './shadow.js';

/** Each pixel of width costs four reads for each pixel of the image. */
const MAX_WIDTH_PX = 128;
/** Fainter pixels, such as the far end of a shadow, get no outline. */
const FAINTEST_ALPHA = 0.1;

const ROWS: Program = {
  code: rowsCode,
  canvas2d(context, [outlineWidth, faintest], image) {
    const { data, width } = PixelGrid.of(image);
    const reach = Math.ceil(outlineWidth);
    shadeEachPixel(context, (x, _, out, at) => {
      let distance = 255;
      let inkAlpha = 0;
      for (let step = Math.max(-reach, 0.5 - x); step <= reach && x + step < width; step++) {
        const alpha = data[at + 4 * step + 3];
        if (alpha <= faintest || Math.abs(step) - alpha >= distance - inkAlpha) continue;
        distance = Math.abs(step);
        inkAlpha = alpha;
      }
      out[at] = distance / 255;
      out[at + 1] = inkAlpha;
      out[at + 3] = 1;
    });
  },
};

const COLUMNS: Program = {
  code: columnsCode,
  canvas2d(context, [outlineWidth], rows) {
    const { data, width, height } = PixelGrid.of(rows);
    const reach = Math.ceil(outlineWidth);
    shadeEachPixel(context, (_, y, out, at) => {
      let covered = 0;
      for (let step = Math.max(-reach, 0.5 - y); step <= reach && y + step < height; step++) {
        const nearest = at + 4 * width * step;
        const distance = Math.sqrt((255 * data[nearest]) ** 2 + step ** 2);
        if (data[nearest + 1] > 0) covered = Math.max(covered, outlineWidth + data[nearest + 1] - distance);
      }
      out.fill(Math.min(1, covered), at, at + 4);
    });
  },
};

/** What `outline()` gives. */
export class Outline extends LayerEffect {
  /** How far it reaches out. It stops growing at 128 pixels on screen. */
  @field(2, within(0)) width!: number;
  /** Of the outline. */
  @field('black', color) color!: string;

  /** @internal */
  override get $reach(): number {
    return this.width;
  }

  /** @internal */
  $apply<Image>(passes: Passes<Image>, image: Image): Image {
    if (!this.width) return image;
    passes.values[0] = Math.min(MAX_WIDTH_PX, this.width * passes.placement.scale);
    passes.values[1] = FAINTEST_ALPHA;
    return underlay(passes, image, passes.run(COLUMNS, passes.run(ROWS, image)), this.color);
  }
}

/** Draws a line round its shape, with round corners. */
export function outline(options?: EffectInit<Outline>): Outline {
  return withOptions('outline', new Outline(), options);
}

import { probePixels } from '../../../common/canvas.js';
import { BLACK, overOpaque, WHITE, type Rgba } from '../../../common/color.js';
import { invert, type Affine } from '../../../common/geometry/affine.js';
import { addBox, boxOf, isEmptyBox, sizeOfBox, transformBox, type Box } from '../../../common/geometry/box.js';
import type { Size } from '../../../common/geometry/plane.js';
import { parseOrThrow } from '../../../common/parsing/values.js';
import { paintOffscreen } from '../../../gpu/backend.js';
import { createInkCanvasPainter } from '../../../gpu/ink/ink-canvas-layers.js';
import { stillScene, type InkScene } from '../../../gpu/ink/ink-scene.js';
import { MAX_SIDE_PX } from '../../../workers/images/scale.js';
import { backgroundOf, cssColor } from '../../base/css-color.js';
import { exportSize, isJpeg, type ImageOptions } from '../../base/export-image.js';
import type { Drawing } from '../drawing/drawing-json.js';
import type { Stroke } from '../drawing/stroke.js';
import { isDark, isPale } from '../ground.js';
import type { InkLines } from '../ink/ink-lines.js';
import { inkColorOf, opacityOf, type StyledLine } from '../ink/line.js';
import { withStandIns } from '../ink/print-lines.js';
import { visibleInk, withoutBrush } from '../ink/visible-ink.js';
import type { Paper } from '../paper.js';
import { containScale, sheetBox, sheetToPixels, type Sheet } from '../sheet.js';
import type { Underlay } from '../underlay.js';
import { dataUrlOf, SVG_TYPE, svgDataUrl } from './data-url.js';
import { toSvg } from './svg.js';

export interface DrawingExportOptions extends ImageOptions {
  /** Cuts it down to the ink. An image under the ink stays whole. @default false */
  trim?: boolean | undefined;
  /** A CSS colour behind the ink, or `transparent`. Absent: the element's. */
  background?: string | undefined;
  /** A CSS colour for all of the ink. Absent: each stroke's own. */
  color?: string | undefined;
  /** Gives the image under the ink its own resolution, unless `width` or `height` is given. @default false */
  fullSize?: boolean | undefined;
}

export interface PadContent {
  surface: HTMLElement;
  inkLines: InkLines;
  paper: Paper;
  drawing: Drawing;
  /** Those of the drawing that show. */
  strokes: readonly Stroke[];
  /** Leaves out the images that the page may not read. */
  onlyReadable?: boolean;
}

/** An SVG may be enlarged, so its curves are cut, and its image is drawn, as for this scale. */
const SVG_SCALE = 3;

/** The whole drawing: ink that a smaller element now hides still counts. */
export const inkArea = (sheet: Sheet, drawing: Size): Box => addBox(sheetBox(sheet), boxOf(drawing));

export const asksForSvg = ({ type }: ImageOptions): boolean => type?.toLowerCase() === SVG_TYPE;

/** Scales a box evenly to fit inside so many pixels, centred. */
function containTransform(box: Box, size: Size): Affine {
  const scale = containScale(sizeOfBox(box), size);
  return [
    scale,
    0,
    0,
    scale,
    (size.width - scale * (box.left + box.right)) / 2,
    (size.height - scale * (box.top + box.bottom)) / 2,
  ];
}

/** One picture of a pad: which part of it, how large and in what colours. It can then be had in any form. */
export class PadPicture {
  readonly size: Size;
  readonly background: Rgba;
  readonly #sheet: Sheet;
  readonly #underlay: Underlay | undefined;
  readonly #area: Box;
  readonly #ink: Rgba | undefined;

  /** `area` is the part of the drawing to show, where the options are not to choose it. */
  constructor(
    private readonly content: PadContent,
    private readonly options: DrawingExportOptions,
    area?: Box,
  ) {
    const { sheet, underlay } = content.paper;
    this.#sheet = sheet;
    this.#underlay = content.onlyReadable && underlay?.refusal ? undefined : underlay;
    this.#area = area ?? this.#chooseArea();
    this.size = exportSize(options, this.#naturalSize());
    this.#ink = this.#colorOption('color');
    const background = this.#colorOption('background') ?? content.paper.background;
    this.background = isJpeg(options.type) ? overOpaque(background, this.#jpegGround()) : background;
  }

  /** With the lines that are still being drawn. */
  toScene(): InkScene {
    const scene = this.#settledScene();
    return { ...scene, live: this.content.inkLines.live.map(this.#recolor) };
  }

  /** `images` stand in for brushes that have yet to load. */
  toCanvas(images: ReadonlyMap<string, HTMLImageElement> = new Map()): OffscreenCanvas {
    const scene = this.#settledScene();
    const settled = withStandIns(scene.settled as StyledLine[], images);
    return paintOffscreen(createInkCanvasPainter(), { ...scene, settled }, this.size);
  }

  toDataUrl(): string {
    return asksForSvg(this.options) ? svgDataUrl(this.toSvg()) : dataUrlOf(this.toCanvas(), this.options);
  }

  toSvg(): string {
    const { width, height, fullSize } = this.options;
    const isSized = width != null || height != null || (fullSize && this.#underlay);
    const size = isSized ? this.size : sizeOfBox(this.#area);
    const toSize = containTransform(this.#area, size);
    // At another shape it shows more of the drawing, as the other exports do.
    const area = isSized ? transformBox(boxOf(size), invert(toSize)) : this.#area;
    const scale = SVG_SCALE * toSize[0];
    return toSvg({ lines: this.#lines(scale), area, size, background: this.background, image: this.#svgImage(scale) });
  }

  #chooseArea(): Box {
    const { inkLines, drawing } = this.content;
    const sheet = this.#sheet;
    if (!sheet.image && !this.options.trim) return sheetBox(sheet);
    // Over an image, only the ink on show counts, or a line that runs off the edge would add a margin.
    const ink = visibleInk(inkLines, drawing.strokes, sheet.image ? sheetBox(sheet) : inkArea(sheet, drawing));
    if (!sheet.image) return isEmptyBox(ink) ? sheetBox(sheet) : ink;
    return withMarginsFor(ink, sheet.image, sheetBox(sheet));
  }

  #naturalSize(): Size {
    const { image } = this.#sheet;
    const own = this.options.fullSize && this.content.paper.underlay?.size;
    if (!own) return sizeOfBox(transformBox(this.#area, sheetToPixels(this.#sheet)));
    const { width, height } = sizeOfBox(this.#area);
    const scale = Math.min(own.width / sizeOfBox(image!).width, MAX_SIDE_PX / Math.max(width, height));
    return { width: width * scale, height: height * scale };
  }

  #colorOption(name: 'color' | 'background'): Rgba | undefined {
    const value = this.options[name];
    return value == null ? undefined : backgroundOf(this.content.surface, parseOrThrow(cssColor, name, value));
  }

  /** JPEG has no alpha. Its ground is white, unless that would hide ink that showed on the page. */
  #jpegGround(): Rgba {
    const { strokes, paper } = this.content;
    const inks = this.#ink
      ? [this.#ink]
      : strokes.filter(({ tool }) => tool !== 'eraser').map((stroke) => inkColorOf(stroke, false));
    return inks.some(isPale) && (paper.isDark || inks.every(isPale)) ? BLACK : WHITE;
  }

  #settledScene(): InkScene {
    const transform = containTransform(this.#area, this.size);
    const underlay = this.#underlay?.draw(this.size, transformBox(this.#sheet.image!, transform));
    return stillScene(this.#lines(transform[0]), transform, { background: this.background, underlay });
  }

  #lines(scale: number): StyledLine[] {
    const { inkLines, strokes, onlyReadable } = this.content;
    const lines = inkLines.linesOf(strokes, scale).map(this.#recolor);
    return onlyReadable && inkLines.refusalFor(strokes) ? lines.map(withoutBrush) : lines;
  }

  readonly #recolor = (line: StyledLine): StyledLine => {
    const ink = this.#ink;
    if (ink) return { ...line, color: ink, opacity: opacityOf(line.style, ink), brush: undefined };
    const isOnDark = !this.#underlay && isDark(overOpaque(this.background, WHITE));
    return { ...line, color: inkColorOf(line.style, isOnDark) };
  };

  #svgImage(scale: number): { url: string; box: Box } | undefined {
    const [underlay, box] = [this.#underlay, this.#sheet.image!];
    if (!underlay) return undefined;
    const { width, height } = underlay.size;
    const shrink = Math.min(1, (scale * sizeOfBox(box).width) / width, MAX_SIDE_PX / Math.max(width, height));
    const size = { width: Math.ceil(width * shrink), height: Math.ceil(height * shrink) };
    const canvas = underlay.draw(size, boxOf(size));
    const isOpaque = probePixels(canvas, 64)?.data.every((value, i) => i % 4 < 3 || value === 255);
    // A photo is many times as large in a PNG.
    return { url: dataUrlOf(canvas, { type: isOpaque ? 'image/jpeg' : 'image/png' }), box };
  }
}

/** The image's box, widened to hold any ink in the margins beside it. */
function withMarginsFor(ink: Box, image: Box, shown: Box): Box {
  const { left, top, right, bottom } = addBox({ ...image }, ink);
  return {
    left: Math.max(left, shown.left),
    top: Math.max(top, shown.top),
    right: Math.min(right, shown.right),
    bottom: Math.min(bottom, shown.bottom),
  };
}

import { parseColor, type Placement } from 'trifold-elements/extend';
import { oncePer } from '../shared/gpu.js';
import type { FontData, Glyph } from './font-data.js';
import type { ShownText } from './gpu-glyphs.js';

type Context2D = OffscreenCanvasRenderingContext2D;

/** A glyph is made again for each colour and size, so only the latest are kept. */
const KEPT_IMAGES = 4;
const MAX_GLYPH_PX = 1024;

const imagesOf = oncePer(() => new Map<string, OffscreenCanvas>()) as (glyph: Glyph) => Map<string, OffscreenCanvas>;

const median = (a: number, b: number, c: number): number => Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));

function cutOut(page: OffscreenCanvas, { x, y, width, height }: Glyph): Context2D {
  const context = new OffscreenCanvas(Math.ceil(width), Math.ceil(height)).getContext('2d', {
    willReadFrequently: true,
  })!;
  context.drawImage(page, x, y, width, height, 0, 0, width, height);
  return context;
}

/** Does what glyphs.wgsl does to each pixel. */
function shadeGlyph(page: OffscreenCanvas, glyph: Glyph, font: FontData, zoom: number, color: string): OffscreenCanvas {
  const [width, height] = [Math.ceil(glyph.width * zoom), Math.ceil(glyph.height * zoom)];
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })!;
  context.drawImage(cutOut(page, glyph).canvas, 0, 0, width, height);
  const image = context.getImageData(0, 0, width, height);
  const { data } = image;
  const tint = parseColor(color)!;
  const sharpness = Math.max(1, font.distanceRange * zoom);
  for (let at = 0; at < data.length; at += 4) {
    if (font.distanceRange) data[at + 3] = (median(data[at], data[at + 1], data[at + 2]) - 127.5) * sharpness + 127.5;
    else if (font.isOpaque) data[at + 3] = data[at];
    const hasOwnColor = !font.distanceRange && !font.isOpaque;
    for (let i = 0; i < 3; i++) data[at + i] = hasOwnColor ? (data[at + i] * tint[i]) / 255 : tint[i];
  }
  context.putImageData(image, 0, 0);
  return context.canvas;
}

/** `scale` is canvas pixels to one of the font's. */
function imageOf(page: OffscreenCanvas, glyph: Glyph, font: FontData, scale: number, color: string): OffscreenCanvas {
  // In steps of √2, so that a zoom does not make it again in every frame.
  const wanted = 2 ** (Math.ceil(2 * Math.log2(scale) - 0.01) / 2);
  const zoom = font.distanceRange ? Math.min(wanted, MAX_GLYPH_PX / Math.max(glyph.width, glyph.height)) : 1;
  const [images, key] = [imagesOf(glyph), `${zoom} ${color}`];
  if (!images.has(key)) {
    const [oldest] = images.keys();
    if (images.size >= KEPT_IMAGES) images.delete(oldest);
    // One that needs no change is not read, so it may come from a host without CORS.
    const isAsItIs = !font.distanceRange && !font.isOpaque && color === '#ffffff';
    images.set(key, isAsItIs ? cutOut(page, glyph).canvas : shadeGlyph(page, glyph, font, zoom, color));
  }
  return images.get(key)!;
}

export function drawGlyphs(context: Context2D, { font, layout, pages }: ShownText, placement: Placement): void {
  if (!placement.scale || !layout.width || !layout.height) return;
  const [a, b, c, d, e, f] = placement.matrix;
  // An upright label of plain images starts on a whole pixel, or it would be soft.
  if (!font.distanceRange && !b && !c) context.setTransform(a, 0, 0, d, Math.ceil(e - 0.502), Math.ceil(f - 0.502));
  context.scale(placement.width / layout.width, placement.height / layout.height);
  const color = context.fillStyle as string;
  const { scale } = layout;
  for (const { index, pixels, isHard } of pages) {
    if (!pixels) continue;
    context.imageSmoothingEnabled = !isHard;
    for (const { glyph, x, y } of layout.pages.get(index)!) {
      const image = imageOf(pixels as OffscreenCanvas, glyph, font, scale * placement.scale, color);
      context.drawImage(image, x, y, scale * glyph.width, scale * glyph.height);
    }
  }
}

import { boxOf } from '../../../common/geometry/box.js';
import type { Backend } from '../../../gpu/backend.js';
import { Stamper } from '../../../gpu/sprites/webgpu/stamper.js';
import type { GpuBackend } from '../../../gpu/webgpu/device.js';
import { GpuPicture } from '../../../gpu/webgpu/gpu-picture.js';
import { GLYPH_SHEET_PX, GlyphSheet, Typeface, type Glyph } from './glyph-sheet.js';
import { LabelPages, type LabelSlot } from './label-pages.js';
import { draw, layoutOf, marginPixels, measure, shareOf, type Layout, type Lettering } from './lettering.js';
import { canBeCut, Numerals } from './numerals.js';

/** Larger text would soon fill the glyph sheet. Up to half of this, all its digits are drawn at once. */
const TALLEST_STAMPED_PX = 128;
/** A tween of colour makes a new one in every frame. */
const MAX_TYPEFACES = 256;

/**
 * Paints one stage's labels on the pages that they share, on WebGPU. Text with numbers in it is put together there from
 * glyphs, and any other is drawn on a canvas and copied. Either way a label is one image, with the same pixels.
 */
export class LabelPainter {
  readonly #pages = new LabelPages();
  readonly #numerals = new Map<string, Numerals>();
  readonly #typefaces = new Map<string, Typeface>();
  #backend: GpuBackend | undefined;
  #sheet: GlyphSheet | undefined;
  #stamper: Stamper | undefined;
  #fontsEdition = 0;
  #frame = 0;
  /** The glyphs of the line that is being stamped. */
  readonly #line: Glyph[][] = [];

  /** Whether labels share pages in this frame. Canvas 2D would have to cut each out again. */
  get sharesPages(): boolean {
    return this.#backend !== undefined;
  }

  /** Call before a frame's labels, or with no back end to free everything. */
  begin(backend: Backend | undefined, fontsEdition = this.#fontsEdition): void {
    const gpu = backend?.kind === 'webgpu' ? (backend as GpuBackend) : undefined;
    const hasChanged = gpu !== this.#backend;
    if (hasChanged) {
      this.#stamper?.destroy();
      this.#stamper = undefined;
    }
    if (
      hasChanged ||
      fontsEdition !== this.#fontsEdition ||
      this.#sheet?.isFull ||
      this.#typefaces.size > MAX_TYPEFACES
    )
      this.#forgetGlyphs();
    this.#pages.check(hasChanged ? undefined : gpu);
    this.#backend = gpu;
    this.#fontsEdition = fontsEdition;
    this.#frame++;
  }

  /** Call after them. */
  finish(): void {
    if (!this.#stamper) return;
    this.#sheet?.sendTo(this.#stamper.glyphs);
    this.#stamper.stamp(this.#pages.all);
  }

  /** As `measure`, but without asking the browser about digits and words that it has measured before. */
  measure(lettering: Lettering): Layout {
    if (!canBeCut(lettering)) return measure(lettering);
    const numerals = this.#numeralsOf(lettering.font);
    const { width } = numerals.cut(lettering.text);
    if (width > (lettering.wrapWidth ?? Infinity)) return measure(lettering);
    return layoutOf(lettering, [{ text: lettering.text, width }], numerals.extents);
  }

  takeSlot(width: number, height: number): LabelSlot {
    return this.#pages.take(width, height, this.#backend!);
  }

  /** `isPassing` says that the scale will soon be another, so glyphs for it would not be used again. */
  paint(slot: LabelSlot, lettering: Lettering, layout: Layout, scale: number, isPassing: boolean): void {
    const mayStamp =
      !isPassing && layout.lines.length === 1 && layout.height * scale <= TALLEST_STAMPED_PX && canBeCut(lettering);
    if (mayStamp && this.#stamp(slot, lettering, layout, scale)) return;
    slot.page.picture?.writePart(draw(lettering, layout, scale, slot.width, slot.height), boxOf(slot), slot.x, slot.y);
  }

  #forgetGlyphs(): void {
    this.#sheet = undefined;
    if (this.#numerals.size) this.#numerals.clear();
    if (this.#typefaces.size) this.#typefaces.clear();
  }

  #numeralsOf(font: string): Numerals {
    let numerals = this.#numerals.get(font);
    if (this.#numerals.size > MAX_TYPEFACES) this.#numerals.clear();
    if (!numerals || numerals.isFull) this.#numerals.set(font, (numerals = new Numerals(font)));
    return numerals;
  }

  /** Nothing, until its look has been seen in a second frame: most labels never change, and need no glyphs. */
  #typefaceOf(lettering: Lettering, layout: Layout, scale: number): Typeface | undefined {
    const baseline = marginPixels(layout, scale) + layout.baseline * scale;
    const { font, color, strokeColor, strokeWidth } = lettering;
    const key = `${scale} ${baseline} ${strokeWidth} ${color};${strokeColor};${font}`;
    let face = this.#typefaces.get(key);
    if (!face) this.#typefaces.set(key, (face = new Typeface(lettering, scale, baseline, this.#frame)));
    return face.firstFrame < this.#frame ? face : undefined;
  }

  #stamp(slot: LabelSlot, lettering: Lettering, layout: Layout, scale: number): boolean {
    const face = this.#typefaceOf(lettering, layout, scale);
    if (!face || !slot.page.picture) return false;
    const { device } = this.#backend!;
    const sheet = (this.#sheet ??= new GlyphSheet());
    const numerals = this.#numeralsOf(lettering.font);
    this.#stamper ??= new Stamper(
      device,
      new GpuPicture(device, { width: GLYPH_SHEET_PX, height: GLYPH_SHEET_PX }, false),
    );
    if (!face.glyphs.size && 2 * layout.height * scale <= TALLEST_STAMPED_PX) sheet.drawDigits(face, numerals.digits);

    const { segments, starts, count, width } = numerals.cut(lettering.text);
    const start = marginPixels(layout, scale) + (layout.width - width) * shareOf(lettering, false) * scale;
    for (let i = 0; i < count; i++) {
      const glyphs = sheet.glyphsOf(face, segments[i], start + starts[i] * scale);
      if (!glyphs) return false;
      this.#line[i] = glyphs;
    }
    slot.page.erased.add(slot.x, slot.y, slot.width, slot.height);
    // All the outlines go under all the fills.
    for (let part = 0; part < this.#line[0].length; part++) {
      for (let i = 0; i < count; i++)
        stampWithin(slot, this.#line[i][part], Math.floor(start + starts[i] * scale), Math.floor(face.baseline));
    }
    return true;
  }
}

/** `x` and `y` are where the glyph starts on its baseline, in the slot. What would reach a neighbour is cut off. */
function stampWithin(slot: LabelSlot, glyph: Glyph, x: number, y: number): void {
  const left = Math.max(0, x + glyph.left);
  const top = Math.max(0, y + glyph.top);
  const width = Math.min(slot.width, x + glyph.left + glyph.width) - left;
  const height = Math.min(slot.height, y + glyph.top + glyph.height) - top;
  if (width > 0 && height > 0)
    slot.page.stamped.add(
      slot.x + left,
      slot.y + top,
      width,
      height,
      glyph.x + left - x - glyph.left,
      glyph.y + top - y - glyph.top,
    );
}

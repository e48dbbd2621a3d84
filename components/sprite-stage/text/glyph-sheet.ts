import { memoryCanvas } from '../../../common/canvas.js';
import { clearBox, emptyBox, growBox, isEmptyBox } from '../../../common/geometry/box.js';
import { Shelves } from '../../../common/geometry/shelves.js';
import type { GpuPicture } from '../../../gpu/webgpu/gpu-picture.js';
import { setStyle, type Lettering } from './lettering.js';
import type { Segment } from './numerals.js';

export const GLYPH_SHEET_PX = 1024;
/**
 * Browsers place a glyph to a quarter of a pixel at best. So one that is drawn in the middle of each eighth has the very
 * pixels of any other in that eighth.
 */
const PHASES = 8;
/** A word holds several glyphs, so it is drawn where it really falls. */
const WORD_PHASES = 1024;

/** A segment's pixels on the sheet. */
export interface Glyph {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** From the whole pixel that it starts in, and the one that its baseline is in. */
  readonly left: number;
  readonly top: number;
}

/** One font in one look at one size, with the glyphs that have been drawn of it. */
export class Typeface {
  readonly style: Omit<Lettering, 'text'>;
  /** By segment, and then by phase: its outline and its fill. */
  readonly glyphs = new Map<Segment, Glyph[][]>();

  /** `baseline` is in pixels from the top of a label's image. */
  constructor(
    { font, color, strokeColor, strokeWidth }: Lettering,
    readonly scale: number,
    readonly baseline: number,
    /** The frame that it was first used in. */
    readonly firstFrame: number,
  ) {
    this.style = { font, color, strokeColor, strokeWidth } as Typeface['style'];
  }
}

/** Digits and words, drawn once on a canvas that is copied to the GPU. */
export class GlyphSheet {
  readonly #pen = memoryCanvas({ width: GLYPH_SHEET_PX, height: GLYPH_SHEET_PX });
  readonly #shelves = new Shelves(GLYPH_SHEET_PX);
  /** What has been drawn since it was last copied. */
  readonly #unsent = emptyBox();
  #styled: Typeface | undefined;
  isFull = false;

  /** A segment's outline, if it has one, and its fill, where it starts `x` pixels along. Nothing, if there is no room for them. */
  glyphsOf(face: Typeface, segment: Segment, x: number): Glyph[] | undefined {
    const isDigit = segment.text >= '0' && segment.text <= '9';
    const fraction = x - Math.floor(x);
    const phase = isDigit ? Math.floor(fraction * PHASES) : Math.round(fraction * WORD_PHASES);
    if (!face.glyphs.has(segment)) face.glyphs.set(segment, []);
    const byPhase = face.glyphs.get(segment)!;
    return (byPhase[phase] ??= this.#draw(face, segment, isDigit ? (phase + 0.5) / PHASES : phase / WORD_PHASES)!);
  }

  /** Draws every digit at every phase, so that no later number has to wait for one. */
  drawDigits(face: Typeface, digits: readonly Segment[]): void {
    for (const digit of digits) for (let phase = 0; phase < PHASES; phase++) this.glyphsOf(face, digit, phase / PHASES);
  }

  sendTo(picture: GpuPicture): void {
    const box = this.#unsent;
    if (!isEmptyBox(box)) picture.writePart(this.#pen.canvas, box, box.left, box.top);
    clearBox(box);
  }

  #draw(face: Typeface, { text, ink }: Segment, fraction: number): Glyph[] | undefined {
    const { style, scale, baseline } = face;
    const pen = this.#pen;
    if (this.#styled !== face) setStyle(pen, (this.#styled = face).style);
    const glyphs = [];
    for (const stroke of style.strokeWidth > 0 ? [style.strokeWidth, 0] : [0]) {
      // Ink is measured at the font's own size, and may be a unit out at another.
      const room = (stroke + 1) * scale + 1;
      const [left, top] = [Math.floor(ink.left * scale - room), Math.floor(ink.top * scale - room)];
      const [width, height] = [
        Math.ceil(ink.right * scale + room) + 1 - left,
        Math.ceil(ink.bottom * scale + room) + 1 - top,
      ];
      const corner = this.#shelves.add(width, height);
      if (!corner) return void (this.isFull ||= width <= GLYPH_SHEET_PX);
      const { x, y } = corner;
      pen.setTransform(scale, 0, 0, scale, x - left + fraction, y - top + baseline - Math.floor(baseline));
      pen[stroke ? 'strokeText' : 'fillText'](text, 0, 0);
      growBox(growBox(this.#unsent, x, y), x + width, y + height);
      glyphs.push({ x, y, width, height, left, top });
    }
    return glyphs;
  }
}

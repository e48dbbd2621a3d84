import { breakLines } from 'trifold-elements/extend';
import type { FontData, Glyph } from './font-data.js';

const [MISSING, SPACE, QUESTION_MARK] = [-1, 32, 63];

export interface TextStyle {
  /** Units to one of the font's pixels. */
  scale: number;
  lineHeight: number;
  letterSpacing: number;
  wrapWidth: number | undefined;
  /** How much of a line's spare room goes before it. */
  alignment: number;
}

/** A glyph, and its top left corner in the label's box. */
export interface PlacedGlyph {
  glyph: Glyph;
  x: number;
  y: number;
}

export interface TextLayout {
  width: number;
  height: number;
  scale: number;
  /** By page. */
  pages: Map<number, PlacedGlyph[]>;
}

function glyphFor({ glyphs, size }: FontData, character: string): Glyph | undefined {
  const own = glyphs.get(character.codePointAt(0)!);
  if (own) return own;
  if (/\s/.test(character))
    return glyphs.get(SPACE) ?? { page: 0, x: 0, y: 0, width: 0, height: 0, offsetX: 0, offsetY: 0, advance: size / 4 };
  return /[\p{M}\p{Cf}\p{Cc}]/u.test(character) ? undefined : (glyphs.get(MISSING) ?? glyphs.get(QUESTION_MARK));
}

/** Gives a line's width, and calls back with each glyph and where the pen is. */
function walk(
  font: FontData,
  line: string,
  { scale, letterSpacing }: TextStyle,
  visit?: (glyph: Glyph, pen: number) => void,
): number {
  let pen = 0;
  let previous: Glyph | undefined;
  for (const character of line) {
    const glyph = glyphFor(font, character);
    if (!glyph) continue;
    if (previous) pen += scale * (previous.kerning?.get(character.codePointAt(0)!) ?? 0) + letterSpacing;
    visit?.(glyph, pen);
    pen += scale * glyph.advance;
    previous = glyph;
  }
  return pen;
}

export function layOut(font: FontData, text: string, style: TextStyle): TextLayout {
  const { scale, lineHeight, wrapWidth, alignment } = style;
  const lines = breakLines(text, wrapWidth ?? Infinity, (line) => walk(font, line, style));
  const width = wrapWidth ?? lines.reduce((widest, line) => Math.max(widest, line.width), 0);
  const pages = new Map<number, PlacedGlyph[]>();
  // Whole pixels of the font keep it crisp at its own size.
  const snapped = (length: number): number => (font.distanceRange ? length : scale * Math.floor(length / scale));
  lines.forEach((line, row) => {
    const left = snapped((width - line.width) * alignment);
    const top = row * lineHeight + snapped((lineHeight - scale * font.lineHeight) / 2);
    walk(font, line.text, style, (glyph, pen) => {
      if (!glyph.width || !glyph.height) return;
      if (!pages.has(glyph.page)) pages.set(glyph.page, []);
      pages.get(glyph.page)!.push({ glyph, x: left + pen + scale * glyph.offsetX, y: top + scale * glyph.offsetY });
    });
  });
  return { width, height: lines.length * lineHeight, scale, pages };
}

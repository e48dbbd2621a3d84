import type { Context2D } from '../../../common/canvas.js';

export interface TextLine {
  text: string;
  width: number;
}

let segmenters: Record<'word' | 'grapheme', Intl.Segmenter> | undefined;

/** For Firefox before 125, which has no segmenter. They keep marks and joined emoji whole, and let CJK break anywhere. */
const ROUGH_SEGMENTS = {
  word: /[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}]|(?:(?![\p{sc=Han}\p{sc=Hira}\p{sc=Kana}])[^\s-])+|./gsu,
  grapheme: /\p{RI}{2}|.(?:[\p{M}\p{EMod}]|\u200d.)*/gsu,
};

function split(text: string, granularity: 'word' | 'grapheme'): string[] {
  if (!Intl.Segmenter) return text.match(ROUGH_SEGMENTS[granularity]) ?? [];
  segmenters ??= { word: new Intl.Segmenter(undefined, { granularity: 'word' }), grapheme: new Intl.Segmenter() };
  return Array.from(segmenters[granularity].segment(text), ({ segment }) => segment);
}

/** How far a context's font reaches above and below the baseline. */
export function fontExtents(context: Context2D): { ascent: number; descent: number } {
  // Firefox before 116 gives only the extents of text, so it is given some that is tall and deep.
  const metrics = context.measureText('Ågj|');
  return {
    ascent: metrics.fontBoundingBoxAscent ?? Math.ceil(metrics.actualBoundingBoxAscent),
    descent: metrics.fontBoundingBoxDescent ?? Math.ceil(metrics.actualBoundingBoxDescent),
  };
}

const NO_BREAK_BEFORE = /^[\s\p{Pe}\p{Pf}\p{Po}\p{Pd}]/u;
const NO_BREAK_AFTER = /[\p{Ps}\p{Pi}\u00a0]$/u;

/** The pieces that a line may break between: words, with their punctuation and the space that follows them. */
function unbreakables(paragraph: string): string[] {
  const pieces: string[] = [];
  for (const segment of split(paragraph, 'word')) {
    const last = pieces.at(-1);
    const joins = last && (NO_BREAK_AFTER.test(last) || (NO_BREAK_BEFORE.test(segment) && !last.endsWith(' ')));
    if (joins) pieces[pieces.length - 1] += segment;
    else pieces.push(segment);
  }
  return pieces;
}

/** Breaks text at newlines, and wherever it must to stay within `maxWidth`. */
export function breakLines(text: string, maxWidth: number, measure: (text: string) => number): TextLine[] {
  const lines: TextLine[] = [];
  for (const paragraph of text.split(/\r?\n/)) {
    const width = measure(paragraph);
    if (width <= maxWidth) {
      lines.push({ text: paragraph, width });
      continue;
    }
    let line = '';
    const endLine = (): void => void lines.push({ text: line.trimEnd(), width: measure(line.trimEnd()) });
    const fits = (candidate: string): boolean => measure(candidate.trimEnd()) <= maxWidth;
    for (const word of unbreakables(paragraph)) {
      for (const piece of fits(word) ? [word] : split(word, 'grapheme')) {
        if (line && !fits(line + piece)) {
          endLine();
          line = '';
        }
        line += piece;
      }
    }
    endLine();
  }
  return lines;
}

/** By the first letter, as `dir="auto"` decides it. */
export function isRightToLeft(text: string): boolean {
  return /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufeff]/.test(/\p{L}/u.exec(text)?.[0] ?? '');
}

import type { Context2D } from '../../../common/canvas.js';

export interface TextLine {
  /** Without the space at a break. */
  text: string;
  /** As it was measured. */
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

/** A line may break on either side of these. */
const STANDS_ALONE = String.raw`[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Hang}\p{EPres}\u2014\u3001-\u303f\u30fc\uff01-\uff60]`;
/** These are written without spaces, and the segmenter knows their words. */
const UNSPACED = String.raw`[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]`;
const BREAK_AFTER = new RegExp(
  String.raw`(?:[ \t\u200b\u2010\u2013?]|${STANDS_ALONE}|${UNSPACED})[\p{M}\p{EMod}]*$`,
  'u',
);
const BREAK_BEFORE = new RegExp(`^(?:${STANDS_ALONE}|${UNSPACED})`, 'u');
const HAS_IDEOGRAPH = new RegExp(STANDS_ALONE, 'u');
const NO_BREAK_BEFORE =
  /^[\s\p{Pe}\p{Pf}!"'%,./:;?\u2026\u3001\u3002\u3005\u30fb\uff01\uff05\uff0c\uff0e\uff1a\uff1b\uff1f-]/u;
const NO_BREAK_AFTER = /[\p{Ps}\p{Pi}\p{Sc}\u00a0]$/u;

/** The gist of Unicode's rules for line breaks: text holds together, except at spaces, dashes and ideographs. */
function mayBreakBetween(before: string, after: string): boolean {
  if (before.endsWith(' ')) return !after.startsWith(' ');
  if (NO_BREAK_AFTER.test(before) || NO_BREAK_BEFORE.test(after)) return false;
  // A hyphen that starts a word is a minus sign.
  if (before.endsWith('-')) return before.length > 1;
  return BREAK_AFTER.test(before.slice(-8)) || BREAK_BEFORE.test(after);
}

/** The pieces that a line may break between, each with the space that follows it. */
function unbreakables(paragraph: string): string[] {
  const pieces: string[] = [];
  const segments = split(paragraph, 'word').flatMap((word) =>
    HAS_IDEOGRAPH.test(word) ? split(word, 'grapheme') : word,
  );
  for (const segment of segments) {
    if (!pieces.length || mayBreakBetween(pieces.at(-1)!, segment)) pieces.push(segment);
    else pieces[pieces.length - 1] += segment;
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

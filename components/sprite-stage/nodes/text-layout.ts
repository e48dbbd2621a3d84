export interface TextLine {
  text: string;
  width: number;
}

let segmenters: Record<'word' | 'grapheme', Intl.Segmenter> | undefined;

function split(text: string, granularity: 'word' | 'grapheme'): string[] {
  segmenters ??= { word: new Intl.Segmenter(undefined, { granularity: 'word' }), grapheme: new Intl.Segmenter() };
  return Array.from(segmenters[granularity].segment(text), ({ segment }) => segment);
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

// A line with numbers in it is cut into its digits and the words between them. Each of those is shaped by the browser
// once, so a score that changes needs no measuring.
import type { FontExtents, Lettering } from './lettering.js';
import { getPen } from './lettering.js';
import { fontExtents } from './text-layout.js';

/** Several lines, right-to-left scripts and their controls, and digits that join what follows them, as in a keycap or a fraction. */
const NEEDS_SHAPING_WHOLE =
  /[\n\r\u0590-\u08ff\u200e\u200f\u202a-\u202e\u2044\u2066-\u2069\ufb1d-\ufdff\ufe70-\ufeff\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]|\d[\p{M}\u200d]/u;
const MAX_LENGTH = 64;
const MAX_SEGMENTS = 500;

export const canBeCut = ({ text, direction }: Lettering): boolean =>
  text.length <= MAX_LENGTH && direction !== 'rtl' && /\d/.test(text) && !NEEDS_SHAPING_WHOLE.test(text);

/** A digit, or all that is between two. */
export class Segment {
  readonly width: number;
  /** The box round its ink, from where it starts on the baseline. */
  readonly ink: { left: number; top: number; right: number; bottom: number };
  /** How far on each segment that has followed it starts. That differs from its width where they are kerned. */
  readonly advances = new Map<Segment, number>();

  constructor(
    readonly text: string,
    metrics: TextMetrics,
  ) {
    this.width = metrics.width;
    this.ink = {
      left: -metrics.actualBoundingBoxLeft,
      top: -metrics.actualBoundingBoxAscent,
      right: metrics.actualBoundingBoxRight,
      bottom: metrics.actualBoundingBoxDescent,
    };
  }
}

/** The segments of one font. */
export class Numerals {
  readonly extents: FontExtents;
  readonly digits: Segment[];
  /** The line that was last cut: its segments, where each starts, and its width. */
  readonly line = { segments: [] as Segment[], starts: [] as number[], count: 0, width: 0 };
  readonly #words = new Map<string, Segment>();

  constructor(private readonly font: string) {
    this.digits = Array.from('0123456789', (digit) => new Segment(digit, this.#measure(digit)));
    this.extents = fontExtents(getPen());
  }

  /** Whether it has met so many words that it should be made afresh. */
  get isFull(): boolean {
    return this.#words.size > MAX_SEGMENTS;
  }

  cut(text: string): Numerals['line'] {
    const { line } = this;
    const isDigit = (at: number): boolean => text[at] >= '0' && text[at] <= '9';
    let count = 0;
    for (let at = 0, end = 1; at < text.length; at = end++, count++) {
      while (!isDigit(at) && end < text.length && !isDigit(end)) end++;
      const segment = isDigit(at) ? this.digits[text.charCodeAt(at) - 48] : this.#word(text.slice(at, end));
      line.starts[count] = count ? line.starts[count - 1] + this.#advance(line.segments[count - 1], segment) : 0;
      line.segments[count] = segment;
    }
    line.count = count;
    line.width = line.starts[count - 1] + line.segments[count - 1].width;
    return line;
  }

  #word(text: string): Segment {
    if (!this.#words.has(text)) this.#words.set(text, new Segment(text, this.#measure(text)));
    return this.#words.get(text)!;
  }

  #advance(first: Segment, next: Segment): number {
    if (!first.advances.has(next)) first.advances.set(next, this.#measure(first.text + next.text).width - next.width);
    return first.advances.get(next)!;
  }

  #measure(text: string): TextMetrics {
    return Object.assign(getPen(), { font: this.font, direction: 'ltr', textAlign: 'left' }).measureText(text);
  }
}

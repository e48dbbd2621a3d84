// How a label's text is measured and drawn on a canvas.
import { memoryCanvas, resetContext, type Context2D } from '../../../common/canvas.js';
import { breakLines, fontExtents, isRightToLeft, type TextLine } from './text-layout.js';

export const ALIGNMENTS = ['start', 'left', 'center', 'right', 'end'] as const;

/** What decides a label's pixels. */
export interface Lettering {
  readonly text: string;
  readonly font: string;
  readonly color: string;
  readonly strokeColor: string;
  readonly strokeWidth: number;
  readonly align: (typeof ALIGNMENTS)[number];
  readonly direction: 'auto' | 'ltr' | 'rtl';
  readonly wrapWidth: number | undefined;
  readonly lineHeight: number | undefined;
}

export interface Layout {
  lines: TextLine[];
  width: number;
  height: number;
  lineHeight: number;
  baseline: number;
  /** Room for the stroke, and for glyphs that lean out of their line. */
  margin: number;
}

export interface FontExtents {
  ascent: number;
  descent: number;
}

let sharedPen: Context2D | undefined;
/** All labels are measured and drawn on one canvas, on their way to their textures. */
export const getPen = (): Context2D => (sharedPen ??= memoryCanvas({ width: 1, height: 1 }));

export function layoutOf(lettering: Lettering, lines: TextLine[], { ascent, descent }: FontExtents): Layout {
  const lineHeight = lettering.lineHeight ?? Math.ceil(ascent + descent);
  let widest = 0;
  for (const line of lines) widest = Math.max(widest, line.width);
  return {
    lines,
    // Even sizes keep a centred label's pixels on the screen's.
    width: lettering.wrapWidth ?? 2 * Math.ceil(widest / 2),
    height: lines.length * lineHeight,
    lineHeight,
    baseline: Math.round((lineHeight + ascent - descent) / 2),
    margin: Math.ceil(lettering.strokeWidth + (ascent + descent) / 4 + Math.max(0, ascent + descent - lineHeight)),
  };
}

export function measure(lettering: Lettering): Layout {
  const pen = getPen();
  pen.font = lettering.font;
  const lines = breakLines(lettering.text, lettering.wrapWidth ?? Infinity, (text) => pen.measureText(text).width);
  return layoutOf(lettering, lines, fontExtents(pen));
}

/** The margin in whole texture pixels. `scale` is those to a unit. */
export const marginPixels = ({ margin }: Layout, scale: number): number => Math.ceil(margin * scale);

/** The texture pixels that a length of a layout takes, with both margins. */
export const pixelsFor = (length: number, layout: Layout, scale: number): number =>
  Math.ceil(length * scale) + 2 * marginPixels(layout, scale);

/** How far along the spare width a line starts, from 0 to 1. */
export function shareOf({ align }: Lettering, isRtl: boolean): number {
  if (align === 'start' || align === 'end') return Number(isRtl === (align === 'start'));
  return align === 'center' ? 0.5 : Number(align === 'right');
}

export function setStyle(
  pen: Context2D,
  { font, color, strokeColor, strokeWidth }: Omit<Lettering, 'text'>,
  isRtl = false,
): void {
  Object.assign(pen, { font, direction: isRtl ? 'rtl' : 'ltr', textAlign: 'left', lineJoin: 'round' });
  Object.assign(pen, { fillStyle: color, strokeStyle: strokeColor, lineWidth: 2 * strokeWidth });
}

/** Gives the shared canvas, at a size, with the text and its margin in the top left. */
export function draw(
  lettering: Lettering,
  layout: Layout,
  scale: number,
  width: number,
  height: number,
): OffscreenCanvas {
  const pen = getPen();
  if (pen.canvas.width === width && pen.canvas.height === height) resetContext(pen);
  else Object.assign(pen.canvas, { width, height });
  const isRtl = lettering.direction === 'auto' ? isRightToLeft(lettering.text) : lettering.direction === 'rtl';
  const margin = marginPixels(layout, scale);
  pen.setTransform(scale, 0, 0, scale, margin, margin);
  setStyle(pen, lettering, isRtl);
  for (const method of lettering.strokeWidth > 0 ? (['strokeText', 'fillText'] as const) : (['fillText'] as const)) {
    layout.lines.forEach((line, i) =>
      pen[method](
        line.text,
        (layout.width - line.width) * shareOf(lettering, isRtl),
        i * layout.lineHeight + layout.baseline,
      ),
    );
  }
  return pen.canvas;
}

import { memoryCanvas, resetContext } from '../../../common/canvas.js';
import { requireColor } from '../../../common/color.js';
import { badValue, TrifoldError } from '../../../common/errors.js';
import { keyword, parseOrThrow } from '../../../common/parsing/values.js';
import { TEXTURE_PART } from '../../../gpu/sprites/records.js';
import { Texture } from '../assets/texture.js';
import type { FrameContext, Graph } from '../graph/graph-node.js';
import { showPieces } from '../graph/node-fields.js';
import { colorText } from '../graph/packed-tint.js';
import { Pieces } from '../graph/pieces.js';
import { layoutField, numberField } from './layout-field.js';
import { applyOptions, StageNode, type NodeInit } from './node.js';
import { breakLines, fontExtents, isRightToLeft, type TextLine } from './text-layout.js';

export const ALIGNMENTS = ['start', 'left', 'center', 'right', 'end'] as const;
const MAX_TEXT_LENGTH = 100_000;
const MAX_RASTER_PX = 4096;
/** Textures grow in steps of this, so that a changing score keeps the one that it has. */
const RASTER_STEP_PX = 32;
/** How much finer than needed a label is drawn while its scale is changing. */
const ZOOM_HEADROOM = 1.3;

let sharedPen: OffscreenCanvasRenderingContext2D | undefined;
/** All labels are drawn on one canvas, on their way to their textures. */
const getPen = (): OffscreenCanvasRenderingContext2D => (sharedPen ??= memoryCanvas({ width: 1, height: 1 }));

function checkText(value: unknown): string {
  const text = String(value);
  if (text.length > MAX_TEXT_LENGTH)
    throw new TrifoldError('too-large', `A label can have at most ${MAX_TEXT_LENGTH} characters.`);
  return text;
}

function checkFont(font: string): string {
  if (!CSS.supports('font', font)) throw badValue('font', font, { expected: 'a CSS font, such as "bold 24px serif"' });
  return font;
}

const checkColor = (color: string): string => requireColor(colorText(color)) && colorText(color);

interface Layout {
  lines: TextLine[];
  width: number;
  lineHeight: number;
  baseline: number;
  /** Room for the stroke, and for glyphs that lean out of their line. */
  margin: number;
}

/** Text. It is drawn again at the size that it has on screen, so it stays sharp. */
export class Label extends StageNode {
  /** What it says. A newline starts a new line. */
  @layoutField<unknown>('', checkText) text!: string;
  /** A CSS font. A web font is loaded, and the label is drawn again when it arrives. */
  @layoutField('16px system-ui, sans-serif', checkFont) font!: string;
  /** Of its letters. */
  @layoutField('black', checkColor) color!: string;
  /** `start`, `left`, `center`, `right` or `end`. */
  @layoutField<unknown>('start', (value) => parseOrThrow(keyword(ALIGNMENTS), 'align', value))
  align!: (typeof ALIGNMENTS)[number];
  /** `auto`, `ltr` or `rtl`. */
  @layoutField<unknown>('auto', (value) => parseOrThrow(keyword(['auto', 'ltr', 'rtl']), 'direction', value))
  direction!: 'auto' | 'ltr' | 'rtl';
  /** Lines break to fit this, and the label is this wide. */
  @numberField(undefined) wrapWidth!: number | undefined;
  /** From one baseline to the next. Absent: the font's. */
  @numberField(undefined) lineHeight!: number | undefined;
  /** Of their outline. */
  @layoutField('white', checkColor) strokeColor!: string;
  /** How far an outline reaches beyond the letters. */
  @numberField(0) strokeWidth!: number;

  private readonly $glyphs = new Texture(undefined, () => this.$rasterize(), false);
  private $measured: Layout | undefined;
  /** Texture pixels to a unit; 0 when the texture is out of date. */
  private $rasterScale = 0;
  private $lastScale = 0;
  private $fontsEdition = 0;

  constructor(text: string | number = '', options?: NodeInit<Label>) {
    super();
    this.text = String(text);
    showPieces(this, new Pieces(), this.$glyphs);
    applyOptions(this, options);
  }

  /** @internal */
  override $layOut(): void {
    if (this.$measured) return;
    const pen = getPen();
    pen.font = this.font;
    const { ascent, descent } = fontExtents(pen);
    const lines = breakLines(this.text, this.wrapWidth ?? Infinity, (text) => pen.measureText(text).width);
    const lineHeight = this.lineHeight ?? Math.ceil(ascent + descent);
    // Even sizes keep a centred label's pixels on the screen's.
    const width = this.wrapWidth ?? 2 * Math.ceil(lines.reduce((widest, line) => Math.max(widest, line.width), 0) / 2);
    const margin = Math.ceil(this.strokeWidth + (ascent + descent) / 4 + Math.max(0, ascent + descent - lineHeight));
    this.$measured = { lines, width, lineHeight, baseline: Math.round((lineHeight + ascent - descent) / 2), margin };
    this.$rasterScale = 0;
    this.$writePiece(1);
  }

  /** @internal */
  override $prepare(frame: FrameContext): void {
    if (this.$fontsEdition !== frame.fonts.edition) this.$measured = undefined;
    this.$fontsEdition = frame.fonts.edition;
    const scale = frame.projection.place(this.$id)?.scale;
    if (!scale) return;
    if (this.$rasterScale === 0 || !this.$measured) frame.fonts.load(this.font, this.text);
    this.$layOut();
    // While it zooms, a texture that is fine enough will do. Once it rests, it gets the exact one.
    const isZooming = !frame.isExporting && this.$lastScale > 0 && scale !== this.$lastScale;
    this.$lastScale = scale;
    const { width, lines, lineHeight, margin } = this.$measured!;
    const finest = MAX_RASTER_PX / (Math.max(width, lines.length * lineHeight) + 2 * margin);
    const wanted = Math.min(finest, scale);
    const slack = this.$rasterScale / wanted;
    if (isZooming) frame.drawAgain();
    if (isZooming ? slack >= 1 && slack <= 2 : Math.abs(slack - 1) < 1e-4) return;
    this.$rasterScale = isZooming ? Math.min(finest, scale * ZOOM_HEADROOM) : wanted;
    this.$glyphs.update();
    this.$writePiece(this.$rasterScale);
  }

  /** @internal */
  override $leave(graph: Graph): void {
    this.$glyphs.$dropPictures();
    // Its batch would otherwise keep the texture, and make the picture again.
    graph.reorder();
    this.$rasterScale = this.$lastScale = 0;
  }

  /** @internal */
  protected override $sizeChanged(): void {
    this.$measured = undefined;
    this.$graph.invalidate();
  }

  /** The margin in whole texture pixels, as units. */
  private $marginAt(resolution: number): number {
    return Math.ceil(this.$measured!.margin * resolution) / resolution;
  }

  private $writePiece(resolution: number): void {
    const { lines, lineHeight, width } = this.$measured!;
    const height = lines.length * lineHeight;
    const margin = this.$marginAt(resolution);
    const sheet = this.$glyphs;
    const [across, down] = [resolution / sheet.width, resolution / sheet.height];
    const [marginX, marginY] = [margin / (width || 1), margin / (height || 1)];
    this.$pieces!.write(0, {
      outline: { left: -marginX, top: -marginY, right: 1 + marginX, bottom: 1 + marginY },
      kind: TEXTURE_PART,
      natural: { width, height },
      sheet,
      toTexture: [width * across, 0, 0, height * down, margin * across, margin * down],
    });
  }

  private $rasterize(): OffscreenCanvas {
    this.$layOut();
    const { lines, lineHeight, width, baseline } = this.$measured!;
    const [pen, resolution] = [getPen(), this.$rasterScale || 1];
    const margin = this.$marginAt(resolution);
    const roomFor = (units: number, present: number): number => {
      const needed = Math.ceil((units + 2 * margin) * resolution);
      return needed <= present && present <= 2 * needed ? present : Math.ceil(needed / RASTER_STEP_PX) * RASTER_STEP_PX;
    };
    const [canvasWidth, canvasHeight] = [
      roomFor(width, this.$glyphs.width),
      roomFor(lines.length * lineHeight, this.$glyphs.height),
    ];
    if (pen.canvas.width === canvasWidth && pen.canvas.height === canvasHeight) resetContext(pen);
    else Object.assign(pen.canvas, { width: canvasWidth, height: canvasHeight });
    const isRtl = this.direction === 'auto' ? isRightToLeft(this.text) : this.direction === 'rtl';
    const share = { left: 0, center: 0.5, right: 1, start: Number(isRtl), end: Number(!isRtl) }[this.align];
    pen.setTransform(resolution, 0, 0, resolution, margin * resolution, margin * resolution);
    Object.assign(pen, { font: this.font, direction: isRtl ? 'rtl' : 'ltr', textAlign: 'left', lineJoin: 'round' });
    Object.assign(pen, { fillStyle: this.color, strokeStyle: this.strokeColor, lineWidth: 2 * this.strokeWidth });
    for (const draw of this.strokeWidth > 0 ? (['strokeText', 'fillText'] as const) : (['fillText'] as const)) {
      lines.forEach((line, i) => pen[draw](line.text, (width - line.width) * share, i * lineHeight + baseline));
    }
    return pen.canvas;
  }
}

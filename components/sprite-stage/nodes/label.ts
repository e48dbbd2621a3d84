import { requireColor } from '../../../common/color.js';
import { badValue, TrifoldError } from '../../../common/errors.js';
import { keyword, parseOrThrow } from '../../../common/parsing/values.js';
import { FRAMES, NOTHING, TEXTURE_PART } from '../../../gpu/sprites/records.js';
import { Texture } from '../assets/texture.js';
import type { FrameContext } from '../graph/graph-node.js';
import { showPieces } from '../graph/node-fields.js';
import { colorText } from '../graph/packed-tint.js';
import { Pieces } from '../graph/pieces.js';
import { fitsOnPage, suits, type LabelSlot } from '../text/label-pages.js';
import type { LabelPainter } from '../text/label-painter.js';
import { ALIGNMENTS, draw, marginPixels, measure, pixelsFor, type Layout } from '../text/lettering.js';
import { layoutField, numberField } from './layout-field.js';
import { applyOptions, StageNode, type NodeInit } from './node.js';

const NO_OUTLINE = { left: 0, top: 0, right: 0, bottom: 0 };
const MAX_TEXT_LENGTH = 100_000;
const MAX_RASTER_PX = 4096;
/** Textures grow in steps of this, so that a changing score keeps the one that it has. */
const RASTER_STEP_PX = 32;
/** How much finer than needed a label is drawn while its scale is changing. */
const ZOOM_HEADROOM = 1.3;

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

  /** Where its pixels are: on a page that it shares, or else on a texture of its own. */
  private $slot: LabelSlot | undefined = undefined;
  private $ownTexture: Texture | undefined = undefined;
  private $measured: Layout | undefined = undefined;
  /** Texture pixels to a unit; 0 when those are out of date. */
  private $rasterScale = 0;
  private $lastScale = 0;
  private $fontsEdition = 0;
  private $mayShare = false;

  constructor(text: string | number = '', options?: NodeInit<Label>) {
    super();
    this.text = String(text);
    showPieces(this, new Pieces(1, FRAMES, this.$id));
    applyOptions(this, options);
  }

  /** @internal */
  override $layOut(): void {
    if (this.$measured) return;
    this.$measured = measure(this);
    this.$forgetPixels();
  }

  /** @internal */
  override $prepare(frame: FrameContext): void {
    const { fonts, labels } = frame;
    if (this.$fontsEdition !== fonts.edition) this.$measured = undefined;
    this.$fontsEdition = fonts.edition;
    if (this.$mayShare !== labels.sharesPages || this.$slot?.page.isCurrent === false) this.$letGo();
    this.$mayShare = labels.sharesPages;
    const scale = frame.projection.place(this.$id)?.scale;
    if (!scale) return;
    if (!this.$measured) this.$rasterScale = 0;
    if (this.$rasterScale === 0) fonts.load(this.font, this.text);
    const layout = (this.$measured ??= labels.measure(this));
    // While it zooms, a texture that is fine enough will do. Once it rests, it gets the exact one.
    const isZooming = !frame.isExporting && this.$lastScale > 0 && scale !== this.$lastScale;
    this.$lastScale = scale;
    const finest = MAX_RASTER_PX / (Math.max(layout.width, layout.height) + 2 * layout.margin);
    const wanted = Math.min(finest, scale);
    const slack = this.$rasterScale / wanted;
    if (isZooming) frame.drawAgain();
    if (isZooming ? slack >= 1 && slack <= 2 : Math.abs(slack - 1) < 1e-4) return;
    this.$rasterScale = isZooming ? Math.min(finest, scale * ZOOM_HEADROOM) : wanted;
    this.$paint(labels, layout, isZooming || frame.isExporting);
  }

  /** @internal */
  override $leave(): void {
    this.$letGo();
    this.$lastScale = 0;
  }

  /** @internal */
  protected override $sizeChanged(): void {
    this.$measured = undefined;
    if (!this.$graph.stale) this.$graph.invalidate();
  }

  /** Until it is painted again, it has its size and shows nothing. */
  private $forgetPixels(): void {
    this.$rasterScale = 0;
    this.$pieces!.write(0, { outline: NO_OUTLINE, kind: NOTHING, natural: this.$measured ?? { width: 0, height: 0 } });
  }

  private $letGo(): void {
    this.$slot?.page.giveBack(this.$slot);
    this.$slot = this.$ownTexture = undefined;
    this.$forgetPixels();
    showPieces(this, this.$pieces);
  }

  private $paint(labels: LabelPainter, layout: Layout, isPassing: boolean): void {
    const scale = this.$rasterScale;
    const width = pixelsFor(layout.width, layout, scale);
    const height = pixelsFor(layout.height, layout, scale);
    if (this.$slot && !suits(this.$slot, width, height)) {
      this.$slot.page.giveBack(this.$slot);
      this.$slot = undefined;
    }
    if (this.$slot || (labels.sharesPages && fitsOnPage(width, height))) {
      const slot = (this.$slot ??= labels.takeSlot(width, height));
      this.$ownTexture = undefined;
      labels.paint(slot, this, layout, scale, isPassing);
      this.$show(slot.page.texture, slot.x, slot.y);
    } else {
      (this.$ownTexture ??= new Texture(undefined, () => this.$drawOwn(), false)).update();
      this.$show(this.$ownTexture, 0, 0);
    }
  }

  /** `x` and `y` are where its margin starts on the texture. */
  private $show(sheet: Texture, x: number, y: number): void {
    const natural = this.$measured!;
    const { width, height } = natural;
    const scale = this.$rasterScale;
    const margin = marginPixels(natural, scale);
    const marginX = margin / scale / (width || 1);
    const marginY = margin / scale / (height || 1);
    this.$pieces!.write(0, {
      outline: { left: -marginX, top: -marginY, right: 1 + marginX, bottom: 1 + marginY },
      kind: TEXTURE_PART,
      natural,
      sheet,
      toTexture: [
        (width * scale) / sheet.width,
        0,
        0,
        (height * scale) / sheet.height,
        (x + margin) / sheet.width,
        (y + margin) / sheet.height,
      ],
    });
    showPieces(this, this.$pieces, sheet);
  }

  private $drawOwn(): OffscreenCanvas {
    this.$layOut();
    const [layout, scale] = [this.$measured!, this.$rasterScale || 1];
    const roomFor = (length: number, present = 0): number => {
      const needed = pixelsFor(length, layout, scale);
      return needed <= present && present <= 2 * needed ? present : Math.ceil(needed / RASTER_STEP_PX) * RASTER_STEP_PX;
    };
    return draw(
      this,
      layout,
      scale,
      roomFor(layout.width, this.$ownTexture?.width),
      roomFor(layout.height, this.$ownTexture?.height),
    );
  }
}

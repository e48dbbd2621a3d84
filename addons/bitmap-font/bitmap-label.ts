import {
  applyOptions,
  beforeFrame,
  invalidate,
  setDrawable,
  StageNode,
  TrifoldError,
  type FrameNeeds,
} from 'trifold-elements/extend';
import type { NodeOptions } from 'trifold-elements/sprite-stage/no-tags';
import { badValue, finite, oneOf, within, type Check } from '../shared/checks.js';
import { field } from '../shared/field.js';
import { BitmapFont, loadBitmapFont } from './bitmap-font.js';
import { layOut } from './layout.js';
import { TextDrawable } from './text-drawable.js';

const MAX_TEXT_LENGTH = 100_000;
const ALIGNMENTS = { start: 0, left: 0, center: 0.5, right: 1, end: 1 };

export type BitmapLabelOptions = Omit<NodeOptions<BitmapLabel>, 'font' | 'color' | 'tint'> & {
  font?: BitmapFont | string | URL;
  color?: string | number;
  tint?: string | number;
};

const labelText: Check<string> = (value) => {
  const text = String(value);
  if (text.length > MAX_TEXT_LENGTH)
    throw new TrifoldError('too-large', `A label can have at most ${MAX_TEXT_LENGTH} characters.`);
  return text;
};

/** Labels that name one URL share its font. One that has failed is tried again by the next. */
const fontsByUrl = new Map<string, Promise<BitmapFont>>();

function sharedFont(url: string): Promise<BitmapFont> {
  const key = `${document.baseURI} ${url}`;
  if (!fontsByUrl.has(key)) {
    const loading = loadBitmapFont(url);
    fontsByUrl.set(key, loading);
    loading.catch(() => fontsByUrl.delete(key));
  }
  return fontsByUrl.get(key)!;
}

/** Text in a font of images. Changing it draws on no canvas and makes no texture. */
export class BitmapLabel extends StageNode {
  /** What it says. A newline starts a new line. */
  @field('', labelText) text!: string;
  /** Absent: the size that the font was made at. */
  @field(undefined, within(0.001)) size!: number | undefined;
  /** `start`, `left`, `center`, `right` or `end`. */
  @field('start', oneOf(...Object.keys(ALIGNMENTS))) align!: 'start' | 'left' | 'center' | 'right' | 'end';
  /** Lines break to fit this, and the label is this wide. */
  @field(undefined, within(0)) wrapWidth!: number | undefined;
  /** From one line to the next. Absent: the font's. */
  @field(undefined, within(0)) lineHeight!: number | undefined;
  /** Added between letters. */
  @field(0, finite) letterSpacing!: number;

  private readonly $drawable = new TextDrawable(this);
  private $font: BitmapFont | undefined = undefined;
  private $loading: Promise<BitmapFont> | undefined = undefined;

  constructor(text: string | number = '', options?: BitmapLabelOptions) {
    super();
    setDrawable(this, this.$drawable);
    this.text = String(text);
    applyOptions(this, options);
  }

  /** It takes a font's URL too, and keeps the font that it had until that has loaded. */
  get font(): BitmapFont | undefined {
    return this.$font;
  }

  set font(value: BitmapFont | string | URL | undefined) {
    if (typeof value === 'string' || value instanceof URL) this.$load(String(value));
    else if (value == null || value instanceof BitmapFont) this.$use(value ?? undefined);
    else throw badValue('font', value, 'what loadBitmapFont() gives, or a URL');
    beforeFrame(this, (needs) => this.$ask(needs));
  }

  /** Multiplies the font's own colours: another name for `tint`. @default '#ffffff' */
  get color(): string {
    return this.tint;
  }

  set color(value: string | number) {
    this.tint = value;
  }

  /** @internal */
  $changed(): void {
    const { font, letterSpacing, wrapWidth } = this;
    const scale = font ? (this.size ?? font.size) / font.size : 1;
    const lineHeight = this.lineHeight ?? scale * (font?.lineHeight ?? 0);
    const layout =
      font &&
      layOut(font.$data, this.text, { scale, lineHeight, letterSpacing, wrapWidth, alignment: ALIGNMENTS[this.align] });
    this.$drawable.show(font, layout);
    this.width = layout?.width ?? 0;
    this.height = layout?.height ?? 0;
    invalidate(this);
  }

  private $ask(needs: FrameNeeds): void {
    if (this.$loading) needs.waitFor(this.$loading);
    this.$drawable.ask(needs);
  }

  private $load(url: string): void {
    const loading = (this.$loading = sharedFont(url));
    // The stage reports a failure.
    loading.then(
      (font) => this.$loading === loading && !this.destroyed && this.$use(font),
      () => {},
    );
  }

  private $use(font: BitmapFont | undefined): void {
    this.$loading = undefined;
    this.$font = font;
    this.$changed();
  }
}

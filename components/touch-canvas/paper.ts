import { overOpaque, type Rgba } from '../../common/color.js';
import { transformBox } from '../../common/geometry/box.js';
import type { Size } from '../../common/geometry/plane.js';
import type { InkGround } from '../../gpu/ink/ink-scene.js';
import { backgroundOf, computeColor, resolveColor } from '../base/css-color.js';
import { make } from '../base/dom.js';
import type { View } from '../base/viewport.js';
import type { StrokeStyle } from './drawing/stroke.js';
import { groundOf, isDark } from './ground.js';
import { hasArea, imageSheet, plainSheet, sheetToPixels, type PadFit, type Sheet } from './sheet.js';
import { loadUnderlay, type Underlay } from './underlay.js';

export interface PaperHost {
  /** Absent while the element has never had a size. */
  view(): View | undefined;
  drawing(): Size;
  showsUnreadable(): boolean;
  changed(): void;
  error(error: unknown): void;
}

type Pad = HTMLElement & { background: string | undefined; fit: PadFit };

const DEFAULT_SIZE: Size = { width: 300, height: 150 };

/** What is under the ink: the page, the background and the image. It places the drawing in the element. */
export class Paper {
  /** Its colour is inherited and has a transition, whose end is the only news that the page's theme has changed. */
  readonly themeProbe = make('i', { className: 'theme-probe' });
  underlay: Underlay | undefined;
  #src: string | undefined;
  #loading: AbortController | undefined;
  #shown: OffscreenCanvas | undefined;
  #isDark: boolean | undefined;

  constructor(
    private readonly pad: Pad,
    private readonly surface: HTMLElement,
    private readonly host: PaperHost,
  ) {
    this.themeProbe.addEventListener('transitionend', () => {
      this.forgetPage();
      host.changed();
    });
  }

  get isLoading(): boolean {
    return !!this.#loading;
  }

  get background(): Rgba {
    return backgroundOf(this.surface, this.pad.background);
  }

  /** Whether black would be lost on it. An image is taken to be light. */
  get isDark(): boolean {
    if (this.#src) return false;
    return (this.#isDark ??= isDark(overOpaque(this.background, groundOf(this.pad, this.surface))));
  }

  get sheet(): Sheet {
    const drawing = this.host.drawing();
    const view = this.host.view() ?? this.#naturalView(drawing);
    return this.underlay ? imageSheet(view, drawing, this.underlay.size) : plainSheet(view, drawing, this.pad.fit);
  }

  /** The size that a drawing has at least, once it is drawn on. Over an image it must not grow, or the ink would move. */
  get drawnSize(): Size {
    const drawing = this.host.drawing();
    if (!this.#src) return this.sheet;
    return hasArea(drawing) ? drawing : (this.host.view() ?? this.#naturalView(drawing));
  }

  /** The colour to store for a stroke in the ink that the page has chosen, or else in the default. */
  inkFor(color: string | undefined): Pick<StrokeStyle, 'color' | 'adaptive'> {
    if (color === undefined) return { color: 'black', adaptive: this.isDark };
    // With no background of its own the ink is on the page, whose text and ground forced colours replace together.
    const isText = color.toLowerCase() === 'currentcolor' && !this.pad.background && !this.#src;
    return { color: isText ? computeColor(this.surface, color, true) : resolveColor(this.surface, color) };
  }

  /** The ground of the next frame on screen. */
  groundFor(sheet: Sheet): InkGround {
    const { underlay, background } = this;
    if (!underlay) return { background, underlay };
    const { pixelWidth: width, pixelHeight: height } = sheet;
    if (this.#shown?.width !== width || this.#shown.height !== height)
      this.#shown = underlay.draw({ width, height }, transformBox(sheet.image!, sheetToPixels(sheet)));
    return { background, underlay: this.#shown };
  }

  /** The page's colours are read again when they are next needed. */
  forgetPage(): void {
    this.#isDark = undefined;
  }

  /** The old image stays until the new one has loaded or failed. */
  load(src: string | undefined): void {
    this.#loading?.abort();
    this.#src = src?.trim() || undefined;
    if (!this.#src) return this.#show(undefined);
    const { signal } = (this.#loading = new AbortController());
    void loadUnderlay(this.#src, this.host.showsUnreadable, signal)
      .catch((error) => void (signal.aborted || this.host.error(error)))
      .then((underlay) => signal.aborted || this.#show(underlay));
  }

  #show(underlay: Underlay | undefined): void {
    this.underlay = underlay;
    this.#loading = this.#shown = undefined;
    this.host.changed();
  }

  #naturalView(drawing: Size): View {
    const { width, height } = hasArea(drawing) ? drawing : (this.underlay?.size ?? DEFAULT_SIZE);
    return { width, height, pixelWidth: width, pixelHeight: height };
  }
}

import { loadImg } from '../../workers/images/unreadable.js';
import { make } from './dom.js';

export interface Printable {
  /** The absolute URLs of the images that a picture of it needs, and that it does not have. */
  missingImages(): Iterable<string>;
  /** A picture of it as it stands, made at once, with whichever of those images have arrived. */
  draw(images: ReadonlyMap<string, HTMLImageElement>): OffscreenCanvas | undefined;
}

/** What Firefox gives a canvas's `mozPrintCallback`. It holds the print until `done()`. */
interface PrintState {
  context: CanvasRenderingContext2D;
  done(): void;
}

/**
 * Lays a plain 2D copy over an element while the page is printed. A WebGPU canvas prints blank, and an element that has
 * never been near the screen has drawn nothing.
 *
 * A script cannot hold up a print to load images, but browsers do so themselves for lazy `<img>`s. So the images that
 * are missing are asked for that way, and the copy is drawn again as each arrives.
 */
export class Printer {
  readonly #images = new Map<string, HTMLImageElement>();
  #copy: HTMLCanvasElement | undefined;

  constructor(
    private readonly surface: HTMLElement,
    private readonly printable: Printable,
  ) {}

  connect(): void {
    addEventListener('beforeprint', this.#begin);
    addEventListener('afterprint', this.#end);
  }

  disconnect(): void {
    removeEventListener('beforeprint', this.#begin);
    removeEventListener('afterprint', this.#end);
    this.#end();
  }

  readonly #begin = (): void => {
    this.#end();
    if (!this.surface.clientWidth) return;
    const copy = make('canvas', { className: 'print' });
    this.#copy = copy;
    this.surface.prepend(copy);
    for (const src of this.printable.missingImages()) {
      if (this.#images.has(src)) continue;
      const img = make('img', {
        hidden: true,
        alt: '',
        onload: () => this.#copy === copy && this.#draw(copy, this.#images),
      });
      img.setAttribute('loading', 'lazy');
      this.#images.set(src, this.surface.appendChild(Object.assign(img, { src })));
    }
    this.#draw(copy, this.#images);
    if (!this.#images.size || !('mozPrintCallback' in copy)) return;
    // Firefox prints a clone of the page, and calls back after `afterprint`.
    const sources = [...this.#images.keys()];
    copy.mozPrintCallback = (state: PrintState) => void this.#drawLate(state, sources);
  };

  readonly #end = (): void => {
    for (const part of [this.#copy, ...this.#images.values()]) part?.remove();
    this.#images.clear();
    this.#copy = undefined;
  };

  #picture(images: ReadonlyMap<string, HTMLImageElement | undefined>): OffscreenCanvas | undefined {
    const arrived = [...images].filter(([, img]) => img?.complete && img.naturalWidth) as [string, HTMLImageElement][];
    return this.printable.draw(new Map(arrived));
  }

  #draw(copy: HTMLCanvasElement, images: ReadonlyMap<string, HTMLImageElement>): void {
    const picture = this.#picture(images);
    if (!picture) return;
    Object.assign(copy, { width: picture.width, height: picture.height });
    copy.getContext('2d', { willReadFrequently: true })!.drawImage(picture, 0, 0);
  }

  async #drawLate(state: PrintState, sources: string[]): Promise<void> {
    try {
      const images = await Promise.all(sources.map(async (src) => [src, await loadImg(src)] as const));
      const picture = this.#picture(new Map(images));
      const { width, height } = state.context.canvas;
      if (picture) state.context.drawImage(picture, 0, 0, width, height);
    } finally {
      state.done();
    }
  }
}

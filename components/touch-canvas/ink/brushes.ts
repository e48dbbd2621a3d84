import { TrifoldError, toTrifoldError } from '../../../common/errors.js';
import { parseUrl, resolveUrl } from '../../../common/http/url.js';
import type { Picture } from '../../../gpu/backend.js';
import { memoryBackend, type CanvasPicture } from '../../../gpu/canvas2d/canvas-picture.js';
import type { InkLine } from '../../../gpu/ink/ink-scene.js';
import { samplingOf } from '../../../gpu/sampling.js';
import { loadPicture, pictureOfImg } from '../../../gpu/upload.js';
import { loadImg, mayShowAsImg } from '../../../workers/images/unreadable.js';
import type { StrokeStyle } from '../drawing/stroke.js';

/** A loaded drawing names its own images, so their number and size are bounded. */
const MAX_IMAGES = 64;
export const MAX_IMAGE_BYTES = 17_000_000;

interface BrushImage {
  picture?: CanvasPicture;
  /** Why its pixels cannot be read, if they cannot. */
  refusal?: TrifoldError;
  loading?: AbortController | undefined;
  brushes: Map<string, NonNullable<InkLine['brush']>>;
}

export interface BrushHost {
  showsUnreadable(): boolean;
  settled(): void;
  error(error: unknown): void;
}

/** The images that brush strokes paint with. They stay on the CPU, where SVG export can reach them. */
export class Brushes {
  readonly #images = new Map<string, BrushImage>();

  constructor(private readonly host: BrushHost) {}

  get isLoading(): boolean {
    for (const { loading } of this.#images.values()) if (loading) return true;
    return false;
  }

  get({
    brush: url,
    wrap = 'repeat',
    filter = 'linear',
  }: Pick<StrokeStyle, 'brush' | 'wrap' | 'filter'>): InkLine['brush'] {
    if (!url) return undefined;
    const image = this.#images.get(url) ?? this.#load(url);
    const key = `${wrap},${filter}`;
    if (!image.brushes.has(key)) image.brushes.set(key, { picture: image.picture, sampling: samplingOf(wrap, filter) });
    return image.brushes.get(key);
  }

  /** Why one of the images that these strokes paint with cannot be read. */
  refusalAmong(strokes: readonly StrokeStyle[]): TrifoldError | undefined {
    for (const [url, { refusal }] of this.#images)
      if (refusal && strokes.some(({ brush }) => brush === url)) return refusal;
    return undefined;
  }

  /** The absolute URLs of the images that these strokes lack. */
  missingFor(strokes: readonly StrokeStyle[]): string[] {
    const urls = new Set(strokes.flatMap(({ brush }) => (brush && !this.#images.get(brush)?.picture ? [brush] : [])));
    return [...urls].slice(0, MAX_IMAGES).flatMap((url) => parseUrl(url, document.baseURI)?.href ?? []);
  }

  /** After a crash of the GPU, what was made from the images is empty. */
  forgetDerived(): void {
    for (const { picture } of this.#images.values()) picture?.commit();
  }

  clear(): void {
    for (const { loading, picture } of this.#images.values()) {
      loading?.abort();
      picture?.destroy();
    }
    this.#images.clear();
  }

  #fill(image: BrushImage, picture: Picture): void {
    for (const holder of [image, ...image.brushes.values()]) holder.picture = picture as CanvasPicture;
  }

  #load(address: string): BrushImage {
    const image: BrushImage = { loading: new AbortController(), brushes: new Map() };
    const { signal } = image.loading!;
    const count = this.#images.set(address, image).size;
    const load = async (): Promise<void> => {
      if (count > MAX_IMAGES)
        throw new TrifoldError('too-large', `A drawing can show at most ${MAX_IMAGES} brush images.`);
      const url = resolveUrl(address).href;
      try {
        const request = { origin: url, url, maxBytes: MAX_IMAGE_BYTES };
        this.#fill(image, (await loadPicture(memoryBackend, request, signal)).picture);
      } catch (error) {
        const img = this.host.showsUnreadable() && mayShowAsImg(error) && (await loadImg(url));
        if (!img) throw error;
        image.refusal = toTrifoldError(error);
        this.#fill(image, pictureOfImg(memoryBackend, img, { maxBytes: MAX_IMAGE_BYTES }));
      }
    };
    void load()
      .catch((error) => !signal.aborted && count <= MAX_IMAGES + 1 && this.host.error(error))
      .then(() => {
        image.loading = undefined;
        if (!signal.aborted) this.host.settled();
      });
    return image;
  }
}

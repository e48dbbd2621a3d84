import { TrifoldError } from '../../../common/errors.js';
import { resolveUrl } from '../../../common/http/url.js';
import { canvasBackend, type CanvasPicture } from '../../../gpu/canvas2d/canvas-picture.js';
import type { InkLine } from '../../../gpu/ink/ink-scene.js';
import { samplingOf } from '../../../gpu/sampling.js';
import { loadPicture } from '../../../gpu/upload.js';
import type { StrokeStyle } from '../drawing/stroke.js';

/** A loaded drawing names its own images, so their number and size are bounded. */
const MAX_IMAGES = 64;
const MAX_IMAGE_BYTES = 17_000_000;

interface BrushImage {
  picture?: CanvasPicture;
  loading?: AbortController | undefined;
  brushes: Map<string, NonNullable<InkLine['brush']>>;
}

/** The images that brush strokes paint with. They stay on the CPU, where SVG export can reach them. */
export class Brushes {
  readonly #images = new Map<string, BrushImage>();

  constructor(private readonly on: { settled(): void; error(error: unknown): void }) {}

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

  clear(): void {
    for (const { loading, picture } of this.#images.values()) {
      loading?.abort();
      picture?.destroy();
    }
    this.#images.clear();
  }

  #load(address: string): BrushImage {
    const image: BrushImage = { loading: new AbortController(), brushes: new Map() };
    const { signal } = image.loading!;
    const count = this.#images.set(address, image).size;
    const load = async (): Promise<void> => {
      if (count > MAX_IMAGES)
        throw new TrifoldError('too-large', `A drawing can show at most ${MAX_IMAGES} brush images.`);
      const url = resolveUrl(address).href;
      const { picture } = await loadPicture(canvasBackend, { origin: url, url, maxBytes: MAX_IMAGE_BYTES }, signal);
      for (const holder of [image, ...image.brushes.values()]) holder.picture = picture as CanvasPicture;
    };
    void load()
      .catch((error) => !signal.aborted && count <= MAX_IMAGES + 1 && this.on.error(error))
      .then(() => {
        image.loading = undefined;
        if (!signal.aborted) this.on.settled();
      });
    return image;
  }
}

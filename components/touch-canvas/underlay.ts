import { memoryCanvas } from '../../common/canvas.js';
import { toTrifoldError, type TrifoldError } from '../../common/errors.js';
import type { Box } from '../../common/geometry/box.js';
import type { Size } from '../../common/geometry/plane.js';
import { resolveUrl } from '../../common/http/url.js';
import { memoryBackend, type CanvasPicture } from '../../gpu/canvas2d/canvas-picture.js';
import { loadPicture } from '../../gpu/upload.js';
import { resample } from '../../workers/images/scale.js';
import { loadImg, mayShowAsImg, naturalSizeOf } from '../../workers/images/unreadable.js';

/** The image under the ink. It is kept as an `<img>`, which can be drawn at once at any size, up to its own. */
export class Underlay {
  #reduced: OffscreenCanvas | undefined;

  constructor(
    private readonly source: HTMLImageElement | OffscreenCanvas,
    readonly size: Size,
    /** Why its pixels cannot be read, if they cannot. */
    readonly refusal?: TrifoldError,
  ) {}

  /** A new canvas of `size`, with the image in `box`. */
  draw(size: Size, { left, top, right, bottom }: Box): OffscreenCanvas {
    const context = memoryCanvas(size);
    context.drawImage(this.#sourceFor(right - left), left, top, right - left, bottom - top);
    return context.canvas;
  }

  /** One step that shrinks by more than half skips pixels. The copy is kept, or a resize would shrink a photo at every frame. */
  #sourceFor(pixelsAcross: number): CanvasImageSource {
    const halvings = Math.floor(Math.log2(this.size.width / pixelsAcross) + 0.01);
    if (halvings < 1) return this.source;
    const [width, height] = [this.size.width, this.size.height].map((side) => Math.ceil(side / 2 ** halvings));
    if (this.#reduced?.width !== width) this.#reduced = resample(this.source, this.size, { width, height });
    return this.#reduced;
  }
}

export async function loadUnderlay(
  address: string,
  showsUnreadable: () => boolean,
  signal: AbortSignal,
): Promise<Underlay> {
  const url = resolveUrl(address).href;
  const readable = await loadImg(url, 'anonymous');
  if (readable) return new Underlay(readable, naturalSizeOf(readable));
  try {
    // An <img> never says why it failed, but a request does. It may even succeed, where a policy forbids only the <img>.
    const { canvas } = (await loadPicture(memoryBackend, { origin: url, url }, signal)).picture as CanvasPicture;
    return new Underlay(canvas, canvas);
  } catch (error) {
    const img = showsUnreadable() && mayShowAsImg(error) && (await loadImg(url));
    if (!img) throw error;
    return new Underlay(img, naturalSizeOf(img), toTrifoldError(error));
  }
}

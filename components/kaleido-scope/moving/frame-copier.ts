import { createContext, probePixels, type Context2D } from '../../../common/canvas.js';
import { TrifoldError } from '../../../common/errors.js';
import type { Size } from '../../../common/geometry/plane.js';
import { fittedSize } from '../../../workers/images/scale.js';
import type { SlideHost } from '../sources/slide-host.js';
import type { ShowPixels } from './motion.js';

export const unreadableSource = (): TrifoldError =>
  new TrifoldError('cors', 'The source shows media from another origin. Give that a crossorigin attribute and CORS.');

/**
 * Copies a video's or a canvas's present frame at the size that is needed. Going through a 2D canvas works everywhere:
 * Firefox cannot upload a video, and a WebGPU canvas can be read only in the task that drew it.
 */
export class FrameCopier {
  #source: CanvasImageSource | undefined;
  #context!: Context2D;
  #refusal: TrifoldError | undefined;
  #fresh = false;

  constructor(private readonly host: SlideHost) {}

  copy(source: CanvasImageSource, natural: Size): void {
    if (!natural.width || !natural.height) return;
    const size = fittedSize(natural, { cover: this.host.cover() });
    if (source !== this.#source) {
      // A canvas that has held unreadable pixels stays unreadable, so each source gets its own.
      this.#source = source;
      this.#context = createContext(size);
      this.#refusal = probePixels(source) ? undefined : unreadableSource();
    }
    const context = this.#context;
    if (context.canvas.width !== size.width || context.canvas.height !== size.height)
      Object.assign(context.canvas, size);
    context.globalCompositeOperation = 'copy';
    context.drawImage(source, 0, 0, size.width, size.height);
    this.#fresh = true;
  }

  /** Shows the last frame copied, unless it has been shown. */
  flush(show: ShowPixels): void {
    if (this.#fresh) show(this.#context.canvas, this.#context.canvas, this.#refusal);
    this.#fresh = false;
  }
}

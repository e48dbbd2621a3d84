import { memoryCanvas } from '../../../common/canvas.js';
import { TrifoldError } from '../../../common/errors.js';
import type { Size } from '../../../common/geometry/plane.js';
import { fittedSize } from '../../../workers/images/scale.js';
import type { SlideHost } from '../sources/slide-host.js';
import type { ShowPixels } from './motion.js';

const PROBE_PX = 8;

/**
 * Copies a video's or a canvas's present frame at the size that is needed. Going through a 2D canvas works everywhere:
 * Firefox cannot upload a video, and a WebGPU canvas can be read only in the task that drew it.
 */
export class FrameCopier {
  readonly #context = new OffscreenCanvas(1, 1).getContext('2d')!;
  #fresh = false;

  constructor(private readonly host: SlideHost) {}

  copy(source: CanvasImageSource, natural: Size): void {
    if (!natural.width || !natural.height) return;
    const context = this.#context;
    const size = fittedSize(natural, { cover: this.host.cover() });
    if (context.canvas.width !== size.width || context.canvas.height !== size.height)
      Object.assign(context.canvas, size);
    context.globalCompositeOperation = 'copy';
    context.drawImage(source, 0, 0, size.width, size.height);
    this.#fresh = true;
  }

  /** Shows the last frame copied, unless it has been shown. */
  flush(show: ShowPixels): void {
    if (this.#fresh) show(this.#context.canvas, this.#context.canvas);
    this.#fresh = false;
  }
}

/** Whether a small copy of a source has any pixel in it. Throws if the browser will not let its pixels be read. */
export function showsAnything(source: CanvasImageSource): boolean {
  const context = memoryCanvas({ width: PROBE_PX, height: PROBE_PX });
  context.drawImage(source, 0, 0, PROBE_PX, PROBE_PX);
  try {
    return context.getImageData(0, 0, PROBE_PX, PROBE_PX).data.some((channel) => channel > 0);
  } catch {
    throw new TrifoldError(
      'cors',
      'The source shows media from another origin. Give that a crossorigin attribute and CORS.',
    );
  }
}

import { probePixels } from '../../../common/canvas.js';
import { startTimer } from '../../../common/waiting.js';
import type { Canvas } from '../../../gpu/backend.js';
import { resample } from '../../../workers/images/scale.js';

/** A canvas that is drawn on all the time is copied only once it has rested this long, since a copy stalls the GPU. */
const REST_S = 1;

/** A copy, in ordinary memory, of a page's canvas. A crash of the GPU empties the canvas itself. */
export class CanvasBackup {
  #copy: OffscreenCanvas | undefined;
  #isLost = false;
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** Word of the loss can come after the empty canvas has been copied to a new device, so `onLost` must copy again. */
  constructor(
    private readonly canvas: Canvas,
    onLost: () => void,
  ) {
    canvas.addEventListener('contextlost', () => {
      this.#isLost = true;
      onLost();
    });
  }

  /** The canvas, or the copy if the canvas has been emptied. */
  pixels(): Canvas {
    if (!this.#copy) this.#take();
    return this.#isLost ? (this.#copy ?? this.canvas) : this.canvas;
  }

  /** The page has drawn on it again. */
  changed(): void {
    this.#isLost = false;
    clearTimeout(this.#timer);
    if (this.#copy) this.#timer = startTimer(REST_S, () => this.#take());
  }

  #take(): void {
    const { canvas } = this;
    if (this.#isLost || !canvas.width || !canvas.height) return;
    this.#copy = resample(canvas, canvas, canvas);
    // Chrome only notes the draw, and leaves the pixels on the GPU, until the copy is first used.
    probePixels(this.#copy);
  }
}

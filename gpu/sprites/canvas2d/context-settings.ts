import type { Context2D } from '../../../common/canvas.js';

/** Passes settings on to a context only when they change. Each call into the browser costs as much as placing a sprite. */
export class ContextSettings {
  #alpha = NaN;
  #operation: GlobalCompositeOperation | undefined;
  #isSmooth: boolean | undefined;

  constructor(readonly context: Context2D) {}

  set globalAlpha(value: number) {
    if (value !== this.#alpha) this.context.globalAlpha = this.#alpha = value;
  }

  set globalCompositeOperation(value: GlobalCompositeOperation) {
    if (value !== this.#operation) this.context.globalCompositeOperation = this.#operation = value;
  }

  set imageSmoothingEnabled(value: boolean) {
    if (value !== this.#isSmooth) this.context.imageSmoothingEnabled = this.#isSmooth = value;
  }
}

import { warnOnce, type EffectPlacement } from 'trifold-elements/extend';
import { oncePer } from '../shared/gpu.js';
import { boxBlur } from './box-blur.js';
import { MAX_DEVIATION_PX, MAX_VALUES, MIN_DEVIATION_PX, type Context2D, type Passes, type Program } from './passes.js';
import { PixelGrid } from './pixel-grid.js';

const values = new Float32Array(MAX_VALUES);

/** By the canvas that they end up on. One that has held unreadable pixels must never be drawn on another. */
const scratchFor = oncePer((): Context2D[] => []) as (target: OffscreenCanvas) => Context2D[];

const BLUR: Pick<Program, 'canvas2d'> = {
  canvas2d(context, [deviation], image) {
    // WebKit has no filters.
    if (!('filter' in OffscreenCanvasRenderingContext2D.prototype))
      return boxBlur(PixelGrid.of(image), deviation).put(context);
    context.filter = `blur(${deviation}px)`;
    context.drawImage(image, 0, 0);
  },
};

/** One layer's passes in one frame. */
export class CanvasPasses implements Passes<OffscreenCanvas> {
  readonly values = values;
  readonly #scratch: Context2D[];
  #used = 0;

  constructor(
    target: OffscreenCanvas,
    readonly placement: EffectPlacement,
  ) {
    this.#scratch = scratchFor(target);
  }

  run(program: Pick<Program, 'canvas2d'>, first: OffscreenCanvas, second = first): OffscreenCanvas {
    const context = this.#take();
    try {
      program.canvas2d(context, values, first, second);
      return context.canvas;
    } catch (error) {
      if ((error as Error).name !== 'SecurityError') throw error;
      warnOnce(
        'An effect was left out, because its layer holds an image that the page may not read. Serve the image with CORS.',
      );
      return first;
    }
  }

  blur(image: OffscreenCanvas, deviation: number): OffscreenCanvas {
    values[0] = Math.min(deviation, MAX_DEVIATION_PX);
    return deviation < MIN_DEVIATION_PX ? image : this.run(BLUR, image);
  }

  masked(image: OffscreenCanvas, mask: OffscreenCanvas, inverts: boolean): OffscreenCanvas {
    const context = this.#take();
    context.drawImage(image, 0, 0);
    context.globalCompositeOperation = inverts ? 'destination-out' : 'destination-in';
    context.drawImage(mask, 0, 0);
    return context.canvas;
  }

  /** A copy that later passes will not draw over. */
  keep(image: OffscreenCanvas): OffscreenCanvas {
    const copy = new OffscreenCanvas(image.width, image.height);
    copy.getContext('2d')!.drawImage(image, 0, 0);
    return copy;
  }

  #take(): Context2D {
    const { width, height } = this.placement;
    const context = (this.#scratch[this.#used++] ??= new OffscreenCanvas(width, height).getContext('2d')!);
    // Setting a side also clears it, and resets its state.
    context.canvas.width = width;
    if (context.canvas.height !== height) context.canvas.height = height;
    return context;
  }
}

import {
  createContext,
  memoryCanvas,
  probePixels,
  resetContext,
  unpremultiply,
  type Context2D,
} from '../../common/canvas.js';
import type { Rgba } from '../../common/color.js';
import { determinant, type Affine } from '../../common/geometry/affine.js';
import type { Size } from '../../common/geometry/plane.js';
import type { Backend, Canvas, Picture, Pixels } from '../backend.js';
import type { Sampling } from '../sampling.js';

/** A canvas's context, with its state reset and nothing on it but a background of 0 to 255 channels and alpha. */
export function clearedContext(canvas: Canvas, background?: Rgba): Context2D {
  const context = (canvas as OffscreenCanvas).getContext('2d')!;
  resetContext(context);
  if (background?.[3]) {
    context.fillStyle = `rgba(${background})`;
    context.fillRect(0, 0, canvas.width, canvas.height);
  } else {
    // After `reset()` alone, WebKit leaves the old pixels on the screen.
    context.clearRect(0, 0, canvas.width, canvas.height);
  }
  return context;
}

const MAX_TILES = 4;
/** Whether a picture is opaque is judged from a copy about this small. */
const OPACITY_SAMPLE_PX = 32;

export class CanvasPicture implements Picture {
  readonly width: number;
  readonly height: number;
  readonly bytes: number;
  readonly context: Context2D;
  readonly canvas: OffscreenCanvas;
  /** Rises when its pixels change. */
  edition = 0;
  #derived: { tiles?: Map<string, OffscreenCanvas>; half?: CanvasPicture; isOpaque?: boolean } = {};

  constructor({ width, height }: Size, create = createContext) {
    this.width = width;
    this.height = height;
    this.bytes = width * height * 4;
    this.context = create({ width, height });
    this.canvas = this.context.canvas;
  }

  get isOpaque(): boolean {
    if (Math.max(this.width, this.height) > OPACITY_SAMPLE_PX) return this.#half.isOpaque;
    // Pixels that cannot be read are taken to be translucent, which is drawn right either way.
    this.#derived.isOpaque ??=
      probePixels(this.canvas, OPACITY_SAMPLE_PX)?.data.every((value, i) => i % 4 < 3 || value === 255) ?? false;
    return this.#derived.isOpaque;
  }

  /** Sets a context's filter for drawing this through `matrix`, and gives the mip level to draw. */
  forScale(context: Pick<Context2D, 'imageSmoothingEnabled'>, matrix: Affine, sampling: Sampling): CanvasPicture {
    let scale = Math.sqrt(Math.abs(determinant(matrix)));
    const isSmooth = (scale < 0.999 ? sampling.min : sampling.mag) === 'linear';
    context.imageSmoothingEnabled = isSmooth;
    let level = this as CanvasPicture;
    for (; isSmooth && scale < 0.6 && level.width * level.height > 1; scale *= 2) level = level.#half;
    return level;
  }

  /** A tile made from these pixels, which is kept until they change. */
  tile(key: string, make: () => OffscreenCanvas): OffscreenCanvas {
    const tiles = (this.#derived.tiles ??= new Map<string, OffscreenCanvas>());
    if (!tiles.has(key)) tiles.set(key, make());
    const [oldest] = tiles.keys();
    if (tiles.size > MAX_TILES) tiles.delete(oldest);
    return tiles.get(key)!;
  }

  write(pixels: Pixels, firstRow = 0, rows = this.height): void {
    const { width, context } = this;
    if (pixels instanceof Uint8Array) {
      const band = new ImageData(width, rows);
      band.data.set(pixels.subarray(firstRow * width * 4, (firstRow + rows) * width * 4));
      context.putImageData(unpremultiply(band), 0, firstRow);
    } else {
      context.clearRect(0, firstRow, width, rows);
      context.drawImage(pixels, 0, firstRow, width, rows, 0, firstRow, width, rows);
    }
  }

  /** Forgets what was made from its pixels, which is also the cure when a crash of the GPU has emptied those. */
  commit(): void {
    this.#derived = {};
    this.edition++;
  }

  destroy(): void {
    this.commit();
    this.canvas.width = this.canvas.height = 1;
  }

  get #half(): CanvasPicture {
    if (!this.#derived.half) {
      const half = (this.#derived.half = new CanvasPicture({
        width: this.width >> 1 || 1,
        height: this.height >> 1 || 1,
      }));
      half.context.drawImage(this.canvas, 0, 0, half.width, half.height);
    }
    return this.#derived.half;
  }
}

export const canvasBackend: Backend = { kind: 'canvas2d', createPicture: (size) => new CanvasPicture(size) };

/** For pictures that their owner cannot make again, and that must therefore outlive a crash of the GPU. */
export const memoryBackend: Backend = {
  kind: 'canvas2d',
  createPicture: (size) => new CanvasPicture(size, memoryCanvas),
};

import { unpremultiply, type Size } from '../../workers/images/scale.js';
import type { Backend, Canvas, Picture, Pixels } from '../backend.js';

export type Context2D = OffscreenCanvasRenderingContext2D;

export function blankContext(width: number, height: number): Context2D {
  return new OffscreenCanvas(width, height).getContext('2d')!;
}

/** A canvas's context, with its state reset and nothing on it but a background of 0 to 255 channels and alpha. */
export function clearedContext(canvas: Canvas, [red, green, blue, alpha]: readonly number[] = []): Context2D {
  const context = (canvas as OffscreenCanvas).getContext('2d')!;
  context.reset();
  if (alpha) {
    context.fillStyle = `rgb(${red} ${green} ${blue} / ${alpha})`;
    context.fillRect(0, 0, canvas.width, canvas.height);
  }
  return context;
}

const MAX_DERIVED = 4;

export class CanvasPicture implements Picture {
  readonly width: number;
  readonly height: number;
  readonly bytes: number;
  readonly canvas: OffscreenCanvas;
  /** Copies that painters have derived from the pixels, dropped when those change. */
  readonly derived = new Map<string, OffscreenCanvas>();
  readonly #context: Context2D;

  constructor({ width, height }: Size) {
    this.width = width;
    this.height = height;
    this.bytes = width * height * 4;
    this.#context = blankContext(width, height);
    this.canvas = this.#context.canvas;
  }

  write(pixels: Pixels, firstRow = 0, rows = this.height): void {
    const { width } = this;
    if (pixels instanceof Uint8Array) {
      const band = new ImageData(width, rows);
      band.data.set(pixels.subarray(firstRow * width * 4, (firstRow + rows) * width * 4));
      this.#context.putImageData(unpremultiply(band), 0, firstRow);
    } else {
      this.#context.clearRect(0, firstRow, width, rows);
      this.#context.drawImage(pixels, 0, firstRow, width, rows, 0, firstRow, width, rows);
    }
  }

  remember(key: string, copy: OffscreenCanvas): void {
    if (this.derived.size >= MAX_DERIVED) this.derived.delete(this.derived.keys().next().value!);
    this.derived.set(key, copy);
  }

  commit(): void {
    this.derived.clear();
  }

  destroy(): void {
    this.derived.clear();
    this.canvas.width = this.canvas.height = 1;
  }
}

export const canvasBackend: Backend = { kind: 'canvas2d', createPicture: (size) => new CanvasPicture(size) };

import type { Size } from '../common/geometry/plane.js';

export type BackendKind = 'webgpu' | 'canvas2d';
export type Canvas = HTMLCanvasElement | OffscreenCanvas;

/** Premultiplied RGBA rows, or anything that holds its own pixels. */
export type Pixels = Uint8Array | ImageBitmap | Canvas;

/** An image in the form that a back end draws from. It is a cache: its owner can always make it again. */
export interface Picture extends Readonly<Size> {
  readonly bytes: number;
  /** Resolves with the reason if the device has refused to make it, which it says only later. */
  readonly refusal?: Promise<string | undefined>;
  /** Copies rows from pixels of the picture's own size. */
  write(pixels: Pixels, firstRow?: number, rows?: number): void;
  /** Makes what was written ready to draw at any scale. */
  commit(): void;
  destroy(): void;
}

export interface Backend {
  readonly kind: BackendKind;
  createPicture(size: Size, mipmaps?: boolean): Picture;
  /** Resolves when all the drawing asked for so far is done. Absent where drawing is done as it is asked for. */
  caughtUp?(): Promise<unknown>;
  /** Catches what is refused until the returned function is called. Absent where a refusal throws. */
  watchForErrors?(): () => Promise<string | undefined>;
}

/** Running totals for the frame being made. */
export interface FrameCost {
  drawCalls: number;
  uploadedBytes: number;
}

/** Draws one element's plain data on one back end. */
export interface Painter<Scene> {
  /** The memory of any images that it keeps for itself. */
  readonly bytes?: number;
  paint(scene: Scene, canvas: Canvas, cost: FrameCost): void;
  destroy(): void;
}

/** Paints a scene on a canvas of its own. */
export function paintOffscreen<Scene>(painter: Painter<Scene>, scene: Scene, { width, height }: Size): OffscreenCanvas {
  const canvas = new OffscreenCanvas(width, height);
  painter.paint(scene, canvas, { drawCalls: 0, uploadedBytes: 0 });
  return canvas;
}

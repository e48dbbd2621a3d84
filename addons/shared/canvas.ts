import type { StageNode } from 'trifold-elements/extend';
import type { Texture } from 'trifold-elements/sprite-stage/no-tags';

export type Context2D = OffscreenCanvasRenderingContext2D;

/** A canvas in ordinary memory, which outlives a crash of the GPU and is quick to read. */
export const memoryCanvas = (width: number, height: number): Context2D =>
  new OffscreenCanvas(Math.ceil(width) || 1, Math.ceil(height) || 1).getContext('2d', { willReadFrequently: true })!;

/** Calls back with the place of each pixel's red, in bytes that are then put back. Their alpha is straight. */
export function editPixels(context: Context2D, edit: (data: Uint8ClampedArray, at: number) => void): void {
  const image = context.getImageData(0, 0, context.canvas.width, context.canvas.height);
  for (let at = 0; at < image.data.length; at += 4) edit(image.data, at);
  context.putImageData(image, 0, 0);
}

/** Multiplies a canvas by red, green and blue from 0 to 255. White does not read it, so it may come from a host without CORS. */
export function tintPixels(context: Context2D, color: ArrayLike<number>): void {
  if (color[0] + color[1] + color[2] === 3 * 255) return;
  editPixels(context, (data, at) => {
    const alpha = data[at + 3] / 255;
    // Firefox rounds up as it premultiplies, which shows when hundreds of faint images are added. This leaves it nothing to round.
    for (let channel = 0; channel < 3; channel++)
      data[at + channel] = Math.floor(Math.round((data[at + channel] * alpha * color[channel]) / 255) / alpha);
  });
}

/** Whether a node on a stage should show a texture's pixels as hard squares. */
export function isPixelated(node: StageNode, texture: Texture): boolean {
  const { fit, filter } = node.stage!;
  return (texture.filter ?? (fit === 'pixel' ? 'nearest' : filter)).endsWith('nearest');
}

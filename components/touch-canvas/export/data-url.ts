import { make } from '../../base/dom.js';
import type { ImageOptions } from '../../base/export-image.js';

export const SVG_TYPE = 'image/svg+xml';

/** Only a canvas of the document can be encoded at once. */
export function dataUrlOf(drawn: OffscreenCanvas, { type, quality }: ImageOptions = {}): string {
  const canvas = make('canvas', { width: drawn.width, height: drawn.height });
  canvas.getContext('2d', { willReadFrequently: true })!.drawImage(drawn, 0, 0);
  return canvas.toDataURL(type, quality);
}

/** In base64 like the others, which is what a server that takes data URLs expects. The markup is all ASCII. */
export const svgDataUrl = (markup: string): string => `data:${SVG_TYPE};base64,${btoa(markup)}`;

export function fileOfDataUrl(url: string, name: string): File {
  const [head, base64] = url.split(';base64,');
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new File([bytes], name, { type: head.slice('data:'.length) });
}

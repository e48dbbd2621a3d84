import { Texture, Sprite } from 'trifold-elements/sprite-stage/no-tags';
import { badValue, type Check } from './checks.js';

/** A URL, a `Texture`, a canvas or a bitmap. */
export type EffectImage = string | URL | Texture | HTMLCanvasElement | OffscreenCanvas | ImageBitmap;

export const isImage = (value: unknown): value is EffectImage =>
  typeof value === 'string' ||
  [URL, Texture, HTMLCanvasElement, OffscreenCanvas, ImageBitmap].some((kind) => value instanceof kind);

/** Through a sprite, which shares the page's cache of textures. */
export const toTexture: Check<Texture> = (value, name) => {
  if (value instanceof Texture) return value;
  if (!isImage(value)) throw badValue(name, value, 'a URL, a Texture, a canvas or an ImageBitmap');
  const sprite = new Sprite(value);
  const texture = sprite.texture!;
  sprite.destroy();
  return texture;
};

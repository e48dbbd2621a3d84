import { badValue } from '../../../common/errors.js';
import { textureCache } from './texture-cache.js';
import { Frame, Texture, type TextureSource } from './texture.js';

/** What a sprite can show. */
export type SpriteImage = Frame | Texture | TextureSource | string | URL;

const wholeFrames = new WeakMap<Texture, Frame>();
/** Sprites are often made by the thousand from one URL, which need be resolved only once. */
let latest: { url: string; base: string; frame: Frame } | undefined;

/** Frames that were made before their texture had a size, or while it had another, follow its present one. */
export function recutFrames(texture: Texture): void {
  wholeFrames.get(texture)?.$cut();
  for (const frame of texture.$earlyFrames) frame.$cut();
}

function wholeFrameOf(texture: Texture): Frame {
  let frame = wholeFrames.get(texture);
  if (!frame) wholeFrames.set(texture, (frame = new Frame(texture)));
  return frame;
}

export function toFrame(source: SpriteImage): Frame {
  if (source instanceof Frame) return source;
  if (source instanceof Texture) return wholeFrameOf(source);
  if (typeof source === 'string' || source instanceof URL) {
    const [url, base] = [String(source), document.baseURI];
    const isSame =
      latest?.url === url &&
      latest.base === base &&
      textureCache.find(latest.frame.texture.url!) === latest.frame.texture;
    if (!isSame) latest = { url, base, frame: wholeFrameOf(textureCache.obtain(url)) };
    return latest!.frame;
  }
  if (source instanceof HTMLCanvasElement || source instanceof OffscreenCanvas || source instanceof ImageBitmap) {
    return wholeFrameOf(Texture.from(source));
  }
  throw badValue("A sprite's image", source, {
    expected: 'a URL, an atlas frame, a Texture, a canvas or an ImageBitmap',
  });
}

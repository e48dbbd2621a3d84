// Pictures that the page may show but not read: local files, and those from a host without CORS. They cannot reach the
// worker or WebGPU, but an `<img>` loads them and Canvas 2D draws that.
import { toTrifoldError, TrifoldError, urlError } from '../../common/errors.js';
import type { Size } from '../../common/geometry/plane.js';
import { pageSingleton } from '../../common/page-singleton.js';
import { withTimeout } from '../../common/waiting.js';
import { DEFAULT_SVG_SIZE } from './rasterize-svg.js';
import { MAX_PIXELS, tooManyPixels } from './scale.js';

const IMAGE_TIMEOUT_S = 40;

/** Whether a failed request is one that an `<img>` might still get through: the browser refused it, not the host. */
export function mayShowAsImg(error: unknown): boolean {
  const { code, status } = toTrifoldError(error);
  return status === undefined && (code === 'cors' || code === 'network' || code === 'unsupported');
}

/** Loads an image as the page's own markup would. It gives nothing if that fails too. */
export async function loadImg(
  url: string,
  crossOrigin: 'anonymous' | null = null,
): Promise<HTMLImageElement | undefined> {
  const img = Object.assign(new Image(), { crossOrigin, src: url });
  const loaded = new Promise((onload, onerror) => Object.assign(img, { onload, onerror }));
  try {
    await withTimeout(loaded, IMAGE_TIMEOUT_S, () => new Error('It timed out.'));
  } catch {
    img.removeAttribute('src');
    return undefined;
  }
  const { naturalWidth: width, naturalHeight: height } = img;
  if (width * height > MAX_PIXELS) throw urlError('too-large', url, tooManyPixels({ width, height }));
  // Decoding now keeps that out of the first draw. A browser may refuse it for a large image that it can still draw.
  await img.decode().catch(() => {});
  return img;
}

/** An `<img>`'s upright size. An SVG may state none. */
export const naturalSizeOf = (img: HTMLImageElement): Size =>
  img.naturalWidth ? { width: img.naturalWidth, height: img.naturalHeight } : DEFAULT_SVG_SIZE;

export function corsError(what: string): TrifoldError {
  const cure = 'Serve local files over http, and have other hosts send an Access-Control-Allow-Origin header.';
  return new TrifoldError('cors', `${what} pixels that this page may show but not read. ${cure}`);
}

/** Says, once for the page, what showing such a picture costs. */
export function explainUnreadable({ url }: TrifoldError): void {
  pageSingleton('explained-unreadable', () => {
    const cost =
      'so it is drawn with Canvas 2D, which is slower than WebGPU, and cannot be exported or hit-tested by pixel';
    const cure = 'For the fast path, serve the page over http, and have other hosts send Access-Control-Allow-Origin.';
    console.warn(`trifold-elements: ${url ?? 'A picture'} may be shown but not read, ${cost}. ${cure}`);
    return true;
  });
}

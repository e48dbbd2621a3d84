import { quote, TrifoldError } from '../../../workers/errors.js';
import { toCaption, type Photo } from '../../../workers/feeds/photo.js';
import { resolveUrl } from '../../../workers/http/http-client.js';
import type { ImageRequest } from '../../../workers/images/image-service.js';

/** A URL, a file, pixels, an `<img>`, or one of those with a caption. */
export type PhotoInput =
  string | URL | Blob | ImageBitmap | HTMLImageElement | (Photo & { image?: Blob | ImageBitmap });

/** One picture in a playlist, and how to get it. */
export interface Entry extends Pick<ImageRequest, 'origin' | 'headers' | 'credentials'> {
  photo: Photo;
}

function describeImg(img: HTMLImageElement): Photo {
  // `currentSrc` is the browser's pick among several, but lags behind a changed `src`.
  const hasChoices = img.srcset || img.parentElement?.localName === 'picture';
  const url = (hasChoices && img.currentSrc) || img.src || img.srcset.trim().split(/,?\s/)[0];
  const { credit, license, tag, link = img.closest('a')?.href } = img.dataset;
  return { url, alt: img.alt, credit, license, tag, link };
}

export function toEntry(input: PhotoInput): Entry {
  if (input instanceof HTMLImageElement) return toEntry(describeImg(input));
  if (typeof input === 'string' || input instanceof URL) return toEntry({ url: String(input) });
  if (input instanceof Blob || input instanceof ImageBitmap) return { origin: input, photo: {} };
  const photo = toCaption(input ?? {}, document.baseURI);
  if (input?.url) photo.url = resolveUrl(input.url).href;
  const origin = input?.image instanceof Blob || input?.image instanceof ImageBitmap ? input.image : photo.url;
  if (origin) return { origin, photo };
  const cure = 'Use a URL, a Blob, an ImageBitmap, an <img>, or an object with a url.';
  throw new TrifoldError('bad-value', `${quote(input)} is not a photo. ${cure}`);
}

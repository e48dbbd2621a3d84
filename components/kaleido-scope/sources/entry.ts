import { quote, TrifoldError } from '../../../common/errors.js';
import { resolveUrl } from '../../../common/http/url.js';
import type { ImageOrigin } from '../../../workers/images/image-service.js';
import { FrameQueue } from '../../../workers/ring/frame-queue.js';
import type { Access } from '../feeds/photo-stream.js';
import { toCaption, type Photo } from '../feeds/photo.js';
import { liveElement, watchCanvas } from '../moving/element-motion.js';
import type { OpenMotion } from '../moving/motion.js';
import { ownVideo } from '../moving/own-video.js';
import { liveQueue } from '../moving/queue-motion.js';
import { firstUrlOfImg, hasChoices, chosenUrl } from './responsive-img.js';

type Media = Blob | ImageBitmap | HTMLElement | OffscreenCanvas | MediaStream | FrameQueue;

/** A URL, anything with pixels, or a caption with one of those as its `url` or `image`. */
export type PhotoInput = string | URL | Media | (Photo & { image?: Media });

/** One picture in a playlist, and how to get it. */
export interface Entry {
  photo: Photo;
  origin: ImageOrigin | OpenMotion;
  /** Whether it is the page's own element or stream, as against a file. */
  isLive?: boolean;
  /** Tried when the photo's own URL fails. */
  fallbackUrl?: string | undefined;
  /** Whether it is left out, with no error, if it turns out to be too small for a photo. */
  mayBeDecoration?: boolean | undefined;
  /** For an `<img>` with several files: gives the one that the browser chooses. */
  chooseUrl?: () => Promise<string | undefined>;
  access?: (url: string) => Access;
}

/** These are streamed. A video at any other URL is known by its content, once it has been downloaded. */
const VIDEO_URL = /^[^?#]*\.(mp4|m4v|webm|ogv|mov)($|[?#])|^data:video\//i;

function describeImg(img: HTMLImageElement): Photo {
  const url = firstUrlOfImg(img);
  const { credit, license, tag, link = img.closest('a')?.href } = img.dataset;
  return { url, alt: img.alt, credit, license, tag, link };
}

const choiceAmong = (media: unknown): Pick<Entry, 'chooseUrl'> =>
  media instanceof HTMLImageElement && hasChoices(media) ? { chooseUrl: () => chosenUrl(media) } : {};

function originOf(media: unknown): Entry['origin'] | undefined {
  if (typeof media === 'string') return VIDEO_URL.test(media) ? ownVideo(media) : media;
  if (media instanceof Blob) return media.type.startsWith('video/') ? ownVideo(media) : media;
  if (media instanceof ImageBitmap) return media;
  if (media instanceof MediaStream) return ownVideo(media);
  if (media instanceof FrameQueue) return liveQueue(media);
  if (media instanceof OffscreenCanvas) return (host) => watchCanvas(media, host);
  if (media instanceof HTMLImageElement) return describeImg(media).url;
  return media instanceof Element ? liveElement(() => media) : undefined;
}

export function toEntry(input: PhotoInput): Entry {
  if (input instanceof HTMLImageElement) return { ...toEntry(describeImg(input)), ...choiceAmong(input) };
  if (typeof input === 'string' || input instanceof URL) return toEntry({ url: String(input) });
  const bare = originOf(input);
  if (bare) return { origin: bare, photo: {}, isLive: !(input instanceof Blob) };
  const described = (input ?? {}) as Photo & { image?: Media };
  const photo = toCaption(described, document.baseURI);
  if (described.url) photo.url = resolveUrl(described.url).href;
  const origin = originOf(described.image ?? photo.url);
  const isLive = !!described.image && !(described.image instanceof Blob);
  if (origin) return { origin, photo, isLive, ...choiceAmong(described.image) };
  const cure = 'Use a URL, a Blob, an ImageBitmap, an element, a MediaStream, or an object with a url.';
  throw new TrifoldError('bad-value', `${quote(input)} is not a photo. ${cure}`);
}

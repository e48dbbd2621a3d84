import { parseUrl } from '../../../common/http/url.js';

/** A picture's address and caption. Every field is plain text. */
export interface Photo {
  /** Absent for a picture that did not come from a URL. */
  url?: string | undefined;
  /** Who made it, for the ribbon. */
  credit?: string | undefined;
  /** Its licence, for the ribbon. */
  license?: string | undefined;
  /** Its text alternative. */
  alt?: string | undefined;
  /** The page it came from: http or https. */
  link?: string | undefined;
  /** A word that goes before the credit on the ribbon. */
  tag?: string | undefined;
}

const MAX_CAPTION_LENGTH = 500;
const MAX_LINK_LENGTH = 2000;

function plain(value: unknown): string | undefined {
  if (typeof value !== 'string' && typeof value !== 'number') return undefined;
  return String(value).replace(/\s+/g, ' ').trim().slice(0, MAX_CAPTION_LENGTH) || undefined;
}

/** An absolute http or https URL, or nothing: a `javascript:` link from a feed must never reach the page. */
export function webUrl(value: unknown, base: string): string | undefined {
  const url = typeof value === 'string' && value.trim() ? parseUrl(value, base) : undefined;
  return url?.protocol === 'http:' || url?.protocol === 'https:' ? url.href : undefined;
}

/** As `webUrl`, but an image may also be inline. */
export const imageUrl = (value: string | undefined, base: string): string | undefined =>
  /^(data:image\/|blob:)/.test(value ?? '') ? value : webUrl(value, base);

/** Copies the caption out of untrusted data, bounded and safe to show. */
export function toCaption(raw: { [Field in keyof Photo]?: unknown }, base: string): Photo {
  const link = webUrl(raw.link, base);
  return {
    credit: plain(raw.credit),
    license: plain(raw.license),
    alt: plain(raw.alt),
    link: link && link.length <= MAX_LINK_LENGTH ? link : undefined,
    tag: plain(raw.tag),
  };
}

/** A photo as a feed or a provider gives it. */
export interface StreamPhoto extends Photo {
  /** Tells duplicates whose URLs differ. */
  id?: string | undefined;
  /** Tried when `url` fails. */
  fallbackUrl?: string | undefined;
  /** @internal Its post does not give its size, so it is left out if it turns out to be tiny. */
  $mayBeDecoration?: boolean;
}

export interface PhotoPage {
  /** In the order to show them in. */
  photos: StreamPhoto[];
  /** Comes back as the next request's `cursor`. Absent on the last page. */
  next?: string | undefined;
  /** @internal Given by a stream that runs from old to new: the cursor at which to look for new photos later. */
  $resumeAt?: string | undefined;
}

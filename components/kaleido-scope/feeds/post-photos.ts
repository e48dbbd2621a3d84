// Picks a post's real photos from all the images that its markup mentions.
import { isDecorationSize } from '../../../workers/images/scale.js';
import { fullSizeUrl, isDecorationUrl, pictureKey, widthInUrl } from './image-urls.js';
import type { Photo, StreamPhoto } from './photo.js';

/** One file, with its size as far as the markup gives it. */
export interface Rendition {
  url: string;
  width?: number | undefined;
  height?: number | undefined;
}

/** One picture, as one tag mentions it. */
export interface Mention extends Pick<Photo, 'alt' | 'credit'> {
  renditions: Rendition[];
  isDecoration?: boolean;
  /** It stands for the post, and is shown only if the post has nothing better. */
  isThumbnail?: boolean;
}

/** A file of no stated size is most often the original, so it beats any that is stated to be smaller than this. */
const ASSUMED_WIDTH_PX = 1600;

/** A length in pixels, from an attribute or JSON. A percentage says nothing. */
export const pixelsIn = (value: unknown): number | undefined =>
  /^\s*[\d.]+(px)?\s*$/.test(String(value)) ? parseFloat(String(value)) : undefined;

/** The markup's width may be only the one that it is shown at, so the URL's comes first. */
const widthOf = ({ url, width }: Rendition): number | undefined => widthInUrl(url) ?? width;

function isTooSmall(rendition: Rendition): boolean {
  const width = widthOf(rendition);
  if (width === undefined) return isDecorationSize({ width: Infinity, height: rendition.height ?? Infinity });
  const shape = (rendition.height ?? NaN) / (rendition.width ?? NaN) || 1;
  return isDecorationSize({ width, height: width * shape });
}

function rank(rendition: Rendition): number {
  if (isTooSmall(rendition)) return 0;
  return (
    widthOf(rendition) ??
    (/[-_.](thumb|thumbnail|small|medium|[mnqst])\.\w+($|\?)/i.test(rendition.url) ? 1 : ASSUMED_WIDTH_PX)
  );
}

/** Joins the mentions that share a file, in any of its sizes. The first to mention a picture gives its place. */
function joinMentions(mentions: Mention[]): Mention[] {
  const byKey = new Map<string, Mention>();
  for (const mention of mentions) {
    const keys = mention.renditions.map(({ url }) => pictureKey(url));
    const known = keys.map((key) => byKey.get(key)).find(Boolean);
    if (known) {
      for (const rendition of mention.renditions) known.renditions.push(rendition);
      known.alt ||= mention.alt;
      known.credit ||= mention.credit;
      known.isDecoration ||= mention.isDecoration;
      known.isThumbnail &&= mention.isThumbnail;
    }
    for (const key of keys) if (!byKey.has(key)) byKey.set(key, known ?? mention);
  }
  return [...new Set(byKey.values())];
}

function bestFileOf({ renditions }: Mention): StreamPhoto | undefined {
  const ranked = renditions
    .map((rendition) => ({ ...rendition, rank: rank(rendition) }))
    .sort((a, b) => b.rank - a.rank);
  const [best] = ranked;
  const id = pictureKey(best.url);
  if (!best.rank) {
    const url = fullSizeUrl(best.url);
    return url === best.url ? undefined : { id, url, fallbackUrl: best.url, $mayBeDecoration: true };
  }
  const fallbackUrl = ranked.find(({ url, rank }) => rank && url !== best.url)?.url;
  // One tag may give the size of a file that another names without it.
  const stated = ranked.filter((one) => one.url === best.url && widthOf(one) !== undefined);
  if (stated.length && stated.every(isTooSmall)) return undefined;
  return { id, url: best.url, fallbackUrl, $mayBeDecoration: !stated.length };
}

/** `caption` is the post's, for the photos that have none of their own. */
export function photosOfPost(mentions: Mention[], caption: Photo): StreamPhoto[] {
  const pictures = joinMentions(mentions.filter(({ renditions }) => renditions.length)).filter(
    ({ isDecoration, renditions }) => !isDecoration && !renditions.some(({ url }) => isDecorationUrl(url)),
  );
  const photosAmong = (some: Mention[]): StreamPhoto[] =>
    some.flatMap((picture) => {
      const file = bestFileOf(picture);
      return file
        ? [{ ...caption, ...file, alt: picture.alt || caption.alt, credit: picture.credit || caption.credit }]
        : [];
    });
  const photos = photosAmong(pictures.filter(({ isThumbnail }) => !isThumbnail));
  return photos.length ? photos : photosAmong(pictures).slice(0, 1);
}

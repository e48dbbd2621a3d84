// The images in a post's own markup.
import { MAX_BLANK_PX } from '../../../workers/images/scale.js';
import type { Tag } from './html.js';
import { pictureKey } from './image-urls.js';
import { imageUrl } from './photo.js';
import { pixelsIn, type Mention, type Rendition } from './post-photos.js';

/** Where lazy loaders keep the real file while `src` holds a placeholder. */
const LAZY_SOURCES = ['data-src', 'data-lazy-src', 'data-original', 'data-lazy'];
const LAZY_SETS = ['data-srcset', 'data-lazy-srcset'];
/** Where WordPress names the larger files. */
const LARGER_SOURCES = ['data-orig-file', 'data-full-url', 'data-large-file'];
const DECORATION_CLASSES = /(^|[\s_-])(avatar|badge|emoji|emojione|emoticon|icon|logo|smiley|smilie)s?($|[\s_-])/i;
/** A URL, which may hold commas, and then its descriptor. */
const SRCSET_CANDIDATES = /([^\s,](?:\S*[^\s,])?)(?:\s+([^,]*))?/g;

function candidatesIn(srcset: string, shownWidth: number | undefined): Rendition[] {
  return [...srcset.matchAll(SRCSET_CANDIDATES)]
    .map(([, url, descriptor = '1x']) => ({
      url,
      amount: parseFloat(descriptor) || 1,
      isWidth: /\dw/.test(descriptor),
    }))
    .sort((a, b) => b.amount - a.amount)
    .map(({ url, amount, isWidth }) => ({ url, width: isWidth ? amount : shownWidth && shownWidth * amount }));
}

function renditionsOf(attributes: Tag['attributes']): Rendition[] {
  const first = (names: string[]): string | undefined => names.map((name) => attributes[name]?.trim()).find(Boolean);
  const [lazySource, lazySet] = [first(LAZY_SOURCES), first(LAZY_SETS)];
  const isLazy = !!(lazySource ?? lazySet);
  const [width, height] = [attributes.width, attributes.height]
    .map(pixelsIn)
    .map((side) => (isLazy && side! <= MAX_BLANK_PX ? undefined : side));
  const source = isLazy ? lazySource : attributes.src;
  const candidates = candidatesIn((isLazy ? lazySet : attributes.srcset) ?? '', width);
  const larger = first(LARGER_SOURCES);
  return [...(larger ? [{ url: larger }] : []), ...candidates, ...(source ? [{ url: source, width, height }] : [])];
}

function isDecoration({ class: classes = '', role = '', 'aria-hidden': ariaHidden }: Tag['attributes']): boolean {
  return DECORATION_CLASSES.test(classes) || role === 'presentation' || role === 'none' || ariaHidden === 'true';
}

export function imagesAmong(parts: Iterable<Tag | string>, base: string): Mention[] {
  const mentions: Mention[] = [];
  let link: string | undefined;
  for (const part of parts) {
    if (typeof part === 'string') continue;
    const { name, attributes } = part;
    if (name === 'a' || name === '/a') link = imageUrl(attributes.href, base);
    if (name !== 'img') continue;
    const renditions = renditionsOf(attributes).flatMap((rendition) => {
      const url = imageUrl(rendition.url, base);
      return url ? [{ ...rendition, url }] : [];
    });
    // A thumbnail often links to its full picture. Any other link may be to a page.
    if (link && renditions.some(({ url }) => url !== link && pictureKey(url) === pictureKey(link!)))
      renditions.push({ url: link });
    mentions.push({ renditions, alt: attributes.alt?.trim(), isDecoration: isDecoration(attributes) });
  }
  return mentions;
}

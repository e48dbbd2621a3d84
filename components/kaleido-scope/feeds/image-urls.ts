// What blogs and image hosts say about a picture in its URL.
import { parseUrl } from '../../../common/http/url.js';

/** Each is the part of a path that picks a size. The first group, if any, is a width. */
const SIZE_IN_PATH = [
  // WordPress: photo-300x200.jpg
  /-(\d{2,4})x\d{2,4}(?=\.\w+$)/,
  // Blogger: /s72-c/photo.jpg, /w640-h480/photo.jpg, or an id that ends in =s320
  /\/[sw](\d{2,4})(?:-[a-z]+\d*)*(?=\/[^/]+$)/,
  /=[sw](\d{2,4})(?:-[a-z]+\d*)*$/,
  // Ghost: /size/w600/
  /\/size\/w(\d+)(?:h\d+)?(?=\/)/,
];
/** These name a size, but leave no way to ask for another. */
const SIZE_NAMES =
  /(?:[-_.](?:scaled|thumb|thumbnail|small|medium|large|full|original|\d{3,4}(?:w|px))|@\dx)(?=\.\w+$)/i;
const FLICKR_SIZE = /(?<=^\/\d+\/\d+_[\da-f]+)_[a-z]\b/;
const SIZE_PARAMETERS = ['w', 'width', 'resize', 'fit', 'h', 'height'];
const ENCODING_PARAMETERS = 'auto crop dpr fm format itok q quality s ssl strip zoom'.split(' ');

const DECORATION_HOSTS =
  /(^|\.)(gravatar\.com|libravatar\.org|feedburner\.com|feedblitz\.com|doubleclick\.net|(stats|pixel|feeds)\.(wp|wordpress)\.com)$/;
const DECORATION_PATHS =
  /\/(avatars?|emojis?|twemoji|smilies|smileys|emoticons)\/|\/(avatar|blank|favicon|icon|logo|pixel|spacer)(-\d+x\d+)?\.\w+$/i;

export function isDecorationUrl(address: string): boolean {
  const url = parseUrl(address);
  return !!url?.host && (DECORATION_HOSTS.test(url.hostname) || DECORATION_PATHS.test(url.pathname));
}

export function widthInUrl(address: string): number | undefined {
  const url = parseUrl(address);
  if (!url?.host) return undefined;
  const inQuery = ['w', 'width', 'resize', 'fit'].map((name) => url.searchParams.get(name));
  const inPath = SIZE_IN_PATH.map((pattern) => pattern.exec(url.pathname)?.[1]);
  return [...inQuery, ...inPath].map((text) => parseInt(text ?? '')).find((width) => width > 0);
}

/** Where the full picture most likely is. It is a guess, and so needs a fallback. */
export function fullSizeUrl(address: string): string {
  const url = parseUrl(address);
  if (!url?.host) return address;
  const [wordPress, bloggerFolder, bloggerId, ghost] = SIZE_IN_PATH;
  url.pathname = url.pathname
    .replace(wordPress, '')
    .replace(ghost, '')
    .replace(bloggerFolder, '/s1600')
    .replace(bloggerId, '=s1600');
  for (const name of SIZE_PARAMETERS) if (url.searchParams.has(name)) url.searchParams.delete(name);
  return url.href;
}

/** The same for every size of one picture. */
export function pictureKey(address: string): string {
  const url = parseUrl(fullSizeUrl(address));
  if (!url?.host) return address;
  for (const name of ENCODING_PARAMETERS) url.searchParams.delete(name);
  const path = url.pathname.replace(SIZE_NAMES, '').replace(FLICKR_SIZE, '');
  // WordPress's image proxy puts the true host at the start of the path.
  return (/^i\d\.wp\.com$/.test(url.host) ? path.slice(1) : url.host + path) + url.search;
}

import { urlError } from '../../../common/errors.js';
import { parseJson } from '../../../common/parsing/json.js';
import { parseXml } from '../../../common/parsing/xml.js';
import { readJsonFeed, type FeedPaths } from './json-feeds.js';
import { imageUrl, webUrl, type PhotoPage } from './photo.js';
import { readXmlFeed } from './xml-feeds.js';

const CURE = 'Use RSS, Atom, JSON Feed or a JSON list, or say where the photos are with items-path and image-path.';

/** Tells a feed by its content, and gives its photos with absolute URLs. */
export function readFeed(text: string, url: string, paths: FeedPaths = {}, headers = new Headers()): PhotoPage {
  const isXml = /^\s*</.test(text);
  let page: PhotoPage | undefined;
  try {
    if (!/^\s*<(!doctype html|html)/i.test(text))
      page = isXml ? readXmlFeed(parseXml(text), url) : readJsonFeed(parseJson(text), { url, headers }, paths);
  } catch (error) {
    throw urlError('format', url, `is not ${isXml ? 'well-formed XML' : 'valid JSON'}: ${(error as Error).message}.`);
  }
  if (!page)
    throw urlError(
      'format',
      url,
      paths.itemsPath ? `has no list at "${paths.itemsPath}".` : `is not a photo feed. ${CURE}`,
    );
  const photos = page.photos.map((photo) => ({
    ...photo,
    url: imageUrl(photo.url, url),
    fallbackUrl: webUrl(photo.fallbackUrl, url),
    link: webUrl(photo.link, url),
  }));
  return { photos: photos.filter((photo) => photo.url), next: webUrl(page.next, url) };
}

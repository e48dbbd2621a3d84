import { listAt, textAt, valueAt } from '../../../common/parsing/json-path.js';
import { imagesAmong } from './body-images.js';
import { readHtml } from './html.js';
import { isStatus, photosOfStatus, linkedPage } from './mastodon-posts.js';
import { imageUrl, type PhotoPage, type StreamPhoto } from './photo.js';
import { photosOfPost } from './post-photos.js';
import type { Fetched } from './provider.js';

/** Where things are in a JSON reply of no known shape. */
export interface FeedPaths {
  itemsPath?: string | undefined;
  imagePath?: string | undefined;
  creditPath?: string | undefined;
  nextPath?: string | undefined;
}

const isFlagged = (item: unknown): boolean =>
  ['sensitive', 'mature', 'nsfw'].some((flag) => valueAt(item, flag) === true);

function listItem(item: unknown): StreamPhoto {
  if (typeof item === 'string') return { url: item };
  return {
    url: textAt(item, 'url', 'src', 'image'),
    credit: textAt(item, 'credit', 'author'),
    alt: textAt(item, 'alt', 'title'),
    link: textAt(item, 'link'),
    license: textAt(item, 'license'),
    tag: textAt(item, 'tag'),
  };
}

function jsonFeedItem(item: unknown, feed: unknown, base: string): StreamPhoto[] {
  const attached = listAt(item, 'attachments').filter((file) => textAt(file, 'mime_type')?.startsWith('image/'));
  const named = [textAt(item, 'image', 'banner_image'), ...attached.map((file) => textAt(file, 'url'))]
    .flatMap((address) => imageUrl(address, base) ?? [])
    .map((url) => ({ renditions: [{ url }] }));
  const authorOf = (owner: unknown): string | undefined => textAt(owner, 'authors.0.name', 'author.name');
  const caption = { credit: authorOf(item) ?? authorOf(feed), alt: textAt(item, 'title'), link: textAt(item, 'url') };
  return photosOfPost([...named, ...imagesAmong(readHtml(textAt(item, 'content_html') ?? ''), base)], caption);
}

const INSTAGRAM_SIZES = ['high', 'standard', 'low'].map((size) => `images.${size}_resolution.url`);

/** Both the old API's shape and the Graph API's. */
function instagramItem(item: unknown): StreamPhoto[] {
  const caption = {
    credit: textAt(item, 'user.username', 'username'),
    alt: textAt(item, 'caption.text', 'caption'),
    link: textAt(item, 'link', 'permalink'),
  };
  const album = [...listAt(item, 'children.data'), ...listAt(item, 'carousel_media')];
  const photos = [album, [item]].map((media) =>
    media.map((medium) => {
      const still = textAt(medium, 'media_type') === 'VIDEO' ? 'thumbnail_url' : 'media_url';
      // Its URLs are signed anew for each reply, so only the id tells a duplicate.
      return { ...caption, id: textAt(medium, 'id'), url: textAt(medium, ...INSTAGRAM_SIZES, still) };
    }),
  );
  return photos[0].some(({ url }) => url) ? photos[0] : photos[1];
}

/** Reads any JSON feed that it knows or that `paths` explains. Gives nothing for others. */
export function readJsonFeed(
  json: unknown,
  { url, headers }: Pick<Fetched, 'url' | 'headers'>,
  { itemsPath, imagePath, creditPath, nextPath }: FeedPaths,
): PhotoPage | undefined {
  const page = (
    path: string,
    toPhotos: (item: unknown) => StreamPhoto | StreamPhoto[],
    ...next: string[]
  ): PhotoPage | undefined => {
    if (!Array.isArray(valueAt(json, path))) return undefined;
    const photosOf = (item: unknown): StreamPhoto[] =>
      [toPhotos(item)].flat().map((photo) => (creditPath ? { ...photo, credit: textAt(item, creditPath) } : photo));
    const photos = listAt(json, path).flatMap((item) => (isFlagged(item) ? [] : photosOf(item)));
    return { photos, next: textAt(json, ...(nextPath ? [nextPath] : next)) };
  };
  if (itemsPath || imagePath) {
    const path = itemsPath || (['', 'data', 'items'].find((usual) => Array.isArray(valueAt(json, usual))) ?? '');
    return page(path, (item) => ({ ...listItem(item), ...(imagePath && { url: textAt(item, imagePath) }) }));
  }
  if (Array.isArray(json) && json.some(isStatus))
    return { ...page('', photosOfStatus)!, next: linkedPage({ url, headers }, 'next') };
  return (
    page('', listItem) ??
    (textAt(json, 'version')?.includes('jsonfeed')
      ? page('items', (item) => jsonFeedItem(item, json, url), 'next_url')
      : undefined) ??
    page('data', instagramItem, 'pagination.next_url', 'paging.next')
  );
}

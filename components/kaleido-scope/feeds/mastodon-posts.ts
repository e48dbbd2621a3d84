// Mastodon's replies, which come through its provider or as a feed.
import { listAt, textAt, valueAt } from '../../../common/parsing/json-path.js';
import { webUrl, type StreamPhoto } from './photo.js';
import type { Fetched } from './provider.js';

export const isStatus = (item: unknown): boolean => Array.isArray(valueAt(item, 'media_attachments'));

export function photosOfStatus(status: unknown): StreamPhoto[] {
  const post = valueAt(status, 'reblog') ?? status;
  if (valueAt(post, 'sensitive') || textAt(post, 'spoiler_text')) return [];
  const account = textAt(post, 'account.acct');
  return listAt(post, 'media_attachments')
    .filter((file) => textAt(file, 'type') === 'image')
    .map((file) => ({
      url: textAt(file, 'url', 'preview_url', 'remote_url'),
      // A server that keeps no copy of another's file gives the address of its proxy, which often refuses.
      fallbackUrl: textAt(file, 'remote_url', 'preview_url'),
      credit: account && `@${account}`,
      alt: textAt(file, 'description'),
      link: textAt(post, 'url'),
    }));
}

export function linkedPage(
  { url, headers }: Pick<Fetched, 'url' | 'headers'>,
  relation: 'next' | 'prev',
): string | undefined {
  return webUrl(new RegExp(`<([^<>]+)>;\\s*rel="?${relation}`).exec(headers.get('link') ?? '')?.[1], url);
}

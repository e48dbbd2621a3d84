import { listAt, textAt, valueAt } from '../../../../common/parsing/json-path.js';
import { webUrl, type StreamPhoto } from '../photo.js';
import { endpoint, lacks, unexpectedReply, withParameters, type Provider } from '../provider.js';

const PAGE_SIZE = 40;

/** A post's id is its time in milliseconds, shifted left 16 bits. */
const toId = (bound?: Date | string): string | undefined =>
  bound instanceof Date ? String(BigInt(+bound) << 16n) : bound;

function toPhotos(status: unknown): StreamPhoto[] {
  const post = valueAt(status, 'reblog') ?? status;
  if (valueAt(post, 'sensitive') || textAt(post, 'spoiler_text')) return [];
  const account = textAt(post, 'account.acct');
  return listAt(post, 'media_attachments')
    .filter((file) => textAt(file, 'type') === 'image')
    .map((file) => ({
      url: textAt(file, 'url', 'preview_url'),
      credit: account && `@${account}`,
      alt: textAt(file, 'description'),
      link: textAt(post, 'url'),
    }));
}

export const mastodon: Provider = async ({
  query: { tag, near, since, until, server = 'mastodon.social' },
  cursor,
  get,
}) => {
  if (near) throw lacks('Mastodon', 'search by place', 'Remove near, or use provider="commons".');
  if (!tag && (since || until)) throw lacks('Mastodon', 'since or until for popular posts', 'Add a tag.');
  const path = tag ? `/timelines/tag/${encodeURIComponent(tag.replace(/[#\s]/g, ''))}` : '/trends/statuses';
  const always = { limit: PAGE_SIZE, only_media: tag && 'true' };
  const first = withParameters(endpoint(server, 'api/v1', path), {
    ...always,
    min_id: toId(since),
    max_id: toId(until),
  });
  const reply = await get(cursor ?? first);
  const statuses = reply.json();
  if (!Array.isArray(statuses)) throw unexpectedReply('Mastodon', reply);
  const photos = statuses.flatMap(toPhotos);
  if (!statuses.length) return { photos };
  if (!tag) {
    const offset = Number(new URL(cursor ?? first).searchParams.get('offset')) + statuses.length;
    return { photos, next: withParameters(first, { offset }) };
  }
  // `min_id` starts at the oldest post after it, so the rest are newer ones. The links forget the other bound.
  const link = new RegExp(`<([^<>]+)>;\\s*rel="?${since ? 'prev' : 'next'}`).exec(reply.headers.get('link') ?? '');
  const next = webUrl(link?.[1], reply.url);
  return { photos, next: next && withParameters(next, { ...always, max_id: since && toId(until) }) };
};

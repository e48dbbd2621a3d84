import { photosOfStatus, linkedPage } from '../mastodon-posts.js';
import { endpoint, lacks, unexpectedReply, withParameters, type Provider } from '../provider.js';

const PAGE_SIZE = 40;

/** A post's id is its time in milliseconds, shifted left 16 bits. */
const toId = (bound?: Date | string): string | undefined =>
  bound instanceof Date ? String(BigInt(+bound) << 16n) : bound;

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
  const photos = statuses.flatMap(photosOfStatus);
  if (!statuses.length) return { photos, $resumeAt: since && cursor };
  if (!tag) {
    const offset = Number(new URL(cursor ?? first).searchParams.get('offset')) + statuses.length;
    return { photos, next: withParameters(first, { offset }) };
  }
  // `min_id` starts at the oldest post after it, so the rest are newer ones. The links forget the other bound.
  const link = linkedPage(reply, since ? 'prev' : 'next');
  const next = link && withParameters(link, { ...always, max_id: since && toId(until) });
  return { photos, next, $resumeAt: since && (next ?? cursor) };
};

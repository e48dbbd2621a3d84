import { parseUrl } from '../../../../common/http/url.js';
import { listAt, textAt, valueAt } from '../../../../common/parsing/json-path.js';
import type { StreamPhoto } from '../photo.js';
import { endpoint, lacks, unexpectedReply, withParameters, type Provider } from '../provider.js';

/** Without an account, 12 pages of 20. */
const LAST_PAGE = 12;
/** The service's terms ask for this. */
const NOTICE = 'made with Openverse, not endorsed by it';

function toPhoto(result: unknown): StreamPhoto {
  const code = textAt(result, 'license')?.toUpperCase();
  const license = [code?.startsWith('BY') && 'CC', code, textAt(result, 'license_version')].filter(Boolean).join(' ');
  const thumbnail = parseUrl(textAt(result, 'thumbnail') ?? '');
  return {
    id: textAt(result, 'id'),
    // Only the thumbnail service is sure to allow CORS. It shrinks a photo to 600 px unless it is told not to.
    url: thumbnail ? withParameters(thumbnail, { full_size: 'true' }) : textAt(result, 'url'),
    fallbackUrl: thumbnail && textAt(result, 'url'),
    credit: textAt(result, 'attribution', 'creator'),
    license: license ? `${license} · ${NOTICE}` : NOTICE,
    alt: textAt(result, 'title'),
    link: textAt(result, 'foreign_landing_url'),
  };
}

export const openverse: Provider = async ({
  query: { tag, near, since, until, server = 'api.openverse.org' },
  cursor = '1',
  get,
}) => {
  if (near) throw lacks('Openverse', 'search by place', 'Remove near, or use provider="commons".');
  if (since || until) throw lacks('Openverse', 'since or until', 'Remove them.');
  if (!tag) throw lacks('Openverse', 'list of popular photos', 'Add a tag.');
  const reply = await get(
    withParameters(endpoint(server, 'v1/images', '/'), { q: tag, license_type: 'modification', page: cursor }),
  );
  const json = reply.json();
  if (!Array.isArray(valueAt(json, 'results'))) throw unexpectedReply('Openverse', reply);
  const hasMore = Number(cursor) < Math.min(LAST_PAGE, Number(valueAt(json, 'page_count')));
  return {
    photos: listAt(json, 'results')
      .filter((result) => !valueAt(result, 'mature'))
      .map(toPhoto),
    next: hasMore ? String(Number(cursor) + 1) : undefined,
  };
};

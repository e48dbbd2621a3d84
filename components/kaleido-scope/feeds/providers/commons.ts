import { urlError } from '../../../../common/errors.js';
import { textAt, valueAt } from '../../../../common/parsing/json-path.js';
import { sleep } from '../../../../common/waiting.js';
import { htmlToText } from '../html.js';
import type { StreamPhoto } from '../photo.js';
import {
  endpoint,
  lacks,
  unexpectedReply,
  withParameters,
  type Fetched,
  type PageRequest,
  type PhotoQuery,
  type Provider,
} from '../provider.js';

const PAGE_SIZE = 50;
const MAX_RADIUS_M = 10_000;
/** A search by place has no pages, so it asks for all that it may. */
const MAX_NEARBY = 500;
/** Scanned books count as images. */
const NOT_PHOTOS = /djvu?$|\.(pdf|og[agv]|webm|stl)$/i;
/** These come with status 200, and pass. */
const BUSY_CODES = /too-busy|backend-error|ratelimited|maxlag|readonly|internal_api_error/;
const BUSY_WAITS_S = [1, 2];

function generator({
  tag,
  near,
  radius = MAX_RADIUS_M,
  since,
  until,
}: PhotoQuery): Record<string, string | number | undefined> {
  if (tag && near) throw lacks('Commons', 'search by tag and place at once', 'Remove tag or near.');
  if ((tag || near) && (since || until)) throw lacks('Commons', 'since or until for a tag or a place', 'Remove them.');
  if (typeof since === 'string' || typeof until === 'string')
    throw lacks('Commons', 'since or until by id', 'Use a date.');
  if (tag) return { generator: 'search', gsrnamespace: 6, gsrsearch: tag, gsrlimit: PAGE_SIZE };
  if (near) {
    if (radius < 10 || radius > MAX_RADIUS_M)
      throw lacks('Commons', `radius of ${radius} m`, `Use 10 to ${MAX_RADIUS_M}.`);
    const ggscoord = `${near.latitude}|${near.longitude}`;
    return { generator: 'geosearch', ggsnamespace: 6, ggscoord, ggsradius: Math.round(radius), ggslimit: MAX_NEARBY };
  }
  return {
    generator: 'categorymembers',
    gcmtitle: 'Category:Featured_pictures_on_Wikimedia_Commons',
    gcmtype: 'file',
    // Sorting by time turns `gcmtype` off.
    gcmnamespace: 6,
    gcmlimit: PAGE_SIZE,
    gcmsort: 'timestamp',
    gcmdir: 'older',
    gcmstart: until?.toISOString(),
    gcmend: since?.toISOString(),
  };
}

function toPhotos(page: unknown): StreamPhoto[] {
  // Until a batch is complete its pages repeat, some without their image.
  const info = valueAt(page, 'imageinfo.0');
  const type = textAt(info, 'mime') ?? 'image/';
  if (!info || !type.startsWith('image/') || NOT_PHOTOS.test(type) || NOT_PHOTOS.test(textAt(page, 'title') ?? ''))
    return [];
  const about = (field: string): string => htmlToText(textAt(info, `extmetadata.${field}.value`));
  return [
    {
      id: textAt(page, 'pageid'),
      url: textAt(info, 'thumburl', 'url'),
      fallbackUrl: textAt(info, 'thumburl') && textAt(info, 'url'),
      // `Attribution` is the wording that the author asks for.
      credit: about('Attribution').trim() || about('Artist').trim() || 'Wikimedia Commons',
      license: about('LicenseShortName'),
      alt: textAt(page, 'title')?.replace(/^File:|\.\w+$/g, ''),
      link: textAt(info, 'descriptionurl'),
    },
  ];
}

async function getPatiently(get: PageRequest['get'], url: string): Promise<Fetched> {
  for (let attempt = 0; ; attempt++) {
    const reply = await get(url);
    const json = reply.json();
    if (!BUSY_CODES.test(textAt(json, 'error.code') ?? '')) return reply;
    if (attempt === BUSY_WAITS_S.length)
      throw urlError('network', reply.url, `is busy. ${textAt(json, 'error.info') ?? ''}`.trim());
    await sleep(BUSY_WAITS_S[attempt]);
  }
}

export const commons: Provider = async ({ query, cursor, get }) => {
  const first = withParameters(endpoint(query.server ?? 'commons.wikimedia.org', 'w/api.php'), {
    action: 'query',
    format: 'json',
    origin: '*',
    prop: 'imageinfo',
    iiprop: 'url|size|mime|extmetadata',
    iiextmetadatafilter: 'Artist|Attribution|LicenseShortName',
    iiurlwidth: 1280,
    ...generator(query),
  });
  const reply = await getPatiently(get, cursor ?? first);
  const json = reply.json();
  if (!['query', 'batchcomplete'].some((key) => valueAt(json, key) !== undefined)) {
    throw unexpectedReply('Commons', reply, textAt(json, 'error.info'));
  }
  // A JSON object loses the order of numeric keys, so search results carry their rank.
  const rank = (page: unknown): number => Number(valueAt(page, 'index') ?? 0);
  const pages = Object.values(valueAt(json, 'query.pages') ?? {}).sort((a, b) => rank(a) - rank(b));
  const more = valueAt(json, 'continue') as Record<string, string> | undefined;
  return { photos: pages.flatMap(toPhotos), next: more && withParameters(first, more) };
};

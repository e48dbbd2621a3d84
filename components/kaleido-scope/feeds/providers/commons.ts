import { textAt, valueAt } from '../../../../common/parsing/json-path.js';
import { htmlToText } from '../html.js';
import type { StreamPhoto } from '../photo.js';
import { endpoint, lacks, unexpectedReply, withParameters, type PhotoQuery, type Provider } from '../provider.js';

const PAGE_SIZE = 50;
const MAX_RADIUS_M = 10_000;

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
    return { generator: 'geosearch', ggsnamespace: 6, ggscoord, ggsradius: Math.round(radius), ggslimit: PAGE_SIZE };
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
  if (!info || !/^image\//.test(textAt(info, 'mime') ?? 'image/')) return [];
  const about = (field: string): string => htmlToText(textAt(info, `extmetadata.${field}.value`));
  return [
    {
      id: textAt(page, 'pageid'),
      url: textAt(info, 'thumburl', 'url'),
      fallbackUrl: textAt(info, 'thumburl') && textAt(info, 'url'),
      credit: about('Artist') || 'Wikimedia Commons',
      license: about('LicenseShortName'),
      alt: textAt(page, 'title')?.replace(/^File:|\.\w+$/g, ''),
      link: textAt(info, 'descriptionurl'),
    },
  ];
}

export const commons: Provider = async ({ query, cursor, get }) => {
  const first = withParameters(endpoint(query.server ?? 'commons.wikimedia.org', 'w/api.php'), {
    action: 'query',
    format: 'json',
    origin: '*',
    prop: 'imageinfo',
    iiprop: 'url|size|mime|extmetadata',
    iiextmetadatafilter: 'Artist|LicenseShortName',
    iiurlwidth: 1280,
    ...generator(query),
  });
  const reply = await get(cursor ?? first);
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

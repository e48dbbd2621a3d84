import { commons } from '../../../dist/modules/components/kaleido-scope/feeds/providers/commons.js';
import { mastodon } from '../../../dist/modules/components/kaleido-scope/feeds/providers/mastodon.js';
import { openverse } from '../../../dist/modules/components/kaleido-scope/feeds/providers/openverse.js';
import { readFeed } from '../../../dist/modules/components/kaleido-scope/feeds/read-feed.js';
import { decodeEntities } from '../../../dist/modules/common/parsing/entities.js';
import { decodeText } from '../../../dist/modules/common/parsing/text.js';
import { parseXml } from '../../../dist/modules/common/parsing/xml.js';
import { corpus, expect, rejection, seededRandom } from '../../support/index.js';

// These addresses are only ever compared, never requested.
const BASE = 'https://feed.invalid/dir/feed';
const read = (feed, paths) => readFeed(typeof feed === 'string' ? feed : JSON.stringify(feed), BASE, paths);
const brief = ({ photos }) => photos.map(({ url, credit }) => `${url.replace('https://feed.invalid', '')} ${credit}`);

const RSS = `
<?xml version="1.0" encoding="ISO-8859-1"?><rss xmlns:m="http://search.yahoo.com/mrss"><channel><title>Caf&eacute;</title>
  <item><m:group><m:content url="s.jpg" width="300"/><m:content url="l.jpg" width="990"/></m:group><m:credit>Zoë</m:credit></item>
  <item><enclosure url="talk.mp3"/><author>a@b.invalid (Al)</author>
    <description>&lt;img src="pixel.gif" width=1&gt;&lt;img alt='x' src='/body.png?a=1&amp;amp;b=2'&gt;</description></item>
  <item><m:rating>adult</m:rating><m:content url="no.jpg"/></item>
  <item><!-- <m:content url="no.jpg"/> --><m:content url="javascript:alert(1)"/></item>
  <item><enclosure url="e.jpg" type="image/jpeg"/></item>
</channel></rss>`;

describe('feeds', () => {
  it('reads RSS with its real-world faults', () => {
    expect(brief(read(RSS))).to.eql(['/dir/l.jpg Zoë', '/body.png?a=1&b=2 Al', '/dir/e.jpg Café']);
  });

  it('reads Atom, with xml:base and paging', () => {
    const page =
      read(`<feed xmlns="http://www.w3.org/2005/Atom" xml:base="/base/"><link rel="next" href="2"/><author><name>Bo</name></author>
      <entry><link href="post"/><link rel="enclosure" type="image/png" href="a.png"/></entry>
      <entry><content type="xhtml"><div><img src="b.png"/></div></content></entry></feed>`);
    expect(brief(page)).to.eql(['/base/a.png Bo', '/base/b.png Bo']);
    expect([page.next, page.photos[0].link]).to.eql(['https://feed.invalid/base/2', 'https://feed.invalid/base/post']);
  });

  it('reads JSON lists, JSON Feed, both Instagram shapes, and paths', () => {
    expect(brief(read(['a', { url: 'b', credit: 'B' }, { url: 'c', sensitive: true }, null, 7]))).to.eql([
      '/dir/a undefined',
      '/dir/b B',
    ]);
    const items = [
      { image: 'a' },
      {
        attachments: [
          { url: 'b', mime_type: 'image/png' },
          { url: 'c', mime_type: 'audio/ogg' },
        ],
        authors: [{ name: 'B' }],
      },
    ];
    const pages = [
      { version: 'https://jsonfeed.org/version/1.1', authors: [{ name: 'A' }], items, next_url: '2' },
      {
        data: ['a', 'b'].map((url) => ({
          images: { standard_resolution: { url } },
          user: { username: url.toUpperCase() },
        })),
        pagination: { next_url: '2' },
      },
      {
        data: [
          { media_type: 'IMAGE', media_url: 'a', username: 'A' },
          { media_type: 'VIDEO', media_url: 'v', thumbnail_url: 'b', username: 'B' },
        ],
        paging: { next: '2' },
      },
    ].map((feed) => read(feed));
    const custom = { r: { posts: ['a', 'b'].map((url) => ({ files: [{ url }], by: url.toUpperCase() })) }, more: '2' };
    pages.push(read(custom, { itemsPath: 'r.posts', imagePath: 'files[0].url', creditPath: 'by', nextPath: 'more' }));
    for (const page of pages)
      expect([brief(page), page.next]).to.eql([['/dir/a A', '/dir/b B'], 'https://feed.invalid/dir/2']);
  });

  it('reads a BOM, UTF-16 and legacy encodings like clean text', () => {
    const units = [...RSS].map((letter) => letter.charCodeAt(0));
    const savings = [
      [0xef, 0xbb, 0xbf, ...new TextEncoder().encode(RSS)],
      [0xff, 0xfe, ...units.flatMap((unit) => [unit, 0])],
      units.flatMap((unit) => [0, unit]),
      units,
    ];
    for (const bytes of savings) expect(decodeText(Uint8Array.from(bytes), 'text/plain; charset=utf-8')).to.equal(RSS);
    expect(decodeText(Uint8Array.of(34, 0xc4, 0xe0, 34), 'text/plain; charset=windows-1251')).to.equal('"Да"');
  });

  it('loses only the stray byte of damaged UTF-8', () => {
    const bytes = Uint8Array.of(...new TextEncoder().encode('"Café in Köln'), 0xff, 34);
    expect(decodeText(bytes)).to.equal('"Café in Köln\ufffd"');
  });

  it('reads entities as the browser does', () => {
    const text = '&euro;5 &laquo;&Scaron;&aelig;&raquo; &frac12; &Omega;&mu; &trade; &#146; &#X41; &iquest; &nosuch;';
    expect(decodeEntities(text)).to.equal(new DOMParser().parseFromString(text, 'text/html').body.textContent);
  });

  it('names the cause of a bad feed', () => {
    expect(() => read('<rss>\n<item></rss>')).to.throw('</rss> does not close <item> on line 2');
    expect(() => read('<!doctype html><p>Hello')).to.throw('not a photo feed');
    expect(() => read({ things: [] })).to.throw('items-path');
    expect(() => read({}, { itemsPath: 'a.b' })).to.throw('no list at "a.b"');
    expect(() => read('{"a":')).to.throw('not valid JSON: the text ends too soon on line 1, column 6');
    expect(() => read('[\n  "a.jpg?token=hush",\n]')).to.throw(/trailing comma on line 2, column 21\.$/);
    expect(() => parseXml('<a>'.repeat(100_000))).to.throw('too deeply');
  });

  it('gives photos or a clear error for any damage', () => {
    const random = seededRandom(5);
    for (let round = 0; round < 1500; round++) {
      const [from, length] = [random(0, RSS.length), random(0, 30)].map(Math.floor);
      const damaged = RSS.slice(0, from) + '<>"&/!\'='[round % 9] + RSS.slice(from + length);
      try {
        for (const { url } of read(damaged).photos) expect(url).to.match(/^https:/);
      } catch (error) {
        expect(error.code, error.message).to.equal('format');
      }
    }
  });
});

/** Asks a provider for a page with a canned reply, and notes what it requested. */
async function ask(provider, query, json, { cursor, headers } = {}) {
  let asked;
  const get = async (url) => ((asked = new URL(url)), { url, headers: new Headers(headers), json: () => json });
  const page = await provider({ query, cursor, get });
  return { ...page, path: asked.origin + asked.pathname, parameters: Object.fromEntries(asked.searchParams) };
}

describe('providers', () => {
  it('asks Commons by tag, place and date', async () => {
    const byTag = await ask(commons, { tag: 'stained glass' }, { batchcomplete: '' });
    expect(byTag.path).to.equal('https://commons.wikimedia.org/w/api.php');
    expect(byTag.parameters).to.include({ generator: 'search', gsrsearch: 'stained glass', origin: '*' });
    const near = await ask(
      commons,
      { near: { latitude: 1.5, longitude: -2 }, radius: 500, server: 'http://wiki.invalid/w/' },
      { batchcomplete: '' },
    );
    expect(near.path).to.equal('http://wiki.invalid/w/api.php');
    expect(near.parameters).to.include({ ggscoord: '1.5|-2', ggsradius: '500' });
    expect((await ask(commons, { since: new Date(0) }, { batchcomplete: '' })).parameters.gcmend).to.include('1970');
    expect((await rejection(ask(commons, {}, { error: { info: 'Too busy' } }))).message).to.include('Too busy');
  });

  it('takes the credit that Commons shows, leaves out scans, and asks for all that is near', async () => {
    const file = (title, mime, about) => ({ title, imageinfo: [{ url: title, mime, extmetadata: about }] });
    const Artist = { value: 'Ana<span style="display: none;"><span>Ana</span> Q1</span>' };
    const pages = [
      file('a.jpg', 'image/jpeg', { Artist }),
      file('b.jpg', 'image/jpeg', { Artist, Attribution: { value: '&copy; <i>Ana</i> / Archive' } }),
      file('c.djvu', 'image/vnd.djvu', {}),
    ];
    const { photos, parameters } = await ask(commons, { near: { latitude: 0, longitude: 0 } }, { query: { pages } });
    expect(photos.map(({ credit }) => credit)).to.eql(['Ana', '© Ana / Archive']);
    expect([parameters.ggslimit, parameters.iiextmetadatafilter]).to.eql([
      '500',
      'Artist|Attribution|LicenseShortName',
    ]);
  });

  it('asks Openverse for photos at their full size', async () => {
    const { photos } = await ask(openverse, { tag: 'a' }, { results: [{ thumbnail: `${BASE}/thumb/`, url: 'own' }] });
    expect(photos[0]).to.include({ url: `${BASE}/thumb/?full_size=true`, fallbackUrl: 'own' });
  });

  it('asks Mastodon by tag, time and id, and pages trends by offset', async () => {
    const query = {
      tag: '#owls',
      since: new Date('2026-08-01T13:51:35.294Z'),
      until: '117020593741189701',
      server: 'art.invalid',
    };
    const headers = {
      link: '<https://art.invalid/t?max_id=1>; rel="next", <https://art.invalid/t?min_id=9>; rel="prev"',
    };
    const page = await ask(mastodon, query, [{}], { headers });
    expect(page.path).to.equal('https://art.invalid/api/v1/timelines/tag/owls');
    expect(page.parameters).to.eql({
      limit: '40',
      only_media: 'true',
      min_id: '117020576664387584',
      max_id: query.until,
    });
    expect(page.next).to.include('min_id=9').and.to.include(`max_id=${query.until}`);
    const { next } = await ask(mastodon, {}, [{}, {}]);
    expect((await ask(mastodon, {}, [{}], { cursor: next })).next)
      .to.include('trends/statuses')
      .and.to.include('offset=3');
  });

  it('refuses what a service lacks', async () => {
    const near = { latitude: 0, longitude: 0 };
    const lacking = [
      [commons, { near, radius: 10_001 }],
      [commons, { tag: 'a', near }],
      [commons, { since: '5' }],
      [mastodon, { near }],
      [mastodon, { since: '5' }],
      [openverse, {}],
      [openverse, { tag: 'a', near }],
      [openverse, { tag: 'a', until: '5' }],
    ];
    for (const [provider, query] of lacking)
      expect((await rejection(ask(provider, query))).code).to.equal('unsupported');
  });
});

const recorded = await corpus('feeds');
const textOf = async (file) => (await fetch(recorded.url + file)).text();
const jsonOf = async (file) => JSON.parse(await textOf(file));

if (recorded.files.length) {
  describe('recorded replies', () => {
    it('finds the photo and credit in each RSS and Atom feed', async () => {
      const expected = {
        'atom/atom_mediarss_newscred_1.xml': '==/.jpeg media credit',
        'rss/enclosure-relative-url.xml': '/images/me/hackergotchi-simpler.png Relative Enclosure URL example feed',
        'rss/media-content-blog.xml': 'Element.io-Redesign-v1.2.png Steve Loynes',
        'rss/media-content-empty.xml': 'Naftali-3.jpg Isaac Chotiner',
      };
      for (const [file, ending] of Object.entries(expected))
        expect(brief(read(await textOf(file)))[0]).to.include(ending);
    });

    it('reads Commons, whose pages come in parts', async () => {
      const [first, second] = [await jsonOf('commons/continue-1.json'), await jsonOf('commons/continue-2.json')];
      const page = await ask(commons, {}, first);
      expect(page.photos[0].credit).to.equal('The original uploader was Elvezio at Italian Wikipedia.');
      const following = await ask(commons, {}, second, { cursor: page.next });
      expect(following.parameters).to.include(first.continue);
      expect(following.photos).to.eql([]);
      const { photos } = await ask(commons, {}, await jsonOf('commons/generator-imageinfo-large.json'));
      expect(photos.length).to.be.above(20);
      for (const { credit, url } of photos) expect(credit + url).not.to.match(/<\w|&\w+;/);
    });

    it('reads Mastodon, leaving out sensitive posts', async () => {
      const post = await jsonOf('mastodon/status-multi-image-v4.6.json');
      const { headers } = await jsonOf('mastodon/tag-timeline-v4.6.headers.json');
      const page = await ask(mastodon, { tag: 'hoot' }, [post, { ...post, sensitive: false }], { headers });
      expect(page.photos.map(({ credit }) => credit)).to.eql(post.media_attachments.map(() => '@mastodonpy_test'));
      expect(page.next).to.include('max_id=117020593741189701');
    });

    it('reads Openverse to its last page', async () => {
      const first = await ask(openverse, { tag: 'cat' }, await jsonOf('openverse/search-2021.json'));
      expect([first.photos.length, first.next, first.photos[0].credit]).to.eql([20, '2', 'pricklysarah']);
      expect(first.photos[0].license).to.include('CC BY-NC-ND 2.0').and.to.include('Openverse');
      expect(
        (await ask(openverse, { tag: 'cat' }, await jsonOf('openverse/search-2021-last-page.json'), { cursor: '2' }))
          .next,
      ).to.equal(undefined);
    });
  });
}

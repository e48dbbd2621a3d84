import { addProvider } from '../../../dist/kaleido-scope.js';
import {
  errorsOf,
  expect,
  expectColor,
  exported,
  frames,
  mock,
  mount,
  nextEvent,
  RED,
  rejection,
  show,
  solid,
  until,
} from '../../support/index.js';

const png = await solid('red');
const IMAGE = { match: '.png', body: png };
const graphPage = (names, next) => ({
  data: names.map((name) => ({ media_url: name.includes('/') ? name : `{self}/${name}.png`, username: name })),
  paging: { next },
});
const feedTag = (url, attributes = '') => `<kaleido-scope paused feed="${url}" ${attributes}></kaleido-scope>`;
const pagesAsked = async (server) => (await server.requests()).filter(({ url }) => !url.includes('.png'));

async function creditsOf(element, count) {
  const credits = [element.photo.credit];
  while (credits.length < count) {
    element.next();
    credits.push((await nextEvent(element, 'photochange')).photo.credit);
  }
  return credits.join('');
}

/** Moves the wall clock that streams rest by, for the length of `work`. */
async function later(seconds, work) {
  const now = performance.now.bind(performance);
  performance.now = () => now() + seconds * 1000;
  await work().finally(() => delete performance.now);
}

describe('<kaleido-scope> streams', () => {
  it('pages, drops duplicates, and loops at the end without asking again', async () => {
    const server = await mock([
      IMAGE,
      { match: 'one', json: graphPage(['a', 'b'], '{self}/two') },
      { match: 'two', json: graphPage(['b', 'c'], '{self}/two') },
    ]);
    const element = await show(feedTag(`${server.url}/one`));
    expectColor((await exported(element)).at(9, 9), RED);
    expect(await creditsOf(element, 8)).to.equal('abcabcab');
    expect(await pagesAsked(server)).to.have.length(2);
  });

  it('pages ahead only as the ring drains', async () => {
    const server = await mock([
      IMAGE,
      { match: 'one', json: graphPage([...'abcdefghijklmno'], '{self}/two') },
      { match: 'two', json: graphPage(['p']) },
    ]);
    const element = await show(feedTag(`${server.url}/one`));
    await until(async () => (await server.requests()).length === 14);
    await frames(10);
    expect(await pagesAsked(server)).to.have.length(1);
    expect(await creditsOf(element, 17)).to.equal('abcdefghijklmnopa');
  });

  it('picks up new photos when it refreshes', async () => {
    const server = await mock([
      IMAGE,
      { match: 'feed', json: graphPage(['a']) },
      { match: 'feed', json: graphPage(['b', 'a']) },
    ]);
    const element = await show(feedTag(`${server.url}/feed`));
    expect(await creditsOf(element, 15)).not.to.include('b');
    await later(601, async () => expect(await creditsOf(element, 16)).to.include('b'));
    expect(await pagesAsked(server)).to.have.length(2);
  });

  it('finds a new Mastodon post at the next refresh, after pages of old ones', async () => {
    const page = (after, name, id) => ({
      match: `min_id=${after}`,
      json: name
        ? [{ account: { acct: name }, media_attachments: [{ type: 'image', url: `{self}/${name}.png` }] }]
        : [],
      headers: name ? { link: `<{self}/t?min_id=${id}>; rel="prev"` } : {},
    });
    const server = await mock([IMAGE, page(1, 'a', 2), page(2, 'b', 3), page(3), page(3, 'c', 4), page(4)]);
    const element = await show(
      `<kaleido-scope paused provider="mastodon" tag="owls" since="1" server="${server.url}"></kaleido-scope>`,
    );
    expect(await creditsOf(element, 4)).to.equal('@a@b@a@b');
    await later(601, async () => expect(await creditsOf(element, 16)).to.include('c'));
  });

  it('asks Commons again when it says that it is busy', async () => {
    const server = await mock([
      IMAGE,
      { match: 'api.php', json: { error: { code: 'cirrussearch-too-busy-error', info: 'Busy' } } },
      { match: 'api.php', json: { query: { pages: { 1: { imageinfo: [{ url: '{self}/a.png' }] } } } } },
    ]);
    const element = await show(
      `<kaleido-scope paused provider="commons" tag="a" server="${server.url}"></kaleido-scope>`,
    );
    expect(element.photo.url).to.equal(`${server.url}/a.png`);
  });

  it('rides out an outage on what it has, and recovers', async () => {
    const outage = [{ status: 500 }, { cut: true, text: '{"data": []}' }, { status: 429 }].map((reply) => ({
      match: 'two',
      ...reply,
    }));
    const server = await mock([
      IMAGE,
      { match: 'one', json: graphPage(['a', 'b'], '{self}/two?access_token=hush') },
      ...outage,
      { match: 'two', json: graphPage(['c']) },
    ]);
    const element = await show(feedTag(`${server.url}/one`));
    const [{ message, url }] = await errorsOf(element);
    expect(message + url)
      .to.include('429')
      .and.not.to.include('hush');
    expect(await creditsOf(element, 5)).to.equal('ababa');
    await later(10, async () => expect(await creditsOf(element, 20)).to.include('c'));
  });

  it('loops while a page stalls', async () => {
    const server = await mock([
      IMAGE,
      { match: 'one', json: graphPage(['a', 'b'], '{self}/two') },
      { match: 'two', stall: true, text: '{"data": []}' },
    ]);
    expect(await creditsOf(await show(feedTag(`${server.url}/one`)), 5)).to.equal('ababa');
  });

  it('sends its headers and cookies to the feed’s origin only', async () => {
    const other = await mock([IMAGE, { match: 'two', json: graphPage(['c']) }], 1);
    const home = await mock([
      IMAGE,
      { match: 'one', json: graphPage(['a', `${other.url}/b.png`], `${other.url}/two`) },
    ]);
    document.cookie = 'session=hush';
    const element = await show(feedTag(`${home.url}/one`, 'feed-credentials="include"'), {
      feedHeaders: { 'x-key': 'hush' },
    });
    await creditsOf(element, 3);
    // The element goes on loading ahead, so the log is read while the cookie still exists.
    const sentHome = await home.requests();
    document.cookie = 'session=; max-age=0';
    for (const { headers } of sentHome) expect(headers).to.include({ 'x-key': 'hush', cookie: 'session=hush' });
    expect((await other.requests()).length).to.be.at.least(3);
    expect(JSON.stringify(await other.requests())).not.to.include('hush');
  });

  for (const [reply, code, cause] of [
    [{ status: 401 }, 'http', 'credentials'],
    [{ json: [] }, 'empty', 'No photos'],
    [{ text: '<html>' }, 'format', 'not a photo feed'],
    [{ endless: true }, 'too-large', '20 MB'],
  ]) {
    it(`rejects \`ready\` with one "${code}" error`, async () => {
      const element = mount(feedTag((await mock(reply)).url));
      expect((await rejection(element.ready)).message).to.include(cause);
      await frames(3);
      expect((await errorsOf(element)).map((error) => error.code)).to.eql([code]);
    });
  }

  it('shows a service’s photo with credit, licence and tag, falling back from its thumbnail', async () => {
    const extmetadata = { Artist: { value: '<a href="x">Ana</a> &amp; Bo' }, LicenseShortName: { value: 'CC BY 4.0' } };
    const imageinfo = [{ thumburl: '{self}/thumb', url: '{self}/full.png', mime: 'image/png', extmetadata }];
    const server = await mock([
      IMAGE,
      { match: 'thumb', noCors: true },
      { match: 'api.php', json: { query: { pages: { 1: { imageinfo } } } } },
    ]);
    const element = await show(
      `<kaleido-scope paused provider=" Commons" tag="glass" server="${server.url}"></kaleido-scope>`,
    );
    expect(element.shadowRoot.querySelector('[part=ribbon]').textContent).to.equal('glass Ana & Bo CC BY 4.0');
  });

  it('takes a page’s own provider, and names an unknown one', async () => {
    const { url } = await mock(IMAGE);
    addProvider('Mine', ({ query, cursor = 'a' }) => ({
      photos: [{ url: `${url}/${cursor}.png`, credit: cursor + query.near.latitude }],
      next: cursor === 'a' ? 'b' : undefined,
    }));
    const element = await show('<kaleido-scope paused provider="mine" near="7, 8"></kaleido-scope>');
    expect(await creditsOf(element, 3)).to.equal('a7b7a7');
    element.provider = 'flickr';
    expect((await errorsOf(element))[0].message)
      .to.include('"flickr"')
      .and.to.include('mine');
  });
});

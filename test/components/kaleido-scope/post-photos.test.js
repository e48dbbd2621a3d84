import '../../../dist/kaleido-scope.js';
import { readFeed } from '../../../dist/modules/components/kaleido-scope/feeds/read-feed.js';
import { BLUE, exported, expect, expectColor, mock, nextEvent, show, solid } from '../../support/index.js';

// These addresses are only ever compared, never requested.
const SITE = 'https://blog.invalid/';
const rss = (...items) =>
  `<rss xmlns:media="http://search.yahoo.com/mrss/"><channel>${items.map((item) => `<item><title>Post</title>${item}</item>`).join('')}</channel></rss>`;
const body = (html) => `<content:encoded><![CDATA[${html}]]></content:encoded>`;
const content = (url, attributes = '', inside = '') =>
  `<media:content url="${url}" medium="image" ${attributes}>${inside}</media:content>`;
const read = (feed, headers) =>
  readFeed(typeof feed === 'string' ? feed : JSON.stringify(feed), SITE, {}, new Headers(headers));
const urls = (feed) => read(feed).photos.map(({ url }) => url.replace(SITE, ''));

const PHOTO = body('<img src="a.jpg" width="1200">');
const THIRTY = Array.from({ length: 30 }, (_, i) => `${i}.jpg`);

const POSTS = {
  'an avatar from Gravatar': [content('https://1.gravatar.com/avatar/5f?s=96') + PHOTO],
  'an avatar that only its category tells': [content('me.jpg', '', '<media:category>author</media:category>') + PHOTO],
  'a small thumbnail': [`<media:thumbnail url="t.jpg" width="72" height="72"/>${PHOTO}`],
  'a thumbnail of no stated size': [`<media:thumbnail url="t.jpg"/>${PHOTO}`],
  'a small media:content': [content('t.jpg', 'width="150" height="100"') + PHOTO],
  'emoji, icons, rules, hidden images and tracking pixels': [
    body(`<img class="wp-smiley" src="1.png"><img role="presentation" src="2.png"><img src="3.png" width="900" height="4">
      <div style="display: none"><div></div><img src="4.png"></div><!-- <img src="5.png"> --><img src="6.gif" height=1>
      <IMG ALT="1 > 0" SRC="a.jpg" width="100%">`),
  ],
  'a lazy loader’s placeholder': [
    body('<img src="x.gif" width="1" data-src="a.jpg"><noscript><img src="a.jpg"></noscript>'),
  ],
  srcset: [body('<img src="s.jpg" width="150" srcset="m,1.jpg 600w, a.jpg 1400w,s.jpg 150w">')],
  'srcset by density': [body('<img src="s.jpg" srcset="s.jpg, a.jpg 2x">')],
  'a thumbnail that links to its photo': [body('<a href="a.jpg"><img src="a-300x200.jpg" width="300"></a>')],
  'a link to a page': [body('<a href="wiki/File:a.jpg"><img src="a.jpg"></a>')],
  'an <image> of its own': ['<image>a.jpg</image>'],
  'an <image> with a <url>': ['<image><url>a.jpg</url></image>'],
  'three sizes, told by their URLs': [content('a-300x200.jpg') + content('a.jpg?w=700') + body('<img src="a.jpg">')],
  'three sizes, told by their widths': [
    content('x.jpg', 'width="300"') + content('a.jpg', 'width="1200"') + content('y.jpg', 'width="600"'),
  ],
  'only a thumbnail’s URL': [content('a.jpg?w=150')],
  'two photos of different widths': [
    content('a.jpg', 'width="600"') + content('b.jpg', 'width="900"'),
    ['a.jpg', 'b.jpg'],
  ],
  'thirty photos': [content('0.jpg') + body(THIRTY.map((url) => `<img src="${url}">`).join('')), THIRTY],
  'nothing but decoration': [content('t.jpg') + body('<img src="t.jpg" width="48" height="48">'), []],
};

describe('a feed’s photos', () => {
  for (const [title, [item, expected = ['a.jpg']]] of Object.entries(POSTS)) {
    it(`are found in a post with ${title}`, () => expect(urls(rss(item))).to.eql(expected));
  }

  it('are found in JSON Feed’s markup, and at Instagram’s best size', () => {
    const items = [
      { image: 'a-300x200.jpg', content_html: '<img class="avatar" src="me.jpg"><img src="a.jpg"><img src="b.jpg">' },
    ];
    expect(urls({ version: 'https://jsonfeed.org/version/1', items })).to.eql(['a.jpg', 'b.jpg']);
    const images = { standard_resolution: { url: 's.jpg' }, high_resolution: { url: 'a.jpg' } };
    expect(urls({ data: [{ images }] })).to.eql(['a.jpg']);
  });

  it('follow xml:base on the element that holds them', () => {
    const entries = [
      '<content type="html" xml:base="one/">&lt;img src="a.jpg"></content>',
      '<content type="xhtml" xml:base="two/"><div xml:base="three/"><img src="b.jpg"/></div></content>',
      '<link rel="enclosure" xml:base="/four/" href="c.jpg"/>',
    ];
    const feed = `<feed xml:base="in/">${entries.map((entry) => `<entry>${entry}</entry>`).join('')}</feed>`;
    expect(urls(feed)).to.eql(['in/one/a.jpg', 'in/two/three/b.jpg', 'four/c.jpg']);
  });

  it('have their own text alternative, or else the post’s title', () => {
    const described = content('a.jpg', '', '<media:description type="html">&lt;b>A heron&lt;/b></media:description>');
    const creator = '<dc:creator><![CDATA[&laquo;Al&raquo;]]></dc:creator>';
    const { photos } = read(rss(described + creator + body('<img src="b.jpg" alt="A weir"><img src="c.jpg" alt="">')));
    expect(photos.map(({ alt, credit }) => `${alt} ${credit}`)).to.eql(['A heron «Al»', 'A weir «Al»', 'Post «Al»']);
  });

  it('are a Mastodon timeline’s attachments, with its paging', () => {
    const file = { type: 'image', url: 'media_proxy/1', remote_url: 'far.jpg', description: 'An owl' };
    const posts = [
      { url: '@al/1', account: { acct: 'al' }, media_attachments: [file] },
      { url: '@al/2', media_attachments: [] },
    ];
    const { photos, next } = read(posts, { link: '<older>; rel="next"' });
    expect(photos).to.eql([
      {
        url: `${SITE}media_proxy/1`,
        fallbackUrl: `${SITE}far.jpg`,
        credit: '@al',
        alt: 'An owl',
        link: `${SITE}@al/1`,
      },
    ]);
    expect(next).to.equal(`${SITE}older`);
  });

  it('are never filtered in a page’s own list', () => {
    const list = ['logo.png', 'avatars/a-32x32.png', 'avatars/a.png'];
    expect(urls(list)).to.eql(list);
  });

  it('are the small ones, where there are no others', async () => {
    const images = await mock([
      { match: 'pixel', body: await solid('red', 1) },
      { match: 'art', body: await solid('blue', 16) },
    ]);
    const { url } = await mock({ text: rss(content(`${images.url}/1pixel`) + content(`${images.url}/art`)) });
    expectColor((await exported(await show(`<kaleido-scope paused feed="${url}"></kaleido-scope>`))).at(9, 9), BLUE);
  });

  for (const noCors of [false, true]) {
    it(`are told by their decoded size where the markup is silent${noCors ? ', without CORS too' : ''}`, async () => {
      const headers = { 'cross-origin-resource-policy': 'cross-origin' };
      const images = await mock(
        [
          { match: 'tiny', body: await solid('red', 96), noCors, headers },
          { match: 'photo', body: await solid('blue', 200), noCors, headers },
        ],
        1,
      );
      const names = ['tiny1', 'photo1', 'tiny2', 'photo2'];
      const { url } = await mock({
        text: rss(body(names.map((name) => `<img src="${images.url}/${name}" alt="${name}">`).join(''))),
      });
      const element = await show(`<kaleido-scope paused feed="${url}"></kaleido-scope>`);
      if (!noCors) expectColor((await exported(element)).at(9, 9), BLUE);
      const shown = [element.photo.alt];
      while (shown.length < 4) {
        element.next();
        shown.push((await nextEvent(element, 'photochange')).photo.alt);
      }
      expect(shown).to.eql(['photo1', 'photo2', 'photo1', 'photo2']);
    });
  }
});

describe('a child <img> with several files', () => {
  const IMAGES = {
    srcset: '<img src="{}/red" srcset="{}/red 10w, {}/blue 4000w">',
    'lazy srcset': '<img loading="lazy" src="{}/red" srcset="{}/red 10w, {}/blue 4000w">',
    picture:
      '<picture><source media="(min-width: 9999px)" srcset="{}/red"><source srcset="{}/blue"><img loading="lazy" src="{}/red"></picture>',
  };
  for (const [title, markup] of Object.entries(IMAGES)) {
    it(`shows the one that the browser chooses: ${title}`, async () => {
      const { url } = await mock([
        { match: 'red', body: await solid('red') },
        { match: 'blue', body: await solid('blue') },
      ]);
      const element = await show(`<kaleido-scope paused>${markup.replaceAll('{}', url)}</kaleido-scope>`);
      expectColor((await exported(element)).at(9, 9), BLUE);
      expect(element.photo.url).to.equal(`${url}/blue`);
    });
  }
});

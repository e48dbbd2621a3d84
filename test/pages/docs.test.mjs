// Runs the manual's examples. A `js` block runs on the page of the `html` block before it.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { it } from 'node:test';
import { referencePage } from '../../scripts/reference.mjs';
import { ROOT } from '../../scripts/run.mjs';
import { inEachBrowser, solidPng, whenReady } from './support/host.mjs';

const read = (file) => readFileSync(join(ROOT, file), 'utf8');
const PAGES = [
  'README.md',
  ...readdirSync(`${ROOT}/docs`)
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file}`),
];
const blocksOf = (file) =>
  [...read(file).matchAll(/^```(\w+)\n(.*?)^```/gms)].map(([, language, code]) => ({ language, code }));
const ELEMENTS = 'kaleido-scope, touch-canvas, sprite-stage';

const png = solidPng([0, 0, 255]);
const frame = { frame: { x: 0, y: 0, w: 4, h: 4 } };
const files = {
  ...Object.fromEntries(['/photo.jpg', '/hero.png', '/tiles.png'].map((name) => [name, png])),
  ...Object.fromEntries(
    ['trifold', 'worker', 'frame-writer'].map((name) => [`/${name}.js`, Buffer.from(read(`dist/cdn/${name}.js`))]),
  ),
  '/painter.js': blocksOf('docs/kaleido-scope.md').find(({ language }) => language === 'javascript').code,
  '/hero.json': JSON.stringify({ frames: { 'walk_1.png': frame, 'walk_2.png': frame } }),
  '/photos.json': '["photo.jpg"]',
  '/posts.json': JSON.stringify({ posts: [{ files: [{ url: 'photo.jpg' }], author: 'Archive' }] }),
  '/w/api.php': JSON.stringify({ query: { pages: { 1: { imageinfo: [{ url: '/photo.jpg' }] } } } }),
};

inEachBrowser('The manual', (host) => {
  for (const file of PAGES.filter((name) => blocksOf(name).some(({ language }) => language === 'html'))) {
    it(`has working examples in ${file}`, async () => {
      let page;
      for (const { language, code } of blocksOf(file)) {
        if (language === 'html') {
          // The photo service is stood in for by the page's own server.
          const html = code.replace(' provider=', ' server="/" provider=');
          page = await host.open(html.includes('trifold.js') ? html : `${html}<script src="trifold.js"></script>`, {
            files,
          });
        } else if (language === 'js') {
          const names = read('test/released/59faf06/exports.txt').trim().split('\n');
          const elements = `const [scope, pad, stage] = '${ELEMENTS}'.split(', ').map((tag) => document.querySelector(tag));`;
          await page.evaluate(`(async () => { const { ${names} } = Trifold; ${elements} { ${code} } })()`);
        } else continue;
        await whenReady(page, ELEMENTS);
        assert.deepEqual(page.faults, [], code);
      }
    });
  }
});

it('has a reference that matches the manifest', () => {
  assert.equal(
    read('docs/reference.md'),
    referencePage(JSON.parse(read('dist/custom-elements.json'))),
    'Run `npm run docs`.',
  );
});

it('links only to files that exist', () => {
  for (const file of PAGES) {
    for (const [, link] of read(file).matchAll(/\]\(([^)#]+)/g))
      assert.ok(existsSync(join(ROOT, dirname(file), link)), `${file} links to ${link}`);
  }
});

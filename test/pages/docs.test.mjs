// Runs the manual's examples. A `js` block runs on the page of the `html` block before it.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { it } from 'node:test';
import { readApi } from '../../scripts/api-model.mjs';
import { apiPage } from '../../scripts/api-page.mjs';
import { ADDONS } from '../../scripts/entries.mjs';
import { referencePage } from '../../scripts/reference.mjs';
import { ROOT } from '../../scripts/run.mjs';
import { colorAt, inEachBrowser, solidPng, whenReady } from './support/host.mjs';
import { blocksOf, PAGES, read, TUTORIAL } from './support/manual.mjs';

const ELEMENTS = 'kaleido-scope, touch-canvas, sprite-stage';

const png = solidPng([0, 0, 255]);
const frame = { frame: { x: 0, y: 0, w: 4, h: 4 } };
const LEVEL = {
  ...{ width: 8, height: 8, tilewidth: 4, tileheight: 4 },
  tilesets: [
    {
      firstgid: 1,
      image: 'tiles.png',
      tilewidth: 4,
      tileheight: 4,
      tiles: [{ id: 0, objectgroup: { objects: [{ width: 4, height: 4 }] } }],
    },
  ],
  layers: [
    { type: 'tilelayer', name: 'Ground', width: 8, height: 8, data: Array(64).fill(1) },
    {
      type: 'objectgroup',
      name: 'Things',
      objects: [
        { name: 'start', x: 9, y: -20 },
        { type: 'coin', gid: 1 },
      ],
    },
  ],
};
const files = {
  ...Object.fromEntries(['/photo.jpg', '/hero.png', '/tiles.png'].map((name) => [name, png])),
  ...Object.fromEntries(
    ['trifold', 'worker', 'frame-writer', ...Object.keys(ADDONS).map((name) => `addons/${name}`)].map((name) => [
      `/${name}.js`,
      Buffer.from(read(`dist/cdn/${name}.js`)),
    ]),
  ),
  '/painter.js': blocksOf('docs/kaleido-scope.md').find(({ language }) => language === 'javascript').code,
  '/hero.json': JSON.stringify({ frames: { 'walk_1.png': frame, 'walk_2.png': frame } }),
  '/score.fnt': `common lineHeight=4\npage id=0 file="hero.png"\nchar id=48 x=0 y=0 width=4 height=4 xoffset=0 yoffset=0 xadvance=5`,
  '/level.tmj': JSON.stringify(LEVEL),
  '/magic.pex':
    '<particleEmitterConfig><texture name="hero.png"/><maxParticles value="9"/><particleLifeSpan value="1"/></particleEmitterConfig>',
  '/planck.min.js': readFileSync(`${ROOT}/node_modules/planck/dist/planck.min.js`),
  '/photos.json': '["photo.jpg"]',
  '/posts.json': JSON.stringify({ posts: [{ files: [{ url: 'photo.jpg' }], author: 'Archive' }] }),
  '/w/api.php': JSON.stringify({ query: { pages: { 1: { imageinfo: [{ url: '/photo.jpg' }] } } } }),
};

/** With the package's names, and the page's elements as `scope`, `pad` and `stage`. */
async function runExample(page, code) {
  const names = await page.evaluate('Object.keys(Trifold)');
  const elements = `const [scope, pad, stage] = '${ELEMENTS}'.split(', ').map((tag) => document.querySelector(tag));`;
  await page.evaluate(`(async () => { const { ${names} } = Trifold; ${elements} { ${code} } })()`);
}

const api = readApi();
const manifest = JSON.parse(read('dist/custom-elements.json'));

inEachBrowser('The manual', (host) => {
  for (const renderer of new Set([host.backend, 'canvas2d'])) {
    it(`has a node of under 60 lines, an effect and an action that do what it says, on ${renderer}`, async () => {
      const [html, ...examples] = blocksOf('docs/extending.md').map(({ code }) => code);
      assert.ok(examples[0].trim().split('\n').length < 60);
      const stage = html.replace('>', ` paused renderer="${renderer}">`);
      const page = await host.open(`<body style="margin: 0"><script src="{cdn}/sprite-stage.js"></script>${stage}`);
      for (const code of examples) await runExample(page, code);
      await page.$eval('sprite-stage', (element) => element.ready.then(() => element.step(1)));
      await whenReady(page, ELEMENTS);
      const [TOMATO, WHITE] = ['255,99,71', '255,255,255'];
      const spots = [
        [110, 50, TOMATO],
        [50, 110, TOMATO],
        [50, 50, WHITE],
        [135, 135, WHITE],
        [230, 70, '0,0,128'],
      ];
      for (const [x, y, color] of spots) assert.equal(await colorAt(page, x, y), color, `At ${x},${y}`);
      assert.match(await colorAt(page, 276, 116), /^17[89],17[89],21[67]$/);
      const facts = await page.$eval('sprite-stage', (element) => [
        element.backend,
        element.hitTest(110, 50).name,
        element.hitTest(135, 135)?.name ?? 'nothing',
        element.root.find('score').text,
      ]);
      assert.deepEqual([...facts, ...page.faults], [renderer, 'dial', 'nothing', '500']);
    });
  }

  it('gives the defaults that nodes really have', async () => {
    const page = await host.open('<script src="{cdn}/trifold-all.js"></script>');
    const nodes = api.filter(({ bases }) => bases?.some((base) => ['StageNode', 'Sprite', 'Group'].includes(base)));
    assert.ok(nodes.length > 10);
    for (const { name, members } of [
      api.find((one) => one.name === 'StageNode'),
      ...nodes.filter(({ isValue }) => isValue),
    ]) {
      for (const member of members.filter((one) => one.default)) {
        const [real, given] = await page.evaluate(`[new Trifold.${name}().${member.name}, ${member.default}]`);
        assert.deepEqual(real, given, `${name}.${member.name}`);
      }
    }
  });

  for (const file of PAGES.filter(
    (name) => name !== TUTORIAL && blocksOf(name).some(({ language }) => language === 'html'),
  )) {
    // WebKitGTK 2.50 crashes when any page asks about a video encoder.
    if (file === 'docs/video.md' && host.name === 'webkit') continue;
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
          await runExample(page, code);
        } else continue;
        await whenReady(page, ELEMENTS);
        assert.deepEqual(page.faults, [], code);
      }
    });
  }
});

it('has references that match the source', () => {
  assert.equal(read('docs/reference.md'), referencePage(manifest), 'Run `npm run docs`.');
  assert.equal(read('docs/api.md'), apiPage(api), 'Run `npm run docs`.');
});

it('describes every public class, function, member and attribute', () => {
  const elements = manifest.modules.flatMap(({ declarations }) => declarations);
  const others = api.filter(({ tag, name }) => !tag && !/Events$|^NodeTag$/.test(name));
  const silent = [
    ...others.filter(({ kind, description }) => /class|function/.test(kind) && !description).map(({ name }) => name),
    ...[...elements, ...others].flatMap(({ name, members = [] }) =>
      members.filter(({ description }) => !description).map((member) => `${name}.${member.name}`),
    ),
  ];
  assert.deepEqual(silent, []);
});

it('links only to files that exist', () => {
  for (const file of PAGES) {
    for (const [, link] of read(file).matchAll(/\]\((?!https:)([^)#]+)/g))
      assert.ok(existsSync(join(ROOT, dirname(file), link)), `${file} links to ${link}`);
  }
});

// Builds the tutorial's page as a reader would, up to each step, and plays it.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { colorAt, inEachBrowser, solidPng, whenReady } from './support/host.mjs';
import { blocksOf, read, TUTORIAL } from './support/manual.mjs';

const [html, preamble, ...steps] = blocksOf(TUTORIAL).map(({ code }) => code);
const files = { '/trifold.js': Buffer.from(read('dist/cdn/trifold.js')), '/hero.png': solidPng([255, 0, 0]) };
/** In the page's script alone: Comlink tells its calls apart by random numbers. */
const FIXED_LUCK = 'const Math = Object.create(window.Math, { random: { value: () => 0.5 } });';
const [NIGHT, GOLD, RED] = ['25,25,112', '255,215,0', '255,0,0'];

const play = (page, seconds) =>
  page.$eval('sprite-stage', (stage, count) => Array.from({ length: count }, () => stage.step(0.05)), seconds / 0.05);
const valueOf = (page, name, key) =>
  page.$eval('sprite-stage', (stage, ...path) => stage.root.find(path[0])?.[path[1]], name, key);

async function expectColor(page, x, y, color) {
  await whenReady(page, 'sprite-stage');
  assert.equal(await colorAt(page, x, y), color);
}

const CHECKS = {
  'a stage': (page) => expectColor(page, 320, 330, NIGHT),
  'a basket': (page) => expectColor(page, 320, 330, GOLD),
  async 'keys and the pointer'(page) {
    await page.keyboard.down('ArrowLeft');
    await play(page, 0.5);
    await page.keyboard.up('ArrowLeft');
    await expectColor(page, 120, 330, GOLD);
    await page.mouse.move(500, 100);
    await expectColor(page, 500, 330, GOLD);
  },
  async 'falling stars'(page) {
    await play(page, 2);
    await expectColor(page, 320, 80, RED);
    await play(page, 8);
    assert.ok((await valueOf(page, 'stars', 'length')) <= 3);
  },
  async 'a score'(page) {
    await play(page, 5);
    assert.equal(await valueOf(page, 'score', 'text'), '3');
  },
  async 'an ending'(page) {
    await play(page, 21);
    assert.equal(await valueOf(page, 'result', 'text'), 'You caught 18');
    await page.mouse.click(320, 220);
    await play(page, 1);
    assert.deepEqual([await valueOf(page, 'score', 'text'), await valueOf(page, 'result', 'text')], ['0', undefined]);
  },
};

inEachBrowser('The tutorial', (host) => {
  assert.equal(Object.keys(CHECKS).length, steps.length + 1);
  Object.entries(CHECKS).forEach(([title, check], count) => {
    it(`gives ${title} by step ${count + 1}`, async () => {
      const script = `${preamble} stage.paused = true; ${FIXED_LUCK} ${steps.slice(0, count).join('')} window.isBuilt = true;`;
      const page = await host.open(`<body style="margin: 0">${html}<script type="module">${script}</script>`, {
        files,
      });
      await page.waitForFunction('window.isBuilt');
      await whenReady(page, 'sprite-stage');
      await check(page);
      assert.deepEqual(page.faults, []);
    });
  });
});

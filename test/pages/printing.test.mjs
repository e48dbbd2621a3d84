// Prints to PDF, and looks at the paper through Poppler.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { it } from 'node:test';
import { PNG } from 'pngjs';
import { colorAt, inEachBrowser, solidPng, whenReady } from './support/host.mjs';

const ALL = 'kaleido-scope, touch-canvas, sprite-stage';
const files = {
  '/blue.png': solidPng([0, 0, 255]),
  '/red.png': solidPng([255, 0, 0]),
  '/lime.png': solidPng([0, 255, 0]),
};
const STROKES = [
  { tool: 'pen', color: 'black', size: 60, points: [50, 50, 0.5, 0] },
  { tool: 'brush', brush: 'lime.png', color: 'black', size: 60, points: [200, 50, 0.5, 0] },
];
const TAGS = `<kaleido-scope src="blue.png"></kaleido-scope>
  <touch-canvas value='${JSON.stringify({ version: 1, strokes: STROKES })}'></touch-canvas>
  <sprite-stage><stage-sprite src="red.png" x="50" y="50" scale="8"></stage-sprite></sprite-stage><kaleido-scope></kaleido-scope>`;
const SPOTS = [
  [50, 50, [0, 0, 255]],
  [50, 200, [0, 0, 0]],
  [200, 200, [0, 255, 0]],
  [50, 350, [255, 0, 0]],
];
const HEAD = '<script src="{cdn}/trifold.js"></script><style>@page { margin: 0 } body { margin: 0 }</style>';

/** A PDF holds opaque pictures as JPEGs. */
const JPEG_ERROR = 2;

async function expectPrinted(page) {
  const pdf = await page.pdf({ format: 'a4' });
  const { data, width } = PNG.sync.read(execFileSync('pdftoppm', ['-png', '-r', '96', '-singlefile'], { input: pdf }));
  const isAt = (x, y, color) =>
    color.every((value, i) => Math.abs(data[4 * (y * width + x) + i] - value) <= JPEG_ERROR);
  for (const [x, y, color] of SPOTS) assert.ok(isAt(x, y, color), `The paper is not ${color} at ${x},${y}.`);
  assert.ok(!isAt(50, 500, [255, 255, 255]), 'The generated picture is missing.');
  assert.deepEqual(page.faults, []);
}

inEachBrowser(
  'Printing',
  (host) => {
    it('shows elements that are on screen, and leaves them as they were', async () => {
      const page = await host.open(HEAD + TAGS, { files });
      await whenReady(page, ALL);
      await expectPrinted(page);
      await page.$eval('stage-sprite', (sprite) => void (sprite.x = 200));
      await whenReady(page, ALL);
      assert.deepEqual([await colorAt(page, 50, 350), await colorAt(page, 200, 350)], ['255,255,255', '255,0,0']);
    });

    it('shows elements that have never been near the screen', async () => {
      const page = await host.open(`${HEAD}<style>@media screen { body { padding-top: 5000px } }</style>${TAGS}`, {
        files,
      });
      assert.deepEqual(await page.$$eval(ALL, (all) => all.map(({ stats }) => stats.frames)), [0, 0, 0, 0]);
      await expectPrinted(page);
    });
  },
  // WebKitGTK's driver cannot print.
  { only: ['chrome', 'firefox'] },
);

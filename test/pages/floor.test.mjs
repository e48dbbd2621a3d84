import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { it } from 'node:test';
import { transformSync } from 'esbuild';
import { ROOT } from '../../scripts/run.mjs';
import { DOWN_TO_FLOOR, FLOOR } from './support/floor.mjs';
import { colorAt, errorCodes, inEachBrowser, KEEP_ERRORS, solidPng, untilColorAt, whenReady } from './support/host.mjs';

const read = (file) => readFileSync(`${ROOT}/dist/${file}`, 'utf8');

it('builds nothing that the oldest browsers cannot parse', () => {
  const targets = Object.entries(FLOOR).map((entry) => entry.join(''));
  // All three have had \p{…} for years. esbuild counts it only from their latest version of Unicode.
  const supported = { 'regexp-unicode-property-escapes': true };
  const isTooNew = (code) =>
    transformSync(code, { target: targets, supported }).code !== transformSync(code, { target: 'esnext' }).code;
  assert.ok(isTooNew('/[a]/v'));
  const scripts = readdirSync(`${ROOT}/dist`, { recursive: true }).filter((file) => file.endsWith('.js'));
  assert.ok(scripts.includes('cdn/worker.js'));
  assert.deepEqual(
    scripts.filter((file) => isTooNew(read(file))),
    [],
  );
});

const [BLUE, RED] = ['0,0,255', '255,0,0'];
const ALL = 'kaleido-scope, touch-canvas, sprite-stage';
const HEAD = `<meta name="trifold-worker" content="/worker.js"><body style="margin: 0">${KEEP_ERRORS}
  <script src="floor.js"></script><script src="{cdn}/trifold.js"></script>`;
const files = {
  '/floor.js': Buffer.from(DOWN_TO_FLOOR),
  '/worker.js': Buffer.from(DOWN_TO_FLOOR + read('cdn/worker.js')),
  '/blue.png': solidPng([0, 0, 255]),
  '/red.svg': '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><rect width="1" height="1" fill="red"/></svg>',
  '/feed': '<rss><channel><item><title>Blue</title><enclosure url="blue.png" type="image/png"/></item></channel></rss>',
  '/atlas': JSON.stringify({ frames: { a_1: { frame: { x: 0, y: 0, w: 8, h: 8 } } }, meta: { image: 'blue.png' } }),
};

async function expectNoFault(page) {
  const transports = await page.$$eval(ALL, (all) =>
    Promise.all(all.map((one) => one.toBlob().then(() => one.stats.transport))),
  );
  assert.deepEqual([...new Set(transports), ...(await errorCodes(page)), ...page.faults], ['transfer']);
}

inEachBrowser('With only the APIs of the oldest browsers', (host) => {
  it('has lost the newer ones', async () => {
    const page = await host.open(HEAD, { files });
    const left =
      '[AbortSignal.any, URL.parse, [].values().map, navigator.gpu, Intl.Segmenter, new Set().union, OffscreenCanvasRenderingContext2D.prototype.reset]';
    assert.deepEqual(await page.evaluate(`${left}.filter(Boolean).length`), 0);
  });

  it('a kaleidoscope shows a feed, an SVG and its own pictures, and has controls', async () => {
    const page = await host.open(
      `${HEAD}<kaleido-scope feed="feed" controls interactive></kaleido-scope><kaleido-scope></kaleido-scope>`,
      { files },
    );
    await whenReady(page, ALL);
    assert.equal(await colorAt(page, 50, 50), BLUE);
    assert.notEqual(await colorAt(page, 50, 200), '255,255,255');
    await page.click('kaleido-scope >>> [part~=pause]');
    assert.ok(await page.$eval('kaleido-scope', ({ paused }) => paused));
    await page.$eval('kaleido-scope', (scope) => void Object.assign(scope, { feed: undefined, src: 'red.svg' }));
    await untilColorAt(page, 50, 50, RED);
    await expectNoFault(page);
  });

  it('a pad draws with a pen and a brush, undoes, and is a form control', async () => {
    const page = await host.open(
      `${HEAD}<form><touch-canvas name="a" required color="red" size="30"></touch-canvas></form>`,
      { files },
    );
    await whenReady(page, ALL);
    assert.equal(await page.$eval('form', (form) => form.checkValidity()), false);
    await page.mouse.click(50, 50);
    await page.$eval('touch-canvas', (pad) => void Object.assign(pad, { tool: 'brush', brush: 'blue.png' }));
    for (const x of [150, 250]) await page.mouse.click(x, 50);
    await page.$eval('touch-canvas', (pad) => void pad.undo());
    for (const [x, color] of [
      [50, RED],
      [150, BLUE],
      [250, '255,255,255'],
    ])
      await untilColorAt(page, x, 50, color);
    assert.equal(await page.$eval('form', (form) => JSON.parse(new FormData(form).get('a')).strokes.length), 2);
    assert.match(await page.$eval('touch-canvas', (pad) => pad.toSVG()), /^<svg/);
    await expectNoFault(page);
  });

  it('a stage shows an atlas, shapes, wrapped text and widgets, runs actions and changes scenes', async () => {
    const page = await host.open(
      `${HEAD}<sprite-stage paused><stage-atlas src="atlas"></stage-atlas>
      <stage-sprite frame="a_1" scale="4" action="moveTo(1, 50, 50)"></stage-sprite>
      <stage-button x="230" y="40" onclick="clicked = true">Go</stage-button></sprite-stage>`,
      { files },
    );
    await whenReady(page, ALL);
    await page.$eval('sprite-stage', (stage) => {
      const { Label, Rectangle, TextField } = Trifold;
      stage.add(new Rectangle({ x: 120, y: 50, width: 40, height: 40, radius: 9, color: 'red' }));
      stage.add(new Label('Several words 折り返し 👩‍👩‍👧', { name: 'text', x: 60, y: 115, wrapWidth: 60 }));
      stage.add(new TextField({ x: 220, y: 120, width: 100 }));
      stage.step(1);
    });
    await whenReady(page, ALL);
    assert.deepEqual([await colorAt(page, 50, 50), await colorAt(page, 120, 50)], [BLUE, RED]);
    const [width, height] = await page.$eval('sprite-stage', ({ root }) => [
      root.find('text').width,
      root.find('text').height,
    ]);
    assert.ok(width <= 60 && height > 40, `The label is ${width}×${height}.`);
    await page.mouse.click(230, 40);
    await page.waitForFunction('window.clicked');
    await page.$eval('sprite-stage', (stage) => {
      const scene = new Trifold.Scene();
      scene.add(new Trifold.Sprite('red.svg', { x: 170, y: 100, width: 40, height: 40 }));
      void Object.assign(stage, { paused: false }).scenes.replace(scene, { transition: 'fade', duration: 0.1 });
    });
    await untilColorAt(page, 160, 90, RED);
    await expectNoFault(page);
  });
});

import assert from 'node:assert/strict';
import { it } from 'node:test';
import { ISOLATION_HEADERS } from '../../demo/server.mjs';
import { colorAt, inEachBrowser, solidPng, whenReady } from './support/host.mjs';

const files = { '/photo.png': solidPng([0, 0, 255]) };
const SCRIPT = '<script src="{cdn}/kaleido-scope.js"></script>';
const TAG = '<kaleido-scope src="photo.png"></kaleido-scope>';

inEachBrowser('One script from another origin', (host) => {
  const PAGES = [
    ['a plain page', {}, '', 'transfer'],
    // WebKitGTK has no SharedArrayBuffer.
    ['an isolated page', ISOLATION_HEADERS, '', host.name === 'webkit' ? 'transfer' : 'shared'],
    [
      'an isolated page with no SharedArrayBuffer',
      ISOLATION_HEADERS,
      '<script>delete SharedArrayBuffer</script>',
      'transfer',
    ],
  ];
  for (const [title, headers, head, transport] of PAGES) {
    it(`shows a photo on ${title}, by the ${transport} transport`, async () => {
      const page = await host.open(head + SCRIPT + TAG, { files, headers });
      await whenReady(page, 'kaleido-scope');
      assert.equal(await colorAt(page, 50, 50), '0,0,255');
      assert.equal(await page.$eval('kaleido-scope', ({ stats }) => stats.transport), transport);
      assert.deepEqual(page.faults, []);
    });
  }

  it('can be loaded twice, after properties were set', async () => {
    const early = `<script>Object.assign(document.querySelector('kaleido-scope'), { src: 'photo.png', paused: true })</script>`;
    const page = await host.open(
      `<kaleido-scope></kaleido-scope>${early}${SCRIPT}<script src="{cdn}/trifold.js"></script>`,
      { files },
    );
    await whenReady(page, 'kaleido-scope');
    assert.equal(await colorAt(page, 50, 50), '0,0,255');
    assert.ok(
      await page.$eval(
        'kaleido-scope',
        (element) => element.hasAttribute('paused') && element instanceof Trifold.KaleidoScope,
      ),
    );
    assert.deepEqual(page.faults, []);
  });

  it('takes properties that were set early on the other elements too', async () => {
    const early = `<script>
      Object.assign(pad, { color: 'red', value: '[[{ "x": 50, "y": 50, "color": "lime" }]]' });
      Object.assign(stage, { width: 60, height: 30 });
      Object.assign(sprite, { src: 'photo.png', scale: 9 });
    </script>`;
    const tags =
      '<touch-canvas id="pad"></touch-canvas><sprite-stage id="stage"><stage-sprite id="sprite"></stage-sprite></sprite-stage>';
    const page = await host.open(tags + early + '<script src="{cdn}/trifold.js"></script>'.repeat(2), { files });
    await whenReady(page, '#pad, #stage');
    assert.deepEqual(await page.evaluate('[pad.color, pad.strokes.length, stage.offsetWidth]'), ['red', 1, 60]);
    assert.equal(await colorAt(page, 20, 170), '0,0,255');
    assert.deepEqual(page.faults, []);
  });
});

const CAN_EMULATE = ['chrome', 'firefox'];

inEachBrowser(
  'A change of screen',
  (host) => {
    it('is sharp again when the pixel ratio changes', async () => {
      const page = await host.open(SCRIPT + TAG, { files });
      await whenReady(page, 'kaleido-scope');
      // Paused, the element hears of it by a media query, which emulation updates only when the window changes too.
      for (const [deviceScaleFactor, width, paused] of [
        [2, 800, false],
        [1.5, 700, true],
      ]) {
        await page.$eval('kaleido-scope', (element, value) => (element.paused = value), paused);
        await whenReady(page, 'kaleido-scope');
        await page.setViewport({ width, height: 600, deviceScaleFactor });
        const hasWidth = (width) =>
          document.querySelector('kaleido-scope').shadowRoot.querySelector('canvas').width === width;
        assert.ok(await page.waitForFunction(hasWidth, {}, 300 * deviceScaleFactor));
      }
    });
  },
  { only: CAN_EMULATE },
);

inEachBrowser(
  'Reduced motion',
  (host) => {
    it('starts still, with a play button', async () => {
      const page = await host.open(SCRIPT + TAG, { files });
      await whenReady(page, 'kaleido-scope');
      assert.equal(await colorAt(page, 50, 50), '0,0,255');
      assert.equal(await page.$eval('kaleido-scope', ({ paused }) => paused), true);
      await page.click('kaleido-scope >>> [part~=play]');
      assert.equal(await page.$eval('kaleido-scope', ({ paused }) => paused), false);
    });
  },
  { only: CAN_EMULATE, args: ['--force-prefers-reduced-motion'], prefs: { 'ui.prefersReducedMotion': 1 } },
);

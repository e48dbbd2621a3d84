// Pages that are saved in a folder and double-clicked.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import { ROOT } from '../../scripts/run.mjs';
import { colorAt, inEachBrowser, KEEP_ERRORS, noticeOf, solidPng, whenReady } from './support/host.mjs';

const [, SNIPPET] = /```html\n(.*?)```/s.exec(readFileSync(`${ROOT}/README.md`, 'utf8'));
const SCRIPT = '<script src="trifold.js"></script>';
const FOLDER = {
  'trifold.js': readFileSync(`${ROOT}/dist/cdn/trifold.js`),
  'photo.jpg': solidPng([0, 0, 255]),
  'hero.png': solidPng([255, 0, 0]),
  'hero.json': JSON.stringify({ frames: { a: { frame: { x: 0, y: 0, w: 4, h: 4 } } } }),
  'feed.json': '["photo.jpg"]',
};

const boxOf = (page, selector) => page.$eval(selector, (element) => element.getBoundingClientRect().toJSON());

inEachBrowser(
  'A page opened as a file',
  (host) => {
    it('shows the README’s snippet: the photo, a pad that can be seen and drawn on, and the sprite', async () => {
      const page = await host.openFolder({ ...FOLDER, 'index.html': SNIPPET });
      await whenReady(page, 'kaleido-scope, touch-canvas, sprite-stage');
      assert.equal(await colorAt(page, 50, 50), '0,0,255');

      const pad = await boxOf(page, 'touch-canvas');
      const paper = await colorAt(page, 700, pad.y + 50);
      assert.notEqual(await colorAt(page, pad.x, pad.y + 50), paper);
      assert.notEqual(await colorAt(page, pad.x + 50, pad.y + 109), paper);
      await page.mouse.click(pad.x + 50, pad.y + 50);
      assert.equal(await page.$eval('touch-canvas', ({ strokes }) => strokes.length), 1);

      await page.$eval('sprite-stage', (stage) => (stage.paused = true));
      await whenReady(page, 'sprite-stage');
      const stage = await boxOf(page, 'sprite-stage');
      const [x, y] = await page.$eval('stage-sprite', ({ node }) => [node.x, Math.round(node.y)]);
      assert.equal(await colorAt(page, stage.x + x, stage.y + y), '255,0,0');
      assert.deepEqual(page.faults, []);
    });

    it('says that an atlas and a feed need a server', async () => {
      const tags = `<kaleido-scope feed="feed.json"></kaleido-scope>
        <sprite-stage><stage-atlas src="hero.json" image="hero.png"></stage-atlas><stage-sprite frame="a"></stage-sprite></sprite-stage>`;
      const page = await host.openFolder({ ...FOLDER, 'index.html': KEEP_ERRORS + SCRIPT + tags });
      for (const tag of ['kaleido-scope', 'sprite-stage']) {
        assert.match(await noticeOf(page, tag), /^Serve this page/);
        const firstError = (name) => window.errors.find(({ target }) => target.localName === name).message;
        assert.match(await page.evaluate(firstError, tag), /is a local file.*Serve the page/);
      }
    });
  },
  // Puppeteer turns off the rule that makes each local file an origin of its own.
  { prefs: { 'security.fileuri.strict_origin_policy': true } },
);

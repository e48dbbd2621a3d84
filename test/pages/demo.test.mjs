import assert from 'node:assert/strict';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { after, it } from 'node:test';
import axe from 'axe-core';
import { listen, sendFile } from '../../demo/server.mjs';
import { mustRun, ROOT } from '../../scripts/run.mjs';
import { inEachBrowser, whenReady } from './support/host.mjs';

// The static build, on a host with no special headers.
const site = mkdtempSync(`${tmpdir()}/trifold-site-`);
mustRun('node', ['scripts/site.mjs', site], { SKIP_BUILD: '1' });
const demo = await listen((request, response, { pathname }) => sendFile(response, site, pathname));
after(() => {
  demo.close();
  rmSync(site, { recursive: true });
});
const PAGES = [...readdirSync(`${ROOT}/demo`).filter((file) => file.endsWith('.html')), 'bench/'];

inEachBrowser(
  'The gallery',
  (host) => {
    for (const path of PAGES) {
      it(`${path} draws, fits a phone, stays on its own server, and gives axe-core nothing to find`, async () => {
        const page = await host.visit(`${demo.url}/${path}`, (blank) => blank.setViewport({ width: 360, height: 700 }));
        await page.waitForSelector('nav');
        await page.evaluate(() => {
          const first = document.querySelector('kaleido-scope, touch-canvas, sprite-stage');
          first?.scrollIntoView();
          return first?.ready;
        });
        await page.addScriptTag({ content: axe.source });
        const findings = await page.evaluate(
          'axe.run().then(({ violations }) => violations.map(({ id, nodes }) => id + " " + nodes[0].html))',
        );
        assert.deepEqual([...findings, ...page.faults], []);
        assert.ok(
          await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth),
          'It scrolls sideways.',
        );
        assert.deepEqual(
          await page.evaluate(() =>
            performance
              .getEntriesByType('resource')
              .map(({ name }) => name)
              .filter((name) => !name.includes(location.origin) && !name.startsWith('data:')),
          ),
          [],
        );
      });
    }
  },
  { args: ['--force-prefers-reduced-motion'], prefs: { 'ui.prefersReducedMotion': 1 } },
);

inEachBrowser(
  'The gallery’s kaleidoscopes',
  (host) => {
    it('saves a looping video, with a progress bar', async () => {
      const page = await host.visit(`${demo.url}/kaleidoscope.html`);
      await page.$eval('[name=loop]', (field) => {
        field.value = '0.1s';
        field.form.dispatchEvent(new Event('change'));
        HTMLAnchorElement.prototype.click = function () {
          window.saved = [this.download, document.querySelector('progress').value];
        };
      });
      await page.click('#film');
      await page.waitForFunction('window.saved');
      assert.deepEqual([await page.evaluate('saved'), page.faults], [['kaleidoscope.mp4', 1], []]);
    });

    it('follows the microphone', async () => {
      const page = await host.visit(`${demo.url}/sound.html`);
      await page.click('#microphone');
      await page.waitForFunction(
        () => document.querySelector('#middle').value > 0 && document.querySelector('kaleido-scope').speed > 0.3,
      );
      assert.deepEqual(page.faults, []);
    });
  },
  { only: ['chrome'] },
);

inEachBrowser('The gallery’s petals', (host) => {
  it('fall with no help from the CPU, and one can be caught where it shows', async () => {
    const page = await host.visit(`${demo.url}/petals.html`);
    await whenReady(page, 'sprite-stage');
    const { x, y, uploadedBytes } = await page.$eval('sprite-stage', (stage) => {
      stage.paused = true;
      stage.step(30);
      stage.step(0.1);
      const { left, top, width, height } = stage.getBoundingClientRect();
      const [, petals] = stage.root.children;
      const inView = petals.children.filter((one) => Math.abs(one.x - 480) < 150 && one.y > 30 && one.y < 150);
      const [widest] = inView.sort((a, b) => b.scaleX - a.scaleX);
      // The stage is a square here, and its picture covers it.
      const scale = height / stage.height;
      const place = { x: left + width / 2 + (widest.x - 480) * scale, y: top + widest.y * scale };
      return { ...place, uploadedBytes: stage.stats.uploadedBytes };
    });
    assert.ok(uploadedBytes < 600, `A frame of 600 petals sent ${uploadedBytes} bytes.`);
    await page.mouse.click(x, y);
    await page.waitForFunction(() => document.querySelector('output').value === '599 falling, 1 caught');
    assert.deepEqual(page.faults, []);
  });
});

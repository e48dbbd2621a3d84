import assert from 'node:assert/strict';
import { it } from 'node:test';
import { colorAt, inEachBrowser, whenReady } from './support/host.mjs';

const FORM = `<script src="{cdn}/touch-canvas.js"></script><script>onunload = () => {}</script>
  <form action="done"><touch-canvas name="sig" size="12" color="blue"></touch-canvas><button>Send</button></form>`;

inEachBrowser('A signature form', (host) => {
  it('submits the drawing, and restores it on going back', async () => {
    // The unload handler keeps the page out of the back-forward cache, so that the form's own restore is what is tested.
    const page = await host.open(FORM, { files: { '/done': '<p>Thanks' } });
    await whenReady(page, 'touch-canvas');
    await page.mouse.click(60, 60);
    await Promise.all([page.waitForNavigation(), page.click('button')]);
    assert.equal(JSON.parse(new URL(page.url()).searchParams.get('sig')).strokes.length, 1);
    await page.evaluate(() => history.back());
    await page.waitForFunction(() => document.querySelector('touch-canvas')?.strokes?.length === 1);
    await whenReady(page, 'touch-canvas');
    assert.equal(await colorAt(page, 60, 60), '0,0,255');
  });
});

inEachBrowser('A zoomed pad', (host) => {
  for (const [title, scroll] of [
    ['at the top of the page', 0],
    ['on a scrolled page', 300],
  ]) {
    it(`puts ink under the pointer, ${title}`, async () => {
      const page =
        await host.open(`<script src="{cdn}/touch-canvas.js"></script><body style="margin: 0; height: 2000px">
        <div style="zoom: 2; padding: ${20 + scroll / 2}px 30px"><touch-canvas size="8" color="blue"></touch-canvas></div>`);
      await page.evaluate((y) => scrollTo(0, y), scroll);
      await whenReady(page, 'touch-canvas');
      await page.mouse.click(260, 140);
      await whenReady(page, 'touch-canvas');
      const { points } = await page.$eval('touch-canvas', (pad) => JSON.parse(pad.value).strokes[0]);
      assert.deepEqual(points.slice(0, 2), [100, 50]);
      assert.equal(await colorAt(page, 260, 140 + scroll), '0,0,255');
    });
  }
});

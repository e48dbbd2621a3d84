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

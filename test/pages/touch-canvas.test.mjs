import assert from 'node:assert/strict';
import { after, it } from 'node:test';
import { PNG } from 'pngjs';
import { listen } from '../../demo/server.mjs';
import { colorAt, errorCodes, inEachBrowser, KEEP_ERRORS, solidPng, whenReady } from './support/host.mjs';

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

/** Keeps the form that was last posted to it. Its image has no CORS. */
let posted;
const server = await listen(async (request, response, { pathname }) => {
  if (pathname === '/red.png') return response.end(solidPng([255, 0, 0]));
  if (request.method === 'POST')
    posted = await new Response(Buffer.concat(await request.toArray()), { headers: request.headers }).formData();
  response.writeHead(200, { 'content-type': 'text/html' }).end('<p>Thanks');
});
after(() => server.close());

const MULTIPART = 'enctype="multipart/form-data"';
const bytesOf = (dataUrl) => Buffer.from(dataUrl.split(';base64,')[1], 'base64');

function pixelOf(bytes, x, y) {
  const { data, width } = PNG.sync.read(bytes);
  return data
    .subarray(4 * (y * width + x))
    .subarray(0, 4)
    .join();
}

inEachBrowser('A pad that posts a picture', (host) => {
  async function sign(form, pad) {
    posted = undefined;
    const page =
      await host.open(`${KEEP_ERRORS}<script src="{cdn}/touch-canvas.js"></script><script>onunload = () => {}</script>
      <body style="margin: 0"><form method="post" action="${server.url}/signed" ${form}>
      <touch-canvas name="sig" size="12" color="blue" ${pad}></touch-canvas><button>Send</button></form>`);
    await whenReady(page, 'touch-canvas');
    await page.mouse.click(150, 60);
    return page;
  }
  const send = (page) => Promise.all([page.waitForNavigation(), page.click('button')]);

  it('sends a data URL, and restores the strokes on going back', async () => {
    const page = await sign('', 'submit-as="png"');
    await send(page);
    assert.equal(pixelOf(bytesOf(posted.get('sig')), 150, 60), '0,0,255,255');
    await page.evaluate(() => history.back());
    await page.waitForFunction(() => document.querySelector('touch-canvas')?.strokes?.length === 1);
  });

  it('sends a file by form.submit(), in the very task of the last stroke', async () => {
    const page = await sign(MULTIPART, 'submit-as="png" filename="signature.png"');
    await page.$eval('touch-canvas', (pad) => pad.addEventListener('change', () => pad.form.submit()));
    await Promise.all([page.waitForNavigation(), page.mouse.click(40, 40)]);
    const file = posted.get('sig');
    assert.deepEqual([file.name, file.type], ['signature.png', 'image/png']);
    assert.equal(pixelOf(Buffer.from(await file.arrayBuffer()), 40, 40), '0,0,255,255');
  });

  it('sends the whole file when garbage is collected before the request starts', async () => {
    const page = await sign(MULTIPART, 'submit-as="png" filename="signature.png"');
    await page.$eval('button', (button) =>
      button.addEventListener('click', (event) => {
        event.preventDefault();
        button.form.submit();
        // A later picture must not take the place of the one that is on its way.
        void new FormData(button.form);
        for (let i = 0; i < 200; i++) window.garbage = Array.from({ length: 20_000 }, () => ({}));
      }),
    );
    await send(page);
    assert.equal(pixelOf(Buffer.from(await posted.get('sig').arrayBuffer()), 150, 60), '0,0,255,255');
  });

  it('sends text where the form cannot carry a file', async () => {
    await send(await sign('', 'submit-as="svg" filename="signature.svg"'));
    assert.match(bytesOf(posted.get('sig')).toString(), /^<svg.*<path/);
  });

  it('shows an image without CORS, and sends the ink alone', async () => {
    const page = await sign('', `submit-as="png" src="${server.url}/red.png"`);
    assert.equal(await colorAt(page, 150, 100), '255,0,0');
    await page.$eval('form', (form) => void new FormData(form));
    assert.deepEqual(await errorCodes(page), ['cors']);
    await send(page);
    assert.equal(pixelOf(bytesOf(posted.get('sig')), 75, 60), '0,0,255,255');
  });
});

inEachBrowser(
  'A pad under dark forced colours',
  (host) => {
    it('keeps the colours that the page gives it, and makes its default ink show', async () => {
      const html = `<script src="{cdn}/touch-canvas.js"></script><body style="margin: 0; --ink: blue; --paper: yellow">
        <touch-canvas size="12" color="var(--ink)" background="var(--paper)"></touch-canvas>
        <touch-canvas size="12"></touch-canvas><touch-canvas size="12" color="currentColor"></touch-canvas>`;
      const features = [
        { name: 'forced-colors', value: 'active' },
        { name: 'prefers-color-scheme', value: 'dark' },
      ];
      const prepare = async (blank) =>
        host.name === 'chrome' && (await blank.createCDPSession()).send('Emulation.setEmulatedMedia', { features });
      const page = await host.open(html, { prepare });
      await whenReady(page, 'touch-canvas');
      const colors = [];
      for (const y of [60, 210, 360]) {
        await page.mouse.click(60, y);
        await whenReady(page, 'touch-canvas');
        colors.push(`${await colorAt(page, 60, y)} on ${await colorAt(page, 160, y)}`);
      }
      assert.deepEqual(colors, ['0,0,255 on 255,255,0', '255,255,255 on 0,0,0', '255,255,255 on 0,0,0']);
      assert.equal(await page.$eval('touch-canvas', ({ strokes }) => strokes[0].color), 'rgb(0, 0, 255)');
    });
  },
  {
    only: ['chrome', 'firefox'],
    prefs: {
      'browser.display.document_color_use': 2,
      'browser.display.background_color': '#000000',
      'browser.display.foreground_color': '#ffffff',
    },
  },
);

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

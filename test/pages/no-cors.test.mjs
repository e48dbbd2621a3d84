// Pictures from a host that sends no CORS headers, which a page may show but not read.
import assert from 'node:assert/strict';
import { after, it } from 'node:test';
import { listen } from '../../demo/server.mjs';
import {
  colorAt,
  errorCodes,
  inEachBrowser,
  KEEP_ERRORS,
  launchBrowser,
  noticeOf,
  solidPng,
  untilColorAt,
  whenReady,
} from './support/host.mjs';

const [BLUE, RED] = ['0,0,255', '255,0,0'];
const ALL = 'kaleido-scope, touch-canvas, sprite-stage';
const HEAD = `${KEEP_ERRORS}<script src="{cdn}/trifold.js"></script>`;
const files = { '/red.png': solidPng([255, 0, 0]) };

const hosted = { '/blue.png': solidPng([0, 0, 255]) };
const requests = [];
const other = await listen(({ headers }, response, { pathname }) => {
  requests.push(headers);
  response.writeHead(hosted[pathname] ? 200 : 404, { 'cache-control': 'no-store' }).end(hosted[pathname]);
});
after(other.close);

const PHOTO = `${other.url}/blue.png`;
const STROKE = { tool: 'brush', brush: PHOTO, color: 'red', size: 200, points: [50, 50, 0.5, 0] };
const tags = (attributes = '') => `<kaleido-scope ${attributes} src="${PHOTO}"></kaleido-scope>
  <touch-canvas ${attributes} value='${JSON.stringify({ version: 1, strokes: [STROKE] })}'></touch-canvas>
  <sprite-stage ${attributes}><stage-sprite src="${PHOTO}" scale="40"></stage-sprite></sprite-stage>`;

const backends = (page) => page.$$eval(ALL, (all) => all.map(({ backend }) => backend));

/** The code that each element's method fails with. */
const failuresOf = (page, method, selector = ALL) =>
  page.$$eval(
    selector,
    (all, name) =>
      Promise.all(
        all.map((one) =>
          (async () => one[name]())().then(
            () => 'none',
            ({ code }) => code,
          ),
        ),
      ),
    method,
  );

inEachBrowser('An image from a host without CORS', (host) => {
  it('shows on all three elements, with one note in the console and no error', async () => {
    const page = await host.open(HEAD + tags());
    await whenReady(page, ALL);
    for (const y of [50, 200, 350]) assert.equal(await colorAt(page, 50, y), BLUE);
    assert.deepEqual(await backends(page), Array(3).fill('canvas2d'));
    const warnings = await page.evaluate('warnings');
    assert.equal(warnings.length, 1);
    assert.match(warnings[0], /slower than WebGPU.*Access-Control-Allow-Origin/);
    assert.deepEqual([...(await errorCodes(page)), ...page.faults], []);
  });

  it('cannot be exported or recorded, and costs a pad nothing of its value', async () => {
    const page = await host.open(HEAD + tags());
    await whenReady(page, ALL);
    for (const method of ['toBlob', 'captureStream'])
      assert.deepEqual(await failuresOf(page, method), Array(3).fill('cors'));
    assert.deepEqual(await failuresOf(page, 'toSVG', 'touch-canvas'), ['cors']);
    await page.mouse.click(250, 220);
    const { strokes } = await page.$eval('touch-canvas', ({ value }) => JSON.parse(value));
    assert.deepEqual([strokes.length, strokes[0].brush], [2, PHOTO]);
  });

  it('is hit by its box, with an error, when its pixels are asked for', async () => {
    const page = await host.open(HEAD + tags());
    await whenReady(page, ALL);
    await page.$eval('stage-sprite', ({ node }) => void (node.hitArea = 'pixels'));
    assert.ok(await page.$eval('sprite-stage', (stage) => !!stage.hitTest(20, 20)));
    await page.waitForFunction('errors.length');
    assert.deepEqual(await errorCodes(page), ['cors']);
  });

  it('is tinted, and tiled', async () => {
    const page = await host.open(`${HEAD}<sprite-stage></sprite-stage>`);
    await page.$eval(
      'sprite-stage',
      (stage, src) => {
        stage.add(new Trifold.Sprite(src, { x: 40, y: 40, scale: 8, tint: '#ffff80' }));
        stage.add(new Trifold.TilingSprite(src, { x: 150, y: 40, width: 60, height: 60 }));
      },
      PHOTO,
    );
    await untilColorAt(page, 48, 48, '0,0,128');
    assert.equal(await colorAt(page, 170, 60), BLUE);
  });

  it('gives the fast back end and exports back once it has gone', async () => {
    const page = await host.open(HEAD + tags(), { files });
    await whenReady(page, ALL);
    await page.$$eval(ALL, ([scope, pad, stage]) => {
      scope.src = stage.firstElementChild.src = 'red.png';
      pad.value = pad.value.replace(/http[^"]+/, 'red.png');
    });
    for (const y of [50, 200, 350]) await untilColorAt(page, 50, y, RED);
    await page.waitForFunction(
      (selector, kind) => [...document.querySelectorAll(selector)].every((one) => one.backend === kind),
      {},
      ALL,
      page.backend,
    );
    await page.waitForFunction(() =>
      document
        .querySelector('kaleido-scope')
        .toBlob()
        .then(
          () => true,
          () => false,
        ),
    );
    assert.deepEqual(await failuresOf(page, 'toBlob'), Array(3).fill('none'));
    assert.deepEqual([...(await errorCodes(page)), ...page.faults], []);
  });

  it('takes its turn in a list of both kinds', async () => {
    const page = await host.open(
      `${HEAD}<kaleido-scope paused><img src="red.png"><img src="${PHOTO}"></kaleido-scope>`,
      { files },
    );
    await whenReady(page, ALL);
    for (const [color, backend] of [
      [RED, page.backend],
      [BLUE, 'canvas2d'],
      [RED, page.backend],
      [BLUE, 'canvas2d'],
    ]) {
      await untilColorAt(page, 50, 50, color);
      await page.waitForFunction((kind) => document.querySelector('kaleido-scope').backend === kind, {}, backend);
      await page.$eval('kaleido-scope', (scope) => void scope.next());
    }
    assert.deepEqual([...(await errorCodes(page)), ...page.faults], []);
  });

  it('is sent none of its feed’s headers', async () => {
    const page = await host.open(`${HEAD}<kaleido-scope></kaleido-scope>`, {
      files: { '/feed': JSON.stringify([PHOTO]) },
    });
    requests.length = 0;
    await page.$eval(
      'kaleido-scope',
      (scope) => void Object.assign(scope, { feedHeaders: { authorization: 'Bearer 1' }, feed: 'feed' }),
    );
    await untilColorAt(page, 50, 50, BLUE);
    assert.ok(requests.length);
    for (const headers of requests) assert.doesNotMatch(JSON.stringify(headers), /authorization/i);
  });

  it('shows where a policy allows it only as an image', async () => {
    const headers = { 'content-security-policy': "connect-src 'none'" };
    const page = await host.open(`${HEAD}<kaleido-scope src="red.png"></kaleido-scope>`, { files, headers });
    await untilColorAt(page, 50, 50, RED);
  });

  it('is still an error when it is missing', async () => {
    const page = await host.open(`${HEAD}<kaleido-scope src="${other.url}/gone.png"></kaleido-scope>`);
    assert.equal(await noticeOf(page, 'kaleido-scope'), 'This could not be shown.');
    assert.equal((await errorCodes(page)).length, 1);
    assert.deepEqual(await page.evaluate('warnings'), []);
  });

  if (host.backend !== 'webgpu') return;

  it('is an error with renderer="webgpu"', async () => {
    const page = await host.open(HEAD + tags('renderer="webgpu"'));
    await page.waitForFunction('errors.length === 3');
    assert.deepEqual(await errorCodes(page), Array(3).fill('cors'));
    assert.deepEqual(await backends(page), Array(3).fill('webgpu'));
  });
});

/** Runs in the page. Half a second of blue, as bytes. */
async function recordBlueClip() {
  const context = Object.assign(document.body.appendChild(document.createElement('canvas')).getContext('2d'), {
    fillStyle: 'blue',
  });
  const recorder = new MediaRecorder(context.canvas.captureStream(), { mimeType: 'video/webm' });
  const chunks = [];
  recorder.ondataavailable = ({ data }) => chunks.push(data);
  recorder.start(100);
  for (let frames = 0; frames < 30 || new Blob(chunks).size < 600; frames++) {
    context.fillRect(0, 0, 300, 150);
    await new Promise(requestAnimationFrame);
  }
  await new Promise((onstop) => Object.assign(recorder, { onstop }).stop());
  return [...new Uint8Array(await new Blob(chunks).arrayBuffer())];
}

// WebKitGTK cannot record, so Chrome does for all.
const recorder = await launchBrowser('chrome');
hosted['/blue.webm'] = Buffer.from(await (await recorder.newPage()).evaluate(recordBlueClip));
await recorder.close();

inEachBrowser('A video from a host without CORS', (host) => {
  const WAYS = {
    'its URL': (url) => `<kaleido-scope src="${url}"></kaleido-scope>`,
    'the page’s <video>': (url) =>
      `<kaleido-scope for="clip"></kaleido-scope><video id="clip" src="${url}" muted autoplay></video>`,
  };
  for (const [title, markup] of Object.entries(WAYS)) {
    it(`plays from ${title}`, async () => {
      const page = await host.open(HEAD + markup(`${other.url}/blue.webm`));
      await whenReady(page, 'kaleido-scope');
      const [red, green, blue] = (await colorAt(page, 50, 50)).split(',');
      assert.ok(red < 40 && green < 40 && blue > 215, `It shows ${[red, green, blue]}.`);
      assert.deepEqual(await failuresOf(page, 'toBlob'), ['cors']);
      assert.deepEqual([...(await errorCodes(page)), ...page.faults], []);
    });
  }
});

// A GPU that really fails. These are whole pages, since the other tests' harness catches every GPU error itself.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { colorAt, errorCodes, inEachBrowser, KEEP_ERRORS, solidPng, untilColorAt, whenReady } from './support/host.mjs';

const [BLUE, RED] = ['0,0,255', '255,0,0'];
const ALL = 'kaleido-scope, touch-canvas, sprite-stage';
const HEAD = `${KEEP_ERRORS}<script src="{cdn}/trifold.js"></script><body style="margin: 0">`;
const files = { '/blue.png': solidPng([0, 0, 255]) };
const DRAWING = JSON.stringify({
  version: 1,
  strokes: [
    { tool: 'brush', brush: 'blue.png', color: 'red', size: 80, points: [50, 50, 0.5, 0] },
    { tool: 'pen', color: 'red', size: 60, points: [200, 50, 0.5, 0] },
  ],
});
const tags = (attributes = '') => `<kaleido-scope ${attributes} paused src="blue.png"></kaleido-scope>
  <touch-canvas ${attributes} value='${DRAWING}'></touch-canvas>
  <sprite-stage ${attributes}><stage-sprite src="blue.png" x="50" y="50" scale="8"></stage-sprite>
  <stage-label x="130" y="50" font="50px monospace" color="red">█</stage-label></sprite-stage>`;

/** Runs in the page. A red sprite whose pixels are on an accelerated canvas, and nowhere else. */
function addCanvasSprite(stage, width = 300) {
  const context = Object.assign(document.createElement('canvas'), { width, height: 300 }).getContext('2d');
  Object.assign(context, { fillStyle: 'red' }).fillRect(0, 0, width, 300);
  stage.add(new Trifold.Sprite(context.canvas, { x: 200, y: 50, scale: 0.2 }));
}

const exportsOf = (page) =>
  page.$$eval(ALL, (all) =>
    Promise.all(all.map(async (one) => new Uint8Array(await (await one.toBlob()).arrayBuffer()).join())),
  );

async function expectAllShown(page) {
  for (const y of [50, 200, 350]) await untilColorAt(page, 50, y, BLUE);
  for (const [x, y] of [
    [200, 200],
    [130, 350],
    [200, 350],
  ])
    await untilColorAt(page, x, y, RED);
}

async function openAll(host, attributes, head = '') {
  const page = await host.open(head + HEAD + tags(attributes), { files });
  await page.$eval('sprite-stage', addCanvasSprite);
  await whenReady(page, ALL);
  return page;
}

// Chrome gives up on a GPU that has crashed three times, so each has a browser of its own.
for (const renderer of ['webgpu', 'canvas2d']) {
  inEachBrowser(
    `A crash of the GPU process under ${renderer}`,
    (host) => {
      it('loses nothing, on screen or in exports', async () => {
        const page = await openAll(host, `renderer="${renderer}"`);
        await expectAllShown(page);
        const before = await exportsOf(page);
        const framesBefore = await page.$$eval(ALL, (all) => all.map(({ stats }) => stats.frames));
        await (await page.browser().target().createCDPSession()).send('Browser.crashGpuProcess');
        const hasRedrawn = (selector, counts) =>
          [...document.querySelectorAll(selector)].every(({ stats }, i) => stats.frames > counts[i]);
        await page.waitForFunction(hasRedrawn, {}, ALL, framesBefore);
        await expectAllShown(page);
        assert.ok(
          (await exportsOf(page)).every((bytes, i) => bytes === before[i]),
          'The exports differ.',
        );
        assert.deepEqual(await errorCodes(page), []);
      });
    },
    { only: ['chrome'], args: ['--ignore-gpu-blocklist', '--enable-gpu-rasterization'] },
  );
}

/** Gives an invalid texture in place of those that `isRefused`, as a device does that is out of memory. */
const refuseTextures = (isRefused) => `<script>
  GPUDevice.prototype.createTexture = new Proxy(GPUDevice.prototype.createTexture, {
    apply: (create, device, [asked]) => create.call(window.device = device, (${isRefused})(asked) ? { ...asked, mipLevelCount: 30 } : asked),
  });
</script>`;

inEachBrowser(
  'A GPU that refuses',
  (host) => {
    it('one sprite’s texture reports it, and draws the rest', async () => {
      const page = await openAll(
        host,
        '',
        refuseTextures(({ size }) => size[0] === 333),
      );
      await page.$eval('sprite-stage', addCanvasSprite, 333);
      await page.waitForFunction('errors.some(({ message }) => message.includes("333×300"))');
      await expectAllShown(page);
      assert.deepEqual(new Set(await errorCodes(page)), new Set(['gpu']));
      assert.equal(await page.$eval('sprite-stage', ({ backend }) => backend), 'webgpu');
    });

    it('a texture once has it when load() is called', async () => {
      const page = await host.open(
        `${refuseTextures(({ label }) => label === 'picture' && !window.hasRoom)}${HEAD}
        <sprite-stage><stage-sprite src="blue.png" scale="40"></stage-sprite></sprite-stage>`,
        { files },
      );
      await page.waitForFunction('errors.some(({ message }) => message.includes("no room"))');
      await page.$eval('stage-sprite', ({ node }) => {
        window.hasRoom = true;
        void node.frame.texture.load();
      });
      await untilColorAt(page, 50, 50, BLUE);
    });

    it('a photo’s texture reports it, and shows the photo through Canvas 2D', async () => {
      const page = await host.open(
        `${refuseTextures(() => true)}${HEAD}<kaleido-scope src="blue.png"></kaleido-scope>`,
        { files },
      );
      await untilColorAt(page, 50, 50, BLUE);
      assert.deepEqual(new Set(await errorCodes(page)), new Set(['gpu']));
    });

    it('work that is no element’s reports it once on each, and goes on', async () => {
      const page = await openAll(
        host,
        '',
        refuseTextures(() => false),
      );
      await page.evaluate(
        'for (let i = 0; i < 3; i++) device.createBuffer({ size: 4, usage: 0 }); device.queue.submit([])',
      );
      await page.waitForFunction('errors.length >= 3');
      await page.$eval('stage-sprite', (sprite) => void (sprite.y = 120));
      await whenReady(page, ALL);
      assert.equal(await colorAt(page, 50, 420), BLUE);
      assert.deepEqual(await errorCodes(page), Array(3).fill('gpu'));
      assert.deepEqual(await page.$$eval(ALL, (all) => all.map(({ backend }) => backend)), Array(3).fill('webgpu'));
    });
  },
  { only: ['chrome', 'firefox'] },
);

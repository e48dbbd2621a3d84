// WebKitGTK crashes in such a flood if the bitmaps that cross threads are on its GPU.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import { ROOT } from '../../scripts/run.mjs';
import { inEachBrowser, untilColorAt } from './support/host.mjs';

const PAGE = `<script src="{cdn}/kaleido-scope.js"></script><kaleido-scope id="scope"></kaleido-scope>
<script>
  scope.source = new Trifold.FrameQueue({ maxFrames: 200 });
  new Worker('painter.js').postMessage(null, [scope.source.port]);
</script>`;

/** Runs in the worker. Every frame is red but the last, which is blue. */
async function flood(port, toFrame) {
  const writer = new Trifold.FrameWriter(port);
  const context = new OffscreenCanvas(32, 32).getContext('2d');
  for (const color of [...Array(3000).fill('red'), 'blue']) {
    context.fillStyle = color;
    context.fillRect(0, 0, 32, 32);
    await writer.write(await toFrame(context));
  }
}

const FRAMES = {
  ImageData: (context) => context.getImageData(0, 0, 32, 32),
  ImageBitmap: (context) => context.canvas.transferToImageBitmap(),
  OffscreenCanvas: (context) => context.canvas,
};

inEachBrowser("Frames from a page's own worker", (host) => {
  for (const [kind, toFrame] of Object.entries(FRAMES)) {
    it(`are dropped by the hundred while more are written, as an ${kind}, and the last is shown`, async () => {
      const files = {
        '/frame-writer.js': readFileSync(`${ROOT}/dist/cdn/frame-writer.js`),
        '/painter.js': `importScripts('frame-writer.js'); onmessage = ({ ports }) => (${flood})(ports[0], ${toFrame});`,
      };
      const page = await host.open(PAGE, { files });
      await untilColorAt(page, 50, 50, '0,0,255');
      assert.deepEqual(page.faults, []);
    });
  }
});

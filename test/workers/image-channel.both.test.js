import { ImageChannel } from '../../dist/modules/workers/images/image-channel.js';
import { FrameQueue } from '../../dist/modules/workers/ring/frame-queue.js';
import { FrameWriter } from '../../dist/modules/workers/ring/frame-writer.js';
import { expect, fill, frames, pngOf, rejection, solid, until } from '../support/index.js';

describe('image channel', () => {
  const channels = [];
  const open = (options) => channels[channels.push(new ImageChannel(options)) - 1];
  afterEach(() => channels.splice(0).forEach((channel) => channel.close()));

  /** Asks for `count` images, one after another, and counts those written. */
  function keepLoading(channel, count, origin) {
    const progress = { written: 0 };
    (async () => {
      for (; progress.written < count; progress.written++)
        await channel.load({ origin, info: { credit: `ü${progress.written}` } });
    })().catch(() => {});
    return progress;
  }

  it('brings pixels and caption by the transport that the page allows', async () => {
    const channel = open({});
    const origin = await pngOf(400, 200, fill('red'));
    const receipt = await channel.load({ origin, cover: { width: 50, height: 50 }, info: { credit: '雪' } });
    await until(() => channel.queue.$peek());
    const { width, height, pixels, info } = channel.queue.$peek();
    expect([receipt.width, width, height, info.credit]).to.eql([400, 100, 50, '雪']);
    expect(crossOriginIsolated ? pixels.buffer : pixels).to.be.instanceOf(globalThis.SharedArrayBuffer ?? ImageBitmap);
    expect(crossOriginIsolated).to.equal(document.documentElement.hasAttribute('data-isolated'));
  });

  it('sleeps at 10 photos without holding up another queue, and goes on in order', async () => {
    const channel = open({ maxFrames: 10 });
    const progress = keepLoading(channel, 25, await solid('red'));
    await until(() => progress.written === 10);
    await open({}).load({ origin: await solid('blue') });
    await frames(5);
    expect(progress.written).to.equal(10);
    for (let i = 0; i < 25; i++) {
      await until(() => channel.queue.$peek());
      expect(channel.queue.$peek().info.credit).to.equal(`ü${i}`);
      channel.queue.$release();
    }
  });

  it('loses no first frame among 200 new queues', async () => {
    const origin = await solid('red');
    open({});
    for (let round = 0; round < 10; round++) {
      const fresh = Array.from({ length: 20 }, () => open({}));
      await Promise.all(fresh.map((channel) => channel.load({ origin })));
      await until(() => fresh.every(({ queue }) => queue.$peek()));
      expect(fresh.map(({ queue }) => queue.$peek().width)).to.eql(Array(20).fill(16));
      for (const channel of fresh) channel.close();
    }
  });

  it('ends a write to a queue that was closed before its writer started', async () => {
    const queue = new FrameQueue();
    queue.close();
    expect(await new FrameWriter(queue.port).write(new ImageData(1, 1))).to.equal(false);
  });

  it('keeps within its byte budget', async () => {
    const channel = open({ maxFrames: 10, maxBytes: 130_000 });
    const progress = keepLoading(channel, 10, await solid('red', 100));
    await until(() => progress.written === 3);
    await frames(10);
    expect(progress.written).to.equal(3);
    expect(channel.queue.$peek().pixels.buffer?.byteLength ?? 0).to.be.at.most(130_016);
  });

  it('grows when a larger image follows small ones', async () => {
    const channel = open({ maxFrames: 2 });
    const sizes = [4, 4, 300, 8, 600, 590, 20];
    (async () => {
      for (const size of sizes) await channel.load({ origin: await solid('red', size) });
    })();
    for (const size of sizes) {
      await until(() => channel.queue.$peek());
      expect(channel.queue.$peek().width).to.equal(size);
      channel.queue.$release();
    }
  });

  it('ends a sleeping load when closed', async () => {
    const channel = open({ maxFrames: 1 });
    const origin = await solid('red');
    await channel.load({ origin });
    const sleeping = channel.load({ origin });
    channel.close();
    expect((await rejection(sleeping)).code).to.equal('aborted');
  });
});

import { FrameQueue } from '../../../dist/kaleido-scope.js';
import {
  BLUE,
  corpus,
  difference,
  errorsOf,
  expect,
  expectColor,
  exported,
  fill,
  frames,
  gpu,
  mock,
  mount,
  nextEvent,
  pixelsOf,
  RED,
  replaceForTest,
  screenshot,
  show,
  solid,
  until,
} from '../../support/index.js';
import { becomes, centre, liveCanvas, recordClip } from './clips.js';

const images = await corpus('images');

describe('<kaleido-scope> moving sources', () => {
  it('follows a canvas by id, holding still while paused', async () => {
    const canvas = liveCanvas();
    const element = await show('<kaleido-scope for="live" paused></kaleido-scope>');
    canvas.color = 'blue';
    await frames(3);
    expectColor(await centre(element), RED);
    element.step();
    expectColor(await centre(element), BLUE);
  });

  it('shows a canvas of white at 50% as white', async () => {
    const canvas = new OffscreenCanvas(8, 8);
    fill('rgba(255, 255, 255, 0.5)')(canvas.getContext('2d'), 8, 8);
    expectColor(
      (await screenshot(await show('<kaleido-scope></kaleido-scope>', { source: canvas }))).at(9, 9),
      [255, 255, 255],
    );
  });

  it('follows a MediaStream and a <video>, also after a lost device', async () => {
    const canvas = liveCanvas();
    const video = mount('<video muted autoplay width="64"></video>', { srcObject: canvas.captureStream() });
    const elements = await Promise.all(
      [canvas.captureStream(), video].map((source) => show('<kaleido-scope></kaleido-scope>', { source })),
    );
    for (const element of elements) await becomes(element, RED);
    await gpu.loseDevice();
    canvas.color = 'blue';
    for (const element of elements) await becomes(element, BLUE);
    expectColor(await centre(elements[0]), BLUE, 40);
  });

  it('shows a camera, and leaves it on when removed', async () => {
    const source = await navigator.mediaDevices.getUserMedia({ video: true });
    const element = await show('<kaleido-scope></kaleido-scope>', { source });
    expect((await centre(element))[3]).to.equal(255);
    element.remove();
    await frames();
    expect(source.active).to.equal(true);
    source.getTracks()[0].stop();
  });

  it('can be recorded, and plays the clip from a file or any URL', async () => {
    const filmed = await show('<kaleido-scope paused></kaleido-scope>', { source: await solid('red') });
    const showColor = async (color) =>
      Object.assign(filmed, { source: await solid(`rgb(${color.slice(0, 3)})`) }).ready;
    const clip = await recordClip(filmed.captureStream(), [RED, BLUE], showColor);
    filmed.remove();
    const { url } = await mock({ body: clip });
    for (const source of [clip, `${url}/clip.webm`, url]) {
      const element = await show('<kaleido-scope paused></kaleido-scope>', { source });
      expectColor(await centre(element), RED, 40);
      element.play();
      await becomes(element, BLUE);
      element.remove();
    }
  }).timeout(60_000);

  it('is not ready until a video’s first frame can be drawn, however late that is after loadeddata', async () => {
    const clip = await recordClip(liveCanvas().captureStream(), [RED], () => {});
    // What Chrome does now and then on a busy machine.
    let blankCopies = 0;
    const { drawImage } = OffscreenCanvasRenderingContext2D.prototype;
    replaceForTest(HTMLVideoElement.prototype, 'requestVideoFrameCallback', () => 0);
    replaceForTest(OffscreenCanvasRenderingContext2D.prototype, 'drawImage', function (source, ...rest) {
      if (!(source instanceof HTMLVideoElement) || ++blankCopies > 5) drawImage.call(this, source, ...rest);
    });
    expectColor(await centre(await show('<kaleido-scope paused></kaleido-scope>', { source: clip })), RED, 40);
  }).timeout(60_000);

  it('reports a missing video or id, and a list goes on', async () => {
    const missing = `${(await mock({ status: 404 })).url}/gone.mp4`;
    const element = await show('<kaleido-scope paused></kaleido-scope>', { source: [missing, await solid('red')] });
    expect((await errorsOf(element))[0].url).to.equal(missing);
    expect((await errorsOf(mount('<kaleido-scope for="nothing"></kaleido-scope>')))[0].message).to.include('"nothing"');
  });

  it('follows a sibling, even a hidden one', async () => {
    const sibling = mount('<kaleido-scope id="other" paused hidden></kaleido-scope>', { source: await solid('red') });
    const element = await show('<kaleido-scope for="other" paused></kaleido-scope>');
    expectColor(await centre(element), RED);
    sibling.source = await solid('blue');
    await becomes(element, BLUE);
  });

  it('shows only the newest of a page’s own frames', async () => {
    const queue = new FrameQueue({ maxFrames: 4 });
    const worker = new Worker(new URL('./live-producer.js', import.meta.url), { type: 'module' });
    worker.postMessage([10], [queue.port]);
    const element = await show('<kaleido-scope paused></kaleido-scope>', { source: queue });
    expectColor(await centre(element), [10, 0, 0, 255], 0);
    worker.postMessage([20, 30, 40]);
    await nextEvent(worker, 'message');
    await frames(3);
    element.step();
    expectColor(await centre(element), [40, 0, 0, 255], 0);
    worker.terminate();
  });

  for (const file of images.files.filter((name) => /rotating|animated/.test(name))) {
    it(`plays ${file}, each frame when it is due`, async () => {
      const type = `image/${file.split('.').at(-1)}`;
      const decoder = new ImageDecoder({ data: await (await fetch(images.url + file)).arrayBuffer(), type });
      const frameAt = async (frameIndex) => (await decoder.decode({ frameIndex })).image;
      const { displayWidth: width, displayHeight: height } = await frameAt(0);
      const element = await show(
        `<kaleido-scope paused mirror-duration="0" src="${images.url + file}" style="width: ${width}px; height: ${height}px"></kaleido-scope>`,
      );
      const { frameCount } = decoder.tracks.selectedTrack;
      for (let index = 0; index < frameCount + 2; index++) {
        const frame = await frameAt(index % frameCount);
        const expected = await pixelsOf(await createImageBitmap(frame));
        const gap = async () => difference(await exported(element), expected).mean;
        await until(async () => (await gap()) < 1);
        const seconds = frame.duration > 10_000 ? frame.duration / 1e6 : 0.1;
        element.step(seconds * 0.9);
        expect(await gap()).to.be.below(1);
        element.step(seconds * 0.1);
      }
    }).timeout(60_000);
  }
});

import { ALL_FORMATS, BlobSource, CanvasSink, Input } from 'mediabunny';
import { moveBy, Rectangle } from '../../dist/trifold.js';
import { toVideo } from '../../dist/video.js';
import {
  BLUE,
  difference,
  expect,
  expectColor,
  exported,
  frames,
  mock,
  mount,
  nextEvent,
  pixelsOf,
  record,
  RED,
  rejection,
  replaceForTest,
  show,
  solid,
  until,
} from '../support/index.js';

async function decode(blob) {
  const input = new Input({ source: new BlobSource(blob), formats: ALL_FORMATS });
  const pictures = [];
  for await (const { canvas, timestamp } of new CanvasSink(await input.getPrimaryVideoTrack()).canvases())
    pictures.push({ ...(await pixelsOf(canvas)), timestamp });
  input.dispose();
  return pictures;
}

/** What `step()` and `toBlob()` give at each frame's time, and at the end. */
async function stepped(element, count, interval, options) {
  const pictures = [await exported(element, options, 'white')];
  while (pictures.length <= count) {
    element.step(interval);
    pictures.push(await exported(element, options, 'white'));
  }
  return pictures;
}

/**
 * For a flat colour, or the mean of any 10×10 block: Firefox's decoder gives full blue as 243. Single pixels differ more,
 * since a video has colour at half resolution.
 */
const TOLERANCE = 12;

/** Each frame must be near its own picture, and nearer to that than to any other. */
function expectFrames(clip, expected, count) {
  expect(clip).to.have.length(count);
  clip.forEach((frame, i) => {
    const gaps = expected.slice(0, count).map((picture) => difference(frame, picture).mean);
    expect(gaps[i], `Frame ${i}`).to.equal(Math.min(...gaps));
    expect(difference(frame, expected[i]).worstBlock, `Frame ${i}`).to.be.below(TOLERANCE);
  });
}

describe('toVideo()', () => {
  for (const type of ['video/mp4', 'video/webm']) {
    it(`films a kaleidoscope’s loop as ${type}, and leaves it as it was`, async () => {
      const element = await show('<kaleido-scope paused seed="3" loop="4s" speed="3"></kaleido-scope>');
      const before = await exported(element);
      const progress = [];
      const blob = await toVideo(element, { type, fps: 3, width: 640, onProgress: (share) => progress.push(share) });
      expect(difference(before, await exported(element)).worst).to.equal(0);
      expect([blob.type, element.paused, progress]).to.eql([
        type,
        true,
        Array.from({ length: 12 }, (_, i) => (i + 1) / 12),
      ]);
      const [clip, expected] = [await decode(blob), await stepped(element, 12, 1 / 3, { width: 640 })];
      expectFrames(clip, expected, 12);
      clip.forEach(({ timestamp }, i) => expect(timestamp).to.be.closeTo(i / 3, 0.002));
      expect(difference(clip[0], expected[12]).worstBlock, 'The last frame leads into the first').to.be.below(
        TOLERANCE,
      );
    });
  }

  it('waits for a photo that is due, and then goes back to the first', async () => {
    const server = await mock({ body: await solid('blue'), hold: true });
    const element = await show('<kaleido-scope paused mirror-duration="1" still-duration="0"></kaleido-scope>', {
      source: [await solid('red'), server.url, await solid('lime')],
    });
    element.step(0.25);
    let done = 0;
    const filming = toVideo(element, { seconds: 3, fps: 4, onProgress: () => done++ });
    await until(() => done === 3);
    await frames(20);
    expect(done).to.equal(3);
    await server.release();
    const clip = await decode(await filming);
    expectColor(clip[3].at(150, 75), RED, TOLERANCE);
    expectColor(clip[8].at(150, 75), BLUE, TOLERANCE);
    expectColor((await exported(element)).at(9, 9), RED);
    const again = await decode(await toVideo(element, { seconds: 3, fps: 4 }));
    again.forEach((frame, i) => expect(difference(frame, clip[i]).mean).to.be.below(1));
  });

  it('films a running stage by its steps alone, however slow each is', async () => {
    const [stage, twin] = [
      await show('<sprite-stage></sprite-stage>'),
      await show('<sprite-stage paused></sprite-stage>'),
    ];
    for (const one of [stage, twin])
      one.add(new Rectangle({ width: 40, height: 90, color: 'navy', y: 75 })).run(moveBy(1, 300, 0));
    const steps = record(stage, 'update', ({ dt }) => dt);
    const onProgress = () => {
      for (const end = performance.now() + 50; performance.now() < end;);
    };
    const blob = await toVideo(stage, { seconds: 1, fps: 10, onProgress });
    expect([steps.slice(0, 10), stage.paused]).to.eql([Array(10).fill(0.1), false]);
    expectFrames(await decode(blob), await stepped(twin, 10, 0.1), 10);
    await until(() => steps.length > 12);
  });

  it('films a pad’s replay, also off the page', async () => {
    const pad = mount('<touch-canvas size="30"></touch-canvas>');
    pad.addStroke({ points: Array.from({ length: 21 }, (_, i) => [20 + 13 * i, 75, 0.5, i / 20]) });
    pad.remove();
    const replay = pad.replay();
    const clip = await decode(await toVideo(pad, { seconds: 1, fps: 5 }));
    expect([await replay, pad.canUndo]).to.eql([true, true]);
    pad.paused = true;
    document.body.lastChild.append(pad);
    void pad.replay();
    expectFrames(clip, await stepped(pad, 5, 0.2), 5);
  });

  it('keeps its colours in a <video>', async () => {
    const stage = await show('<sprite-stage background="rgb(220, 60, 30)"></sprite-stage>');
    for (const type of ['video/mp4', 'video/webm']) {
      const src = URL.createObjectURL(await toVideo(stage, { seconds: 0.2, type }));
      const video = mount('<video muted width="300" height="150"></video>', { src });
      await Promise.all([video.play(), nextEvent(video, 'ended')]);
      expect(video.duration).to.be.closeTo(0.2, 0.002);
      expectColor((await pixelsOf(video)).at(150, 75), [220, 60, 30, 255], 4, type);
      URL.revokeObjectURL(src);
    }
  });

  it('makes 4K, and odd sizes', async () => {
    const stage = await show('<sprite-stage background="gray"></sprite-stage>');
    for (const [width, height] of [
      [3840, 2160],
      [301, 151],
    ]) {
      const [frame] = await decode(await toVideo(stage, { seconds: 0.1, fps: 10, width, height }));
      expect([frame.width, frame.height]).to.eql([width, height]);
      expectColor(frame.at(width / 2, height / 2), [128, 128, 128, 255], TOLERANCE);
    }
  });

  it('keeps no frame once it is encoded, and stops when it is aborted', async () => {
    const open = new Set();
    let [made, most] = [0, 0];
    replaceForTest(
      window,
      'VideoFrame',
      class extends VideoFrame {
        constructor(...source) {
          super(...source);
          made++;
          most = Math.max(most, open.add(this).size);
        }
        close() {
          open.delete(this);
          super.close();
        }
      },
    );
    const element = await show('<kaleido-scope></kaleido-scope>');
    const stop = new AbortController();
    const filming = toVideo(element, {
      seconds: 60,
      signal: stop.signal,
      onProgress: () => made >= 20 && stop.abort(),
    });
    expect((await rejection(toVideo(element, { seconds: 1 }))).message).to.include('being filmed already');
    expect([(await rejection(filming)).code, open.size]).to.eql(['aborted', 0]);
    expect(most).to.be.within(1, 2);
    const { sample } = element;
    await until(() => element.sample[0].x !== sample[0].x);
  });

  it('names what is wrong', async () => {
    const stage = await show('<sprite-stage></sprite-stage>');
    const problemWith = async (options, element = stage) =>
      (await rejection(toVideo(element, { seconds: 1, ...options }))).message;
    expect(await problemWith({ seconds: undefined })).to.include('seconds cannot be');
    expect(await problemWith({ width: 5000 })).to.include('4096');
    expect(await problemWith({ type: 'image/gif' })).to.include('video/mp4');
    expect(await problemWith({}, document.body)).to.include('<sprite-stage>');
    replaceForTest(VideoEncoder, 'isConfigSupported', async () => ({ supported: false }));
    expect(await problemWith({ width: 123, height: 45, type: 'video/webm' })).to.match(/encoder/);
    replaceForTest(window, 'VideoEncoder', undefined);
    expect(await problemWith({})).to.include('no video encoder');
  });
});

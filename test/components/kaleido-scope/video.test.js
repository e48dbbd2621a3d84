import '../../../dist/kaleido-scope.js';
import {
  BLUE,
  errorsOf,
  expect,
  expectColor,
  mock,
  mount,
  RED,
  replaceForTest,
  show,
  solid,
  until,
} from '../../support/index.js';
import { becomes, centre, liveCanvas, recordClip } from './clips.js';

const PAUSED = '<kaleido-scope paused></kaleido-scope>';

/** Gives each video that the element makes to `change`, before it has a source. */
function changeVideos(change) {
  const { createElement } = document;
  replaceForTest(document, 'createElement', (tag) => {
    const element = createElement.call(document, tag);
    if (tag === 'video') change(element);
    return element;
  });
}

/** As on iOS, where a video has no frame until it is played, or in low-power mode until it is sought. */
function loadOnlyMetadata(video, { mayPlay }) {
  let isHeld = true;
  const real = (name) => Reflect.get(HTMLVideoElement.prototype, name, video);
  video.addEventListener('loadeddata', (event) => isHeld && event.stopImmediatePropagation());
  video.addEventListener('seeking', () => (isHeld = false));
  Object.defineProperty(video, 'readyState', { get: () => Math.min(real('readyState'), isHeld ? 1 : 4) });
  video.play = () => {
    if (!mayPlay) return Promise.reject(new DOMException('Low-power mode.', 'NotAllowedError'));
    if (isHeld && real('readyState') > 1) queueMicrotask(() => video.dispatchEvent(new Event('loadeddata')));
    isHeld = false;
    return real('play').call(video);
  };
}

describe('<kaleido-scope> videos', () => {
  let clip;
  before(async () => {
    const canvas = liveCanvas();
    clip = await recordClip(
      canvas.captureStream(24),
      [RED, BLUE],
      ([red, green, blue]) => (canvas.color = `rgb(${red} ${green} ${blue})`),
    );
  });

  for (const mayPlay of [true, false]) {
    it(`get a first frame from a browser that preloads only metadata, and ${mayPlay ? 'allows' : 'refuses'} play()`, async () => {
      changeVideos((video) => loadOnlyMetadata(video, { mayPlay }));
      const element = await show(PAUSED, { source: [clip, await solid('lime')] });
      expectColor(await centre(element), RED, 40);
      if (!mayPlay) return;
      element.play();
      await becomes(element, BLUE);
    });
  }

  it('time out if they never load, and the list goes on', async () => {
    const { setTimeout } = window;
    replaceForTest(window, 'setTimeout', (work, delay) => setTimeout(work, delay === 20_000 ? 500 : delay));
    const never = `${(await mock({ hold: true })).url}/never.mp4`;
    const element = await show(PAUSED, { source: [never, await solid('blue')] });
    const [{ code, url }] = await errorsOf(element);
    expect([code, url]).to.eql(['timeout', never]);
    expectColor(await centre(element), BLUE);
  });

  it('are uploaded once for each of their frames, however often the element draws', async () => {
    let [video, announce] = [];
    changeVideos((made) => {
      // The test says when a frame is due, and holds the time, so that the count depends on no clock.
      video = Object.defineProperty(made, 'currentTime', { value: 0, writable: true });
      made.requestVideoFrameCallback = (callback) => ((announce = callback), 0);
    });
    const element = await show('<kaleido-scope></kaleido-scope>', { source: clip });
    await until(() => !video.paused);
    const uploads = [];
    for (let frame = 0; frame < 12; frame++) {
      if (frame % 3 === 0) announce();
      const drawn = element.stats.frames;
      await until(() => element.stats.frames > drawn);
      uploads.push(element.stats.uploadedBytes >= 64 * 48 * 4);
    }
    expect(uploads).to.eql(uploads.map((_, frame) => frame % 3 === 0));
  });

  it('report a fault half-way', async () => {
    let video;
    changeVideos((made) => (video = made));
    const { url } = await mock({ body: clip });
    const element = mount('<kaleido-scope></kaleido-scope>', { source: `${url}/clip.webm` });
    await element.ready;
    video.dispatchEvent(new Event('error'));
    const [error] = await errorsOf(element);
    expect([error.code, error.url]).to.eql(['decode', `${url}/clip.webm`]);
    expect(error.message).to.include('part-way');
  });
});

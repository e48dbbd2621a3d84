import { TrifoldError, urlError } from '../../../common/errors.js';
import type { Size } from '../../../common/geometry/plane.js';
import { sleep } from '../../../common/waiting.js';
import { make } from '../../base/dom.js';
import type { SlideHost } from '../sources/slide-host.js';
import { FrameCopier, showsAnything } from './frame-copier.js';
import { wantsLiveFrame, type Motion, type OpenMotion } from './motion.js';

/** A video that nobody has drawn for this long is off screen, and stops. */
const UNWATCHED_MS = 1000;

function unplayable({ currentSrc, src }: HTMLVideoElement): TrifoldError {
  const problem = 'could not be played. It may be missing, lack CORS, or be in a format that this browser lacks.';
  return currentSrc || src
    ? urlError('decode', currentSrc || src, problem)
    : new TrifoldError('decode', `The video ${problem}`);
}

/** How long a video that draws nothing is given, before its frame is taken to be transparent. */
const BLANK_FRAME_WAIT_S = 2;
const BLANK_FRAME_POLL_S = 0.01;

const sizeOf = (video: HTMLVideoElement): Size => ({ width: video.videoWidth, height: video.videoHeight });

const hasData = (video: HTMLVideoElement): boolean => video.readyState >= video.HAVE_CURRENT_DATA;

/**
 * Chrome can fire `loadeddata` before its first frame has reached the thread that `drawImage` takes frames from, and
 * until then a copy is blank. So this waits for a copy with something in it, or for word that a frame has been shown.
 */
async function firstFrame(video: HTMLVideoElement, signal: AbortSignal): Promise<void> {
  let wasPresented = false;
  video.requestVideoFrameCallback?.(() => (wasPresented = true));
  await new Promise((resolve, reject) => {
    const fail = (): void => reject(unplayable(video));
    for (const type of ['loadeddata', 'seeked']) video.addEventListener(type, resolve, { signal });
    video.addEventListener('error', fail, { signal });
    if (hasData(video)) resolve(undefined);
    else if (video.error) fail();
  });
  for (let waited = 0; waited < BLANK_FRAME_WAIT_S; waited += BLANK_FRAME_POLL_S) {
    if (showsAnything(video) || wasPresented || signal.aborted) return;
    await sleep(BLANK_FRAME_POLL_S);
  }
}

/** Shows a video as it plays, without controlling it. */
export function watchVideo(video: HTMLVideoElement, host: SlideHost): Motion {
  const copier = new FrameCopier(host);
  const listening = new AbortController();
  const { signal } = listening;
  let isOpen = false;
  let shownTime = NaN;
  let hasNewFrame = false;
  const frameArrived = (): void => {
    hasNewFrame = true;
    host.wake();
  };
  for (const type of ['loadeddata', 'seeked']) video.addEventListener(type, frameArrived, { signal });
  return {
    opened: firstFrame(video, signal).then(() => {
      isOpen = true;
      frameArrived();
    }),
    advance(tick, blank, show) {
      const hasMoved = wantsLiveFrame(tick, blank) && (blank || video.currentTime !== shownTime);
      if (!isOpen || !hasData(video) || !(hasMoved || hasNewFrame)) return;
      shownTime = video.currentTime;
      hasNewFrame = false;
      copier.copy(video, sizeOf(video));
      copier.flush(show);
    },
    close: () => listening.abort(),
  };
}

/** Plays a URL, a file or a stream in a silent video of its own, on the element's clock. */
export function ownVideo(source: string | Blob | MediaStream): OpenMotion {
  let resumeAt = 0;
  return (host) => {
    const isLive = source instanceof MediaStream;
    const video = make('video', {
      muted: true,
      loop: true,
      playsInline: true,
      preload: 'auto',
    });
    video.crossOrigin = 'anonymous';
    if (isLive) Object.assign(video, { srcObject: source, autoplay: true });
    else
      Object.assign(video, {
        src: source instanceof Blob ? URL.createObjectURL(source) : source,
        currentTime: resumeAt,
      });
    const watched = watchVideo(video, host);
    // A refusal leaves the first frame on show, and the next call tries again.
    const play = (): void => void video.play().catch(() => {});
    let lastSeenMs = 0;
    video.ontimeupdate = () => !isLive && performance.now() - lastSeenMs > UNWATCHED_MS && video.pause();
    if (isLive) play();
    return {
      opened: watched.opened,
      advance(tick, blank, show) {
        lastSeenMs = performance.now();
        const runs = isLive || (!tick.paused && tick.speed > 0);
        if (runs && video.paused) play();
        if (!runs) video.pause();
        const rate = isLive ? 1 : Math.min(16, Math.max(1 / 16, tick.speed));
        if (video.playbackRate !== rate) video.playbackRate = rate;
        if (!isLive && tick.exact && tick.seconds)
          video.currentTime = (video.currentTime + tick.seconds) % (video.duration || Infinity);
        watched.advance(tick, blank, show);
      },
      close() {
        resumeAt = video.currentTime;
        watched.close();
        if (source instanceof Blob) URL.revokeObjectURL(video.src);
        video.removeAttribute('src');
        video.srcObject = null;
        video.load();
      },
    };
  };
}

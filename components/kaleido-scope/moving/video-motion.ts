import { TrifoldError, urlError } from '../../../common/errors.js';
import { defer } from '../../../common/waiting.js';
import { make } from '../../base/dom.js';
import type { SlideHost } from '../sources/slide-host.js';
import { FrameCopier } from './frame-copier.js';
import { wantsLiveFrame, type Motion, type OpenMotion } from './motion.js';

/** A video that nobody has drawn for this long is off screen, and stops. */
const UNWATCHED_MS = 1000;

function unplayable({ currentSrc, src }: HTMLVideoElement): TrifoldError {
  const problem = 'could not be played. It may be missing, lack CORS, or be in a format that this browser lacks.';
  return currentSrc || src
    ? urlError('decode', currentSrc || src, problem)
    : new TrifoldError('decode', `The video ${problem}`);
}

/** Shows a video as it plays, without controlling it. */
export function watchVideo(video: HTMLVideoElement, host: SlideHost): Motion {
  const copier = new FrameCopier(host);
  const listening = new AbortController();
  const loaded = defer();
  const size = (): { width: number; height: number } => ({ width: video.videoWidth, height: video.videoHeight });
  const hasFrame = (): boolean => video.readyState >= video.HAVE_CURRENT_DATA;
  let shownTime = NaN;
  let hasNewFrame = false;
  const on = (type: string, listener: () => void): void =>
    video.addEventListener(type, listener, { signal: listening.signal });
  on('error', () => loaded.reject(unplayable(video)));
  const frameArrived = (): void => {
    hasNewFrame = true;
    host.wake();
  };
  for (const type of ['loadeddata', 'seeked']) {
    on(type, () => {
      frameArrived();
      loaded.resolve();
    });
  }
  // A paused video is copied only once, so it is copied again when its first frame is sure to be there to draw.
  video.requestVideoFrameCallback?.(frameArrived);
  if (hasFrame()) loaded.resolve();
  else if (video.error) loaded.reject(unplayable(video));
  return {
    opened: loaded.promise.then(() => copier.checkReadable(video, size())),
    advance(tick, blank, show) {
      const hasMoved = wantsLiveFrame(tick, blank) && (blank || video.currentTime !== shownTime);
      if (!hasFrame() || !(hasMoved || hasNewFrame)) return;
      shownTime = video.currentTime;
      hasNewFrame = false;
      copier.copy(video, size());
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

import { startTimer } from '../../../common/waiting.js';
import { make } from '../../base/dom.js';
import type { SlideHost } from '../sources/slide-host.js';
import type { Motion, OpenMotion, ShowPixels, Tick } from './motion.js';
import { hasData, watchVideo } from './watch-video.js';

/** A video that nobody has drawn for this long is off screen, and stops. */
const UNWATCHED_MS = 1000;
/** iOS loads no more than a video's metadata until it is played, so one with no frame by now is given a push. */
const PRELOAD_WAIT_S = 0.3;
/** The range that every browser takes. */
const [SLOWEST_RATE, FASTEST_RATE] = [1 / 16, 16];

type VideoSource = string | Blob | MediaStream;

/** A refusal leaves the first frame on show, and the next call tries again. */
const play = (video: HTMLVideoElement): void => void video.play().catch(() => {});

function pushToFirstFrame(video: HTMLVideoElement): void {
  if (hasData(video) || !video.paused) return;
  video.addEventListener('loadeddata', () => video.pause(), { once: true });
  // In low-power mode nothing may play by itself, but a seek still loads a frame.
  video.play().catch(({ name }) => name === 'NotAllowedError' && (video.currentTime += 0.001));
}

/** A silent video that follows the element's clock. */
class OwnVideo implements Motion {
  readonly opened: Promise<unknown> | undefined;
  readonly video = make('video', { muted: true, loop: true, playsInline: true, preload: 'auto' });
  readonly #watched: Motion;
  readonly #isLive: boolean;
  #pushTimer: ReturnType<typeof setTimeout> | undefined;
  #lastSeenMs = 0;

  constructor(
    private readonly source: VideoSource,
    host: SlideHost,
    startAt: number,
    asksForCors: boolean,
  ) {
    const { video } = this;
    this.#isLive = source instanceof MediaStream;
    if (asksForCors) video.crossOrigin = 'anonymous';
    if (source instanceof MediaStream) {
      video.srcObject = source;
      play(video);
    } else {
      video.src = source instanceof Blob ? URL.createObjectURL(source) : source;
      // Safari forgets a time that is set before the metadata has come.
      if (startAt) video.onloadedmetadata = () => (video.currentTime = startAt);
      video.ontimeupdate = () => hasData(video) && performance.now() - this.#lastSeenMs > UNWATCHED_MS && video.pause();
      this.#pushTimer = startTimer(PRELOAD_WAIT_S, () => pushToFirstFrame(video));
    }
    this.#watched = watchVideo(video, host);
    this.opened = this.#watched.opened;
  }

  advance(tick: Tick, blank: boolean, show: ShowPixels): void {
    this.#lastSeenMs = performance.now();
    if (!this.#isLive) this.#followClock(tick);
    else if (this.video.paused) play(this.video);
    this.#watched.advance(tick, blank, show);
  }

  close(): void {
    const { video } = this;
    clearTimeout(this.#pushTimer);
    this.#watched.close();
    if (this.source instanceof Blob) URL.revokeObjectURL(video.src);
    video.removeAttribute('src');
    video.srcObject = null;
    video.load();
  }

  #followClock({ paused, speed, exact, seconds }: Tick): void {
    const { video } = this;
    const runs = !paused && speed > 0;
    if (runs && video.paused) play(video);
    if (!runs && hasData(video)) video.pause();
    const rate = Math.min(FASTEST_RATE, Math.max(SLOWEST_RATE, speed));
    if (video.playbackRate !== rate) video.playbackRate = rate;
    if (exact && seconds) video.currentTime = (video.currentTime + seconds) % (video.duration || Infinity);
  }
}

/** Plays a URL, a file or a stream. A URL is asked for with CORS, and if that fails, without. */
export function ownVideo(source: VideoSource): OpenMotion {
  // These outlive the video, so that it goes on where it was.
  let resumeAt = 0;
  let asksForCors = true;
  return (host) => {
    let own = new OwnVideo(source, host, resumeAt, asksForCors);
    let isClosed = false;
    const withoutCors = async (error: unknown): Promise<void> => {
      if (isClosed || !asksForCors || typeof source !== 'string' || !host.showsUnreadable()) throw error;
      own.close();
      own = new OwnVideo(source, host, resumeAt, false);
      await own.opened;
      asksForCors = false;
    };
    return {
      opened: own.opened?.catch(withoutCors),
      isBehind: () => own.video.seeking && !own.video.error,
      advance: (tick, blank, show) => own.advance(tick, blank, show),
      close() {
        isClosed = true;
        resumeAt = own.video.currentTime || resumeAt;
        own.close();
      },
    };
  };
}

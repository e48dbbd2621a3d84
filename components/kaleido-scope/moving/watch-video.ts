import { probePixels } from '../../../common/canvas.js';
import { TrifoldError, urlError } from '../../../common/errors.js';
import { sleep } from '../../../common/waiting.js';
import type { SlideHost } from '../sources/slide-host.js';
import { FrameCopier, unreadableSource } from './frame-copier.js';
import { wantsLiveFrame, type Motion } from './motion.js';

/** How long a video that draws nothing is given, before its frame is taken to be transparent. */
const BLANK_FRAME_WAIT_S = 2;
const BLANK_FRAME_POLL_S = 0.01;
const PROBE_PX = 8;
/** A browser may not announce the frames of a video that is not on the page, so one is copied this often anyway. */
const LONGEST_UNANNOUNCED_S = 0.25;

export const hasData = (video: HTMLVideoElement): boolean => video.readyState >= video.HAVE_CURRENT_DATA;

function videoError({ currentSrc, src }: HTMLVideoElement, problem: string): TrifoldError {
  return currentSrc || src
    ? urlError('decode', currentSrc || src, problem)
    : new TrifoldError('decode', `The video ${problem}`);
}

function loaded(video: HTMLVideoElement, signal: AbortSignal): Promise<unknown> {
  const problem = 'could not be played. It may be missing, lack CORS, or be in a format that this browser lacks.';
  return new Promise((resolve, reject) => {
    const fail = (): void => reject(videoError(video, problem));
    for (const type of ['loadeddata', 'seeked']) video.addEventListener(type, resolve, { signal });
    video.addEventListener('error', fail, { signal });
    if (hasData(video)) resolve(undefined);
    else if (video.error) fail();
  });
}

/** Counts the frames that a video has shown, as well as the browser allows. */
class FrameCounter {
  #announced = 0;
  #callback = 0;

  constructor(
    private readonly video: HTMLVideoElement,
    private readonly onFrame: () => void,
  ) {
    this.#callback = video.requestVideoFrameCallback?.(this.#count);
  }

  get hasAnnounced(): boolean {
    return this.#announced > 0;
  }

  /** Any number that changes with each frame. Firefox before 132 has no callback, and no count for a camera. */
  get mark(): number {
    return this.#announced || this.video.getVideoPlaybackQuality().totalVideoFrames || this.video.currentTime;
  }

  stop(): void {
    this.video.cancelVideoFrameCallback?.(this.#callback);
  }

  readonly #count = (): void => {
    this.#announced++;
    this.#callback = this.video.requestVideoFrameCallback(this.#count);
    this.onFrame();
  };
}

/** Shows a video as it plays, without controlling it. */
export function watchVideo(video: HTMLVideoElement, host: SlideHost): Motion {
  const copier = new FrameCopier(host);
  const listening = new AbortController();
  const { signal } = listening;
  const shown = { mark: NaN, time: NaN };
  let isOpen = false;
  /** A frame that even a paused element must show: the first, or the one after a seek. */
  let hasJumped = false;
  const jumped = (): void => {
    hasJumped = true;
    host.wake();
  };
  const frames = new FrameCounter(video, () => video.paused && jumped());

  async function open(): Promise<void> {
    await loaded(video, signal);
    // Chrome can fire `loadeddata` before its first frame has reached the thread that `drawImage` takes frames from, and
    // until then a copy is blank. So this waits for a copy with something in it, or for word that a frame was shown.
    for (let waited = 0; waited < BLANK_FRAME_WAIT_S && !signal.aborted; waited += BLANK_FRAME_POLL_S) {
      const pixels = probePixels(video, PROBE_PX);
      if (!pixels && !host.showsUnreadable()) throw unreadableSource();
      if (frames.hasAnnounced || pixels?.data.some((channel) => channel > 0)) break;
      await sleep(BLANK_FRAME_POLL_S);
    }
    const broke = (): void => host.report(videoError(video, 'broke off part-way. It may be damaged or cut short.'));
    if (video.error) broke();
    video.addEventListener('error', broke, { signal });
    isOpen = true;
    jumped();
  }

  for (const type of ['loadeddata', 'seeked']) video.addEventListener(type, jumped, { signal });
  return {
    opened: open(),
    advance(tick, blank, show) {
      if (!isOpen || !hasData(video)) return;
      const { mark } = frames;
      const isStale = mark !== shown.mark || Math.abs(video.currentTime - shown.time) > LONGEST_UNANNOUNCED_S;
      if (!hasJumped && !blank && !(isStale && wantsLiveFrame(tick, blank))) return;
      shown.mark = mark;
      shown.time = video.currentTime;
      hasJumped = false;
      copier.copy(video, { width: video.videoWidth, height: video.videoHeight });
      copier.flush(show);
    },
    close() {
      listening.abort();
      frames.stop();
    },
  };
}

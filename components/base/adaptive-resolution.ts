import type { Backend } from '../../gpu/backend.js';

/** Frames further apart than this are slow. A screen in low-power mode, at 30 a second, is not. */
const SLOW_S = 0.045;
/** No more frames are sent to a GPU that is this far behind. Firefox reports in steps of 100 ms. */
const BACKLOG_MS = 250;
const SLOW_FRAMES_TO_DROP = 10;
const QUICK_FRAMES_TO_RISE = 120;
const STEP = 0.75;
const LOWEST_RESOLUTION = 0.3;

/** Trades resolution for frame rate, for an element that is always in motion. */
export class AdaptiveResolution {
  /** The share of the full width and height to draw at. */
  resolution = 1;
  /** Slow frames in a row; or below 0, quick ones. */
  #streak = 0;
  /** Doubles whenever a rise has to be taken back, so that a machine on the edge does not flicker between two sizes. */
  #quickFramesToRise = QUICK_FRAMES_TO_RISE;
  #hasJustRisen = false;
  #askedAtMs: number | undefined;
  #latencyMs = 0;

  /** Notes a frame, `seconds` after the last. False if the GPU is too far behind to be given it. */
  admit(seconds: number, backend: Backend): boolean {
    const now = performance.now();
    if (this.#askedAtMs === undefined && backend.caughtUp) {
      this.#askedAtMs = now;
      backend.caughtUp().then(this.#answered, this.#answered);
    }
    const waitedMs = now - (this.#askedAtMs ?? now);
    const latencyMs = Math.max(waitedMs, this.#latencyMs);
    // A page that is slow for its own reasons would gain nothing from fewer pixels.
    const isSlow = latencyMs > BACKLOG_MS || (seconds > SLOW_S && (!backend.caughtUp || latencyMs > SLOW_S * 1000));
    if (isSlow) this.#streak = Math.max(0, this.#streak) + 1;
    else this.#streak--;
    if (this.#streak >= SLOW_FRAMES_TO_DROP) {
      if (this.#hasJustRisen)
        this.#quickFramesToRise = Math.min(16 * QUICK_FRAMES_TO_RISE, 2 * this.#quickFramesToRise);
      this.#rescale(STEP);
    } else if (-this.#streak >= this.#quickFramesToRise) this.#rescale(1 / STEP);
    return waitedMs <= BACKLOG_MS;
  }

  readonly #answered = (): void => {
    this.#latencyMs = performance.now() - this.#askedAtMs!;
    this.#askedAtMs = undefined;
  };

  #rescale(factor: number): void {
    this.#hasJustRisen = factor > 1 && this.resolution < 1;
    this.resolution = Math.min(1, Math.max(LOWEST_RESOLUTION, this.resolution * factor));
    this.#streak = 0;
  }
}

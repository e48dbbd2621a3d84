import type { TrifoldError } from '../../../common/errors.js';
import type { Size } from '../../../common/geometry/plane.js';
import type { Pixels } from '../../../gpu/backend.js';
import type { SlideHost } from '../sources/slide-host.js';

/** One frame's passage of time. */
export interface Tick {
  /** On the element's clock. */
  seconds: number;
  speed: number;
  paused: boolean;
  /** Whether `step()` asked for it. */
  exact: boolean;
}

/** `refusal` is given for pixels that the page may not read. */
export type ShowPixels = (pixels: Pixels, size: Size, refusal?: TrifoldError) => void;

/** A source of changing pixels. */
export interface Motion {
  /** Resolves once frames can be expected, and rejects if none will come. */
  readonly opened?: Promise<unknown>;
  /** Whether the frame for the present time has yet to be decoded. A live source has no such frame. */
  isBehind?(): boolean;
  /** Calls `show` if there is something newer to show, or if the slide is `blank`. */
  advance(tick: Tick, blank: boolean, show: ShowPixels): void;
  close(): void;
}

/** Starts a motion. It is called again after the element is re-attached or the device is lost, or on `reopen`. */
export type OpenMotion = (host: SlideHost, reopen: () => void) => Motion;

/** A live source holds its frame while the element is paused. */
export const wantsLiveFrame = ({ paused, exact }: Tick, blank: boolean): boolean => !paused || exact || blank;

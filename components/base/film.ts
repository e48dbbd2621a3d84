import { badValue, TrifoldError } from '../../common/errors.js';
import { integer, parseOrThrow } from '../../common/parsing/values.js';
import { abortWith } from '../../common/waiting.js';
import { requireSeconds } from '../motion/time.js';
import type { Shoot } from './shoot.js';
import type { TrifoldElement } from './trifold-element.js';

export interface FilmOptions {
  /** How many frames to give. */
  frames: number;
  /** Seconds on the element's clock from one frame to the next. */
  interval: number;
  /** Pixels. Given one side, the other keeps the shape. Absent: the canvas's. */
  width?: number | undefined;
  /** As `width`. */
  height?: number | undefined;
  /** Ends it with an `aborted` error. */
  signal?: AbortSignal | undefined;
}

/** Settles as `work` does, unless the signal aborts first. */
function unlessAborted<T>(work: Promise<T> | T, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(new TrifoldError('aborted', 'The filming was cancelled.'));
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    void Promise.resolve(work)
      .then(resolve, reject)
      .finally(() => signal.removeEventListener('abort', abort));
  });
}

/**
 * Steps an element, and gives a picture of it at each step, once all that the picture needs has loaded. Its clock runs
 * only by these steps until the loop over them ends. Use each canvas at once, before awaiting anything.
 */
export async function* film(element: TrifoldElement, options: FilmOptions): AsyncGenerator<OffscreenCanvas, void> {
  if (typeof element?.$beginFilming !== 'function')
    throw badValue('What is filmed', element, { expected: 'a <kaleido-scope>, a <touch-canvas> or a <sprite-stage>' });
  const frames = parseOrThrow(integer(1, Number.MAX_SAFE_INTEGER), 'frames', options.frames);
  const interval = requireSeconds('interval', options.interval);
  const endFilming = element.$beginFilming();
  const stop = new AbortController();
  const unfollow = abortWith(stop, options.signal);
  const { signal } = stop;
  const whenDrawable = <T>(work: () => T): Promise<T> => {
    const unlessOver = async (): Promise<T> => {
      signal.throwIfAborted();
      return work();
    };
    return unlessAborted(element.$whenDrawable(unlessOver), signal);
  };
  let shoot: Shoot | undefined;
  try {
    shoot = await whenDrawable(() => element.$openShoot({ width: options.width, height: options.height }));
    for (let frame = 0; frame < frames; frame++) {
      await unlessAborted(shoot.beforeDraw?.(signal), signal);
      yield await whenDrawable(shoot.draw);
      await unlessAborted(shoot.beforeStep?.(interval, signal), signal);
      element.step(interval);
    }
  } finally {
    unfollow();
    stop.abort();
    shoot?.end?.();
    endFilming();
  }
}

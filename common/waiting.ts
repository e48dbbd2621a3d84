const LONGEST_TIMER_MS = 2 ** 31 - 1;

export function startTimer(seconds: number, callback: () => void): ReturnType<typeof setTimeout> {
  return setTimeout(callback, Math.min(seconds * 1000, LONGEST_TIMER_MS));
}

/** Resolves after `seconds`, or at once when the signal aborts. */
export function sleep(seconds: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal?.aborted) return resolve();
    const finish = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', finish);
      resolve();
    };
    const timer = startTimer(seconds, finish);
    signal?.addEventListener('abort', finish);
  });
}

export interface Deferred<T> {
  promise: Promise<T>;
  resolve(value: T): void;
  reject(reason: unknown): void;
}

/** A promise that others settle. Its rejection is never "unhandled": callers are free to ignore it. */
export function defer<T = void>(): Deferred<T> {
  const deferred = {} as Deferred<T>;
  deferred.promise = new Promise<T>((resolve, reject) => Object.assign(deferred, { resolve, reject }));
  deferred.promise.catch(() => {});
  return deferred;
}

/** Lets a fixed number of jobs run at once, first come, first served. */
export class Semaphore {
  #free: number;
  readonly #waiters = new Set<() => void>();

  constructor(places: number) {
    this.#free = places;
  }

  get waiting(): number {
    return this.#waiters.size;
  }

  async run<T>(job: () => Promise<T>, signal: AbortSignal): Promise<T> {
    signal.throwIfAborted();
    if (this.#free > 0) this.#free--;
    else await this.#queue(signal);
    try {
      return await job();
    } finally {
      const [next] = this.#waiters;
      if (next) next();
      else this.#free++;
    }
  }

  #queue(signal: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        this.#waiters.delete(leave);
        signal.removeEventListener('abort', leave);
        if (signal.aborted) reject(signal.reason as Error);
        else resolve();
      };
      this.#waiters.add(leave);
      signal.addEventListener('abort', leave);
    });
  }
}

/** Makes a controller follow a signal, until the returned function is called. Safari 16 has no `AbortSignal.any`. */
export function abortWith(controller: AbortController, signal: AbortSignal | undefined): () => void {
  const abort = (): void => controller.abort(signal!.reason);
  if (signal?.aborted) abort();
  signal?.addEventListener('abort', abort);
  return () => signal?.removeEventListener('abort', abort);
}

/** Settles as `work` does, or rejects with `failure()` once that has taken `seconds`. */
export function withTimeout<T>(work: Promise<T> | T, seconds: number, failure: () => Error): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = startTimer(seconds, () => reject(failure()));
    void Promise.resolve(work)
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}

const POLL_S = 0.005;

/** Waits for a condition that several things can bring about, none of which announces it. */
export async function pollUntil(isMet: () => boolean, signal: AbortSignal): Promise<void> {
  while (!isMet()) {
    signal.throwIfAborted();
    await sleep(POLL_S, signal);
  }
}

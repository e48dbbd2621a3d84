import { TrifoldError } from '../../common/errors.js';
import { FrameQueue, type FrameQueueOptions } from '../ring/frame-queue.js';
import type { ImageRequest, LoadedImage, Outcome } from './image-service.js';
import { rasterizeSvg } from './rasterize-svg.js';
import { workerHost, type Connection } from './worker-host.js';

type Opened = Connection & { queueId: number };

/** A frame queue that the page's image worker fills on request. */
export class ImageChannel {
  readonly queue: FrameQueue;
  readonly #opened: Promise<Opened>;
  /** Rejects the calls in flight: a worker that has been ended never answers them. */
  readonly #cancellers = new Set<() => void>();
  #closed = false;

  /** If the worker dies, the channel closes, and `onWorkerLost` should start its work again on a new one. */
  constructor(
    options: FrameQueueOptions,
    private readonly onWorkerLost?: () => void,
  ) {
    this.queue = new FrameQueue(options);
    workerHost().hold();
    workerHost().deathListeners.add(this.#onDeath);
    this.#opened = workerHost().open(this.queue.port);
  }

  /** Resolves once the image has been written to the queue, which waits for room. */
  async load(request: ImageRequest): Promise<LoadedImage> {
    const receipt = await this.#call(({ service, queueId }) => service.load(queueId, request));
    if (receipt.file?.type !== 'image/svg+xml') return receipt;
    const bitmap = await rasterizeSvg(receipt.file, request, request.url);
    await this.load({ ...request, origin: bitmap }).finally(() => bitmap.close());
    return { ...receipt, width: Infinity, height: Infinity };
  }

  /** Keeps the queue filled with an animated file's frames until it is closed. */
  animate(request: ImageRequest, firstFrame: number): Promise<void> {
    return this.#call(({ service, queueId }) => service.animate(queueId, request, firstFrame));
  }

  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    for (const cancel of this.#cancellers) cancel();
    this.queue.close();
    workerHost().deathListeners.delete(this.#onDeath);
    workerHost().release();
  }

  readonly #onDeath = (): void => {
    if (this.#closed) return;
    this.onWorkerLost?.();
    this.close();
  };

  async #call<T>(invoke: (opened: Opened) => Promise<Outcome<T>>): Promise<T> {
    const outcome = await new Promise<Outcome<T>>((resolve, reject) => {
      const cancel = (): void => reject(new TrifoldError('aborted', 'The load was cancelled.'));
      if (this.#closed) return cancel();
      this.#cancellers.add(cancel);
      void this.#opened
        .then(invoke)
        .then(resolve, reject)
        .finally(() => this.#cancellers.delete(cancel));
    });
    if ('value' in outcome) return outcome.value;
    const { code, message, url, status } = outcome.failure;
    throw new TrifoldError(code, message, url, status);
  }
}

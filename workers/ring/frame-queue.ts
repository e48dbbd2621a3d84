import {
  canShareMemory,
  DEFAULT_QUEUE_BYTES,
  readFrame,
  type QueuedFrame,
  type ToReader,
  type ToWriter,
} from './frame.js';
import { RingReader } from './ring-buffer.js';

export interface FrameQueueOptions {
  /** The most frames that wait at once. @default 3 */
  maxFrames?: number;
  /** The most bytes that they take. @default 48_000_000 */
  maxBytes?: number;
}

/**
 * The reading end of a stream of images from another thread: a shared-memory ring on an isolated page, and
 * transferred bitmaps elsewhere. Send `port` to a worker, which wraps it in a `FrameWriter`.
 */
export class FrameQueue {
  /** Transfer it to the worker. */
  readonly port: MessagePort;
  /** @internal Called when there may be a frame to read, so that an idle reader need not spin. */
  $onFrame?: () => void;

  readonly #inbox: MessagePort;
  readonly #bitmaps: QueuedFrame[] = [];
  #ring?: RingReader;
  #front?: QueuedFrame;

  constructor({ maxFrames = 3, maxBytes = DEFAULT_QUEUE_BYTES }: FrameQueueOptions = {}) {
    ({ port1: this.#inbox, port2: this.port } = new MessageChannel());
    // The writer waits for the limits, and they wait for its greeting. Firefox loses shared memory and bitmaps that are
    // sent through a port while this thread is still handing that port over.
    this.#inbox.onmessage = () => {
      this.#inbox.onmessage = ({ data }: MessageEvent<ToReader>) => this.#receive(data);
      this.#send({ shared: canShareMemory(), maxFrames, maxBytes });
    };
  }

  /** @internal The oldest frame, valid until `release()`. Never waits. */
  $peek(): QueuedFrame | undefined {
    if (this.#front) return this.#front;
    const record = this.#ring?.peek();
    return (this.#front = record ? readFrame(record) : this.#bitmaps[0]);
  }

  /** @internal Whether another frame stands behind the one that `peek()` gave. */
  get $hasNewer(): boolean {
    return this.#ring?.hasNewer ?? this.#bitmaps.length > 1;
  }

  /** @internal Keeps Vue from wrapping it in a proxy, which private fields do not allow. */
  get [Symbol.toStringTag](): string {
    return 'FrameQueue';
  }

  /** @internal Drops every frame but the newest, and gives that. */
  $peekNewest(): QueuedFrame | undefined {
    while (this.$peek() && this.$hasNewer) this.$release();
    return this.#front;
  }

  /** @internal */
  $release(): void {
    const frame = this.$peek();
    this.#front = undefined;
    if (!(frame?.pixels instanceof ImageBitmap)) return this.#ring?.release();
    frame.pixels.close();
    this.#bitmaps.shift();
    this.#send('released');
  }

  /** Frees the queue's memory. The writer's `write()` then resolves to false. */
  close(): void {
    this.#send('closed');
    for (const { pixels } of this.#bitmaps.splice(0)) (pixels as ImageBitmap).close();
    this.#ring = this.#front = this.$onFrame = undefined;
    this.#inbox.close();
  }

  #send(message: ToWriter): void {
    this.#inbox.postMessage(message);
  }

  #receive(message: ToReader): void {
    if (message !== 'poll') {
      if ('pixels' in message) this.#bitmaps.push(message);
      else this.#ring = new RingReader(message);
    }
    // Peeking also steps over a skipped tail, whose room the writer may be waiting for.
    if (this.$peek()) this.$onFrame?.();
  }
}

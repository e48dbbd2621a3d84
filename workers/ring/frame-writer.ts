import { memoryCanvas, type Context2D } from '../../common/canvas.js';
import { TrifoldError } from '../../common/errors.js';
import { defer } from '../../common/waiting.js';
import {
  canShareMemory,
  RECORD_HEAD_BYTES,
  writeFrame,
  type FrameInfo,
  type QueueLimits,
  type ToReader,
  type ToWriter,
} from './frame.js';
import { createRing, recordFootprint, RingWriter } from './ring-buffer.js';

export type FrameSource = ImageData | ImageBitmap | OffscreenCanvas;

/**
 * There, what `createImageBitmap()` makes stays in its thread's GPU cache, and the page can crash when another thread
 * frees it. No feature tells of that, and elsewhere a copy in memory is slow. Chromium's version here is frozen at 537.
 */
const isWebKitGtk = (): boolean => /Linux.*AppleWebKit\/6/.test(navigator.userAgent);

/** The writing end of a `FrameQueue`, for use in a worker. */
export class FrameWriter {
  readonly #port: MessagePort;
  readonly #limits = defer<QueueLimits | undefined>();
  readonly #closing = new AbortController();
  /** Byte sizes of the bitmaps that the reader still holds. */
  readonly #lent: number[] = [];
  #released = defer();
  #ring?: RingWriter;
  #scratch?: Context2D;
  #lastWrite: Promise<unknown> = Promise.resolve();

  constructor(port: MessagePort) {
    this.#port = port;
    port.onmessage = ({ data }: MessageEvent<ToWriter>) => {
      if (typeof data === 'object') return this.#limits.resolve(data);
      if (data === 'closed') {
        this.#closing.abort();
        this.#limits.resolve(undefined);
        this.#ring?.interrupt();
        port.close();
      }
      this.#lent.shift();
      this.#released.resolve();
      this.#released = defer();
    };
    this.#send('poll');
  }

  /** Aborts when the reader closes the queue. */
  get signal(): AbortSignal {
    return this.#closing.signal;
  }

  /**
   * Copies one frame into the queue, sleeping while that is full. Leave `source` unchanged until then.
   * Resolves to false once the queue is closed.
   */
  write(source: FrameSource, info: FrameInfo = {}): Promise<boolean> {
    const written = this.#lastWrite.then(async () => {
      const limits = await this.#limits.promise;
      if (!limits) return false;
      if (limits.shared && canShareMemory()) await this.#share(source, info, limits);
      else await this.#transfer(source, info, limits);
      return !this.signal.aborted;
    });
    this.#lastWrite = written.catch(() => {});
    return written;
  }

  #send(message: ToReader, transfer: Transferable[] = []): void {
    this.#port.postMessage(message, transfer);
  }

  async #transfer(source: FrameSource, info: FrameInfo, limits: QueueLimits): Promise<void> {
    const { width, height } = source;
    const bytes = width * height * 4;
    refuseOversize(bytes, limits);
    const isFull = (): boolean =>
      this.#lent.length >= limits.maxFrames || this.#lent.reduce((sum, lent) => sum + lent, bytes) > limits.maxBytes;
    while (!this.signal.aborted && isFull()) await this.#released.promise;
    if (this.signal.aborted) return;
    const pixels = isWebKitGtk()
      ? this.#copyToMemory(source).canvas.transferToImageBitmap()
      : await createImageBitmap(source, { premultiplyAlpha: 'premultiply' });
    this.#lent.push(bytes);
    this.#send({ width, height, pixels, info }, [pixels]);
  }

  async #share(source: FrameSource, info: FrameInfo, limits: QueueLimits): Promise<void> {
    const json = new TextEncoder().encode(JSON.stringify(info));
    const bytes = RECORD_HEAD_BYTES + source.width * source.height * 4 + json.length;
    refuseOversize(recordFootprint(bytes), limits);
    while (!this.signal.aborted) {
      const record = this.#ringFor(recordFootprint(bytes), limits)?.reserve(bytes, limits.maxFrames);
      if (record) {
        writeFrame(record, this.#pixelsOf(source), json);
        this.#ring!.commit();
      }
      this.#send('poll');
      if (record) return;
      await this.#ring!.changed();
    }
  }

  /** Rings are sized by their frames, so small images stay cheap. One that is outgrown drains before it is replaced. */
  #ringFor(footprint: number, { maxFrames, maxBytes }: QueueLimits): RingWriter | undefined {
    const wanted = Math.min(Math.floor(maxBytes / 8) * 8, footprint * maxFrames);
    if (this.#ring && this.#ring.capacity >= Math.max(footprint, wanted / 2)) return this.#ring;
    if (this.#ring?.unread) return undefined;
    this.#ring = new RingWriter(createRing(wanted));
    this.#send(this.#ring.buffer);
    return this.#ring;
  }

  #pixelsOf(source: FrameSource): ImageData {
    return source instanceof ImageData
      ? source
      : this.#copyToMemory(source).getImageData(0, 0, source.width, source.height);
  }

  #copyToMemory(source: FrameSource): Context2D {
    const scratch = (this.#scratch ??= memoryCanvas(source));
    Object.assign(scratch.canvas, { width: source.width, height: source.height });
    if (source instanceof ImageData) scratch.putImageData(source, 0, 0);
    else scratch.drawImage(source, 0, 0);
    return scratch;
  }
}

function refuseOversize(bytes: number, { maxBytes }: QueueLimits): void {
  if (bytes <= maxBytes) return;
  throw new TrifoldError('too-large', `A frame of ${bytes} bytes exceeds its queue's maxBytes, ${maxBytes}.`);
}

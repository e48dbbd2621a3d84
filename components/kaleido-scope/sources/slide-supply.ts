import { Upload, UPLOAD_SLICE_MS } from '../../../gpu/upload.js';
import { isTransient, toTrifoldError, TrifoldError } from '../../../workers/errors.js';
import { ImageChannel } from '../../../workers/images/image-channel.js';
import type { ImageReceipt } from '../../../workers/images/image-service.js';
import { sleep } from '../../../workers/waiting.js';
import type { Entry } from './entry.js';
import type { Playlist } from './playlist.js';
import { Slide, type SlideHost } from './slide.js';

const MAX_PHOTOS_AHEAD = 10;
/** After this many failures in a row, or a whole list of them, the supply rests before it tries more. */
const MAX_FAILURES_IN_A_ROW = 20;
const FIRST_REST_S = 2;
const LONGEST_REST_S = 120;

export interface SupplyHost extends SlideHost {
  /** Nothing could be loaded, for now or for good. */
  exhausted(error: TrifoldError): void;
}

/** Keeps a playlist's next photos decoded in the ring, and the very next one on the GPU. */
export class SlideSupply {
  /** How the latest photo came. */
  transport: ImageChannel['queue']['transport'] | undefined;
  /** Taken from the playlist but not yet uploaded, oldest first. Those with a receipt are in the ring. */
  readonly #ahead: { entry: Entry; receipt?: ImageReceipt }[] = [];
  #running?: AbortController;
  #channel?: ImageChannel;
  #upload?: Upload;
  #next?: Slide;
  #lastLoaded: Entry | undefined;

  /** `shown` is an entry of the playlist that is on screen already. */
  constructor(
    private readonly host: SupplyHost,
    readonly playlist: Playlist,
    shown?: Entry,
  ) {
    this.#lastLoaded = shown;
  }

  get hasNext(): boolean {
    return this.#next !== undefined;
  }

  get textureBytes(): number {
    return (this.#next?.picture?.bytes ?? 0) + (this.#upload?.picture.bytes ?? 0);
  }

  start(): void {
    if (!this.#running) void this.#produce((this.#running = new AbortController()).signal);
  }

  /** Frees everything. A later `start()` goes on with the same photos. */
  stop(): void {
    this.#running?.abort();
    this.#running = undefined;
    this.#closeChannel();
    this.#upload?.picture.destroy();
    this.#next?.dropPicture();
    if (this.#next) this.#ahead.unshift({ entry: this.#next.entry });
    this.#upload = this.#next = undefined;
    for (const waiting of this.#ahead) waiting.receipt = undefined;
  }

  /** Does a frame's share of uploading, or with `exact` all of it. Never waits. */
  poll(exact: boolean): void {
    const { backend, cost } = this.host;
    const receipt = this.#ahead[0]?.receipt;
    if (this.#next || !backend || !receipt) return;
    const { queue } = this.#channel!;
    const frame = queue.peek();
    if (!frame) return;
    this.#upload ??= new Upload(backend, frame);
    if (!this.#upload.proceed(exact ? Infinity : UPLOAD_SLICE_MS, cost)) return this.host.wake();
    const { entry } = this.#ahead.shift()!;
    entry.photo = { url: entry.photo.url, ...frame.info };
    this.#next = new Slide(this.host, entry, receipt, this.#upload.picture);
    this.#upload = undefined;
    this.transport = queue.transport;
    queue.release();
    // No ring stands for a single picture.
    if (this.playlist.length === 1 && !this.#ahead.length) this.#closeChannel();
  }

  take(): Slide | undefined {
    const slide = this.#next;
    this.#next = undefined;
    if (slide) this.host.wake();
    return slide;
  }

  async #produce(signal: AbortSignal): Promise<void> {
    let failures = 0;
    let rests = 0;
    let lastError = new TrifoldError('empty', 'There are no photos to show.');
    while (!signal.aborted) {
      try {
        if (!(await this.#loadNext(signal))) break;
        failures = rests = 0;
      } catch (thrown) {
        if (signal.aborted) return;
        this.host.report((lastError = toTrifoldError(thrown)));
        failures++;
        const { length } = this.playlist;
        // A list loses each photo that can never load, and so runs out by itself.
        if (length < Infinity && !isTransient(lastError)) continue;
        if (failures < Math.min(length, MAX_FAILURES_IN_A_ROW)) continue;
        if (!this.#lastLoaded) this.host.exhausted(lastError);
        failures = 0;
        await sleep(Math.min(LONGEST_REST_S, FIRST_REST_S * 2 ** rests++), signal);
      }
    }
    if (signal.aborted) return;
    if (!this.#ahead.length) this.#closeChannel();
    if (this.#lastLoaded) return;
    if (!failures && !rests) this.host.report(lastError);
    this.host.exhausted(lastError);
  }

  /** False when there is nothing more to load. */
  async #loadNext(signal: AbortSignal): Promise<boolean> {
    let waiting = this.#ahead.find(({ receipt }) => !receipt);
    if (!waiting) {
      const entry = await this.playlist.next(signal);
      if (!entry || signal.aborted || (entry === this.#lastLoaded && this.playlist.length === 1)) return false;
      this.#ahead.push((waiting = { entry }));
    }
    const { entry } = waiting;
    const { url, ...info } = entry.photo;
    const { origin, headers, credentials } = entry;
    try {
      waiting.receipt = await this.#openChannel().load({
        origin,
        url,
        info,
        headers,
        credentials,
        cover: this.host.cover(),
      });
    } catch (error) {
      if (signal.aborted) return false;
      this.#ahead.splice(this.#ahead.indexOf(waiting), 1);
      if (!isTransient(toTrifoldError(error))) this.playlist.drop(entry);
      throw error;
    }
    this.#lastLoaded = entry;
    this.host.wake();
    return true;
  }

  #openChannel(): ImageChannel {
    if (!this.#channel) {
      // Generated pictures are never late, so one ahead is enough.
      const isGenerated = typeof this.#ahead[0].entry.origin === 'number';
      this.#channel = new ImageChannel({
        maxFrames: isGenerated ? 1 : Math.min(MAX_PHOTOS_AHEAD, this.playlist.length || 1),
      });
      this.#channel.queue.onFrame = () => this.host.wake();
    }
    return this.#channel;
  }

  #closeChannel(): void {
    this.#channel?.close();
    this.#channel = undefined;
  }
}

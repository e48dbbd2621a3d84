import { isTransient, toTrifoldError, TrifoldError, urlError } from '../../../common/errors.js';
import { sleep, withTimeout } from '../../../common/waiting.js';
import { Upload, UPLOAD_SLICE_MS } from '../../../gpu/upload.js';
import { ImageChannel } from '../../../workers/images/image-channel.js';
import type { ImageOrigin, LoadedImage } from '../../../workers/images/image-service.js';
import { isDecorationSize, MAX_BLANK_PX } from '../../../workers/images/scale.js';
import { loadImg, mayShowAsImg, naturalSizeOf } from '../../../workers/images/unreadable.js';
import type { OpenMotion, Tick } from '../moving/motion.js';
import { MovingSlide } from '../moving/moving-slide.js';
import { ownVideo } from '../moving/own-video.js';
import { animatedImage } from '../moving/queue-motion.js';
import type { Entry } from './entry.js';
import { ImgSlide } from './img-slide.js';
import type { Playlist } from './playlist.js';
import type { SlideHost } from './slide-host.js';
import { Slide } from './slide.js';

const MAX_PHOTOS_AHEAD = 10;
/** After this many failures in a row, or a whole list of them, the supply rests before it tries more. */
const MAX_FAILURES_IN_A_ROW = 20;
/** How long a video, a camera or another element may take over its first frame. */
const FIRST_FRAME_TIMEOUT_S = 20;
const FIRST_REST_S = 2;
const LONGEST_REST_S = 120;
/** Gets a moving slide's first frame without starting it. */
const STANDING_BY: Tick = { seconds: 0, speed: 1, paused: true, exact: false };

export interface SupplyHost extends SlideHost {
  /** Nothing could be loaded, for now or for good. */
  exhausted(error: TrifoldError): void;
}

/** An entry on its way to the screen. Once `loaded`, it has a slide already, or an image that waits in the ring. */
interface Waiting {
  entry: Entry;
  loaded?: boolean;
  image?: LoadedImage;
  slide?: Slide;
}

/** Keeps a playlist's next photos decoded in the ring, and the very next one on the GPU. */
export class SlideSupply {
  /** Oldest first. */
  #ahead: Waiting[] = [];
  #running?: AbortController;
  #channel?: ImageChannel;
  #upload?: Upload;
  #next?: Slide;
  #isIdle = false;
  #lastLoaded: Entry | undefined;
  /** Lets the producer go on when it is held up by slides that take no room in the ring. */
  #onRoom?: () => void;

  /** `shown` is an entry of the playlist that is on screen already. */
  constructor(
    private readonly host: SupplyHost,
    readonly playlist: Playlist,
    shown?: Entry,
  ) {
    this.#lastLoaded = shown;
  }

  get hasNext(): boolean {
    return !!this.#next?.isReady;
  }

  /** Whether there is no next slide to wait for: the list has run out, or is resting after failures. */
  get isStalled(): boolean {
    return this.#isIdle && !this.#next && !this.#ahead.some(({ loaded }) => loaded);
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
    this.#closeChannel();
    this.#upload?.picture.destroy();
    this.#next?.dropPicture();
    for (const { slide } of this.#ahead) slide?.dropPicture();
    this.#ahead = [...(this.#next ? [this.#next] : []), ...this.#ahead].map(({ entry }) => ({ entry }));
    this.#running = this.#upload = this.#next = undefined;
  }

  /** Makes entries that have been taken come next again. */
  putBack(entries: Entry[]): void {
    const wasRunning = !!this.#running;
    this.stop();
    this.#ahead.unshift(...entries.map((entry) => ({ entry })));
    if (wasRunning) this.start();
  }

  /** Drops what is on the back end. The ring stays, and the next slide is made again from its file. */
  dropPictures(): void {
    this.#upload?.picture.destroy();
    this.#upload = undefined;
    this.#next?.dropPicture();
  }

  /** Does a frame's share of uploading, or with `exact` all of it. Never waits. */
  poll(exact: boolean): void {
    const first = this.#ahead.at(0);
    if (!this.#next && this.host.backend && first?.loaded) this.#takeUp(first, exact);
    if (this.hasNext) return;
    this.#next?.refresh();
    this.#next?.advance?.(STANDING_BY);
  }

  /** Makes the first of those that wait the next slide, once all of it has been uploaded. */
  #takeUp(first: Waiting, exact: boolean): void {
    this.#next = first.slide ?? this.#receive(first, exact);
    if (!this.#next) return;
    this.#ahead.shift();
    this.#onRoom?.();
    // No ring stands for a single picture.
    if (this.playlist.length === 1 && !this.#ahead.length) this.#closeChannel();
  }

  take(): Slide | undefined {
    if (!this.hasNext) return undefined;
    const slide = this.#next;
    this.#next = undefined;
    this.host.wake();
    return slide;
  }

  #receive({ entry, image }: Waiting, exact: boolean): Slide | undefined {
    const { host } = this;
    const { queue } = this.#channel!;
    const frame = queue.$peek();
    if (!frame) return undefined;
    const upload = (this.#upload ??= new Upload(host.backend!, frame));
    if (!upload.proceed(exact ? Infinity : UPLOAD_SLICE_MS, host.cost)) return void host.wake();
    entry.photo = { url: entry.photo.url, ...frame.info };
    this.#upload = undefined;

    queue.$release();
    if (image!.animated) return new MovingSlide(host, entry, animatedImage(image!.file!), upload.picture);
    return new Slide(host, entry, image!, upload.picture);
  }

  async #produce(signal: AbortSignal): Promise<void> {
    let failures = 0;
    let rests = 0;
    let lastError: TrifoldError | undefined;
    while (!signal.aborted) {
      this.#isIdle = false;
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
        this.#onEmpty(lastError);
        failures = 0;
        this.#isIdle = true;
        await sleep(Math.min(LONGEST_REST_S, FIRST_REST_S * 2 ** rests++), signal);
      }
    }
    if (signal.aborted) return;
    this.#isIdle = true;
    if (!this.#ahead.length) this.#closeChannel();
    lastError ??= this.playlist.failure;
    if (!lastError && !this.#lastLoaded)
      this.host.report((lastError = new TrifoldError('empty', 'The list has no photos.')));
    this.#onEmpty(lastError!);
  }

  readonly #onEmpty = (error: TrifoldError): void => {
    this.#isIdle = true;
    if (!this.#lastLoaded) this.host.exhausted(error);
  };

  /** False when there is nothing more to load. */
  async #loadNext(signal: AbortSignal): Promise<boolean> {
    while (!signal.aborted && this.#ahead.some(({ slide }) => slide))
      await new Promise<void>((resolve) => (this.#onRoom = resolve));
    if (signal.aborted) return false;
    let waiting = this.#ahead.find(({ loaded }) => !loaded);
    if (!waiting) {
      const entry = await this.playlist.next(signal, this.#onEmpty);
      if (!entry || signal.aborted || (entry === this.#lastLoaded && this.playlist.length === 1)) return false;
      this.#ahead.push((waiting = { entry }));
    }
    try {
      await this.#load(waiting, signal);
    } catch (error) {
      if (signal.aborted) return false;
      this.#giveUp(waiting, !isTransient(toTrifoldError(error)));
      throw error;
    }
    if (signal.aborted) return false;
    if (waiting.entry.mayBeDecoration && waiting.image?.width && isDecorationSize(waiting.image)) {
      this.#giveUp(waiting, true);
      if (Math.min(waiting.image.width, waiting.image.height) > MAX_BLANK_PX) this.playlist.setAside?.(waiting.entry);
      return true;
    }
    waiting.loaded = true;
    this.#lastLoaded = waiting.entry;
    this.host.wake();
    return true;
  }

  #giveUp(waiting: Waiting, forGood: boolean): void {
    waiting.slide?.dropPicture();
    this.#ahead.splice(this.#ahead.indexOf(waiting), 1);
    if (forGood) this.playlist.drop(waiting.entry);
  }

  async #load(waiting: Waiting, signal: AbortSignal): Promise<void> {
    const { entry } = waiting;
    const chosen = entry.chooseUrl && (await entry.chooseUrl());
    if (signal.aborted) return;
    if (chosen && entry.photo.url) entry.photo.url = chosen;
    const origin = chosen ?? entry.origin;
    if (typeof origin === 'function') return this.#openMoving(waiting, origin);
    try {
      waiting.image = await this.#decodeOrFallBack(entry, origin, signal);
    } catch (error) {
      const img = signal.aborted ? undefined : await this.#loadAsImg(entry, origin, error);
      if (!img) throw error;
      waiting.image = naturalSizeOf(img);
      waiting.slide = new ImgSlide(this.host, entry, img, toTrifoldError(error));
      return;
    }
    const file = waiting.image?.file;
    if (file?.type.startsWith('video/') && !signal.aborted) await this.#openMoving(waiting, ownVideo(file));
  }

  async #decodeOrFallBack(entry: Entry, origin: ImageOrigin, signal: AbortSignal): Promise<LoadedImage> {
    try {
      return await this.#decode(entry, origin);
    } catch (error) {
      if (!entry.fallbackUrl || signal.aborted) throw error;
      return this.#decode(entry, entry.fallbackUrl).catch((later) => {
        throw mayShowAsImg(error) ? error : later;
      });
    }
  }

  async #loadAsImg({ access }: Entry, origin: ImageOrigin, refusal: unknown): Promise<HTMLImageElement | undefined> {
    if (typeof origin !== 'string' || !this.host.showsUnreadable() || !mayShowAsImg(refusal)) return undefined;
    // An <img> sends none of a feed's headers, but it cannot be kept from sending its own host's cookies.
    return access?.(origin).credentials === 'omit' ? undefined : loadImg(origin);
  }

  async #openMoving(waiting: Waiting, openMotion: OpenMotion): Promise<void> {
    const slide = new MovingSlide(this.host, waiting.entry, openMotion);
    const { photo, isLive } = waiting.entry;
    waiting.slide = slide;
    // The page may start its own video whenever it likes, if nothing else is kept waiting.
    const seconds = isLive && this.playlist.length === 1 ? Infinity : FIRST_FRAME_TIMEOUT_S;
    const problem = `showed no picture for ${seconds} s.`;
    await withTimeout(slide.open(), seconds, () =>
      photo.url ? urlError('timeout', photo.url, problem) : new TrifoldError('timeout', `A video ${problem}`),
    );
  }

  #decode({ photo: { url, ...info }, access, mayBeDecoration }: Entry, origin: ImageOrigin): Promise<LoadedImage> {
    if (!this.#channel) {
      // Generated pictures are never late, so one ahead is enough.
      const maxFrames = typeof origin === 'number' ? 1 : Math.min(MAX_PHOTOS_AHEAD, this.playlist.length || 1);
      this.#channel = new ImageChannel({ maxFrames }, () => {
        this.stop();
        this.start();
      });
      this.#channel.queue.$onFrame = this.host.wake;
    }
    const address = typeof origin === 'string' ? { url: origin, ...access?.(origin) } : { url };
    return this.#channel.load({
      ...address,
      origin,
      info,
      cover: this.host.cover(),
      allowVideo: true,
      skipsDecoration: mayBeDecoration,
    });
  }

  #closeChannel(): void {
    this.#channel?.close();
    this.#channel = undefined;
  }
}

import { abortWith, defer, sleep } from '../common/waiting.js';
import { ImageChannel } from '../workers/images/image-channel.js';
import type { ImageRequest, LoadedImage } from '../workers/images/image-service.js';
import { fittedSize, resample, type PixelBudget } from '../workers/images/scale.js';
import { naturalSizeOf } from '../workers/images/unreadable.js';
import type { QueuedFrame } from '../workers/ring/frame.js';
import type { Backend, FrameCost, Picture } from './backend.js';

const BAND_BYTES = 512 * 1024;
/** The main-thread time that an upload may take before it lets the page run. */
export const UPLOAD_SLICE_MS = 2;

/** Moves one frame into a new picture, a few bands at a time, so that no task is long. */
export class Upload {
  readonly picture: Picture;
  #nextRow = 0;

  constructor(
    backend: Backend,
    readonly frame: QueuedFrame,
  ) {
    this.picture = backend.createPicture(frame);
  }

  /** Does at least one piece of the work, and more while time allows. True when the picture is whole. */
  proceed(milliseconds: number, cost?: FrameCost): boolean {
    const { width, height, pixels } = this.frame;
    const deadline = performance.now() + milliseconds;
    while (this.#nextRow < height) {
      // Safari reads back the whole of a bitmap for each copy from it, however small.
      const bandRows = pixels instanceof Uint8Array ? Math.ceil(BAND_BYTES / (width * 4)) : height;
      const rows = Math.min(height - this.#nextRow, bandRows);
      this.picture.write(pixels, this.#nextRow, rows);
      this.#nextRow += rows;
      if (cost) cost.uploadedBytes += rows * width * 4;
      if (performance.now() > deadline) return false;
    }
    this.picture.commit();
    return true;
  }
}

export interface LoadedPicture extends LoadedImage {
  picture: Picture;
}

/** Loads one image through a queue that lasts only as long as the load. */
export async function loadPicture(
  backend: Backend | Promise<Backend>,
  request: ImageRequest,
  signal: AbortSignal,
): Promise<LoadedPicture> {
  const arrival = defer();
  const stop = new AbortController();
  const stopped = stop.signal;
  const unfollow = abortWith(stop, signal);
  const channel = new ImageChannel({ maxFrames: 1, maxBytes: request.maxBytes }, () => stop.abort());
  const { queue } = channel;
  const cancel = (): void => {
    channel.close();
    arrival.resolve();
  };
  let upload: Upload | undefined;
  queue.$onFrame = arrival.resolve;
  stopped.addEventListener('abort', cancel);
  try {
    stopped.throwIfAborted();
    const receipt = await channel.load(request);
    const [destination] = await Promise.all([backend, arrival.promise]);
    stopped.throwIfAborted();
    upload = new Upload(destination, queue.$peek()!);
    while (!upload.proceed(2 * UPLOAD_SLICE_MS)) {
      // A hidden tab runs timers once a second, and has no frames to protect.
      if (!document.hidden) await sleep(0);
      stopped.throwIfAborted();
    }
    return { ...receipt, picture: upload.picture };
  } catch (error) {
    upload?.picture.destroy();
    const lostItsWorker = stopped.aborted && !signal.aborted;
    if (lostItsWorker) return await loadPicture(backend, request, signal);
    throw error;
  } finally {
    unfollow();
    channel.close();
  }
}

/** A picture of an `<img>`, made at once. If the page may not read the image, the back end must be Canvas 2D. */
export function pictureOfImg(backend: Backend, img: HTMLImageElement, budget: PixelBudget): Picture {
  const natural = naturalSizeOf(img);
  const size = fittedSize(natural, budget, /\.svg($|[?#])/i.test(img.src) ? Infinity : 1);
  const picture = backend.createPicture(size);
  picture.write(resample(img, natural, size));
  picture.commit();
  return picture;
}

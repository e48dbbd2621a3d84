import { unpremultiply } from '../../common/canvas.js';
import { printableUrl, toTrifoldError, TrifoldError, type ErrorCode, type Failure } from '../../common/errors.js';
import type { Size } from '../../common/geometry/plane.js';
import { HttpClient } from '../../common/http/http-client.js';
import { Semaphore } from '../../common/waiting.js';
import { FrameWriter } from '../ring/frame-writer.js';
import type { FrameInfo } from '../ring/frame.js';
import { playAnimation } from './animation.js';
import { ARTWORK_SIZE, paintArtwork } from './artwork.js';
import { inspectImage, type Inspection } from './inspect.js';
import { fittedSize, isDecorationSize, MAX_PIXELS, resample, tooManyPixels, type PixelBudget } from './scale.js';

const MAX_FILE_BYTES = 100_000_000;
/** A decoded photo can take hundreds of megabytes, so few are open at once. */
const DECODES_AT_ONCE = 3;

/** An absolute URL, a file, decoded pixels, or the seed of a generated picture. */
export type ImageOrigin = string | Blob | ImageBitmap | number;

export interface ImageRequest extends PixelBudget {
  origin: ImageOrigin;
  /** Names a file in errors. */
  url?: string | undefined;
  info?: FrameInfo;
  /** Whether the file's colours are already multiplied by its alpha. */
  premultiplied?: boolean;
  /** Whether a video is handed back as a file, not refused. */
  allowVideo?: boolean;
  /** Whether an image that is too small to be a photo is only measured, and not written. */
  skipsDecoration?: boolean | undefined;
  headers?: HeadersInit | undefined;
  credentials?: RequestCredentials | undefined;
}

/** The size is the upright image's, before scaling. */
export interface LoadedImage extends Size {
  /** The file, with its true type, from which the image can be made again without the network. */
  file?: Blob | undefined;
  animated?: boolean;
}

export type Outcome<T> = { value: T } | { failure: Failure };

function imageError(code: ErrorCode, { url, origin }: ImageRequest, problem: string): TrifoldError {
  const shown = url && printableUrl(url);
  return new TrifoldError(code, `${shown ?? (origin as File).name ?? 'The image'} ${problem}`, shown);
}

/** Formats that few browsers but Safari decode. */
const RARE_FORMATS: Record<string, string | undefined> = {
  'image/heic': 'HEIC',
  'image/jxl': 'JPEG XL',
  'image/tiff': 'TIFF',
};

function whyUndecodable(type = ''): string {
  const format = RARE_FORMATS[type];
  if (!format) return 'is damaged, or in a form that this browser cannot decode.';
  const onPhones = format === 'HEIC' ? " On an iPhone, the camera's Most Compatible format saves JPEGs." : '';
  return `is a ${format} image, which this browser cannot decode. Convert it to JPEG.${onPhones}`;
}

async function settle<T>(work: () => Promise<T>): Promise<Outcome<T>> {
  try {
    return { value: await work() };
  } catch (thrown) {
    const { code, message, url, status } = toTrifoldError(thrown);
    return { failure: { code, message, url, status } };
  }
}

/** Fetches, decodes and scales images into frame queues. It runs in the worker, or on the page where none may start. */
export class ImageService {
  readonly #http = new HttpClient({ concurrency: 24, maxQueued: Infinity, retries: 1, maxWait: 10 });
  readonly #decoding = new Semaphore(DECODES_AT_ONCE);
  readonly #writers = new Map<number, FrameWriter>();

  ping(): true {
    return true;
  }

  open(queueId: number, port: MessagePort): void {
    const writer = new FrameWriter(port);
    this.#writers.set(queueId, writer);
    writer.signal.addEventListener('abort', () => this.#writers.delete(queueId));
  }

  /** Resolves once the image is in the queue. An SVG or a video is only fetched: drawing one takes a document. */
  load(queueId: number, request: ImageRequest): Promise<Outcome<LoadedImage>> {
    return settle(() => this.#produce(request, this.#writerOf(queueId)));
  }

  /** Writes an animated file's frames, round and round from `firstFrame`, until the queue closes. */
  animate(queueId: number, request: ImageRequest, firstFrame: number): Promise<Outcome<void>> {
    return settle(async () => {
      await playAnimation(request.origin as Blob, request, firstFrame, this.#writerOf(queueId)).catch(() => {
        throw imageError('decode', request, 'has a damaged frame.');
      });
    });
  }

  #writerOf(queueId: number): FrameWriter {
    const writer = this.#writers.get(queueId);
    if (!writer) throw new TrifoldError('aborted', 'The queue is closed.');
    return writer;
  }

  async #produce(request: ImageRequest, writer: FrameWriter): Promise<LoadedImage> {
    const { origin } = request;
    if (typeof origin === 'number') {
      await writer.write(paintArtwork(origin, fittedSize(ARTWORK_SIZE, request, Infinity)), request.info);
      return { width: Infinity, height: Infinity };
    }
    const opened = origin instanceof ImageBitmap ? undefined : await this.#openFile(origin, request, writer.signal);
    const animated = !!opened?.animated && 'ImageDecoder' in globalThis;
    const receipt = { width: 0, height: 0, file: opened?.file, animated };
    if (opened?.type === 'image/svg+xml' || (request.allowVideo && opened?.type.startsWith('video/'))) return receipt;
    const scaled = await this.#decoding.run(async () => {
      const bitmap = await createImageBitmap(opened?.file ?? (origin as ImageBitmap)).catch(() => {
        throw imageError('decode', request, whyUndecodable(opened?.type));
      });
      Object.assign(receipt, { width: bitmap.width, height: bitmap.height });
      const canvas = resample(bitmap, bitmap, fittedSize(bitmap, request));
      bitmap.close();
      if (request.premultiplied) {
        const context = canvas.getContext('2d')!;
        context.putImageData(unpremultiply(context.getImageData(0, 0, canvas.width, canvas.height)), 0, 0);
      }
      return canvas;
    }, writer.signal);
    if (!request.skipsDecoration || !isDecorationSize(receipt)) await writer.write(scaled, request.info);
    return receipt;
  }

  async #openFile(
    origin: string | Blob,
    request: ImageRequest,
    signal: AbortSignal,
  ): Promise<Inspection & { file: Blob }> {
    const bytes = await this.#read(origin, request, signal);
    const found = inspectImage(bytes);
    if (!found) throw imageError('decode', request, 'is not an image. Use JPEG, PNG, WebP, AVIF, GIF or SVG.');
    if (found.width * found.height > MAX_PIXELS) {
      throw imageError('too-large', request, tooManyPixels(found));
    }
    if (!found.complete) throw imageError('decode', request, 'is truncated. Save or upload it again.');
    return { ...found, file: new Blob([bytes], { type: found.type }) };
  }

  async #read(origin: string | Blob, request: ImageRequest, signal: AbortSignal): Promise<Uint8Array<ArrayBuffer>> {
    if (typeof origin !== 'string') {
      if (origin.size <= MAX_FILE_BYTES) return new Uint8Array(await origin.arrayBuffer());
      throw imageError('too-large', request, 'is over the limit of 100 MB. Use a smaller file.');
    }
    const { headers, credentials } = request;
    const options = { responseType: 'bytes', maxBytes: MAX_FILE_BYTES, headers, credentials, signal } as const;
    const { data, error } = await this.#http.get(origin, options);
    if (error) throw error;
    return data!;
  }
}

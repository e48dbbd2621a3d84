/** What travels with the pixels. */
export interface FrameInfo {
  /** Seconds to show an animation's frame. */
  duration?: number;
  /** As a `Photo`'s. */
  credit?: string;
  /** As a `Photo`'s. */
  alt?: string;
  /** As a `Photo`'s. */
  link?: string;
  /** As a `Photo`'s. */
  license?: string;
  /** As a `Photo`'s. */
  tag?: string;
}

export interface QueuedFrame {
  width: number;
  height: number;
  /** Premultiplied RGBA rows in shared memory, or a transferred bitmap. */
  pixels: Uint8Array | ImageBitmap;
  info: FrameInfo;
}

/** The reader's first message. */
export interface QueueLimits {
  shared: boolean;
  maxFrames: number;
  maxBytes: number;
}

export type ToWriter = QueueLimits | 'released' | 'closed';
export type ToReader = SharedArrayBuffer | QueuedFrame | 'poll';

// A ring record is: width, height and the length of the info's JSON (three u32), the pixels, the JSON.
export const RECORD_HEAD_BYTES = 12;

/** Room left for the head and the info when an image is scaled to fit a byte budget. */
export const RECORD_SPARE_BYTES = 32 * 1024;

export const DEFAULT_QUEUE_BYTES = 48_000_000;

export function readFrame(record: Uint8Array): QueuedFrame {
  const [width, height, infoBytes] = new Uint32Array(record.buffer, record.byteOffset, 3);
  const infoStart = record.length - infoBytes;
  // TextDecoder refuses shared memory, hence the copy.
  const info = JSON.parse(new TextDecoder().decode(record.slice(infoStart))) as FrameInfo;
  return { width, height, info, pixels: record.subarray(RECORD_HEAD_BYTES, infoStart) };
}

/** Fills a record from straight-alpha pixels. */
export function writeFrame(record: Uint8Array, { width, height, data }: ImageData, info: Uint8Array): void {
  new Uint32Array(record.buffer, record.byteOffset, 3).set([width, height, info.length]);
  const pixels = record.subarray(RECORD_HEAD_BYTES);
  pixels.set(data);
  pixels.set(info, data.length);
  for (let i = 0; i < data.length; i += 4) {
    const alpha = data[i + 3];
    if (alpha === 255) continue;
    pixels[i] = (data[i] * alpha + 127) / 255;
    pixels[i + 1] = (data[i + 1] * alpha + 127) / 255;
    pixels[i + 2] = (data[i + 2] * alpha + 127) / 255;
  }
}

/** WebKitGTK can be isolated and still lack shared memory. */
export const canShareMemory = (): boolean =>
  !!globalThis.crossOriginIsolated && typeof SharedArrayBuffer === 'function';

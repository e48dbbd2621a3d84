import {
  BufferTarget,
  VideoSample,
  VideoSampleSource,
  getFirstEncodableVideoCodec,
  Mp4OutputFormat,
  Output,
  WebMOutputFormat,
  type VideoCodec,
} from 'mediabunny';
import { TrifoldError } from 'trifold-elements/extend';
import { COLOR_SPACE, toI420 } from './yuv.js';

export const CONTAINERS = {
  // With its index first, it plays while it downloads.
  'video/mp4': () => new Mp4OutputFormat({ fastStart: 'in-memory' }),
  'video/webm': () => new WebMOutputFormat(),
};

export type VideoType = keyof typeof CONTAINERS;

/** The most widely played first. */
const CHOICES: [VideoType, VideoCodec[]][] = [
  ['video/mp4', ['avc']],
  ['video/webm', ['vp9', 'vp8', 'av1']],
  ['video/mp4', ['vp9', 'av1']],
];

/** A kaleidoscope is fine detail that all moves, which takes about twice the bits of a film. */
const BITS_A_PIXEL = 0.25;
const MIN_BITRATE = 2_000_000;
const MAX_BITRATE = 60_000_000;

export interface ClipFormat {
  width: number;
  height: number;
  /** Seconds for each frame. */
  interval: number;
  type: VideoType | undefined;
}

/** Encodes pictures into a clip. It holds one picture at a time, and waits whenever the encoder falls behind. */
export class ClipWriter {
  frames = 0;
  readonly #context: OffscreenCanvasRenderingContext2D;
  #opened:
    | { type: VideoType; source: VideoSampleSource; output: Output<Mp4OutputFormat | WebMOutputFormat, BufferTarget> }
    | undefined;

  constructor(private readonly format: ClipFormat) {
    this.#context = new OffscreenCanvas(format.width, format.height).getContext('2d', { willReadFrequently: true })!;
  }

  /** Copies the picture before it returns. */
  async add(picture: OffscreenCanvas): Promise<void> {
    const { width, height, interval } = this.format;
    // A video has no alpha, and would turn the empty parts black.
    this.#context.fillStyle = '#fff';
    this.#context.fillRect(0, 0, width, height);
    this.#context.drawImage(picture, 0, 0);
    if (!this.#opened) await this.#open();
    const timing = { timestamp: this.frames++ * interval, duration: interval };
    // Firefox refuses I420 with an odd side, so there the conversion is left to the browser.
    const sample =
      width % 2 || height % 2
        ? new VideoSample(this.#context.canvas, timing)
        : new VideoSample(toI420(this.#context.getImageData(0, 0, width, height)), {
            ...timing,
            format: 'I420',
            colorSpace: COLOR_SPACE,
            codedWidth: width,
            codedHeight: height,
          });
    await this.#opened!.source.add(sample)
      .catch(this.#failed)
      .finally(() => sample.close());
  }

  async finish(): Promise<Blob> {
    const { type, output } = this.#opened!;
    await output.finalize().catch(this.#failed);
    return new Blob([output.target.buffer!], { type });
  }

  async cancel(): Promise<void> {
    if (this.#opened?.output.state === 'started') await this.#opened.output.cancel();
  }

  async #open(): Promise<void> {
    if (!globalThis.VideoEncoder)
      throw new TrifoldError(
        'unsupported',
        'This browser has no video encoder. WebCodecs needs https or localhost, and a recent browser.',
      );
    const { width, height, interval, type: wanted } = this.format;
    const bitrate = Math.round(
      Math.min(MAX_BITRATE, Math.max(MIN_BITRATE, (BITS_A_PIXEL * width * height) / interval)),
    );
    for (const [type, codecs] of CHOICES) {
      if (wanted && type !== wanted) continue;
      const codec = await getFirstEncodableVideoCodec(codecs, { width, height, bitrate });
      if (!codec) continue;
      // Only in its real-time mode may an encoder drop frames.
      const source = new VideoSampleSource({ codec, bitrate, latencyMode: 'quality' });
      const output = new Output({ format: CONTAINERS[type](), target: new BufferTarget() });
      output.addVideoTrack(source, { frameRate: 1 / interval });
      this.#opened = { type, source, output };
      return output.start();
    }
    throw new TrifoldError(
      'unsupported',
      `This browser has no encoder for ${wanted ?? 'video'} at ${width}×${height}. Try another type, or a smaller size with even sides.`,
    );
  }

  readonly #failed = ({ message }: Error): never => {
    throw new TrifoldError('unsupported', `The browser's video encoder failed: ${message}`);
  };
}

import { film, TrifoldError, type TrifoldElement } from 'trifold-elements/extend';
import { ClipWriter, CONTAINERS, type VideoType } from './clip-writer.js';

export interface VideoOptions {
  /** How long it is, up to 600. Absent: a kaleidoscope's `loop`. */
  seconds?: number | undefined;
  /** Frames a second, from 1 to 120. @default 30 */
  fps?: number | undefined;
  /** Pixels, up to 4096. Given one side, the other keeps the shape. Absent: the canvas's. */
  width?: number | undefined;
  /** As `width`. */
  height?: number | undefined;
  /** `video/mp4` or `video/webm`. Absent: MP4 where the browser can write H.264, and else WebM. */
  type?: string | undefined;
  /** Called after each frame, with the share that is done, up to 1. */
  onProgress?: ((progress: number) => void) | undefined;
  /** Ends it with an `aborted` error. */
  signal?: AbortSignal | undefined;
}

const MAX_SECONDS = 600;
const MAX_SIDE_PX = 4096;
/** Steps can follow each other without a break, so the page is given a turn this often. */
const LONGEST_TASK_MS = 30;

function inRange(name: string, value: unknown, min: number, max: number): number {
  if (typeof value === 'number' && value >= min && value <= max) return value;
  const code = typeof value === 'number' && value > max ? 'too-large' : 'bad-value';
  throw new TrifoldError(code, `${name} cannot be "${String(value)}". Use a number from ${min} to ${max}.`);
}

function videoType(type: string | undefined): VideoType | undefined {
  if (type === undefined) return undefined;
  const known = Object.keys(CONTAINERS).find((name) =>
    [type, `video/${type}`].some((one) => one.toLowerCase() === name),
  );
  if (known) return known as VideoType;
  throw new TrifoldError('bad-value', `type cannot be "${type}". Use video/mp4 or video/webm.`);
}

/** A timer would wait a whole second in a hidden tab. */
function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(null);
  }).finally(() => port1.close());
}

/** Films an element frame by frame, from where its clock stands, however long each frame takes. */
export async function toVideo(element: TrifoldElement, options: VideoOptions = {}): Promise<Blob> {
  const { width, height, onProgress, signal } = options;
  const seconds = inRange('seconds', options.seconds ?? (element as { loop?: number })?.loop, 0.01, MAX_SECONDS);
  const fps = inRange('fps', options.fps ?? 30, 1, 120);
  const type = videoType(options.type);
  if (width !== undefined) inRange('width', width, 2, MAX_SIDE_PX);
  if (height !== undefined) inRange('height', height, 2, MAX_SIDE_PX);
  // The frames share the time evenly, so that a loop joins even if it is no whole number of them.
  const frames = Math.max(1, Math.round(seconds * fps));
  const interval = seconds / frames;
  let writer: ClipWriter | undefined;
  let turnStartedAt = performance.now();
  try {
    for await (const picture of film(element, { frames, interval, width, height, signal })) {
      // H.264 needs even sides, so one that the page has not chosen may lose a pixel.
      const even = (side: number): number => Math.max(2, side - (side % 2));
      writer ??= new ClipWriter({
        width: inRange('width', width ? picture.width : even(picture.width), 2, MAX_SIDE_PX),
        height: inRange('height', height ? picture.height : even(picture.height), 2, MAX_SIDE_PX),
        interval,
        type,
      });
      await writer.add(picture);
      onProgress?.(writer.frames / frames);
      if (performance.now() - turnStartedAt < LONGEST_TASK_MS) continue;
      await nextTask();
      turnStartedAt = performance.now();
    }
    return await writer!.finish();
  } catch (error) {
    await writer?.cancel();
    throw error;
  }
}

import type { FrameWriter } from '../ring/frame-writer.js';
import { fittedSize, resample, type PixelBudget } from './scale.js';

/** Browsers show a frame that claims to be this short for a tenth of a second. */
const SHORTEST_FRAME_S = 0.01;
const DEFAULT_FRAME_S = 0.1;

/** Writes an animated file's frames, round and round from `firstFrame`, until the queue closes. */
export async function playAnimation(
  file: Blob,
  fit: PixelBudget,
  firstFrame: number,
  writer: FrameWriter,
): Promise<void> {
  const data = await file.arrayBuffer();
  // A new decoder for each round: asked again for a frame, Firefox gives back the one that has been closed.
  for (let first = firstFrame; !writer.signal.aborted; first = 0) {
    const decoder = new ImageDecoder({ data, type: file.type, preferAnimation: true });
    try {
      await Promise.all([decoder.tracks.ready, decoder.completed]);
      const track = decoder.tracks.selectedTrack!;
      let frameIndex = first % track.frameCount;
      do {
        const { image } = await decoder.decode({ frameIndex });
        const size = { width: image.displayWidth, height: image.displayHeight };
        const seconds = (image.duration ?? 0) / 1e6;
        const canvas = resample(image, size, fittedSize(size, fit));
        image.close();
        await writer.write(canvas, { duration: seconds > SHORTEST_FRAME_S ? seconds : DEFAULT_FRAME_S });
      } while (++frameIndex < track.frameCount && !writer.signal.aborted);
    } finally {
      decoder.close();
    }
  }
}

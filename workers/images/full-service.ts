import type { FrameWriter } from '../ring/frame-writer.js';
import { playAnimation } from './animation.js';
import { ARTWORK_SIZE, paintArtwork } from './artwork.js';
import {
  imageError,
  ImageService,
  settle,
  type ImageReceipt,
  type ImageRequest,
  type Outcome,
} from './image-service.js';
import { fittedSize } from './scale.js';

/** Adds what only the kaleidoscope needs, so that the other elements' scripts need not carry it. */
export class FullImageService extends ImageService {
  /** Writes an animated file's frames, round and round from `firstFrame`, until the queue closes. */
  animate(queueId: number, request: ImageRequest, firstFrame: number): Promise<Outcome<void>> {
    return settle(async () => {
      await playAnimation(request.origin as Blob, request, firstFrame, this.writerOf(queueId)).catch(() => {
        throw imageError('decode', request, 'has a damaged frame.');
      });
    });
  }

  protected override async produce(request: ImageRequest, writer: FrameWriter): Promise<ImageReceipt> {
    if (typeof request.origin !== 'number') return super.produce(request, writer);
    await writer.write(paintArtwork(request.origin, fittedSize(ARTWORK_SIZE, request, Infinity)), request.info);
    return { width: Infinity, height: Infinity };
  }
}

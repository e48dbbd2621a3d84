import { memoryCanvas } from '../../../common/canvas.js';
import type { Backend, Pixels } from '../../../gpu/backend.js';
import { CanvasPicture } from '../../../gpu/canvas2d/canvas-picture.js';

/** An image that has been decoded ahead, for whichever back end comes to need it. */
export class SparePicture extends CanvasPicture {
  /** The pixels as they came, if they came as bytes. A canvas rounds translucent ones on their way in. */
  exact: Uint8Array | undefined;

  override write(pixels: Pixels, firstRow?: number, rows?: number): void {
    super.write(pixels, firstRow, rows);
    if (pixels instanceof Uint8Array) this.exact ??= pixels.slice();
  }
}

export const spareBackend: Backend = {
  kind: 'canvas2d',
  createPicture: (size) => new SparePicture(size, memoryCanvas),
};

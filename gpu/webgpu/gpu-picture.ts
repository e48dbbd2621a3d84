import type { Box } from '../../common/geometry/box.js';
import type { Size } from '../../common/geometry/plane.js';
import type { Picture, Pixels } from '../backend.js';
import { watchForErrors } from './errors.js';
import { mipmapper } from './mipmaps.js';

export class GpuPicture implements Picture {
  readonly width: number;
  readonly height: number;
  readonly bytes: number;
  readonly refusal: Promise<string | undefined>;
  readonly view: GPUTextureView;
  readonly #device: GPUDevice;
  readonly texture: GPUTexture;
  /** Rises when its pixels change. */
  edition = 0;
  #makeMipmaps?: () => void;

  constructor(device: GPUDevice, { width, height }: Size, mipmaps = true) {
    const mipLevelCount = mipmaps ? 32 - Math.clz32(Math.max(width, height)) : 1;
    this.width = width;
    this.height = height;
    this.bytes = 0;
    for (let level = 0; level < mipLevelCount; level++)
      this.bytes += 4 * (width >> level || 1) * (height >> level || 1);
    this.#device = device;
    const endWatch = watchForErrors(device);
    this.texture = device.createTexture({
      label: 'picture',
      size: [width, height],
      format: 'rgba8unorm',
      mipLevelCount,
      usage:
        GPUTextureUsage.TEXTURE_BINDING |
        GPUTextureUsage.COPY_SRC |
        GPUTextureUsage.COPY_DST |
        GPUTextureUsage.RENDER_ATTACHMENT,
    });
    this.view = this.texture.createView();
    this.refusal = endWatch();
  }

  write(pixels: Pixels, firstRow = 0, rows = this.height): void {
    const { queue } = this.#device;
    const origin = [0, firstRow];
    const target = { texture: this.texture, origin, premultipliedAlpha: true };
    const size = [this.width, rows];
    if (!(pixels instanceof Uint8Array))
      return queue.copyExternalImageToTexture({ source: pixels, origin }, target, size);
    const bytesPerRow = this.width * 4;
    // A view of the band alone: given the whole image and an offset, Firefox copies all of it.
    const band = pixels.subarray(firstRow * bytesPerRow, (firstRow + rows) * bytesPerRow);
    queue.writeTexture(target, band as Uint8Array<ArrayBuffer>, { bytesPerRow }, size);
  }

  /** Copies a box of a canvas to a place. It leaves the mip levels as they are. */
  writePart(source: OffscreenCanvas, { left, top, right, bottom }: Box, x: number, y: number): void {
    const target = { texture: this.texture, origin: [x, y], premultipliedAlpha: true };
    this.#device.queue.copyExternalImageToTexture({ source, origin: [left, top] }, target, [
      right - left,
      bottom - top,
    ]);
  }

  commit(): void {
    this.edition++;
    if (this.texture.mipLevelCount > 1) (this.#makeMipmaps ??= mipmapper(this.#device, this.texture))();
  }

  destroy(): void {
    this.texture.destroy();
  }
}

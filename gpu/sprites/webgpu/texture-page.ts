import { Shelves } from '../../../common/geometry/shelves.js';
import { samplingOf } from '../../sampling.js';
import { bindGroup } from '../../webgpu/drawing.js';
import type { GpuPicture } from '../../webgpu/gpu-picture.js';
import { getSampler } from '../../webgpu/samplers.js';
import { MAX_PAGED_SLOTS } from '../records.js';
import { storageBuffer } from './table-mirror.js';

/** A page is the smallest multiple of this on which everything fits. */
const GROWTH_PX = 128;

/** Each level after the first goes to the right of it, below the one before, with a row to spare. paged.wgsl reads them so. */
function cornerOfLevel({ width, height }: GpuPicture, level: number): [number, number] {
  return level ? [width, height - (height >> (level - 1)) + level - 1] : [0, 0];
}

const roomFor = ({ width, height, texture }: GpuPicture): [number, number] => [
  width + (width >> 1) + 1,
  height + texture.mipLevelCount,
];

/** Copies of a batch's many small textures on one large one, so that they need only one draw. */
export class TexturePage {
  group!: GPUBindGroup;
  #texture: GPUTexture | undefined;
  readonly #parts: GPUBuffer;
  /** By slot. */
  #pictures: GpuPicture[] = [];
  #editions: number[] = [];
  #corners: { x: number; y: number }[] = [];

  constructor(
    private readonly device: GPUDevice,
    private readonly layout: GPUBindGroupLayout,
  ) {
    this.#parts = storageBuffer(device, 'paged textures', 16 * MAX_PAGED_SLOTS);
  }

  get bytes(): number {
    return this.#texture ? 4 * this.#texture.width ** 2 : 0;
  }

  /** Call before the frame's render pass, with a picture for each slot. */
  show(encoder: GPUCommandEncoder, pictures: readonly GpuPicture[]): void {
    let isSame = pictures.length === this.#pictures.length;
    for (let slot = 0; isSame && slot < pictures.length; slot++) isSame = pictures[slot] === this.#pictures[slot];
    if (!isSame) this.#arrange([...pictures]);
    for (let slot = 0; slot < pictures.length; slot++)
      if (this.#editions[slot] !== pictures[slot].edition) this.#copy(encoder, slot);
  }

  destroy(): void {
    this.#texture?.destroy();
    this.#parts.destroy();
  }

  #arrange(pictures: GpuPicture[]): void {
    const { device } = this;
    const tallestFirst = [...new Set(pictures)].sort((a, b) => b.height - a.height);
    let shelves = new Shelves(GROWTH_PX);
    const corners = new Map<GpuPicture, { x: number; y: number } | undefined>();
    while (!tallestFirst.every((picture) => corners.set(picture, shelves.add(...roomFor(picture))).get(picture)))
      shelves = new Shelves(shelves.side + GROWTH_PX);
    if (this.#texture?.width !== shelves.side) {
      this.#texture?.destroy();
      const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST;
      this.#texture = device.createTexture({
        label: 'texture page',
        size: [shelves.side, shelves.side],
        format: 'rgba8unorm',
        usage,
      });
      const sampler = getSampler(device, samplingOf('clamp', 'linear'));
      this.group = bindGroup(device, this.layout, [this.#texture.createView(), sampler, { buffer: this.#parts }]);
    }
    this.#pictures = pictures;
    this.#editions = [];
    this.#corners = pictures.map((picture) => corners.get(picture)!);
    const parts = pictures.flatMap(({ width, height }, slot) => [
      this.#corners[slot].x,
      this.#corners[slot].y,
      width,
      height,
    ]);
    device.queue.writeBuffer(this.#parts, 0, Uint32Array.from(parts));
  }

  #copy(encoder: GPUCommandEncoder, slot: number): void {
    const picture = this.#pictures[slot];
    const { texture, width, height } = picture;
    const { x, y } = this.#corners[slot];
    this.#editions[slot] = picture.edition;
    for (let mipLevel = 0; mipLevel < texture.mipLevelCount; mipLevel++) {
      const [right, down] = cornerOfLevel(picture, mipLevel);
      const size = [width >> mipLevel || 1, height >> mipLevel || 1];
      encoder.copyTextureToTexture(
        { texture, mipLevel },
        { texture: this.#texture!, origin: [x + right, y + down] },
        size,
      );
    }
  }
}

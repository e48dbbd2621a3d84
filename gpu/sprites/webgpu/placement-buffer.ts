import type { Size } from '../../../common/geometry/plane.js';
import type { FrameCost } from '../../backend.js';
import { samplingOf } from '../../sampling.js';
import { bindGroup, uniformBuffer, writeToClipSpace } from '../../webgpu/drawing.js';
import { getSampler } from '../../webgpu/samplers.js';
import type { Placement } from '../drawable.js';
import { placementLayout } from './placed-pipelines.js';

/** The alignment that every device allows for a binding's offset. */
const STRIDE_BYTES = 256;
const STRIDE_FLOATS = STRIDE_BYTES / 4;
/** The layout of `Placement` in placement.wgsl. */
const [TO_CLIP, SIZE, COLOR, SCALE] = [0, 6, 8, 12];
const PLACEMENT_BYTES = 64;

/** The placements of one frame's drawables, effects and turned clips, which go to the GPU in one write. */
export class PlacementBuffer {
  #values = new Float32Array(0);
  #buffer: GPUBuffer | undefined;
  #groups = new WeakMap<GPUTexture, GPUBindGroup>();
  #count = 0;
  readonly #offset = new Uint32Array(1);

  constructor(private readonly device: GPUDevice) {}

  /** Starts a frame that has at most so many. */
  begin(most: number): void {
    this.#count = 0;
    if (most * STRIDE_FLOATS <= this.#values.length) return;
    this.destroy();
    this.#values = new Float32Array(2 * most * STRIDE_FLOATS);
    this.#buffer = uniformBuffer(this.device, 'placements', this.#values.byteLength);
    this.#groups = new WeakMap();
  }

  /** Sets group 0 for the next draws. `tint` is straight RGBA, with red in the low byte. */
  bind(pass: GPURenderPassEncoder, placement: Placement, tint: number, source: GPUTexture, canvas: Size): void {
    const values = this.#values;
    const at = this.#count * STRIDE_FLOATS;
    const alpha = (placement.opacity * (tint >>> 24)) / 255;
    writeToClipSpace(values, at + TO_CLIP, placement.matrix, canvas);
    values[at + SIZE] = placement.width;
    values[at + SIZE + 1] = placement.height;
    for (let channel = 0; channel < 3; channel++)
      values[at + COLOR + channel] = (alpha * ((tint >> (8 * channel)) & 255)) / 255;
    values[at + COLOR + 3] = alpha;
    values[at + SCALE] = placement.scale;
    this.#offset[0] = this.#count++ * STRIDE_BYTES;
    pass.setBindGroup(0, this.#groupFor(source), this.#offset, 0, 1);
  }

  /** Call before the frame is submitted. */
  send(cost: FrameCost): void {
    if (!this.#count) return;
    this.device.queue.writeBuffer(this.#buffer!, 0, this.#values, 0, this.#count * STRIDE_FLOATS);
    cost.uploadedBytes += this.#count * STRIDE_BYTES;
  }

  destroy(): void {
    this.#buffer?.destroy();
  }

  #groupFor(source: GPUTexture): GPUBindGroup {
    const { device } = this;
    if (!this.#groups.has(source)) {
      const sampler = getSampler(device, samplingOf('clamp', 'linear'));
      const resources = [{ buffer: this.#buffer!, size: PLACEMENT_BYTES }, source.createView(), sampler];
      this.#groups.set(source, bindGroup(device, placementLayout(device), resources));
    }
    return this.#groups.get(source)!;
  }
}

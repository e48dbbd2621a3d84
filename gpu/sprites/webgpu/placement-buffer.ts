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
const [TO_CLIP, SIZE, COLOR, SCALE, OPACITY, TARGET_SIZE] = [0, 6, 8, 12, 13, 14];
const PLACEMENT_BYTES = 64;

const latest = new Float32Array(PLACEMENT_BYTES / 4);

/** The placements of one frame's drawables, effects, turned clips and targets, which go to the GPU in one write if any has changed. */
export class PlacementBuffer {
  #values = new Float32Array(0);
  #buffer: GPUBuffer | undefined;
  #groups = new WeakMap<GPUTexture, GPUBindGroup>();
  #count = 0;
  #hasChanged = false;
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

  /** Sets a group for the next draws. `tint` is straight RGBA, with red in the low byte. */
  bind(
    pass: GPURenderPassEncoder,
    placement: Placement,
    tint: number,
    source: GPUTexture,
    canvas: Size,
    group = 0,
  ): void {
    const values = latest;
    const alpha = (placement.opacity * (tint >>> 24)) / 255;
    writeToClipSpace(values, TO_CLIP, placement.matrix, canvas);
    values[SIZE] = placement.width;
    values[SIZE + 1] = placement.height;
    for (let channel = 0; channel < 3; channel++)
      values[COLOR + channel] = (alpha * ((tint >> (8 * channel)) & 255)) / 255;
    values[COLOR + 3] = alpha;
    values[SCALE] = placement.scale;
    values[OPACITY] = placement.opacity;
    values[TARGET_SIZE] = canvas.width;
    values[TARGET_SIZE + 1] = canvas.height;
    for (let i = 0, at = this.#count * STRIDE_FLOATS; i < values.length; i++, at++) {
      this.#hasChanged ||= this.#values[at] !== values[i];
      this.#values[at] = values[i];
    }
    this.#offset[0] = this.#count++ * STRIDE_BYTES;
    pass.setBindGroup(group, this.#groupFor(source), this.#offset, 0, 1);
  }

  /** Call before the frame is submitted. */
  send(cost: FrameCost): void {
    if (!this.#hasChanged) return;
    this.#hasChanged = false;
    const bytes = (this.#count - 1) * STRIDE_BYTES + PLACEMENT_BYTES;
    this.device.queue.writeBuffer(this.#buffer!, 0, this.#values.buffer, 0, bytes);
    cost.uploadedBytes += bytes;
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

import { beginPass, bindGroup, bindGroupLayout, blending, submit } from '../../webgpu/drawing.js';
import type { GpuPicture } from '../../webgpu/gpu-picture.js';
import { perDevice } from '../../webgpu/per-device.js';
import code from './stamp.wgsl';
import { storageBuffer } from './table-mirror.js';

/** The layout in stamp.wgsl. */
const STAMP_FLOATS = 6;

const getPipelines = perDevice((device) => {
  const module = device.createShaderModule({ label: 'stamps', code });
  const bindings = bindGroupLayout(device, [{ buffer: { type: 'read-only-storage' } }, { texture: {} }]);
  const layout = device.createPipelineLayout({ bindGroupLayouts: [bindings] });
  const pipeline = (blend: GPUBlendState): GPURenderPipeline =>
    device.createRenderPipeline({
      layout,
      vertex: { module },
      fragment: { module, targets: [{ format: 'rgba8unorm', blend }] },
    });
  return {
    bindings,
    erase: pipeline(blending('zero', 'zero')),
    stamp: pipeline(blending('one', 'one-minus-src-alpha')),
  };
});

/** Rectangles in a list that is kept from frame to frame. */
export class Stamps {
  floats = new Float32Array(64 * STAMP_FLOATS);
  length = 0;

  add(x: number, y: number, width: number, height: number, fromX = 0, fromY = 0): void {
    if (this.length === this.floats.length) {
      const full = this.floats;
      (this.floats = new Float32Array(2 * full.length)).set(full);
    }
    const { floats, length } = this;
    floats[length] = x;
    floats[length + 1] = y;
    floats[length + 2] = width;
    floats[length + 3] = height;
    floats[length + 4] = fromX;
    floats[length + 5] = fromY;
    this.length += STAMP_FLOATS;
  }
}

/** What is to be done to one square picture: first some rectangles are erased, and then glyphs are laid over it. */
export interface StampedPage {
  readonly picture: GpuPicture | undefined;
  readonly erased: Stamps;
  readonly stamped: Stamps;
}

/** Puts text together on the GPU, from a sheet of glyphs. */
export class Stamper {
  #buffer: GPUBuffer | undefined;
  #group: GPUBindGroup | undefined;

  constructor(
    private readonly device: GPUDevice,
    readonly glyphs: GpuPicture,
  ) {}

  /** Carries out the pages' lists, and empties them. */
  stamp(pages: readonly StampedPage[]): void {
    const { device } = this;
    const bytes = 4 * pages.reduce((sum, { erased, stamped }) => sum + erased.length + stamped.length, 0);
    if (!bytes) return;
    const { bindings, erase, stamp } = getPipelines(device);
    if (!this.#buffer || this.#buffer.size < bytes) {
      this.#buffer?.destroy();
      this.#buffer = storageBuffer(device, 'stamps', 2 * bytes);
      this.#group = bindGroup(device, bindings, [{ buffer: this.#buffer }, this.glyphs.view]);
    }
    const encoder = device.createCommandEncoder();
    let first = 0;
    for (const { picture, erased, stamped } of pages) {
      if (!erased.length) continue;
      const pass = beginPass(encoder, picture!.view);
      pass.setBindGroup(0, this.#group!);
      for (const list of [erased, stamped]) {
        device.queue.writeBuffer(this.#buffer, 4 * first, list.floats, 0, list.length);
        pass.setPipeline(list === erased ? erase : stamp);
        // A stamp has as many vertices as numbers.
        pass.draw(list.length, 1, first, picture!.width);
        first += list.length;
        list.length = 0;
      }
      pass.end();
    }
    submit(device, encoder);
  }

  destroy(): void {
    this.#buffer?.destroy();
    this.glyphs.destroy();
  }
}

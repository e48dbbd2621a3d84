import type { Canvas, FrameCost, Painter, Picture } from '../backend.js';
import type { Sampling } from '../sampling.js';
import {
  beginCanvasPass,
  bindGroup,
  bindGroupLayout,
  blending,
  canvasFormat,
  submit,
  uniformBuffer,
} from '../webgpu/drawing.js';
import type { GpuPicture } from '../webgpu/gpu-picture.js';
import { perDevice } from '../webgpu/per-device.js';
import { getSampler } from '../webgpu/samplers.js';
import {
  MAX_CELL_CORNERS,
  MAX_FADE_DELAY_S,
  MAX_FADE_LENGTH_S,
  MIN_FADE_LENGTH_S,
  type Cell,
  type MirrorLayer,
  type MirrorScene,
} from './mirror-layer.js';
import code from './mirror.wgsl';

const getPipelines = perDevice(async (device) => {
  const module = device.createShaderModule({ label: 'mirror', code });
  const bindings = bindGroupLayout(device, [{ buffer: {} }, { buffer: {} }, { texture: {} }, { sampler: {} }]);
  const layout = device.createPipelineLayout({ bindGroupLayouts: [bindings] });
  const build = (entryPoint: string, blend: GPUBlendState): Promise<GPURenderPipeline> =>
    device.createRenderPipelineAsync({
      label: `mirror ${entryPoint}`,
      layout,
      vertex: { module },
      fragment: { module, entryPoint, targets: [{ format: canvasFormat(), blend }] },
    });
  const [light, shadow] = await Promise.all([
    build('light', blending('one', 'one')),
    build('shadow', blending('zero', 'one-minus-src-alpha')),
  ]);
  return { bindings, light, shadow };
});

/** The GPU's copy of one layer. */
class LayerSlot {
  readonly #values = new Float32Array(36);
  readonly #uniforms: GPUBuffer;
  readonly #corners: GPUBuffer;
  #cell?: Cell;
  #bound?: { picture: Picture; sampling: Sampling; group: GPUBindGroup };

  constructor(
    private readonly device: GPUDevice,
    private readonly layout: GPUBindGroupLayout,
  ) {
    this.#uniforms = uniformBuffer(device, 'mirror layer', this.#values.byteLength);
    this.#corners = uniformBuffer(device, 'mirror cell', MAX_CELL_CORNERS * 16);
    this.#values.set([MAX_FADE_DELAY_S, MIN_FADE_LENGTH_S, MAX_FADE_LENGTH_S], 33);
  }

  bind(layer: MirrorLayer, cost: FrameCost): GPUBindGroup {
    const { device } = this;
    const { cell, picture, sampling } = layer;
    const values = this.#values;
    values.set(layer.gridToClip);
    values.set(layer.sampleToPicture, 12);
    values[24] = cell.columnStep;
    values[25] = cell.rowStep;
    values[26] = layer.firstColumn;
    values[27] = layer.firstRow;
    values[28] = cell.stagger;
    values[29] = cell.corners.length / 4;
    values[30] = cell.cornersPerMirror;
    values[31] = layer.fade;
    values[32] = layer.fadeSeed;
    device.queue.writeBuffer(this.#uniforms, 0, values);
    cost.uploadedBytes += values.byteLength;
    if (this.#cell !== cell) {
      device.queue.writeBuffer(this.#corners, 0, (this.#cell = cell).corners);
      cost.uploadedBytes += cell.corners.byteLength;
    }
    if (this.#bound?.picture !== picture || this.#bound.sampling !== sampling) {
      const buffers = [{ buffer: this.#uniforms }, { buffer: this.#corners }];
      const resources = [...buffers, (picture as GpuPicture).view, getSampler(device, sampling)];
      this.#bound = { picture, sampling, group: bindGroup(device, this.layout, resources) };
    }
    return this.#bound.group;
  }

  destroy(): void {
    this.#uniforms.destroy();
    this.#corners.destroy();
  }
}

function draw(pass: GPURenderPassEncoder, pipeline: GPURenderPipeline, layer: MirrorLayer, cost: FrameCost): void {
  pass.setPipeline(pipeline);
  pass.draw((layer.columns * layer.cell.corners.length) / 4, layer.rows);
  cost.drawCalls++;
}

export async function createMirrorGpuPainter(device: GPUDevice): Promise<Painter<MirrorScene>> {
  const { bindings, light, shadow } = await getPipelines(device);
  const underSlot = new LayerSlot(device, bindings);
  const overSlot = new LayerSlot(device, bindings);
  return {
    paint({ under, over }: MirrorScene, canvas: Canvas, cost: FrameCost): void {
      const encoder = device.createCommandEncoder();
      const pass = beginCanvasPass(device, encoder, canvas);
      if (under) {
        pass.setBindGroup(0, underSlot.bind(under, cost));
        draw(pass, light, under, cost);
      }
      if (over) {
        pass.setBindGroup(0, overSlot.bind(over, cost));
        // Dim, then add: a true cross-fade, where plain blending would leave the old picture behind a transparent one.
        if (under) draw(pass, shadow, over, cost);
        draw(pass, light, over, cost);
      }
      pass.end();
      submit(device, encoder);
    },
    destroy(): void {
      underSlot.destroy();
      overSlot.destroy();
    },
  };
}

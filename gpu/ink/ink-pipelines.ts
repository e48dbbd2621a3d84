import { bindGroupLayout, blending, canvasFormat } from '../webgpu/drawing.js';
import { perDevice } from '../webgpu/per-device.js';
import code from './ink.wgsl';

/** It holds 24-bit whole numbers exactly. */
export const DEPTH_FORMAT = 'depth32float';

export const getInkPipelines = perDevice(async (device) => {
  const module = device.createShaderModule({ label: 'ink', code });
  const bindings = bindGroupLayout(device, [
    { buffer: { type: 'read-only-storage' } },
    { buffer: {} },
    { texture: {} },
    { sampler: {} },
  ]);
  const layout = device.createPipelineLayout({ bindGroupLayouts: [bindings] });
  const build = (fragment: 'ink' | 'copy', blend: GPUBlendState, hasDepth = true): Promise<GPURenderPipeline> => {
    const isInk = fragment === 'ink';
    return device.createRenderPipelineAsync({
      label: `ink ${fragment}`,
      layout,
      vertex: { module, entryPoint: isInk ? 'segment' : 'everywhere' },
      fragment: { module, entryPoint: fragment, targets: [{ format: canvasFormat(), blend }] },
      depthStencil: hasDepth
        ? { format: DEPTH_FORMAT, depthWriteEnabled: isInk, depthCompare: isInk ? 'greater' : 'always' }
        : undefined,
    });
  };
  const over = blending('one', 'one-minus-src-alpha');
  const [paint, erase, copy, clear, present] = await Promise.all([
    build('ink', over),
    build('ink', blending('zero', 'one-minus-src-alpha')),
    build('copy', blending('one', 'zero')),
    build('copy', blending('zero', 'zero')),
    build('copy', over, false),
  ]);
  return { bindings, paint, erase, copy, clear, present };
});

export type InkPipelines = Awaited<ReturnType<typeof getInkPipelines>>;

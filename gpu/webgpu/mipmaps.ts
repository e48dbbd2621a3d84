import { TRANSPARENT } from '../../common/color.js';
import { samplingOf } from '../sampling.js';
import { beginPass, bindGroup, submit } from './drawing.js';
import code from './mipmaps.wgsl';
import { perDevice } from './per-device.js';
import { getSampler } from './samplers.js';

const getPipeline = perDevice((device) => {
  const module = device.createShaderModule({ label: 'mipmaps', code });
  return device.createRenderPipeline({
    label: 'mipmaps',
    layout: 'auto',
    vertex: { module },
    fragment: { module, targets: [{ format: 'rgba8unorm' }] },
  });
});

/** Fills a picture's view from another of any format. */
export function drawOver(
  device: GPUDevice,
  encoder: GPUCommandEncoder,
  from: GPUTextureView,
  to: GPUTextureView,
): void {
  const pipeline = getPipeline(device);
  const sampler = getSampler(device, samplingOf('clamp', 'linear'));
  const pass = beginPass(encoder, to, TRANSPARENT);
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, bindGroup(device, pipeline.getBindGroupLayout(0), [from, sampler]));
  pass.draw(3);
  pass.end();
}

/** Gives a function that fills a texture's levels from its first, so that a video's frames reuse the same bindings. */
export function mipmapper(device: GPUDevice, texture: GPUTexture): () => void {
  const pipeline = getPipeline(device);
  const sampler = getSampler(device, samplingOf('clamp', 'linear'));
  const level = (baseMipLevel: number): GPUTextureView => texture.createView({ baseMipLevel, mipLevelCount: 1 });
  const steps = Array.from({ length: texture.mipLevelCount - 1 }, (_, larger) => ({
    target: { colorAttachments: [{ view: level(larger + 1), loadOp: 'clear', storeOp: 'store' }] as const },
    bindings: bindGroup(device, pipeline.getBindGroupLayout(0), [level(larger), sampler]),
  }));
  return () => {
    const encoder = device.createCommandEncoder();
    for (const { target, bindings } of steps) {
      const pass = encoder.beginRenderPass(target);
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, bindings);
      pass.draw(3);
      pass.end();
    }
    submit(device, encoder);
  };
}

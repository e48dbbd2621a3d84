import type { Canvas } from '../backend.js';
import { perDevice } from './per-device.js';

const configured = perDevice(() => new WeakMap<Canvas, GPUCanvasContext>());

export const canvasFormat = (): GPUTextureFormat => navigator.gpu.getPreferredCanvasFormat();

/** The texture that the canvas shows next. */
export function canvasTexture(device: GPUDevice, canvas: Canvas): GPUTexture {
  let context = configured(device).get(canvas);
  if (!context) {
    context = (canvas as OffscreenCanvas).getContext('webgpu')!;
    context.configure({ device, format: canvasFormat(), alphaMode: 'premultiplied' });
    configured(device).set(canvas, context);
  }
  return context.getCurrentTexture();
}

/** The same factors for colour and alpha, which is what premultiplied compositing comes to. */
export function blending(srcFactor: GPUBlendFactor, dstFactor: GPUBlendFactor): GPUBlendState {
  return { color: { srcFactor, dstFactor }, alpha: { srcFactor, dstFactor } };
}

export function bindGroup(
  device: GPUDevice,
  layout: GPUBindGroupLayout,
  resources: GPUBindingResource[],
): GPUBindGroup {
  return device.createBindGroup({ layout, entries: resources.map((resource, binding) => ({ binding, resource })) });
}

export function bindGroupLayout(
  device: GPUDevice,
  entries: Omit<GPUBindGroupLayoutEntry, 'binding' | 'visibility'>[],
): GPUBindGroupLayout {
  const visibility = GPUShaderStage.VERTEX | GPUShaderStage.FRAGMENT;
  return device.createBindGroupLayout({
    entries: entries.map((entry, binding) => ({ binding, visibility, ...entry })),
  });
}

export function uniformBuffer(device: GPUDevice, label: string, size: number): GPUBuffer {
  return device.createBuffer({ label, size, usage: GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST });
}

/** From channels of 0 to 255 and straight alpha. */
export function clearColor([red, green, blue, alpha]: readonly number[]): GPUColor {
  return [(red / 255) * alpha, (green / 255) * alpha, (blue / 255) * alpha, alpha];
}

import type { Canvas } from '../backend.js';
import { perDevice } from './per-device.js';

const configured = perDevice(() => new WeakMap<Canvas, GPUCanvasContext>());

export const canvasFormat = (): GPUTextureFormat => navigator.gpu.getPreferredCanvasFormat();

/** The texture that the canvas shows next. */
function canvasTexture(device: GPUDevice, canvas: Canvas): GPUTexture {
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

// Descriptors are kept, so that a frame leaves no garbage of its own.
const clearValue = { r: 0, g: 0, b: 0, a: 0 };
const target: GPURenderPassColorAttachment = { view: undefined!, loadOp: 'clear', storeOp: 'store', clearValue };
const canvasPass: GPURenderPassDescriptor = { colorAttachments: [target] };
const submission: GPUCommandBuffer[] = [];
const TRANSPARENT = [0, 0, 0, 0];

/** Starts the pass that draws a canvas, on a background of channels from 0 to 255 and straight alpha. */
export function beginCanvasPass(
  device: GPUDevice,
  encoder: GPUCommandEncoder,
  canvas: Canvas,
  background: readonly number[] = TRANSPARENT,
): GPURenderPassEncoder {
  const alpha = (clearValue.a = background[3]);
  clearValue.r = (background[0] / 255) * alpha;
  clearValue.g = (background[1] / 255) * alpha;
  clearValue.b = (background[2] / 255) * alpha;
  target.view = canvasTexture(device, canvas).createView();
  const pass = encoder.beginRenderPass(canvasPass);
  // The view would keep an export's large texture alive.
  target.view = undefined!;
  return pass;
}

export function submit({ queue }: GPUDevice, encoder: GPUCommandEncoder): void {
  submission[0] = encoder.finish();
  queue.submit(submission);
}

import { TRANSPARENT, type Rgba } from '../../common/color.js';
import type { Affine } from '../../common/geometry/affine.js';
import type { Size } from '../../common/geometry/plane.js';
import type { Canvas } from '../backend.js';
import { perDevice } from './per-device.js';

const configured = perDevice(() => new WeakMap<Canvas, { context: GPUCanvasContext; copyable: boolean }>());

export const canvasFormat = (): GPUTextureFormat => navigator.gpu.getPreferredCanvasFormat();

/** The texture that the canvas shows next. It can be copied from only on request, since that may cost the browser. */
export function canvasTexture(device: GPUDevice, canvas: Canvas, copyable = false): GPUTexture {
  let known = configured(device).get(canvas);
  if (!known || (copyable && !known.copyable)) {
    known = { context: (canvas as OffscreenCanvas).getContext('webgpu')!, copyable };
    const usage = GPUTextureUsage.RENDER_ATTACHMENT | (copyable ? GPUTextureUsage.COPY_SRC : 0);
    known.context.configure({ device, format: canvasFormat(), alphaMode: 'premultiplied', usage });
    configured(device).set(canvas, known);
  }
  return known.context.getCurrentTexture();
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
const passDescriptor: GPURenderPassDescriptor = { colorAttachments: [target] };
const submission: GPUCommandBuffer[] = [];

/** Starts a pass on a background, or with none on what the view holds already. */
export function beginPass(encoder: GPUCommandEncoder, view: GPUTextureView, background?: Rgba): GPURenderPassEncoder {
  target.loadOp = background ? 'clear' : 'load';
  if (background) {
    clearValue.a = background[3];
    clearValue.r = (background[0] / 255) * clearValue.a;
    clearValue.g = (background[1] / 255) * clearValue.a;
    clearValue.b = (background[2] / 255) * clearValue.a;
  }
  target.view = view;
  const pass = encoder.beginRenderPass(passDescriptor);
  // The view would keep an export's large texture alive.
  target.view = undefined!;
  return pass;
}

export function beginCanvasPass(
  device: GPUDevice,
  encoder: GPUCommandEncoder,
  canvas: Canvas,
  background = TRANSPARENT,
): GPURenderPassEncoder {
  return beginPass(encoder, canvasTexture(device, canvas).createView(), background);
}

export function submit({ queue }: GPUDevice, encoder: GPUCommandEncoder): void {
  submission[0] = encoder.finish();
  queue.submit(submission);
}

/** Writes a transform to a canvas's pixels as one to clip space. */
export function writeToClipSpace(values: Float32Array, at: number, toPixels: Affine, { width, height }: Size): void {
  for (let i = 0; i < 6; i += 2) {
    values[at + i] = (2 * toPixels[i]) / width;
    values[at + i + 1] = (-2 * toPixels[i + 1]) / height;
  }
  values[at + 4] -= 1;
  values[at + 5] += 1;
}

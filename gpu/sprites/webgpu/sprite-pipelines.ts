import { bindGroupLayout, canvasFormat } from '../../webgpu/drawing.js';
import { perDevice } from '../../webgpu/per-device.js';
import type { Batch } from '../commands.js';
import { SLOTS_PER_BATCH } from '../records.js';
import { BLENDS } from './blend-states.js';
import drawCode from './draw.wgsl';
import placeCode from './place.wgsl';
import { placementLayout } from './placed-pipelines.js';
import recordsCode from './records.wgsl';
import scatterCode from './scatter.wgsl';

const SLOTS = Array.from({ length: SLOTS_PER_BATCH }, (_, slot) => slot);

/** WGSL cannot index textures, so each slot has its own bindings and its own case. */
const slotsCode =
  SLOTS.map(
    (i) =>
      `@group(1) @binding(${2 * i}) var t${i}: texture_2d<f32>; @group(1) @binding(${2 * i + 1}) var s${i}: sampler;`,
  ).join('') +
  'fn read(slot: u32, uv: vec2f, level: f32) -> vec4f { switch slot {' +
  SLOTS.map((i) => `${i ? `case ${i}` : 'default'} { return textureSampleLevel(t${i}, s${i}, uv, level); }`).join('') +
  '}}';

export const getSpritePipelines = perDevice(async (device) => {
  const compute = (label: string, code: string): GPUComputePipelineDescriptor => ({
    label,
    layout: 'auto',
    compute: { module: device.createShaderModule({ code }) },
  });
  const storage = { buffer: { type: 'read-only-storage' } } as const;
  const tables = bindGroupLayout(device, [storage, storage]);
  const slots = bindGroupLayout(
    device,
    SLOTS.flatMap(() => [{ texture: {} }, { sampler: {} }]),
  );
  const layout = device.createPipelineLayout({ bindGroupLayouts: [tables, slots, placementLayout(device)] });
  const module = device.createShaderModule({ label: 'sprites', code: recordsCode + drawCode + slotsCode });
  const describe = (blend: GPUBlendState, isPlain: boolean): GPURenderPipelineDescriptor => ({
    label: 'sprites',
    layout,
    vertex: { module, constants: { PLAIN: Number(isPlain) } },
    fragment: { module, constants: { PLAIN: Number(isPlain) }, targets: [{ format: canvasFormat(), blend }] },
  });
  const [place, normal] = await Promise.all([
    device.createComputePipelineAsync(compute('place', recordsCode + placeCode)),
    device.createRenderPipelineAsync(describe(BLENDS[0][0], true)),
  ]);
  // The other pipelines are compiled only when they are needed.
  let scattering: GPUComputePipeline | undefined;
  const scatter = (): GPUComputePipeline =>
    (scattering ??= device.createComputePipeline(compute('scatter', scatterCode)));
  /** By blend mode. */
  const plain = [[normal]];
  const general: GPURenderPipeline[][] = [];
  const drawing = ({ blend, isPlain }: Batch): GPURenderPipeline[] =>
    ((isPlain ? plain : general)[blend] ??= BLENDS[blend].map((state) =>
      device.createRenderPipeline(describe(state, isPlain)),
    ));
  return { tables, slots, scatter, place, drawing };
});

export type SpritePipelines = Awaited<ReturnType<typeof getSpritePipelines>>;

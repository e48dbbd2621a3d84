import { bindGroupLayout, blending, canvasFormat } from '../webgpu/drawing.js';
import { perDevice } from '../webgpu/per-device.js';
import drawCode from './draw.wgsl';
import placeCode from './place.wgsl';
import { SLOTS_PER_BATCH } from './records.js';
import recordsCode from './records.wgsl';
import scatterCode from './scatter.wgsl';
import type { Batch } from './sprite-scene.js';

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

/**
 * The passes of each blend mode, in the order of `BLEND_MODES`. Multiplying takes two: one darkens what is there, and
 * one fills what is transparent, which would otherwise turn black.
 */
const BLENDS: GPUBlendState[][] = [
  [blending('one', 'one-minus-src-alpha')],
  [blending('one', 'one')],
  [
    { ...blending('dst', 'one-minus-src-alpha'), alpha: { srcFactor: 'zero', dstFactor: 'one' } },
    blending('one-minus-dst-alpha', 'one'),
  ],
  [blending('one', 'one-minus-src')],
];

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
  const layout = device.createPipelineLayout({ bindGroupLayouts: [tables, slots] });
  const module = device.createShaderModule({ label: 'sprites', code: recordsCode + drawCode + slotsCode });
  const describe = (blend: GPUBlendState, PLAIN: number): GPURenderPipelineDescriptor => ({
    label: 'sprites',
    layout,
    vertex: { module, constants: { PLAIN } },
    fragment: { module, constants: { PLAIN }, targets: [{ format: canvasFormat(), blend }] },
  });
  const [place, normal] = await Promise.all([
    device.createComputePipelineAsync(compute('place', recordsCode + placeCode)),
    device.createRenderPipelineAsync(describe(BLENDS[0][0], 1)),
  ]);
  // The other pipelines are compiled only when they are needed.
  let scattering: GPUComputePipeline | undefined;
  const scatter = (): GPUComputePipeline =>
    (scattering ??= device.createComputePipeline(compute('scatter', scatterCode)));
  const draws = [undefined, [normal]];
  const drawing = ({ blend, isPlain }: Batch): GPURenderPipeline[] =>
    (draws[2 * blend + +isPlain] ??= BLENDS[blend].map((state) =>
      device.createRenderPipeline(describe(state, +isPlain)),
    ));
  return { tables, slots, scatter, place, drawing };
});

export type SpritePipelines = Awaited<ReturnType<typeof getSpritePipelines>>;

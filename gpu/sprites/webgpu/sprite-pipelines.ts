import { bindGroupLayout, canvasFormat } from '../../webgpu/drawing.js';
import { perDevice } from '../../webgpu/per-device.js';
import { isPaged, type Batch } from '../commands.js';
import { SLOTS_PER_BATCH, WHOLE_TEXTURES } from '../records.js';
import actCode from './act.wgsl';
import { BLENDS } from './blend-states.js';
import cullCode from './cull.wgsl';
import drawCode from './draw.wgsl';
import easingCode from './easing.wgsl';
import pagedCode from './paged.wgsl';
import placeCode from './place.wgsl';
import { placementLayout } from './placed-pipelines.js';
import recordsCode from './records.wgsl';
import scatterCode from './scatter.wgsl';

const SLOTS = Array.from({ length: SLOTS_PER_BATCH }, (_, slot) => slot);

/** WGSL cannot index textures, so each slot has its own bindings and its own case. */
function slotsCode(slots: number[]): string {
  const bind = (i: number): string =>
    `@group(1) @binding(${2 * i}) var t${i}: texture_2d<f32>; @group(1) @binding(${2 * i + 1}) var s${i}: sampler;`;
  const read = (i: number): string =>
    `${i ? `case ${i}` : 'default'} { return textureSampleLevel(t${i}, s${i}, uv, level); }`;
  return `${slots.map(bind).join('')}
    fn read(bits: u32, uv: vec2f, level: f32) -> vec4f { switch bits & SLOT_BITS { ${slots.map(read).join('')} } }`;
}

/** Where a batch's textures are. One texture, as of an atlas, is the usual case, and is read with no choosing. */
const [ONE_SLOT, ALL_SLOTS, PAGE] = [0, 1, 2];
const readingOf = (batch: Batch): number => (isPaged(batch) ? PAGE : batch.slots.length > 1 ? ALL_SLOTS : ONE_SLOT);

/** The fragment functions of draw.wgsl. */
const SHADINGS = ['fragment', 'mixed', 'addedAlpha'] as const;

/** Makes something when it is first asked for. */
function lazy<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

export const getSpritePipelines = perDevice(async (device) => {
  const compute = (label: string, code: string): GPUComputePipelineDescriptor => ({
    label,
    layout: 'auto',
    compute: { module: device.createShaderModule({ code }) },
  });
  const storage = { buffer: { type: 'read-only-storage' } } as const;
  const tables = bindGroupLayout(device, [storage, storage, storage]);
  const slots = bindGroupLayout(
    device,
    SLOTS.flatMap(() => [{ texture: {} }, { sampler: {} }]),
  );
  const pageLayout = bindGroupLayout(device, [{ texture: {} }, { sampler: {} }, storage]);
  const shader = (
    textures: GPUBindGroupLayout,
    readCode: string,
  ): { layout: GPUPipelineLayout; module: GPUShaderModule } => ({
    layout: device.createPipelineLayout({ bindGroupLayouts: [tables, textures, placementLayout(device)] }),
    module: device.createShaderModule({ label: 'sprites', code: recordsCode + drawCode + readCode }),
  });
  const shaders = [
    lazy(() => shader(slots, slotsCode([0]))),
    lazy(() => shader(slots, slotsCode(SLOTS))),
    lazy(() => shader(pageLayout, pagedCode)),
  ];
  function describe(blend: number, variety: number, reading: number, shading: number): GPURenderPipelineDescriptor[] {
    const { layout, module } = shaders[reading]();
    const constants = { VARIETY: variety };
    return BLENDS[blend].map((state) => {
      const targets = [{ format: canvasFormat(), blend: state }];
      const fragment = { module, constants, entryPoint: SHADINGS[shading], targets };
      return { label: 'sprites', layout, vertex: { module, constants }, fragment };
    });
  }

  const [place, simplest] = await Promise.all([
    device.createComputePipelineAsync(compute('place', recordsCode + placeCode)),
    device.createRenderPipelineAsync(describe(0, WHOLE_TEXTURES, ONE_SLOT, 0)[0]),
  ]);
  // The other pipelines are compiled only when they are needed.
  const made = new Map([[0, [simplest]]]);
  const compile = (descriptor: GPURenderPipelineDescriptor): GPURenderPipeline =>
    device.createRenderPipeline(descriptor);
  function drawing(batch: Batch, addedAlpha: boolean): GPURenderPipeline[] {
    const { variety, isMixed } = batch;
    const blend = isMixed ? 0 : batch.blend;
    const reading = readingOf(batch);
    const shading = +isMixed + +addedAlpha;
    const key = blend | (variety << 2) | (reading << 4) | (shading << 6);
    if (!made.has(key)) made.set(key, describe(blend, variety, reading, shading).map(compile));
    return made.get(key)!;
  }
  const computing = (label: string, code: string): (() => GPUComputePipeline) =>
    lazy(() => device.createComputePipeline(compute(label, code)));
  return {
    ...{ tables, slots, pageLayout, place, drawing },
    scatter: computing('scatter', scatterCode),
    cull: computing('cull', recordsCode + cullCode),
    act: computing('act', recordsCode + actCode + easingCode),
  };
});

export type SpritePipelines = Awaited<ReturnType<typeof getSpritePipelines>>;

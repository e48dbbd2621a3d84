import { bindGroupLayout, canvasFormat } from '../../webgpu/drawing.js';
import { perDevice } from '../../webgpu/per-device.js';
import { isPaged, type Batch } from '../commands.js';
import { SLOTS_PER_BATCH } from '../records.js';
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
const slotsCode =
  SLOTS.map(
    (i) =>
      `@group(1) @binding(${2 * i}) var t${i}: texture_2d<f32>; @group(1) @binding(${2 * i + 1}) var s${i}: sampler;`,
  ).join('') +
  'fn read(bits: u32, uv: vec2f, level: f32) -> vec4f { switch bits & SLOT_BITS {' +
  SLOTS.map((i) => `${i ? `case ${i}` : 'default'} { return textureSampleLevel(t${i}, s${i}, uv, level); }`).join('') +
  '}}';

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
  const [slotted, paged] = [lazy(() => shader(slots, slotsCode)), lazy(() => shader(pageLayout, pagedCode))];
  function describe(
    { layout, module }: ReturnType<typeof shader>,
    blend: GPUBlendState,
    isPlain: boolean,
    shading: number,
  ): GPURenderPipelineDescriptor {
    const constants = { PLAIN: Number(isPlain) };
    const fragment = { module, constants, entryPoint: SHADINGS[shading], targets: [{ format: canvasFormat(), blend }] };
    return { label: 'sprites', layout, vertex: { module, constants }, fragment };
  }
  const keyOf = (blend: number, isPlain: boolean, onPage: boolean, shading: number): number =>
    16 * shading + 4 * blend + 2 * +onPage + +isPlain;

  const [place, normal] = await Promise.all([
    device.createComputePipelineAsync(compute('place', recordsCode + placeCode)),
    device.createRenderPipelineAsync(describe(slotted(), BLENDS[0][0], true, 0)),
  ]);
  // The other pipelines are compiled only when they are needed.
  const made = new Map([[keyOf(0, true, false, 0), [normal]]]);
  function drawing(batch: Batch, addedAlpha: boolean): GPURenderPipeline[] {
    const { isPlain, isMixed } = batch;
    const blend = isMixed ? 0 : batch.blend;
    const shading = +isMixed + +addedAlpha;
    const key = keyOf(blend, isPlain, isPaged(batch), shading);
    if (!made.has(key))
      made.set(
        key,
        BLENDS[blend].map((state) =>
          device.createRenderPipeline(describe(isPaged(batch) ? paged() : slotted(), state, isPlain, shading)),
        ),
      );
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

// Pipelines whose group 0 is placement.wgsl's: those of drawables, effects and turned clips.
import { bindGroupLayout, canvasFormat } from '../../webgpu/drawing.js';
import { perDevice } from '../../webgpu/per-device.js';
import placementCode from './placement.wgsl';

export const placementLayout = perDevice((device) =>
  bindGroupLayout(device, [{ buffer: { hasDynamicOffset: true } }, { texture: {} }, { sampler: {} }]),
);

/** A shader editor makes new code at every keystroke, so only the latest are kept. */
const MAX_SHADERS = 256;

interface Shader {
  module: GPUShaderModule;
  layout: GPUPipelineLayout;
  pipelines: Map<GPUBlendState, GPURenderPipeline>;
}

const shadersOf = perDevice(() => new Map<string, Shader>());

function shaderFor(device: GPUDevice, code: string, layouts: readonly GPUBindGroupLayout[] = []): Shader {
  const shaders = shadersOf(device);
  if (!shaders.has(code)) {
    const [oldest] = shaders.keys();
    if (shaders.size >= MAX_SHADERS) shaders.delete(oldest);
    shaders.set(code, {
      module: device.createShaderModule({ code: code + placementCode }),
      layout: device.createPipelineLayout({ bindGroupLayouts: [placementLayout(device), ...layouts] }),
      pipelines: new Map(),
    });
  }
  return shaders.get(code)!;
}

/** There is one for each code and blend state, so a second entry point needs a state of its own. */
export function placedPipeline(
  device: GPUDevice,
  code: string,
  blend: GPUBlendState,
  layouts?: readonly GPUBindGroupLayout[],
  entryPoint?: string,
): GPURenderPipeline {
  const { module, layout, pipelines } = shaderFor(device, code, layouts);
  if (!pipelines.has(blend)) {
    const fragment = { module, entryPoint, targets: [{ format: canvasFormat(), blend }] };
    pipelines.set(blend, device.createRenderPipeline({ layout, vertex: { module }, fragment }));
  }
  return pipelines.get(blend)!;
}

/** The first mistake in some code that has been asked for. Firefox's validation errors do not say what it is. */
export async function mistakeIn(device: GPUDevice, code: string): Promise<string | undefined> {
  const info = await shadersOf(device).get(code)?.module.getCompilationInfo();
  const mistake = info?.messages.find(({ type }) => type === 'error');
  return mistake && `Its WGSL has a mistake at line ${mistake.lineNum}: ${mistake.message.trim()}`;
}

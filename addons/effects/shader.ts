import { TrifoldError, warnOnce, type FrameNeeds } from 'trifold-elements/extend';
import { badValue, within } from '../shared/checks.js';
import { field } from '../shared/field.js';
import { groupOf, layoutOf } from '../shared/gpu.js';
import { GpuPasses, gpuPassesOn } from './gpu-passes.js';
import { LayerEffect, withOptions } from './layer-effect.js';
import type { Passes } from './passes.js';
import { ShaderValues, type ShaderValue } from './shader-values.js';
import wrapperCode from './shader.wgsl';

/** Where `values` starts in `TrifoldInputs`. */
const VALUES_AT = 8;

/** A shader on one device. */
class Compilation {
  readonly done: Promise<void>;
  readonly texturesLayout: GPUBindGroupLayout;
  /** Absent until it is known to be good: one bad pipeline would spoil the stage's whole frame. */
  pipeline: GPURenderPipeline | undefined;

  constructor(device: GPUDevice, ownCode: string, values: ShaderValues) {
    this.texturesLayout = layoutOf(
      device,
      values.textures.map(() => ({ texture: {} })),
    );
    this.done = this.#compile(device, values.declareAfter(ownCode) + wrapperCode, ownCode.split('\n').length);
  }

  async #compile(device: GPUDevice, code: string, ownLines: number): Promise<void> {
    device.pushErrorScope('validation');
    const module = device.createShaderModule({ code });
    const pipeline = gpuPassesOn(device).createPipeline(module, this.texturesLayout);
    // A lost device may reject this, and the next one gets a compilation of its own.
    const refusal = await device.popErrorScope().catch(() => null);
    if (!refusal) return void (this.pipeline = pipeline);
    const mistake = (await module.getCompilationInfo()).messages.find(({ type }) => type === 'error');
    const reason = (mistake ?? refusal).message.trim();
    if (mistake?.lineNum && mistake.lineNum <= ownLines)
      throw new TrifoldError('bad-value', `The shader has a mistake at line ${mistake.lineNum}: ${reason}`);
    const advice = 'It must close all that it opens, and define fn effect(uv: vec2f) -> vec4f.';
    throw new TrifoldError(
      'bad-value',
      `The shader has a mistake at or after its last line, line ${ownLines}. ${advice} ${reason}`,
    );
  }
}

/** What `shader()` gives. */
export class Shader<Values = Record<string, ShaderValue>> extends LayerEffect {
  /** How far beyond the layer's bounds it draws, and beyond the screen's edge it reads. */
  @field(0, within(0)) padding!: number;
  private readonly $values: ShaderValues;
  private readonly $usesTime: boolean;
  private readonly $compilations = new WeakMap<GPUDevice, Compilation>();
  private $textures: (GPUTexture | undefined)[] = [];
  private $time = 0;

  /** @internal */
  constructor(
    private readonly $code: string,
    values: Record<string, ShaderValue>,
  ) {
    super();
    this.$values = new ShaderValues(values, () => this.$changed());
    this.$usesTime = /(?<![.\w])time\b/.test($code.replace(/\/\/.*/g, ''));
  }

  /** Its values, to set or tween. Each keeps the type that it had at first. */
  get values(): Values {
    return this.$values.live as Values;
  }

  /** @internal */
  override get $reach(): number {
    return this.padding;
  }

  /** @internal */
  override get $isLive(): boolean {
    return this.$usesTime || this.$textures.length > 0;
  }

  /** @internal */
  override $ask(needs: FrameNeeds): void {
    const { device } = needs;
    if (!device) return;
    if (!this.$compilations.has(device)) {
      const compilation = new Compilation(device, this.$code, this.$values);
      this.$compilations.set(device, compilation);
      // A cached layer has kept the picture that it drew without it.
      compilation.done.then(
        () => this.$changed(),
        () => {},
      );
    }
    const { done, pipeline } = this.$compilations.get(device)!;
    needs.waitFor(done);
    this.$textures = this.$values.textures.map((texture) => needs.pixels(texture) as GPUTexture | undefined);
    this.$time = needs.time;
    if (this.$usesTime && pipeline) needs.animate();
  }

  /** @internal */
  $apply<Image>(passes: Passes<Image>, image: Image): Image {
    if (passes instanceof GpuPasses) return this.$draw(passes, image as GPUTexture) as Image;
    warnOnce('A shader() needs WebGPU, so its layer is drawn without it.');
    return image;
  }

  private $draw(passes: GpuPasses, image: GPUTexture): GPUTexture {
    const { device, values } = passes;
    const { pipeline, texturesLayout } = this.$compilations.get(device)!;
    if (!pipeline || this.$textures.includes(undefined)) return image;
    const { content, scale } = passes.placement;
    values.set([content.x, content.y, content.width, content.height, this.$time, this.padding * scale]);
    this.$values.write(values, VALUES_AT);
    const views = this.$textures.map((texture) => texture!.createView());
    return passes.draw(pipeline, image, groupOf(device, texturesLayout, views));
  }
}

/** An effect of your own. The WGSL defines `fn effect(uv: vec2f) -> vec4f`, and may use `source(uv)`, `values.NAME` and `time`. */
export function shader<Values extends Record<string, ShaderValue>>(
  wgsl: string,
  values?: Values,
  options?: { padding?: number },
): Shader<Values> {
  if (typeof wgsl !== 'string')
    throw badValue("A shader's code", wgsl, 'WGSL that defines fn effect(uv: vec2f) -> vec4f');
  return withOptions('shader', new Shader<Values>(wgsl, values ?? {}), options);
}

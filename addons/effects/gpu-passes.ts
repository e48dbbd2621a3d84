import type { EffectFrame, EffectPlacement } from 'trifold-elements/extend';
import { groupOf, layoutOf, oncePer, textureGroups } from '../shared/gpu.js';
import blurCode from './blur.wgsl';
import coverCode from './cover.wgsl';
import passCode from './pass.wgsl';
import { BLUR_REACH, MAX_DEVIATION_PX, MAX_VALUES, MIN_DEVIATION_PX, type Passes, type Program } from './passes.js';

/** Each pass has a slot of uniforms: its size, and its values at the first offset that every device can bind. */
const VALUES_AT_BYTE = 256;
const SLOT_BYTES = VALUES_AT_BYTE + 4 * MAX_VALUES;
const FIRST_SLOT_COUNT = 64;
/** A wider blur is done on an image of half the size, and so on, as far as the stage's images divide. */
const WIDEST_DEVIATION_PX = 3;
const MOST_SHRINKING = 32;

/** Writes the taps of blur.wgsl. Each reads between two pixels, and so does the work of two. */
function writeTaps(values: Float32Array, deviation: number): void {
  const falloff = -1 / (2 * deviation ** 2);
  const count = Math.ceil((BLUR_REACH * deviation) / 2);
  let total = 1;
  for (let tap = 0; tap < count; tap++) {
    const near = Math.exp(falloff * (2 * tap + 1) ** 2);
    const far = Math.exp(falloff * (2 * tap + 2) ** 2);
    values[4 + 4 * tap] = 2 * tap + 1 + far / (near + far);
    values[5 + 4 * tap] = near + far;
    total += 2 * (near + far);
  }
  for (let tap = 0; tap < count; tap++) values[5 + 4 * tap] /= total;
  values[2] = 1 / total;
  values[3] = count;
}

/** The passes of all layers on one device. */
export class GpuPasses implements Passes<GPUTexture> {
  readonly #slot = new Float32Array(SLOT_BYTES / 4);
  readonly values = this.#slot.subarray(VALUES_AT_BYTE / 4);
  readonly #layout: GPUBindGroupLayout;
  readonly #cover: GPUShaderModule;
  readonly #pipelines = new Map<string, GPURenderPipeline>();
  readonly #attachment: GPURenderPassColorAttachment = { view: undefined!, loadOp: 'clear', storeOp: 'store' };
  readonly #descriptor = { colorAttachments: [this.#attachment] };
  readonly #viewOf = oncePer((texture: GPUTexture) => texture.createView());
  readonly #offsets = new Uint32Array(2);
  #uniforms: { buffer: GPUBuffer; group: GPUBindGroup } | undefined;
  /** Buffers that this frame has outgrown, but still reads. */
  readonly #outgrown: GPUBuffer[] = [];
  #usedBytes = 0;
  #encoder!: GPUCommandEncoder;
  #frame!: EffectFrame;

  constructor(readonly device: GPUDevice) {
    const dynamic = { buffer: { hasDynamicOffset: true } };
    this.#layout = layoutOf(device, [dynamic, dynamic, { sampler: {} }, { sampler: {} }]);
    this.#cover = device.createShaderModule({ code: coverCode });
  }

  get placement(): EffectPlacement {
    return this.#frame.placement;
  }

  /** Starts one layer's passes. A new encoder is a new frame, so the one before has been submitted. */
  begin(encoder: GPUCommandEncoder, frame: EffectFrame): this {
    if (encoder !== this.#encoder) {
      this.#usedBytes = 0;
      while (this.#outgrown.length) this.#outgrown.pop()!.destroy();
    }
    this.#encoder = encoder;
    this.#frame = frame;
    return this;
  }

  run({ code }: Program, first: GPUTexture, second = first): GPUTexture {
    return this.draw(this.#pipelineFor(code), first, textureGroups(this.device).of(second));
  }

  blur(source: GPUTexture, wanted: number): GPUTexture {
    if (wanted < MIN_DEVIATION_PX) return source;
    const { values } = this;
    const deviation = Math.min(wanted, MAX_DEVIATION_PX);
    let image = source;
    let shrinking = 1;
    values[2] = 1;
    values[3] = 0;
    while (deviation / shrinking > WIDEST_DEVIATION_PX && shrinking < MOST_SHRINKING) {
      shrinking *= 2;
      image = this.#blurAlong(0, 0, image, shrinking);
    }
    // Shrinking blurs as a box does, and the stretching afterwards as a tent does. Variances add up.
    const varianceSoFar = shrinking > 1 ? (shrinking ** 2 - 1) / 12 + shrinking ** 2 / 6 : 0;
    writeTaps(values, Math.sqrt(deviation ** 2 - varianceSoFar) / shrinking);
    return this.#blurAlong(0, 1, this.#blurAlong(1, 0, image, shrinking), shrinking);
  }

  /** For a fragment shader with the bindings of pass.wgsl, but for those of group 2, which are `others`. */
  createPipeline(module: GPUShaderModule, others: GPUBindGroupLayout): GPURenderPipeline {
    const { device } = this;
    return device.createRenderPipeline({
      layout: device.createPipelineLayout({ bindGroupLayouts: [this.#layout, textureGroups(device).layout, others] }),
      vertex: { module: this.#cover },
      fragment: { module, targets: [{ format: navigator.gpu.getPreferredCanvasFormat() }] },
    });
  }

  draw(pipeline: GPURenderPipeline, first: GPUTexture, others: GPUBindGroup, shrinking = 1): GPUTexture {
    const target = this.#frame.borrow(this.placement.width / shrinking, this.placement.height / shrinking);
    this.#slot[0] = target.width;
    this.#slot[1] = target.height;
    const uniforms = this.#sendSlot();
    this.#attachment.view = this.#viewOf(target);
    const pass = this.#encoder.beginRenderPass(this.#descriptor);
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, uniforms, this.#offsets, 0, 2);
    pass.setBindGroup(1, textureGroups(this.device).of(first));
    pass.setBindGroup(2, others);
    pass.draw(3);
    pass.end();
    return target;
  }

  #blurAlong(x: number, y: number, image: GPUTexture, shrinking: number): GPUTexture {
    this.values[0] = x;
    this.values[1] = y;
    return this.draw(this.#pipelineFor(blurCode), image, textureGroups(this.device).of(image), shrinking);
  }

  #pipelineFor(code: string): GPURenderPipeline {
    const { device } = this;
    if (!this.#pipelines.has(code)) {
      const module = device.createShaderModule({ code: code + passCode });
      this.#pipelines.set(code, this.createPipeline(module, textureGroups(device).layout));
    }
    return this.#pipelines.get(code)!;
  }

  #sendSlot(): GPUBindGroup {
    if (!this.#uniforms || this.#usedBytes === this.#uniforms.buffer.size) this.#growUniforms();
    const { buffer, group } = this.#uniforms!;
    this.device.queue.writeBuffer(buffer, this.#usedBytes, this.#slot);
    this.#offsets[0] = this.#usedBytes;
    this.#offsets[1] = this.#usedBytes + VALUES_AT_BYTE;
    this.#usedBytes += SLOT_BYTES;
    return group;
  }

  #growUniforms(): void {
    const { device } = this;
    const old = this.#uniforms?.buffer;
    if (old) this.#outgrown.push(old);
    const size = old ? 2 * old.size : FIRST_SLOT_COUNT * SLOT_BYTES;
    const buffer = device.createBuffer({
      label: 'effects',
      size,
      usage: GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST,
    });
    const samplers = (['clamp-to-edge', 'repeat'] as const).map((mode) =>
      device.createSampler({ minFilter: 'linear', magFilter: 'linear', addressModeU: mode, addressModeV: mode }),
    );
    const group = groupOf(device, this.#layout, [{ buffer, size: 16 }, { buffer, size: 4 * MAX_VALUES }, ...samplers]);
    this.#uniforms = { buffer, group };
    this.#usedBytes = 0;
  }
}

export const gpuPassesOn = oncePer((device: GPUDevice) => new GpuPasses(device));

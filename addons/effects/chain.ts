import type { Effect, EffectFrame, EffectPlacement, FrameNeeds, GpuDrawing } from 'trifold-elements/extend';
import { textureGroups } from '../shared/gpu.js';
import { CanvasPasses } from './canvas-passes.js';
import { ColorEffect, ColorRun } from './color.js';
import compositeCode from './composite.wgsl';
import { gpuPassesOn } from './gpu-passes.js';
import type { EffectUser, LayerEffect } from './layer-effect.js';
import type { Context2D, Passes } from './passes.js';

/** As in composite.wgsl. */
const [UNMASKED, MASKED, INVERTED] = [0, 1, 2];

/** Puts neighbouring colour effects together, to share their passes. */
function toSteps(effects: readonly LayerEffect[]): LayerEffect[] {
  const steps: LayerEffect[] = [];
  for (const effect of effects) {
    const last = steps.at(-1);
    if (!(effect instanceof ColorEffect)) steps.push(effect);
    else if (last instanceof ColorRun) last.effects.push(effect);
    else steps.push(new ColorRun([effect]));
  }
  return steps;
}

/** A layer's effects and mask, as the one effect that the stage knows of. */
export class EffectChain implements Effect, EffectUser {
  effects: readonly LayerEffect[] = Object.freeze([]);
  invertsMask = false;
  keepsResult = false;
  /** Rises when the same image would give another result. */
  edition = 0;
  #steps: LayerEffect[] = [];
  readonly #self = new WeakRef(this);
  /** By the image that it was made from. */
  readonly #keptCanvases = new WeakMap<OffscreenCanvas, { edition: number; result: OffscreenCanvas }>();

  constructor(private readonly onChange: () => void) {}

  get reach(): number {
    let reach = 0;
    for (let i = 0; i < this.effects.length; i++) reach += this.effects[i].$reach;
    return reach;
  }

  /** Whether a result is worth keeping for as long as the image and the edition stay. */
  get keeps(): boolean {
    return this.keepsResult && this.effects.length > 0 && !this.effects.some(isLive);
  }

  setEffects(effects: LayerEffect[]): void {
    for (const effect of this.effects) effect.$users.delete(this.#self);
    for (const effect of effects) effect.$users.add(this.#self);
    this.effects = Object.freeze(effects);
    this.#steps = toSteps(effects);
    this.effectChanged();
  }

  effectChanged(): void {
    this.edition++;
    this.onChange();
  }

  ask(needs: FrameNeeds): void {
    for (let i = 0; i < this.effects.length; i++) this.effects[i].$ask?.(needs);
  }

  apply<Image>(passes: Passes<Image>, source: Image): Image {
    let image = source;
    for (let i = 0; i < this.#steps.length; i++) image = this.#steps[i].$apply(passes, image);
    return image;
  }

  canvas2d(context: Context2D, source: OffscreenCanvas, placement: EffectPlacement, mask?: OffscreenCanvas): void {
    const passes = new CanvasPasses(context.canvas, placement);
    const kept = this.#keptCanvases.get(source);
    const isCurrent = this.keeps && placement.isKept && kept?.edition === this.edition;
    const result = isCurrent ? kept.result : this.apply(passes, source);
    if (!this.keeps) this.#keptCanvases.delete(source);
    else if (!isCurrent) this.#keptCanvases.set(source, { edition: this.edition, result: passes.keep(result) });
    context.drawImage(mask ? passes.masked(result, mask, this.invertsMask) : result, 0, 0);
  }

  webgpu(device: GPUDevice): GpuDrawing<EffectFrame> {
    return new ChainDrawing(this, device);
  }
}

const isLive = (effect: LayerEffect): boolean => effect.$isLive;

class ChainDrawing implements GpuDrawing<EffectFrame> {
  readonly #layouts: GPUBindGroupLayout[];
  #result!: GPUTexture;
  #kept: GPUTexture | undefined;
  /** What the kept result was made from. */
  #keptSource: GPUTexture | undefined;
  #keptEdition = -1;

  constructor(
    private readonly chain: EffectChain,
    private readonly device: GPUDevice,
  ) {
    this.#layouts = Array(2).fill(textureGroups(device).layout);
  }

  prepare(encoder: GPUCommandEncoder, frame: EffectFrame): void {
    const { chain } = this;
    const canKeep = chain.keeps && frame.placement.isKept;
    if (canKeep && this.#keptSource === frame.source && this.#keptEdition === chain.edition) {
      this.#result = this.#kept!;
      return;
    }
    this.#result = chain.apply(gpuPassesOn(this.device).begin(encoder, frame), frame.source);
    this.#keptSource = undefined;
    // Not before the image has stayed for a frame, so that a layer that keeps changing pays for no copies.
    if (canKeep) this.#keep(encoder, frame.source);
  }

  draw(pass: GPURenderPassEncoder, frame: EffectFrame): void {
    const groups = textureGroups(this.device);
    pass.setPipeline(frame.pipeline(compositeCode, this.#layouts));
    pass.setBindGroup(1, groups.of(this.#result));
    pass.setBindGroup(2, groups.of(frame.mask ?? this.#result));
    pass.draw(6, 1, 0, !frame.mask ? UNMASKED : this.chain.invertsMask ? INVERTED : MASKED);
  }

  destroy(): void {
    this.#kept?.destroy();
  }

  #keep(encoder: GPUCommandEncoder, source: GPUTexture): void {
    const { width, height, format } = this.#result;
    if (this.#kept?.width !== width || this.#kept.height !== height) {
      this.destroy();
      const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST;
      this.#kept = this.device.createTexture({ label: 'layer', size: [width, height], format, usage });
    }
    encoder.copyTextureToTexture({ texture: this.#result }, { texture: this.#kept }, [width, height]);
    this.#keptSource = source;
    this.#keptEdition = this.chain.edition;
  }
}

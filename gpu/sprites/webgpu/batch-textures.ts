import type { Backend, Picture } from '../../backend.js';
import { samplingOf, type Sampling } from '../../sampling.js';
import { bindGroup } from '../../webgpu/drawing.js';
import type { GpuPicture } from '../../webgpu/gpu-picture.js';
import { getSampler } from '../../webgpu/samplers.js';
import { isPaged, type Batch, type Command } from '../commands.js';
import { SLOTS_PER_BATCH } from '../records.js';
import type { SpritePipelines } from './sprite-pipelines.js';
import { TexturePage } from './texture-page.js';

const UNUSED_SLOT = samplingOf('clamp', 'nearest');

/** The bind groups of one stage's batches: of their own textures, or of a page that those are copied on to. */
export class BatchTextures {
  #backend!: Backend;
  #batchesDrawn = 0;
  /** By batch, in the order they are drawn in. */
  readonly #slots: { pictures: Picture[]; samplings: Sampling[]; group?: GPUBindGroup }[] = [];
  /** The batches that are paged, and a page for each. */
  readonly #paged: Batch[] = [];
  readonly #pages: TexturePage[] = [];
  readonly #pictures: GpuPicture[] = [];

  /** `transparent` stands in for an image that has not loaded. */
  constructor(
    private readonly device: GPUDevice,
    private readonly pipelines: SpritePipelines,
    private readonly transparent: GpuPicture,
  ) {}

  get bytes(): number {
    return this.#pages.reduce((sum, { bytes }) => sum + bytes, 0);
  }

  /** Call before the frame's render pass. */
  begin(encoder: GPUCommandEncoder, commands: readonly Command[], backend: Backend): void {
    this.#backend = backend;
    // What the last frame did not use would keep its textures' views alive.
    this.#slots.length = this.#batchesDrawn;
    this.#batchesDrawn = 0;
    let pageCount = 0;
    for (let i = 0; i < commands.length; i++) {
      const batch = commands[i];
      if (batch.kind !== 'quads' || !isPaged(batch)) continue;
      for (let slot = 0; slot < batch.slots.length; slot++) this.#pictures[slot] = this.#pictureIn(batch, slot);
      this.#pictures.length = batch.slots.length;
      this.#paged[pageCount] = batch;
      (this.#pages[pageCount++] ??= new TexturePage(this.device, this.pipelines.pageLayout)).show(
        encoder,
        this.#pictures,
      );
    }
    this.#keepPages(pageCount);
  }

  groupOf(batch: Batch): GPUBindGroup {
    if (isPaged(batch)) return this.#pages[this.#paged.indexOf(batch)].group;
    const bound = (this.#slots[this.#batchesDrawn++] ??= { pictures: [], samplings: [] });
    for (let i = 0; i < SLOTS_PER_BATCH; i++) {
      const picture = this.#pictureIn(batch, i);
      const sampling = batch.slots.at(i)?.sampling ?? UNUSED_SLOT;
      if (bound.pictures[i] !== picture || bound.samplings[i] !== sampling) bound.group = undefined;
      bound.pictures[i] = picture;
      bound.samplings[i] = sampling;
    }
    return (bound.group ??= this.#slotGroup(bound.pictures, bound.samplings));
  }

  destroy(): void {
    this.#keepPages(0);
  }

  #keepPages(count: number): void {
    while (this.#pages.length > count) this.#pages.pop()!.destroy();
    this.#paged.length = count;
  }

  #pictureIn({ slots }: Batch, slot: number): GpuPicture {
    return (slots.at(slot)?.texture.$shownPicture(this.#backend) as GpuPicture | undefined) ?? this.transparent;
  }

  #slotGroup(pictures: Picture[], samplings: Sampling[]): GPUBindGroup {
    const resources = pictures.flatMap((picture, i) => [
      (picture as GpuPicture).view,
      getSampler(this.device, samplings[i]),
    ]);
    return bindGroup(this.device, this.pipelines.slots, resources);
  }
}

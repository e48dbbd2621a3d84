import { bindGroup } from '../../webgpu/drawing.js';
import type { Batch, Command } from '../commands.js';
import { BLOCK_ENTRIES } from '../records.js';
import type { SpritePipelines } from './sprite-pipelines.js';
import { storageBuffer } from './table-mirror.js';

/** A shorter batch costs less to draw whole. */
const SHORTEST_CULLED = 4 * BLOCK_ENTRIES;
/** The size of `Draw` in cull.wgsl. */
const DRAW_BYTES = 20;

/** Has the GPU leave out the quads of long batches that are off the canvas, before they cost any vertices. */
export class Culler {
  /** A bit for each entry, which `place` sets; and the entries that have theirs set, batch by batch. */
  readonly onScreen: GPUBuffer;
  readonly survivors: GPUBuffer;
  readonly #batches: GPUBuffer;
  readonly #draws: GPUBuffer;
  #group: GPUBindGroup | undefined;
  #commands: readonly Command[] = [];
  #culled = new Map<Batch, number>();

  /** `capacity` is that of the draw order. */
  constructor(
    private readonly device: GPUDevice,
    private readonly pipelines: SpritePipelines,
    capacity: number,
  ) {
    const mostBatches = Math.ceil(capacity / SHORTEST_CULLED);
    this.onScreen = storageBuffer(device, 'sprites on screen', capacity / 8);
    this.survivors = storageBuffer(device, 'sprites to draw', 4 * capacity);
    this.#batches = storageBuffer(device, 'culled batches', 8 * mostBatches);
    const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.INDIRECT;
    this.#draws = device.createBuffer({ label: 'culled draws', size: DRAW_BYTES * mostBatches, usage });
  }

  /** Call before `place`. It says whether anything is culled. */
  begin(encoder: GPUCommandEncoder, commands: readonly Command[]): boolean {
    if (commands !== this.#commands) {
      const long = (this.#commands = commands).filter(
        (one): one is Batch => one.kind === 'quads' && one.count >= SHORTEST_CULLED,
      );
      this.#culled = new Map(long.map((batch, i) => [batch, i]));
      this.device.queue.writeBuffer(
        this.#batches,
        0,
        Uint32Array.from(long.flatMap(({ start, count }) => [start, count])),
      );
    }
    if (this.#culled.size) encoder.clearBuffer(this.onScreen);
    return this.#culled.size > 0;
  }

  /** Call after `place`. */
  cull(pass: GPUComputePassEncoder): void {
    const pipeline = this.pipelines.cull();
    const buffers = [this.#batches, this.onScreen, this.survivors, this.#draws];
    this.#group ??= bindGroup(
      this.device,
      pipeline.getBindGroupLayout(0),
      buffers.map((buffer) => ({ buffer })),
    );
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, this.#group);
    pass.dispatchWorkgroups(this.#culled.size);
  }

  /** Draws what is left of a batch, and gives true, if it is one that is culled. */
  draw(pass: GPURenderPassEncoder, batch: Batch): boolean {
    const index = this.#culled.get(batch);
    if (index !== undefined) pass.drawIndexedIndirect(this.#draws, index * DRAW_BYTES);
    return index !== undefined;
  }

  destroy(): void {
    for (const buffer of [this.onScreen, this.survivors, this.#batches, this.#draws]) buffer.destroy();
  }
}

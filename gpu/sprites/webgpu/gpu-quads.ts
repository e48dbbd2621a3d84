import type { Size } from '../../../common/geometry/plane.js';
import type { FrameCost } from '../../backend.js';
import { bindGroup, uniformBuffer, writeToClipSpace } from '../../webgpu/drawing.js';
import { GpuPicture } from '../../webgpu/gpu-picture.js';
import { perDevice } from '../../webgpu/per-device.js';
import type { Batch } from '../commands.js';
import { BLOCK_ENTRIES } from '../records.js';
import type { SpriteScene } from '../sprite-scene.js';
import { ActionPlayer } from './action-player.js';
import { BatchTextures } from './batch-textures.js';
import { Culler } from './culler.js';
import type { SpritePipelines } from './sprite-pipelines.js';
import { storageBuffer, TableMirror, WORKGROUP_SIZE } from './table-mirror.js';

/** The size of `Placed` in records.wgsl. */
const PLACED_BYTES = 40;
/** The sizes of `Stage` in records.wgsl before its `drawnBlocks`, and of those. */
const [STAGE_FLOATS, DRAWN_WORDS] = [16, 96];
const QUAD_INDICES = [0, 1, 2, 2, 1, 3];

/** What all stages on a device share. The tables are page-wide, and their marks can be collected only once. */
class SharedBuffers {
  readonly mirrors: TableMirror[];
  readonly indices: GPUBuffer;
  /** Stands in for an image that has not loaded. */
  readonly transparent: GpuPicture;
  users = 0;

  constructor(device: GPUDevice, { scatter }: SpritePipelines, { poses, looks, pieces }: SpriteScene) {
    this.mirrors = [poses, looks, pieces].map((table) => new TableMirror(device, table, scatter));
    const indices = Uint16Array.from(
      { length: 6 * BLOCK_ENTRIES },
      (_, i) => 4 * Math.floor(i / 6) + QUAD_INDICES[i % 6],
    );
    this.indices = device.createBuffer({
      label: 'quads',
      size: indices.byteLength,
      usage: GPUBufferUsage.INDEX | GPUBufferUsage.COPY_DST,
    });
    device.queue.writeBuffer(this.indices, 0, indices);
    this.transparent = new GpuPicture(device, { width: 1, height: 1 });
  }

  destroy(): void {
    for (const resource of [...this.mirrors, this.indices, this.transparent]) resource.destroy();
  }
}

const sharedOf = perDevice((): { buffers?: SharedBuffers } => ({}));

/** What is made again when a table grows. */
interface Tables {
  buffers: GPUBuffer[];
  placed: GPUBuffer;
  culler: Culler;
  placing: GPUBindGroup;
  drawing: GPUBindGroup;
}

/** One stage's quads on the GPU: its copies of the tables, and the bindings of its batches. */
export class GpuQuads {
  #shared!: SharedBuffers;
  /** `Stage` in records.wgsl. */
  readonly #values = new Float32Array(STAGE_FLOATS + DRAWN_WORDS);
  readonly #drawnBlocks = new Uint32Array(this.#values.buffer, 4 * STAGE_FLOATS);
  readonly #uniforms: GPUBuffer;
  #mirrors?: TableMirror[];
  #tables?: Tables;
  #textures!: BatchTextures;
  #actions: ActionPlayer | undefined;

  constructor(
    private readonly device: GPUDevice,
    private readonly pipelines: SpritePipelines,
  ) {
    this.#uniforms = uniformBuffer(device, 'stage', this.#values.byteLength);
  }

  get bytes(): number {
    return this.#textures?.bytes ?? 0;
  }

  /** One transparent pixel. */
  get blank(): GPUTexture {
    return this.#shared.transparent.texture;
  }

  /** Sends the tables' changes, and has the GPU work out where each quad is. */
  place(encoder: GPUCommandEncoder, scene: SpriteScene, canvas: Size, cost: FrameCost): void {
    const { order, projection, actions, commands } = scene;
    const mirrors = (this.#mirrors ??= this.#mirror(scene));
    for (const mirror of mirrors) mirror.send(cost);
    const tables = this.#bindTables(mirrors);
    writeToClipSpace(this.#values, 0, projection.screen, canvas);
    writeToClipSpace(this.#values, 6, projection.camera, canvas);
    this.#values[12] = Number(projection.yUp);
    this.#values[13] = order.length;
    this.#values[14] = canvas.width / 2;
    this.#values[15] = -canvas.height / 2;
    const culls = tables.culler.begin(encoder, commands);
    this.#drawnBlocks.fill(0);
    this.#textures.begin(encoder, commands, scene.backend);

    const pass = encoder.beginComputePass();
    for (const mirror of mirrors) mirror.finish(pass);
    if (actions.plays.length) {
      this.#actions ??= new ActionPlayer(this.device, this.pipelines, actions);
      this.#actions.play(pass, projection.yUp, mirrors[0].buffer, mirrors[1].buffer, cost);
    }
    pass.setPipeline(this.pipelines.place);
    pass.setBindGroup(0, tables.placing);
    if (order.length) pass.dispatchWorkgroups(Math.ceil(order.length / WORKGROUP_SIZE));
    if (culls) tables.culler.cull(pass);
    pass.end();
  }

  /** Call before the frame is submitted. Only now is it known which quads need a place: not those of a kept image. */
  send({ order }: SpriteScene, cost: FrameCost): void {
    const floats = STAGE_FLOATS + Math.ceil(order.length / BLOCK_ENTRIES / 32);
    this.device.queue.writeBuffer(this.#uniforms, 0, this.#values, 0, floats);
    cost.uploadedBytes += 4 * floats;
  }

  /** Sets what every batch needs. It holds until something else is drawn. */
  bind(pass: GPURenderPassEncoder): void {
    pass.setIndexBuffer(this.#shared.indices, 'uint16');
    pass.setBindGroup(0, this.#tables!.drawing);
  }

  /** Only what is drawn `onCanvas` is culled: an effect's image can hold what is off screen. `addedAlpha` is for a mixed batch. */
  draw(pass: GPURenderPassEncoder, batch: Batch, onCanvas: boolean, addedAlpha: boolean, cost: FrameCost): void {
    const { start, count } = batch;
    for (let block = Math.floor(start / BLOCK_ENTRIES); block * BLOCK_ENTRIES < start + count; block++)
      this.#drawnBlocks[block >> 5] |= 1 << (block & 31);
    pass.setBindGroup(1, this.#textures.groupOf(batch));
    for (const pipeline of this.pipelines.drawing(batch, addedAlpha)) {
      pass.setPipeline(pipeline);
      if (!onCanvas || !this.#tables!.culler.draw(pass, batch))
        pass.drawIndexed(6 * Math.min(count, BLOCK_ENTRIES), Math.ceil(count / BLOCK_ENTRIES), 0, 4 * start);
      cost.drawCalls++;
    }
  }

  destroy(): void {
    this.#uniforms.destroy();
    if (!this.#mirrors) return;
    this.#mirrors.at(-1)!.destroy();
    for (const part of [this.#tables?.placed, this.#tables?.culler, this.#textures, this.#actions]) part?.destroy();
    if (--this.#shared.users) return;
    this.#shared.destroy();
    sharedOf(this.device).buffers = undefined;
  }

  #mirror(scene: SpriteScene): TableMirror[] {
    const { device, pipelines } = this;
    this.#shared = sharedOf(device).buffers ??= new SharedBuffers(device, pipelines, scene);
    this.#shared.users++;
    this.#textures = new BatchTextures(device, pipelines, this.#shared.transparent);
    return [...this.#shared.mirrors, new TableMirror(device, scene.order, pipelines.scatter)];
  }

  /** A table that has grown has a new buffer. */
  #bindTables(mirrors: TableMirror[]): Tables {
    let isCurrent = true;
    for (let i = 0; i < mirrors.length; i++) isCurrent &&= mirrors[i].buffer === this.#tables?.buffers[i];
    if (isCurrent) return this.#tables!;
    const { device, pipelines } = this;
    const [, , piecesMirror, orderMirror] = mirrors;
    const buffers = mirrors.map(({ buffer }) => buffer);
    this.#tables?.placed.destroy();
    this.#tables?.culler.destroy();
    const culler = new Culler(device, pipelines, orderMirror.table.marks.length);
    const placed = storageBuffer(device, 'placed sprites', orderMirror.table.marks.length * PLACED_BYTES);
    const group = (layout: GPUBindGroupLayout, members: GPUBuffer[]): GPUBindGroup =>
      bindGroup(
        device,
        layout,
        members.map((buffer) => ({ buffer })),
      );
    this.#tables = {
      buffers,
      placed,
      culler,
      placing: group(pipelines.place.getBindGroupLayout(0), [this.#uniforms, ...buffers, placed, culler.onScreen]),
      drawing: group(pipelines.tables, [placed, piecesMirror.buffer, culler.survivors]),
    };
    return this.#tables;
  }
}

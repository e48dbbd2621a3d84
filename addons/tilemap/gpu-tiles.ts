import type { GpuDrawing, GpuFrame } from 'trifold-elements/extend';
import { drawQuads, groupOf, layoutOf, oncePer, textureGroups } from '../shared/gpu.js';
import { withSampling } from '../shared/sampling.js';
import { CHUNK, type Cells, type Chunk } from './cells.js';
import { TilesInView, type TileField } from './tiles-in-view.js';
import vertexCode from './tiles.wgsl';

const MOST_CELLS = 2 ** 19;
const CHUNK_BYTES = 4 * CHUNK * CHUNK;
/** The layout of `View` in tiles.wgsl. */
const [VIEW_WORDS, FIRST_FLOAT] = [20, 12];
const CODES = withSampling(vertexCode);

const EMPTY: Chunk = { x: NaN, y: NaN, values: new Uint32Array(CHUNK * CHUNK), edition: 0 };
const sampled = new Uint32Array(CHUNK * CHUNK);

const layoutsOn = oncePer((device: GPUDevice) => {
  const storage = { buffer: { type: 'read-only-storage' } } as const;
  return [layoutOf(device, [{ buffer: {} }, storage, storage, storage]), textureGroups(device).layout];
});

const newBuffer = (device: GPUDevice, size: number, usage: number = GPUBufferUsage.STORAGE): GPUBuffer =>
  device.createBuffer({ label: 'tiles', size, usage: usage | GPUBufferUsage.COPY_DST });

/** A chunk of every `stride`th cell. It is good until the next call. */
function sampleChunk(cells: Cells, x: number, y: number, stride: number): Uint32Array<ArrayBuffer> {
  for (let i = 0; i < sampled.length; i++)
    sampled[i] = cells.get((x * CHUNK + (i % CHUNK)) * stride, (y * CHUNK + Math.floor(i / CHUNK)) * stride);
  return sampled;
}

/** The chunks that one draw shows. Each has a slot by its place, wrapping round, so scrolling sends only those that come into view. */
class ChunkWindow {
  group!: GPUBindGroup;
  readonly #uniforms: GPUBuffer;
  readonly #words = new Int32Array(VIEW_WORDS);
  readonly #floats = new Float32Array(this.#words.buffer);
  readonly #sent = new Int32Array(VIEW_WORDS);
  #buffer: GPUBuffer | undefined;
  /** Powers of two. */
  #across = 0;
  #down = 0;
  #slots: { x: number; y: number; stride: number; source: Chunk | Cells; edition: number }[] = [];

  constructor(
    private readonly device: GPUDevice,
    private readonly field: TileField,
    private readonly tables: GPUBuffer[],
  ) {
    this.#uniforms = newBuffer(device, 4 * VIEW_WORDS, GPUBufferUsage.UNIFORM);
  }

  show(view: TilesInView): void {
    const { grid } = this.field;
    const { firstBrick, firstCourse, stride } = view;
    const [lastBrick, lastCourse] = [firstBrick + view.bricks - 1, firstCourse + view.courses - 1];
    // One more column on each side allows for the stagger.
    const left = Math.floor((grid.columnOf(firstBrick, firstCourse) - 1) / CHUNK);
    const right = Math.floor((grid.columnOf(lastBrick, lastCourse) + 1) / CHUNK);
    const top = Math.floor(grid.rowOf(lastBrick, firstCourse) / CHUNK);
    const bottom = Math.floor(grid.rowOf(firstBrick, lastCourse) / CHUNK);
    if (right - left >= this.#across || bottom - top >= this.#down) this.#grow(right - left + 1, bottom - top + 1);
    for (let y = top; y <= bottom; y++) for (let x = left; x <= right; x++) this.#load(x, y, stride);
    this.#sendView(view);
  }

  destroy(): void {
    this.#buffer?.destroy();
    this.#uniforms.destroy();
  }

  #grow(across: number, down: number): void {
    const { device } = this;
    this.#buffer?.destroy();
    // The same view can straddle one more.
    this.#across = 2 ** Math.ceil(Math.log2(across + 1));
    this.#down = 2 ** Math.ceil(Math.log2(down + 1));
    this.#slots = Array.from({ length: this.#across * this.#down }, () => ({
      x: 0,
      y: 0,
      stride: 1,
      source: EMPTY,
      edition: 0,
    }));
    this.#buffer = newBuffer(device, this.#slots.length * CHUNK_BYTES);
    const resources = [this.#uniforms, this.#buffer, ...this.tables].map((buffer) => ({ buffer }));
    this.group = groupOf(device, layoutsOn(device)[0], resources);
  }

  #load(x: number, y: number, stride: number): void {
    const { cells } = this.field;
    const index = (y & (this.#down - 1)) * this.#across + (x & (this.#across - 1));
    const slot = this.#slots[index];
    const source = stride === 1 ? (cells.chunkAt(x, y) ?? EMPTY) : cells;
    const isSamePlace = stride === 1 || (slot.x === x && slot.y === y && slot.stride === stride);
    if (isSamePlace && slot.source === source && slot.edition === source.edition) return;
    Object.assign(slot, { x, y, stride, source, edition: source.edition });
    const values = 'values' in source ? source.values : sampleChunk(cells, x, y, stride);
    this.device.queue.writeBuffer(this.#buffer!, index * CHUNK_BYTES, values);
  }

  #sendView({ firstBrick, firstCourse, bricks, courses, stride }: TilesInView): void {
    const { grid, tiles, isPixelated } = this.field;
    const words = this.#words;
    words.set([firstBrick, firstCourse, bricks, courses, +grid.drawsLeftward, +grid.drawsUpward]);
    words.set([this.#across, this.#down, grid.numbering, grid.shiftedParity, +tiles.isHexagonal, +isPixelated], 6);
    this.#floats.set([grid.pitchX, grid.pitchY, grid.originX, grid.cellHeight, stride], FIRST_FLOAT);
    if (words.every((word, i) => word === this.#sent[i])) return;
    this.#sent.set(words);
    this.device.queue.writeBuffer(this.#uniforms, 0, words);
  }
}

/** One layer's tiles on a device. Only the chunks in view are there, so its memory follows the screen too. */
export class GpuTiles implements GpuDrawing {
  readonly #view = new TilesInView(MOST_CELLS);
  readonly #shown: GPUBuffer;
  readonly #records: GPUBuffer;
  /** One for each draw in a frame, since a mask or a minimap shows the same layer again from elsewhere. */
  readonly #windows: ChunkWindow[] = [];
  #draws = 0;
  #frame = -1;
  #edition = -1;

  constructor(
    private readonly device: GPUDevice,
    private readonly field: TileField,
  ) {
    const { shown, records } = field.tiles;
    this.#shown = newBuffer(device, shown.byteLength + 4);
    this.#records = newBuffer(device, records.byteLength);
    device.queue.writeBuffer(this.#records, 0, records);
  }

  draw(pass: GPURenderPassEncoder, frame: GpuFrame): void {
    const { device, field } = this;
    const { tiles, pixels } = field;
    const view = this.#view;
    if (!pixels || !view.find(field, frame.placement, frame.target.width, frame.target.height)) return;
    if (this.#edition !== tiles.edition && (field.isAnimated || this.#edition < 0)) {
      device.queue.writeBuffer(this.#shown, 0, tiles.shown);
      this.#edition = tiles.edition;
    }
    if (this.#frame !== field.frame) this.#draws = 0;
    this.#frame = field.frame;
    const window = (this.#windows[this.#draws++] ??= new ChunkWindow(device, field, [this.#shown, this.#records]));
    window.show(view);
    pass.setPipeline(frame.pipeline(field.isPixelated ? CODES.pixelated : CODES.smooth, layoutsOn(device)));
    pass.setBindGroup(1, window.group);
    pass.setBindGroup(2, textureGroups(device).of(pixels as GPUTexture));
    drawQuads(device, pass, view.bricks * view.courses);
  }

  destroy(): void {
    for (const part of [this.#shown, this.#records, ...this.#windows]) part.destroy();
  }
}

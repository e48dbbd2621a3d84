import type { FrameCost } from '../../backend.js';
import { bindGroup } from '../../webgpu/drawing.js';
import type { Records } from '../sprite-scene.js';

/** When more than one record in this many has changed, sending their whole range is cheaper than listing them. */
const SPARSE_RATIO = 8;
/** A range this short is sent whole, however few of its records changed. */
const SHORT_RANGE_BYTES = 4096;
/** So few records are sent one by one. */
const FEW_RECORDS = 4;
export const WORKGROUP_SIZE = 64;

export function storageBuffer(device: GPUDevice, label: string, size: number): GPUBuffer {
  return device.createBuffer({ label, size, usage: GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST });
}

/** Lists marked records, sixteen at a glance, and stops soon after `most`. It is small so that V8 compiles it early. */
function listMarks({ marks, markWords, length }: Records, most: number, list: Uint32Array): number {
  let count = 0;
  for (let word = 0; 4 * word < length && count <= most; word += 4) {
    if (!(markWords[word] | markWords[word + 1] | markWords[word + 2] | markWords[word + 3])) continue;
    for (let record = 4 * word; record < 4 * word + 16; record++) if (marks[record]) list[count++] = record;
  }
  return count;
}

/** Keeps a GPU buffer equal to a table, by sending only what is marked. */
export class TableMirror {
  buffer!: GPUBuffer;
  /** Scattered changes go over in one list, and a compute shader puts them in place. */
  #scattered?: { list: Uint32Array<ArrayBuffer>; buffer: GPUBuffer; group: GPUBindGroup };
  #listed = 0;
  /** The marked records, while they are few enough to list. */
  #marked = new Uint32Array(0);

  constructor(
    private readonly device: GPUDevice,
    readonly table: Records,
    private readonly scatter: () => GPUComputePipeline,
  ) {}

  /** Sends the changes. `finish` must follow, in a pass that is submitted before the next call. */
  send(cost: FrameCost): void {
    const { table } = this;
    const { markWords, marks, length, stride } = table;
    if (this.buffer?.size !== table.words.byteLength) {
      this.destroy();
      this.buffer = storageBuffer(this.device, 'sprite table', table.words.byteLength);
      this.#marked = new Uint32Array(marks.length / SPARSE_RATIO + 16);
      return this.#sendRange(0, length, cost);
    }
    if (!table.hasMarks) return;
    table.hasMarks = false;
    const marked = this.#marked;
    const most = Math.floor(length / SPARSE_RATIO);
    const count = listMarks(table, most, marked);
    if (!count) return;
    if (count > most) {
      let lastWord = ((length - 1) >> 2) | 3;
      while (markWords[lastWord] === 0) lastWord--;
      return this.#sendRange(marked[0], 4 * lastWord + 4, cost);
    }
    const span = marked[count - 1] + 1 - marked[0];
    if (span <= 2 * count || span * stride * 4 <= SHORT_RANGE_BYTES) this.#sendRange(marked[0], marked[0] + span, cost);
    else if (count > FEW_RECORDS) this.#sendList(count, cost);
    else for (let i = 0; i < count; i++) this.#sendRange(marked[i], marked[i] + 1, cost);
  }

  finish(pass: GPUComputePassEncoder): void {
    if (!this.#listed) return;
    pass.setPipeline(this.scatter());
    pass.setBindGroup(0, this.#scattered!.group);
    pass.dispatchWorkgroups(Math.ceil(this.#listed / WORKGROUP_SIZE));
    this.#listed = 0;
  }

  destroy(): void {
    this.buffer?.destroy();
    this.#scattered?.buffer.destroy();
    this.#scattered = undefined;
  }

  #sendRange(first: number, end: number, cost: FrameCost): void {
    const { words, marks, stride } = this.table;
    this.device.queue.writeBuffer(this.buffer, first * stride * 4, words, first * stride, (end - first) * stride);
    cost.uploadedBytes += (end - first) * stride * 4;
    marks.fill(0, first, end);
  }

  #sendList(count: number, cost: FrameCost): void {
    const { device } = this;
    const { words, marks, stride } = this.table;
    const size = 2 + count * (stride + 1);
    if (!this.#scattered || this.#scattered.list.length < size) {
      this.#scattered?.buffer.destroy();
      const buffer = storageBuffer(device, 'sprite changes', 8 * size);
      const group = bindGroup(device, this.scatter().getBindGroupLayout(0), [{ buffer }, { buffer: this.buffer }]);
      this.#scattered = { list: new Uint32Array(2 * size), buffer, group };
    }
    const { list, buffer } = this.#scattered;
    const marked = this.#marked;
    list[0] = stride;
    list[1] = this.#listed = count;
    for (let i = 0, at = 2; i < count; i++) {
      const record = (list[at++] = marked[i]);
      for (let word = record * stride; word < (record + 1) * stride; word++) list[at++] = words[word];
      marks[record] = 0;
    }
    device.queue.writeBuffer(buffer, 0, list, 0, size);
    cost.uploadedBytes += size * 4;
  }
}

import type { FrameCost } from '../../backend.js';
import { bindGroup, uniformBuffer } from '../../webgpu/drawing.js';
import type { SceneActions } from '../sprite-scene.js';
import type { SpritePipelines } from './sprite-pipelines.js';
import { TableMirror, WORKGROUP_SIZE } from './table-mirror.js';

/** Has the GPU play one stage's offloaded actions into its copies of the tables. */
export class ActionPlayer {
  readonly #mirrors: TableMirror[];
  /** `Playing` in act.wgsl. */
  readonly #values = new Float32Array(4);
  readonly #uniforms: GPUBuffer;
  #bound: { buffers: GPUBuffer[]; group: GPUBindGroup } | undefined;

  constructor(
    private readonly device: GPUDevice,
    private readonly pipelines: SpritePipelines,
    private readonly actions: SceneActions,
  ) {
    this.#mirrors = [actions.plays, actions.programs].map((table) => new TableMirror(device, table, pipelines.scatter));
    this.#uniforms = uniformBuffer(device, 'actions', this.#values.byteLength);
  }

  /** Call after the tables have been sent, since what the CPU has for these nodes is out of date. */
  play(pass: GPUComputePassEncoder, yUp: boolean, poses: GPUBuffer, looks: GPUBuffer, cost: FrameCost): void {
    for (const mirror of this.#mirrors) {
      mirror.send(cost);
      mirror.finish(pass);
    }
    const { clock, plays } = this.actions;
    this.#values[0] = Math.floor(clock);
    this.#values[1] = clock % 1;
    this.#values[2] = plays.length;
    this.#values[3] = Number(yUp);
    this.device.queue.writeBuffer(this.#uniforms, 0, this.#values);
    cost.uploadedBytes += this.#values.byteLength;
    const pipeline = this.pipelines.act();
    const buffers = [this.#uniforms, this.#mirrors[0].buffer, this.#mirrors[1].buffer, poses, looks];
    if (!this.#bound?.buffers.every((buffer, i) => buffer === buffers[i]))
      this.#bound = {
        buffers,
        group: bindGroup(
          this.device,
          pipeline.getBindGroupLayout(0),
          buffers.map((buffer) => ({ buffer })),
        ),
      };
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, this.#bound!.group);
    pass.dispatchWorkgroups(Math.ceil(plays.length / WORKGROUP_SIZE));
  }

  destroy(): void {
    for (const part of [...this.#mirrors, this.#uniforms]) part.destroy();
  }
}

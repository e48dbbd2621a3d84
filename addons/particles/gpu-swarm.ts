import type { GpuDrawing, GpuFrame } from 'trifold-elements/extend';
import { drawQuads, groupOf, layoutOf, oncePer, Storage, textureGroups } from '../shared/gpu.js';
import { withSampling } from '../shared/sampling.js';
import drawCode from './draw.wgsl';
import type { Look } from './look.js';
import { ACCELERATES, FLAGS, RECIPE_FLOATS, type Recipe } from './recipe.js';
import sharedCode from './shared.wgsl';
import simulateCode from './simulate.wgsl';
import type { Swarm } from './swarm.js';

/** The layouts in simulate.wgsl. */
const [HEAD_WORDS, RUN_WORDS, QUAD_BYTES, PROGRESS_BYTES, WORKGROUP_SIZE] = [10, 16, 32, 24, 64];
const CODES = withSampling(sharedCode + drawCode);

const sharedOn = oncePer((device: GPUDevice) => {
  const module = device.createShaderModule({ label: 'particles', code: sharedCode + simulateCode });
  const storage = { buffer: { type: 'read-only-storage' } } as const;
  return {
    simulation: device.createComputePipeline({ layout: 'auto', compute: { module } }),
    layouts: [layoutOf(device, [storage, storage]), textureGroups(device).layout],
  };
});

/** Every emitter fills these in turn. */
let words = new Uint32Array(256);
let floats = new Float32Array(words.buffer);

/** One emitter's particles on a device. */
export class GpuSwarm implements GpuDrawing {
  readonly #runs: Storage;
  readonly #recipes: Storage;
  readonly #look: Storage;
  #quads: GPUBuffer | undefined;
  #progress: GPUBuffer | undefined;
  #bound: { buffers: GPUBuffer[]; simulating: GPUBindGroup; drawing: GPUBindGroup } | undefined;
  #sentLook: Look | undefined;
  readonly #sentRecipes: Recipe[] = [];
  #frame = -1;

  constructor(
    private readonly device: GPUDevice,
    private readonly swarm: Swarm,
  ) {
    this.#runs = new Storage(device);
    this.#recipes = new Storage(device);
    this.#look = new Storage(device);
  }

  draw(pass: GPURenderPassEncoder, frame: GpuFrame): void {
    const { device, swarm } = this;
    const { count } = swarm.births;
    if (!count || !swarm.pixels || !swarm.look || !frame.placement.scale) return;
    if (this.#frame !== swarm.frame) this.#simulate(count, swarm.look);
    this.#frame = swarm.frame;
    pass.setPipeline(frame.pipeline(swarm.isPixelated ? CODES.pixelated : CODES.smooth, sharedOn(device).layouts));
    pass.setBindGroup(1, this.#bound!.drawing);
    pass.setBindGroup(2, textureGroups(device).of(swarm.pixels as GPUTexture));
    drawQuads(device, pass, count);
  }

  destroy(): void {
    for (const part of [this.#runs, this.#recipes, this.#look, this.#quads, this.#progress]) part?.destroy();
  }

  /** It is submitted by itself, ahead of the frame, which then needs no break in its render pass. */
  #simulate(count: number, look: Look): void {
    const { device } = this;
    if (look !== this.#sentLook) this.#look.write((this.#sentLook = look));
    this.#sendRuns(count);
    const isPulled = this.#sentRecipes.some((recipe) => recipe[FLAGS] & ACCELERATES);
    this.#quads = this.#withRoom(this.#quads, count, QUAD_BYTES);
    this.#progress = this.#withRoom(this.#progress, isPulled ? count : 1, PROGRESS_BYTES);
    const encoder = device.createCommandEncoder();
    const pass = encoder.beginComputePass();
    pass.setPipeline(sharedOn(device).simulation);
    pass.setBindGroup(0, this.#bind());
    pass.dispatchWorkgroups(Math.ceil(count / WORKGROUP_SIZE));
    pass.end();
    device.queue.submit([encoder.finish()]);
  }

  #withRoom(buffer: GPUBuffer | undefined, count: number, bytesEach: number): GPUBuffer {
    if (buffer && buffer.size >= count * bytesEach) return buffer;
    buffer?.destroy();
    const size = bytesEach * 2 ** Math.ceil(Math.log2(Math.max(64, count)));
    return this.device.createBuffer({ label: 'particles', size, usage: GPUBufferUsage.STORAGE });
  }

  #sendRuns(count: number): void {
    const { births, pose, toBox, down } = this.swarm;
    const { runs } = births;
    const length = HEAD_WORDS + RUN_WORDS * runs.length;
    if (words.length < length) floats = new Float32Array((words = new Uint32Array(2 * length)).buffer);
    floats.set(toBox);
    floats[6] = down;
    words[7] = count;
    words[8] = runs.length;
    words[9] = runs.at(-1)!.serial + runs.at(-1)!.count;
    const recipes = this.#sentRecipes;
    let [recipeCount, hasNewRecipe] = [0, false];
    for (let i = 0, first = 0, at = HEAD_WORDS; i < runs.length; first += runs[i++].count, at += RUN_WORDS) {
      const run = runs[i];
      if (run.recipe !== runs[i - 1]?.recipe) {
        hasNewRecipe ||= recipes[recipeCount] !== run.recipe;
        recipes[recipeCount++] = run.recipe;
      }
      words[at] = first;
      words[at + 1] = run.serial;
      words[at + 2] = run.key;
      words[at + 3] = (recipeCount - 1) * RECIPE_FLOATS;
      floats[at + 4] = births.time - run.time;
      floats[at + 5] = run.interval;
      floats[at + 6] = run.drift[2];
      floats.set(run.pose ?? pose, at + 8);
      floats[at + 14] = run.drift[0];
      floats[at + 15] = run.drift[1];
    }
    this.#runs.write(words, length);
    recipes.length = recipeCount;
    if (!hasNewRecipe) return;
    const table = new Float32Array(recipeCount * RECIPE_FLOATS);
    recipes.forEach((recipe, i) => table.set(recipe, i * RECIPE_FLOATS));
    this.#recipes.write(table);
  }

  /** A buffer that has grown is a new one. */
  #bind(): GPUBindGroup {
    const { device } = this;
    const buffers = [this.#runs.buffer, this.#recipes.buffer, this.#look.buffer, this.#quads!, this.#progress!];
    if (!this.#bound?.buffers.every((buffer, i) => buffer === buffers[i])) {
      const { simulation, layouts } = sharedOn(device);
      const resources = buffers.map((buffer) => ({ buffer }));
      const [, , look, quads] = resources;
      const simulating = groupOf(device, simulation.getBindGroupLayout(0), resources);
      this.#bound = { buffers, simulating, drawing: groupOf(device, layouts[0], [quads, look]) };
    }
    return this.#bound!.simulating;
  }
}

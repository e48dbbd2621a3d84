import type { Backend } from '../../gpu/backend.js';
import type { CanvasPicture } from '../../gpu/canvas2d/canvas-picture.js';
import type { GpuBackend } from '../../gpu/webgpu/device.js';
import type { GpuPicture } from '../../gpu/webgpu/gpu-picture.js';
import type { TextureWatch } from './assets/texture-watch.js';
import type { Texture } from './assets/texture.js';
import type { FrameNeeds, GraphNode } from './graph/graph-node.js';
import type { Projection } from './graph/projection.js';
import type { SceneGraph } from './scene-graph.js';

/** Runs the `beforeFrame` callbacks of a stage's nodes, and sees to what they ask for. */
export class NodeNeeds implements FrameNeeds {
  device: GPUDevice | undefined;
  #backend: Backend | undefined;
  #node!: GraphNode;
  #isLoaded = true;
  #round = 0;
  readonly #animated: GraphNode[] = [];
  /** The textures that it holds: the last round that each was asked for in, and by whom. */
  readonly #held = new Map<Texture, { round: number; askers: GraphNode[] }>();
  /** Whether each promise has settled. */
  readonly #promises = new WeakMap<object, boolean>();

  constructor(
    private readonly graph: SceneGraph,
    private readonly textures: TextureWatch,
    private readonly projection: Projection,
  ) {}

  get time(): number {
    return this.graph.stage.timeline.time;
  }

  get isAnimating(): boolean {
    return this.#animated.length > 0;
  }

  /** Gives whether nothing more is to come. */
  gather(backend: Backend | undefined): boolean {
    this.#backend = backend;
    this.device = (backend as GpuBackend | undefined)?.device;
    this.#isLoaded = true;
    this.#animated.length = 0;
    this.#round++;
    this.graph.askers.forEach(this.#ask);
    this.#held.forEach(this.#releaseIfUnused);
    return this.#isLoaded;
  }

  /** Lets those that have joined since the last frame see how things stand, before the clock moves. */
  greetNewcomers(): void {
    this.graph.newAskers.forEach(this.#ask);
  }

  releaseAll(): void {
    this.#round++;
    this.#held.forEach(this.#releaseIfUnused);
  }

  clockMoved(): void {
    for (let i = 0; i < this.#animated.length; i++) this.#animated[i].$graph.invalidate();
  }

  textureChanged(texture: object): void {
    for (const { $graph } of this.#held.get(texture as Texture)?.askers ?? []) $graph.invalidate();
  }

  pixels(texture: Texture): GPUTexture | OffscreenCanvas | undefined {
    // A stage that has stopped may be collected, and would never let go.
    if (this.graph.running) this.#hold(texture);
    if (!this.textures.prepare(texture, this.#backend)) this.#isLoaded = false;
    const picture = texture.$pictureOn(this.#backend);
    return this.device ? (picture as GpuPicture | undefined)?.texture : (picture as CanvasPicture | undefined)?.canvas;
  }

  editionOf(texture: Texture): number {
    return (texture.$pictureOn(this.#backend) as GpuPicture | CanvasPicture | undefined)?.edition ?? 0;
  }

  waitFor(promise: Promise<unknown>): void {
    if (!this.#promises.has(promise)) this.#follow(promise);
    if (!this.#promises.get(promise)) this.#isLoaded = false;
  }

  animate(): void {
    if (this.projection.place(this.#node.$id)) this.#animated.push(this.#node);
  }

  #follow(promise: Promise<unknown>): void {
    const { graph } = this;
    this.#promises.set(promise, false);
    void promise
      .catch((error) => graph.report(error))
      .then(() => {
        this.#promises.set(promise, true);
        for (const { $graph } of graph.askers) $graph.invalidate();
        graph.invalidate();
      });
  }

  #hold(texture: Texture): void {
    if (!this.#held.has(texture)) {
      texture.$retain();
      this.#held.set(texture, { round: 0, askers: [] });
    }
    const hold = this.#held.get(texture)!;
    if (hold.round !== this.#round) hold.askers.length = 0;
    hold.round = this.#round;
    hold.askers.push(this.#node);
  }

  readonly #ask = (node: GraphNode): void => {
    try {
      this.#node = node;
      this.graph.newAskers.delete(node);
      node.$extras!.beforeFrame!(this);
    } catch (error) {
      this.graph.dropAsker(node);
      this.graph.report(error);
    }
  };

  readonly #releaseIfUnused = ({ round }: { round: number }, texture: Texture): void => {
    if (round === this.#round) return;
    this.#held.delete(texture);
    texture.$release();
  };
}

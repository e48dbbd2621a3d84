import { combine, invert, type Affine } from '../../common/geometry/affine.js';
import type { Box } from '../../common/geometry/box.js';
import type { Size } from '../../common/geometry/plane.js';
import type { Canvas, FrameCost } from '../backend.js';
import type { CanvasPicture } from '../canvas2d/canvas-picture.js';
import { samplingOf, type Sampling } from '../sampling.js';
import { beginCanvasPass, bindGroup, canvasFormat, submit, uniformBuffer } from '../webgpu/drawing.js';
import { GpuPicture } from '../webgpu/gpu-picture.js';
import { getSampler } from '../webgpu/samplers.js';
import { InkPainter, regionOf, type InkLayer, type InkLayers } from './ink-painter.js';
import { DEPTH_FORMAT, getInkPipelines, type InkPipelines } from './ink-pipelines.js';
import { forEachBlock, type InkGround, type InkLine } from './ink-scene.js';

/** The layout of `Block` in ink.wgsl. */
const HEAD_FLOATS = 12;
const BLOCK_FLOATS = HEAD_FLOATS + 100;
const FIRST_CAPACITY = 64;
/** More is sent in several submissions, none long enough to trip a driver's watchdog. */
const MAX_CAPACITY = 4096;
/** Each line takes 256 coverages times two passes out of the depth buffer's 24 bits. */
const DEPTH_PER_LINE = 512;
const MAX_DEPTH = 2 ** 24;
const PLAIN = samplingOf('clamp', 'nearest');

class GpuInkLayers implements InkLayers {
  readonly bytes: number;
  readonly #textures: GPUTexture[] = [];
  readonly #views: Record<InkLayer | 'depth', GPUTextureView>;
  readonly #uniforms: GPUBuffer;
  readonly #brushes = new Map<CanvasPicture, GpuPicture>();
  readonly #groups = new Map<GPUTextureView, Map<Sampling, GPUBindGroup>>();
  readonly #cost: FrameCost = { drawCalls: 0, uploadedBytes: 0 };
  #underlay: { source: OffscreenCanvas; picture: GpuPicture } | undefined;
  #blocks!: Float32Array<ArrayBuffer>;
  #buffer?: GPUBuffer;
  /** Blocks written since the last submission, and how many of those have been drawn. */
  #written = 0;
  #drawn = 0;
  /** In any block that is yet to be drawn. */
  #mostSegments = 0;
  /** Rises with every line, so the depth buffer needs clearing only when this runs out. */
  #depth = 0;
  #depthIsStale = true;
  #encoder?: GPUCommandEncoder;
  #pass?: GPURenderPassEncoder;
  #state?: { layer: InkLayer; box: Box; pipeline: GPURenderPipeline; image: GPUTextureView; sampling: Sampling };

  constructor(
    private readonly device: GPUDevice,
    private readonly pipelines: InkPipelines,
    { width, height }: Size,
  ) {
    const create = (format: GPUTextureFormat): GPUTextureView => {
      const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.TEXTURE_BINDING;
      this.#textures.push(device.createTexture({ label: 'ink', size: [width, height], format, usage }));
      return this.#textures.at(-1)!.createView();
    };
    this.#views = { settled: create(canvasFormat()), shown: create(canvasFormat()), depth: create(DEPTH_FORMAT) };
    this.bytes = 12 * width * height;
    this.#uniforms = uniformBuffer(device, 'ink', 8);
    device.queue.writeBuffer(this.#uniforms, 0, Float32Array.of(2 / width, -2 / height));
    this.#allocate(FIRST_CAPACITY);
  }

  reset(layer: InkLayer, box: Box): void {
    this.#use(layer, box, this.pipelines[layer === 'settled' ? 'clear' : 'copy']);
    this.#openPass().draw(3);
    this.#cost.drawCalls++;
  }

  draw(layer: InkLayer, box: Box, lines: readonly InkLine[], transform: Affine): void {
    // Lines with the same symmetry share their copies, and so their placements.
    let copies: InkLine['copies'] | undefined;
    let placements: { toPixels: Affine; toLine: Affine; region: Box }[] = [];
    for (const line of lines) {
      if (line.copies !== copies) {
        placements = (copies = line.copies).map((copy) => {
          const toPixels = combine(transform, copy);
          const toLine = invert(toPixels);
          return { toPixels, toLine, region: regionOf(box, toLine) };
        });
      }
      const picture = line.brush?.picture;
      this.#use(
        layer,
        box,
        this.pipelines[line.erases ? 'erase' : 'paint'],
        picture && this.#brush(picture),
        line.brush?.sampling,
      );
      if (this.#depth + 2 * DEPTH_PER_LINE > MAX_DEPTH) {
        this.#endPass();
        this.#depth = 0;
        this.#depthIsStale = true;
      }
      this.#depth += DEPTH_PER_LINE;
      for (let coat = 0; coat < 2; coat++) {
        for (const { toPixels, toLine, region } of placements) {
          forEachBlock(line, region, (first, last) => this.#writeBlock(line, first, last, coat, toPixels, toLine));
        }
      }
    }
  }

  present(canvas: Canvas, { background, underlay }: InkGround, cost: FrameCost): void {
    this.#endPass();
    if (underlay !== this.#underlay?.source) this.#setUnderlay(underlay);
    this.#encoder ??= this.device.createCommandEncoder();
    const pass = beginCanvasPass(this.device, this.#encoder, canvas, background);
    pass.setPipeline(this.pipelines.present);
    if (this.#underlay) {
      pass.setBindGroup(0, this.#group(this.#underlay.picture.view, PLAIN));
      pass.draw(3);
      cost.drawCalls++;
    }
    pass.setBindGroup(0, this.#group(this.#views.shown, PLAIN));
    pass.draw(3);
    pass.end();
    this.#submit();
    cost.drawCalls += this.#cost.drawCalls + 1;
    cost.uploadedBytes += this.#cost.uploadedBytes;
    this.#cost.drawCalls = this.#cost.uploadedBytes = 0;
  }

  destroy(): void {
    this.#setUnderlay(undefined);
    for (const resource of [...this.#textures, ...this.#brushes.values(), this.#uniforms, this.#buffer!])
      resource.destroy();
  }

  #setUnderlay(source: OffscreenCanvas | undefined): void {
    if (this.#underlay) this.#groups.delete(this.#underlay.picture.view);
    this.#underlay?.picture.destroy();
    this.#underlay = source && { source, picture: new GpuPicture(this.device, source, false) };
    this.#underlay?.picture.write(source!);
  }

  #allocate(capacity: number): void {
    this.#buffer?.destroy();
    this.#blocks = new Float32Array(capacity * BLOCK_FLOATS);
    const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST;
    this.#buffer = this.device.createBuffer({ label: 'ink blocks', size: this.#blocks.byteLength, usage });
    this.#groups.clear();
  }

  #brush(source: CanvasPicture): GPUTextureView {
    if (!this.#brushes.has(source)) {
      const picture = new GpuPicture(this.device, source);
      picture.write(source.canvas);
      picture.commit();
      this.#brushes.set(source, picture);
    }
    return this.#brushes.get(source)!.view;
  }

  #group(image: GPUTextureView, sampling: Sampling): GPUBindGroup {
    const groups = this.#groups.get(image) ?? this.#groups.set(image, new Map()).get(image)!;
    if (!groups.has(sampling)) {
      const resources = [
        { buffer: this.#buffer! },
        { buffer: this.#uniforms },
        image,
        getSampler(this.device, sampling),
      ];
      groups.set(sampling, bindGroup(this.device, this.pipelines.bindings, resources));
    }
    return groups.get(sampling)!;
  }

  #writeBlock(line: InkLine, first: number, last: number, coat: number, toPixels: Affine, toLine: Affine): void {
    const capacity = this.#blocks.length / BLOCK_FLOATS;
    if (this.#written === capacity) {
      this.#endPass();
      this.#submit();
      if (capacity < MAX_CAPACITY) this.#allocate(4 * capacity);
    }
    const blocks = this.#blocks;
    const { joints, color, brush } = line;
    const alpha = coat * line.opacity;
    let at = this.#written++ * BLOCK_FLOATS;
    for (let i = 0; i < 3; i++) blocks[at++] = (color[i] / 255) * alpha;
    blocks[at++] = alpha;
    for (let i = 0; i < 6; i++)
      blocks[at++] = brush?.picture ? toLine[i] / (i % 2 ? brush.picture.height : brush.picture.width) : 0;
    blocks[at++] = last - first;
    this.#mostSegments = Math.max(this.#mostSegments, last - first);
    blocks[at++] = this.#depth + coat;
    const [a, b, c, d, e, f] = toPixels;
    const scale = Math.sqrt(Math.abs(a * d - b * c));
    for (let i = 3 * first; i <= 3 * last; i += 3) {
      blocks[at++] = a * joints[i] + c * joints[i + 1] + e;
      blocks[at++] = b * joints[i] + d * joints[i + 1] + f;
      blocks[at++] = scale * joints[i + 2];
    }
  }

  /** Sets what the next blocks are drawn with. Where no image is needed, the other layer fills the binding. */
  #use(
    layer: InkLayer,
    box: Box,
    pipeline: GPURenderPipeline,
    image = this.#views[layer === 'shown' ? 'settled' : 'shown'],
    sampling = PLAIN,
  ): void {
    const state = this.#state;
    if (state?.layer !== layer) this.#endPass();
    else if (state.box === box && state.pipeline === pipeline && state.image === image && state.sampling === sampling)
      return;
    this.#drawBlocks();
    this.#state = { layer, box, pipeline, image, sampling };
  }

  #openPass(): GPURenderPassEncoder {
    const { layer, box, pipeline, image, sampling } = this.#state!;
    const depthLoadOp = this.#depthIsStale ? 'clear' : 'load';
    const pass = (this.#pass ??= (this.#encoder ??= this.device.createCommandEncoder()).beginRenderPass({
      colorAttachments: [{ view: this.#views[layer], loadOp: 'load', storeOp: 'store' }],
      depthStencilAttachment: { view: this.#views.depth, depthLoadOp, depthClearValue: 0, depthStoreOp: 'store' },
    }));
    this.#depthIsStale = false;
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, this.#group(image, sampling));
    pass.setScissorRect(box.left, box.top, box.right - box.left, box.bottom - box.top);
    return pass;
  }

  #drawBlocks(): void {
    if (this.#drawn === this.#written) return;
    this.#openPass().draw(6 * this.#mostSegments, this.#written - this.#drawn, 0, this.#drawn);
    this.#mostSegments = 0;
    this.#drawn = this.#written;
    this.#cost.drawCalls++;
  }

  #endPass(): void {
    this.#drawBlocks();
    this.#pass?.end();
    this.#pass = undefined;
  }

  #submit(): void {
    if (this.#written)
      this.device.queue.writeBuffer(this.#buffer!, 0, this.#blocks.subarray(0, this.#written * BLOCK_FLOATS));
    submit(this.device, this.#encoder!);
    this.#cost.uploadedBytes += this.#written * BLOCK_FLOATS * 4;
    this.#encoder = undefined;
    this.#written = this.#drawn = 0;
  }
}

export async function createInkGpuPainter(device: GPUDevice): Promise<InkPainter> {
  const pipelines = await getInkPipelines(device);
  return new InkPainter((size) => new GpuInkLayers(device, pipelines, size));
}

import type { Box } from '../../../common/geometry/box.js';
import type { Canvas, FrameCost, Painter } from '../../backend.js';
import { blending, canvasTexture } from '../../webgpu/drawing.js';
import { CommandRunner, type CommandTarget } from '../command-runner.js';
import type { Batch, Command } from '../commands.js';
import type { Drawable, Effect, GpuDrawing, GpuFrame, Placement } from '../drawable.js';
import * as R from '../records.js';
import type { SpriteScene } from '../sprite-scene.js';
import { BLENDS } from './blend-states.js';
import { GpuDrawings } from './gpu-drawings.js';
import { GpuQuads } from './gpu-quads.js';
import { placedPipeline } from './placed-pipelines.js';
import { PlacementBuffer } from './placement-buffer.js';
import plainEffectCode from './plain-effect.wgsl';
import { getSpritePipelines, type SpritePipelines } from './sprite-pipelines.js';
import { TargetStack } from './target-stack.js';
import turnedClipCode from './turned-clip.wgsl';

const OPAQUE_WHITE = 0xffffffff;
const SCALE_WHAT_IS_THERE = blending('zero', 'src-alpha');
const ADD = blending('one', 'one');

const PLAIN_EFFECT: GpuDrawing = {
  draw(pass, frame) {
    pass.setPipeline(frame.pipeline(plainEffectCode));
    pass.draw(3);
  },
};

class ReusedFrame implements GpuFrame {
  placement!: Placement;
  source!: GPUTexture;
  blend = BLENDS[0][0];
  /** Given while a first draw is watched: the shaders that it asks for. */
  codes: string[] | undefined;

  constructor(private readonly device: GPUDevice) {}

  readonly pipeline: GpuFrame['pipeline'] = (code, layouts) => {
    this.codes?.push(code);
    return placedPipeline(this.device, code, this.blend, layouts);
  };
}

class SpriteGpuPainter implements Painter<SpriteScene>, CommandTarget {
  readonly #runner = new CommandRunner(this);
  readonly #quads: GpuQuads;
  readonly #targets: TargetStack;
  readonly #placements: PlacementBuffer;
  readonly #drawings: GpuDrawings;
  readonly #frame: ReusedFrame;
  /** The list of commands that the two counts below are of. */
  #commands: readonly Command[] = [];
  #otherThanQuads = 0;
  #hasClips = false;
  /** The pass whose bindings are still those of the quads, by its count. */
  #quadsBoundIn = -1;
  #scene!: SpriteScene;
  #cost!: FrameCost;

  constructor(
    private readonly device: GPUDevice,
    pipelines: SpritePipelines,
  ) {
    this.#quads = new GpuQuads(device, pipelines);
    this.#targets = new TargetStack(device);
    this.#placements = new PlacementBuffer(device);
    this.#frame = new ReusedFrame(device);
    this.#drawings = new GpuDrawings(device, {
      hasFailed: (owner) => this.#runner.hasFailed(owner),
      fail: (owner, error) => this.#runner.fail(this.#scene, owner, error),
    });
  }

  get bytes(): number {
    return this.#targets.bytes;
  }

  paint(scene: SpriteScene, canvas: Canvas, cost: FrameCost): void {
    const { device } = this;
    this.#scene = scene;
    this.#cost = cost;
    if (scene.commands !== this.#commands) this.#takeCommands(scene.commands);
    const encoder = device.createCommandEncoder();
    this.#quads.place(encoder, scene, canvas, cost);
    this.#placements.begin(this.#otherThanQuads);
    this.#targets.begin(
      encoder,
      canvasTexture(device, canvas, this.#hasClips),
      scene.background,
      scene.projection.area,
    );
    this.#runner.run(scene, canvas);
    this.#placements.send(cost);
    this.#targets.end();
    this.#drawings.endFrame();
  }

  destroy(): void {
    for (const part of [this.#drawings, this.#placements, this.#targets, this.#quads]) part.destroy();
  }

  drawQuads(batch: Batch): void {
    const { pass, passCount } = this.#targets;
    this.#quads.draw(pass, batch, this.#scene.backend, this.#quadsBoundIn === passCount, this.#cost);
    this.#quadsBoundIn = passCount;
  }

  drawDrawable(id: number, drawable: Drawable, placement: Placement): void {
    this.#setFrame(placement, this.#quads.blank);
    this.#drawOwn(id, drawable, this.#scene.looks.words[id * R.LOOK + R.TINT]);
  }

  /**
   * A scissor cuts to upright boxes only. For any other, what is behind it is set aside and put back round it
   * afterwards. Unlike a stencil that gives a smooth edge, and asks nothing of the pipelines that draw inside.
   */
  pushClip(box: Box, turned: Placement | undefined): void {
    const targets = this.#targets;
    if (turned) {
      targets.endPass();
      const origin = [box.left, box.top];
      const size = [box.right - box.left, box.bottom - box.top];
      targets.encoder.copyTextureToTexture(
        { texture: targets.top.texture, origin },
        { texture: targets.borrow().texture, origin },
        size,
      );
    }
    targets.setScissor(box);
  }

  popClip(outer: Box, turned: Placement | undefined): void {
    const { device } = this;
    if (turned) {
      this.#setFrame(turned, this.#targets.giveBack().texture);
      const pass = this.#bindFrame(OPAQUE_WHITE);
      pass.setPipeline(placedPipeline(device, turnedClipCode, SCALE_WHAT_IS_THERE, undefined, 'keep'));
      pass.draw(3);
      pass.setPipeline(placedPipeline(device, turnedClipCode, ADD, undefined, 'restore'));
      pass.draw(3);
      this.#cost.drawCalls += 2;
    }
    this.#targets.setScissor(outer);
  }

  pushTarget(whole: Box): void {
    this.#targets.push(whole);
  }

  popTarget(outer: Box): void {
    this.#targets.pop(outer);
  }

  drawEffect(id: number, effect: Effect | undefined, placement: Placement): void {
    this.#setFrame(placement, this.#targets.giveBack().texture);
    if (effect?.webgpu) this.#drawOwn(id, effect, OPAQUE_WHITE);
    else this.#draw(id, PLAIN_EFFECT, OPAQUE_WHITE);
  }

  #takeCommands(commands: readonly Command[]): void {
    this.#commands = commands;
    this.#otherThanQuads = commands.filter(({ kind }) => kind !== 'quads').length;
    this.#hasClips = commands.some(({ kind }) => kind === 'push-clip');
    this.#drawings.keepOnly(commands);
  }

  #setFrame(placement: Placement, source: GPUTexture): void {
    this.#frame.placement = placement;
    this.#frame.source = source;
    this.#frame.codes = undefined;
  }

  #bindFrame(tint: number): GPURenderPassEncoder {
    const { pass, top } = this.#targets;
    this.#placements.bind(pass, this.#frame.placement, tint, this.#frame.source, top.texture);
    this.#quadsBoundIn = -1;
    return pass;
  }

  #drawOwn(id: number, owner: Drawable | Effect, tint: number): void {
    const drawing = this.#drawings.of(owner);
    if (this.#drawings.isNew(owner)) this.#drawWatched(id, owner, drawing, tint);
    else this.#draw(id, drawing, tint);
  }

  /** Apart from `#drawOwn`, which would otherwise make room for this closure at every call. */
  #drawWatched(id: number, owner: Drawable | Effect, drawing: GpuDrawing, tint: number): void {
    this.#frame.codes = [];
    this.#drawings.watch(owner, () => this.#draw(id, drawing, tint), this.#frame.codes);
  }

  #draw(id: number, drawing: GpuDrawing, tint: number): void {
    const frame = this.#frame;
    if (drawing.prepare) {
      this.#targets.endPass();
      drawing.prepare(this.#targets.encoder, frame);
    }
    const pass = this.#bindFrame(tint);
    for (const blend of BLENDS[R.blendIn(this.#scene.looks, id)]) {
      frame.blend = blend;
      drawing.draw(pass, frame);
      this.#cost.drawCalls++;
    }
  }
}

export async function createSpriteGpuPainter(device: GPUDevice): Promise<Painter<SpriteScene>> {
  return new SpriteGpuPainter(device, await getSpritePipelines(device));
}

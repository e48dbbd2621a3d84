import { identity, combine } from '../../../common/geometry/affine.js';
import type { Box } from '../../../common/geometry/box.js';
import type { Canvas, FrameCost, Painter, Picture } from '../../backend.js';
import { blending, canvasTexture } from '../../webgpu/drawing.js';
import type { GpuPicture } from '../../webgpu/gpu-picture.js';
import { drawOver } from '../../webgpu/mipmaps.js';
import { CommandRunner, type CommandTarget } from '../command-runner.js';
import type { Batch, Command } from '../commands.js';
import type { Drawable, Effect, EffectFrame, EffectPlacement, GpuDrawing, Placement } from '../drawable.js';
import { ImagePool } from '../image-pool.js';
import * as R from '../records.js';
import type { SpriteScene } from '../sprite-scene.js';
import addedAlphaCode from './added-alpha.wgsl';
import { BLENDS } from './blend-states.js';
import { GpuDrawings } from './gpu-drawings.js';
import { GpuQuads } from './gpu-quads.js';
import { placedPipeline } from './placed-pipelines.js';
import { PlacementBuffer } from './placement-buffer.js';
import plainEffectCode from './plain-effect.wgsl';
import { ReusedFrame } from './reused-frame.js';
import { getSpritePipelines, type SpritePipelines } from './sprite-pipelines.js';
import { createTarget, TargetStack, type Target } from './target-stack.js';
import turnedClipCode from './turned-clip.wgsl';

/** In draw.wgsl. */
const VIEW_GROUP = 2;
/** A mixed batch has the most. */
const PLACEMENTS_A_COMMAND = 3;
const OPAQUE_WHITE = 0xffffffff;
const SCALE_WHAT_IS_THERE = blending('zero', 'src-alpha');
const ADD = blending('one', 'one');

const PLAIN_EFFECT: GpuDrawing = {
  draw(pass, frame) {
    pass.setPipeline(frame.pipeline(plainEffectCode));
    pass.draw(6);
  },
};

class SpriteGpuPainter implements Painter<SpriteScene>, CommandTarget<Target> {
  readonly #pool: ImagePool<Target>;
  readonly #runner: CommandRunner<Target>;
  readonly #quads: GpuQuads;
  readonly #targets: TargetStack;
  readonly #placements: PlacementBuffer;
  readonly #drawings: GpuDrawings;
  readonly #frame: ReusedFrame;
  /** What was behind each turned clip that is open. */
  readonly #setAside: Target[] = [];
  /** From the canvas's clip space to its pixels, and as a placement, to those of the present target. */
  readonly #clipToCanvas = identity();
  readonly #view = { matrix: identity(), width: 0, height: 0, scale: 1, opacity: 1 };
  #commands: readonly Command[] = [];
  #hasClips = false;
  /** The pass whose bindings are still those of the quads, by its count. */
  #quadsBoundIn = -1;
  #scene!: SpriteScene;
  #cost!: FrameCost;

  constructor(
    private readonly device: GPUDevice,
    pipelines: SpritePipelines,
  ) {
    this.#pool = new ImagePool(
      (width, height) => createTarget(device, width, height),
      ({ texture }) => texture.destroy(),
    );
    this.#runner = new CommandRunner(this, this.#pool);
    this.#quads = new GpuQuads(device, pipelines);
    this.#targets = new TargetStack(device);
    this.#placements = new PlacementBuffer(device);
    this.#frame = new ReusedFrame(device, this.#pool);
    this.#drawings = new GpuDrawings(device, {
      hasFailed: (owner) => this.#runner.hasFailed(owner),
      fail: (owner, error) => this.#runner.fail(owner, error),
    });
  }

  get bytes(): number {
    return this.#pool.bytes + this.#quads.bytes;
  }

  paint(scene: SpriteScene, canvas: Canvas, cost: FrameCost): void {
    const { device } = this;
    this.#scene = scene;
    this.#cost = cost;
    if (scene.commands !== this.#commands) this.#takeCommands(scene.commands);
    const encoder = device.createCommandEncoder();
    this.#quads.place(encoder, scene, canvas, cost);
    this.#clipToCanvas[0] = this.#clipToCanvas[4] = canvas.width / 2;
    this.#clipToCanvas[3] = -canvas.height / 2;
    this.#clipToCanvas[5] = canvas.height / 2;
    this.#placements.begin(PLACEMENTS_A_COMMAND * scene.commands.length * (1 + scene.captures.length));
    this.#targets.begin(
      encoder,
      canvasTexture(device, canvas, this.#hasClips),
      scene.background,
      scene.projection.area,
    );
    this.#runner.run(scene, canvas);
    this.#placements.send(cost);
    this.#quads.send(scene, cost);
    this.#targets.end();
    this.#pool.endFrame();
    this.#drawings.endFrame();
  }

  destroy(): void {
    for (const part of [this.#drawings, this.#placements, this.#runner, this.#quads]) part.destroy();
  }

  drawQuads(batch: Batch): void {
    const targets = this.#targets;
    const { isOnCanvas } = targets;
    this.#quads.draw(this.#bindQuads(), batch, isOnCanvas, false, this.#cost);
    if (!batch.isMixed || (isOnCanvas && this.#scene.background[3] === 1)) return;
    // One blend state cannot both add some quads' alpha and lay others' over it, so the added part is worked out aside.
    const { scissor, top } = targets;
    const aside = this.#pool.take(top.width, top.height);
    targets.push(aside, scissor);
    this.#quads.draw(this.#bindQuads(), batch, isOnCanvas, true, this.#cost);
    targets.pop(scissor);
    this.#frame.begin(this.#view, aside.texture);
    const pass = this.#bindFrame(OPAQUE_WHITE);
    pass.setPipeline(placedPipeline(this.device, addedAlphaCode, ADD));
    pass.draw(3);
    this.#cost.drawCalls++;
    this.#pool.giveBack(aside);
  }

  drawDrawable(id: number, drawable: Drawable, placement: Placement): void {
    this.#frame.begin(placement, this.#quads.blank);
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
      const behind = this.#pool.take(targets.top.width, targets.top.height);
      this.#setAside.push(behind);
      const origin = [box.left, box.top];
      const size = [box.right - box.left, box.bottom - box.top];
      targets.encoder.copyTextureToTexture(
        { texture: targets.top.texture, origin },
        { texture: behind.texture, origin },
        size,
      );
    }
    targets.setScissor(box);
  }

  popClip(outer: Box, turned: Placement | undefined): void {
    const { device } = this;
    if (turned) {
      const behind = this.#setAside.pop()!;
      this.#frame.begin(turned, behind.texture);
      const pass = this.#bindFrame(OPAQUE_WHITE);
      pass.setPipeline(placedPipeline(device, turnedClipCode, SCALE_WHAT_IS_THERE, undefined, 'keep'));
      pass.draw(3);
      pass.setPipeline(placedPipeline(device, turnedClipCode, ADD, undefined, 'restore'));
      pass.draw(3);
      this.#cost.drawCalls += 2;
      this.#pool.giveBack(behind);
    }
    this.#targets.setScissor(outer);
  }

  pushTarget(image: Target, whole: Box): void {
    this.#targets.push(image, whole);
  }

  popTarget(outer: Box): void {
    this.#targets.pop(outer);
  }

  copyToPicture(image: Target, picture: Picture): void {
    drawOver(this.device, this.#targets.encoder, image.view, (picture as GpuPicture).view);
  }

  drawEffect(id: number, effect: Effect | undefined, placement: EffectPlacement, source: Target, mask?: Target): void {
    this.#frame.begin(placement, source.texture, mask?.texture);
    if (effect?.webgpu) this.#drawOwn(id, effect, OPAQUE_WHITE);
    else this.#draw(id, PLAIN_EFFECT, OPAQUE_WHITE);
  }

  #takeCommands(commands: readonly Command[]): void {
    this.#commands = commands;
    this.#hasClips = commands.some(({ kind }) => kind === 'clip');
    this.#drawings.keepOnly(commands);
  }

  #bindQuads(): GPURenderPassEncoder {
    const { pass, passCount, top } = this.#targets;
    if (this.#quadsBoundIn === passCount) return pass;
    const view = this.#view;
    combine(this.#scene.projection.view, this.#clipToCanvas, view.matrix);
    view.width = top.width;
    view.height = top.height;
    this.#placements.bind(pass, view, OPAQUE_WHITE, this.#quads.blank, top, VIEW_GROUP);
    this.#quads.bind(pass);
    this.#quadsBoundIn = passCount;
    return pass;
  }

  #bindFrame(tint: number): GPURenderPassEncoder {
    const { pass, top } = this.#targets;
    this.#placements.bind(pass, this.#frame.placement, tint, this.#frame.source, top);
    this.#quadsBoundIn = -1;
    return pass;
  }

  #drawOwn(id: number, owner: Drawable | Effect, tint: number): void {
    const drawing = this.#drawings.of(owner);
    if (this.#drawings.isNew(owner)) this.#drawWatched(id, owner, drawing, tint);
    else this.#draw(id, drawing, tint);
  }

  /** Apart from `#drawOwn`, which would otherwise make room for this closure at every call. */
  #drawWatched(id: number, owner: Drawable | Effect, drawing: GpuDrawing<EffectFrame>, tint: number): void {
    this.#frame.codes = [];
    this.#drawings.watch(owner, () => this.#draw(id, drawing, tint), this.#frame.codes);
  }

  #draw(id: number, drawing: GpuDrawing<EffectFrame>, tint: number): void {
    const frame = this.#frame;
    frame.target.width = this.#targets.top.width;
    frame.target.height = this.#targets.top.height;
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
    frame.end();
  }
}

export async function createSpriteGpuPainter(device: GPUDevice): Promise<Painter<SpriteScene>> {
  return new SpriteGpuPainter(device, await getSpritePipelines(device));
}

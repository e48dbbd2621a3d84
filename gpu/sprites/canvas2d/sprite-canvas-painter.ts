import { createContext, type Context2D } from '../../../common/canvas.js';
import { IDENTITY, type Affine } from '../../../common/geometry/affine.js';
import type { Box } from '../../../common/geometry/box.js';
import type { Canvas, FrameCost, Painter, Picture } from '../../backend.js';
import { clearedContext } from '../../canvas2d/canvas-picture.js';
import { CommandRunner, type CommandTarget } from '../command-runner.js';
import type { Batch } from '../commands.js';
import type { Drawable, Effect, EffectPlacement, Placement } from '../drawable.js';
import { ImagePool } from '../image-pool.js';
import * as R from '../records.js';
import type { SpriteScene } from '../sprite-scene.js';
import { cssColorOf } from './piece-images.js';
import { CanvasQuads, setTransform } from './quads.js';

/** In the order of `BLEND_MODES`. */
const OPERATIONS: GlobalCompositeOperation[] = ['source-over', 'lighter', 'multiply', 'screen'];

function clipToBox(context: Context2D, matrix: Affine, x: number, y: number, width: number, height: number): void {
  setTransform(context, matrix);
  context.beginPath();
  context.rect(x, y, width, height);
  context.clip();
}

class SpriteCanvasPainter implements Painter<SpriteScene>, CommandTarget<OffscreenCanvas> {
  readonly #pool = new ImagePool<OffscreenCanvas>(
    (width, height) => createContext({ width, height }).canvas,
    (canvas) => (canvas.width = canvas.height = 1),
  );
  readonly #runner = new CommandRunner(this, this.#pool);
  readonly #quads = new CanvasQuads();
  /** The canvas's, then one for each target that is being drawn into. */
  readonly #contexts: Context2D[] = [];
  readonly #canvases = new WeakSet<Canvas>();
  #scene!: SpriteScene;
  #cost!: FrameCost;

  get bytes(): number {
    return this.#pool.bytes;
  }

  paint(scene: SpriteScene, canvas: Canvas, cost: FrameCost): void {
    this.#scene = scene;
    this.#cost = cost;
    // An image that has held unreadable pixels would make the new canvas unreadable too.
    if (!this.#canvases.has(canvas)) this.#runner.destroy();
    this.#canvases.add(canvas);
    this.#contexts[0] = clearedContext(canvas, scene.background);
    this.#contexts.length = 1;
    this.pushClip(scene.projection.area, undefined);
    this.#runner.run(scene, canvas);
    this.popClip();
    this.#pool.endFrame();
    // It would keep an export's large canvas alive.
    this.#contexts[0] = undefined!;
  }

  destroy(): void {
    this.#runner.destroy();
  }

  drawQuads(batch: Batch): void {
    this.#context.globalCompositeOperation = OPERATIONS[batch.blend];
    this.#cost.drawCalls += this.#quads.draw(this.#context, batch, this.#scene);
  }

  drawDrawable(id: number, drawable: Drawable, placement: Placement): void {
    const tint = this.#scene.looks.words[id * R.LOOK + R.TINT];
    const context = this.#begin(id, placement);
    context.globalAlpha *= (tint >>> 24) / 255;
    context.fillStyle = context.strokeStyle = cssColorOf(tint);
    try {
      drawable.canvas2d(context, placement);
    } finally {
      context.restore();
    }
  }

  pushClip({ left, top, right, bottom }: Box, turned: Placement | undefined): void {
    const context = this.#context;
    context.save();
    if (turned) clipToBox(context, turned.matrix, 0, 0, turned.width, turned.height);
    else clipToBox(context, IDENTITY, left, top, Math.max(0, right - left), Math.max(0, bottom - top));
  }

  popClip(): void {
    this.#context.restore();
  }

  pushTarget(image: OffscreenCanvas): void {
    this.#contexts.push(clearedContext(image));
  }

  popTarget(): void {
    this.#contexts.pop();
  }

  copyToPicture(image: OffscreenCanvas, picture: Picture): void {
    picture.write(image);
    picture.commit();
  }

  drawEffect(
    id: number,
    effect: Effect | undefined,
    placement: EffectPlacement,
    source: OffscreenCanvas,
    mask?: OffscreenCanvas,
  ): void {
    const context = this.#begin(id, placement);
    try {
      if (effect?.canvas2d) effect.canvas2d(context, source, placement, mask);
      else context.drawImage(source, 0, 0);
    } finally {
      context.restore();
    }
  }

  get #context(): Context2D {
    return this.#contexts[this.#contexts.length - 1];
  }

  /** Saves the context's state, and sets it up for a page's own drawing. */
  #begin(id: number, { matrix, opacity }: Placement): Context2D {
    const context = this.#context;
    context.save();
    setTransform(context, matrix);
    context.globalAlpha = opacity;
    context.globalCompositeOperation = OPERATIONS[R.blendIn(this.#scene.looks, id)];
    context.imageSmoothingEnabled = true;
    context.beginPath();
    this.#cost.drawCalls++;
    return context;
  }
}

export const createSpriteCanvasPainter = (): Painter<SpriteScene> => new SpriteCanvasPainter();

import { createContext, type Context2D } from '../../../common/canvas.js';
import { IDENTITY, type Affine } from '../../../common/geometry/affine.js';
import type { Box } from '../../../common/geometry/box.js';
import type { Canvas, FrameCost, Painter } from '../../backend.js';
import { clearedContext } from '../../canvas2d/canvas-picture.js';
import { CommandRunner, type CommandTarget } from '../command-runner.js';
import type { Batch } from '../commands.js';
import type { Drawable, Effect, Placement } from '../drawable.js';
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

class SpriteCanvasPainter implements Painter<SpriteScene>, CommandTarget {
  readonly #runner = new CommandRunner(this);
  readonly #quads = new CanvasQuads();
  /** The canvas, then a target for each depth of effects. They are kept from frame to frame. */
  readonly #contexts: Context2D[] = [];
  #depth = 0;
  #deepest = 0;
  #scene!: SpriteScene;
  #cost!: FrameCost;

  get bytes(): number {
    return this.#contexts.slice(1).reduce((sum, { canvas }) => sum + 4 * canvas.width * canvas.height, 0);
  }

  paint(scene: SpriteScene, canvas: Canvas, cost: FrameCost): void {
    this.#scene = scene;
    this.#cost = cost;
    this.#contexts[0] = clearedContext(canvas, scene.background);
    this.#depth = this.#deepest = 0;
    this.pushClip(scene.projection.area, undefined);
    this.#runner.run(scene, canvas);
    this.popClip();
    this.#contexts.length = this.#deepest + 1;
    // It would keep an export's large canvas alive.
    this.#contexts[0] = undefined!;
  }

  destroy(): void {}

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

  pushTarget({ right: width, bottom: height }: Box): void {
    this.#depth++;
    this.#deepest = Math.max(this.#deepest, this.#depth);
    const kept = this.#contexts.at(this.#depth)?.canvas;
    const fits = kept?.width === width && kept.height === height;
    this.#contexts[this.#depth] = fits ? clearedContext(kept) : createContext({ width, height });
  }

  popTarget(): void {
    this.#depth--;
  }

  drawEffect(id: number, effect: Effect | undefined, placement: Placement): void {
    const source = this.#contexts[this.#depth + 1].canvas;
    const context = this.#begin(id, placement);
    try {
      if (effect?.canvas2d) effect.canvas2d(context, source, placement);
      else context.drawImage(source, 0, 0);
    } finally {
      context.restore();
    }
  }

  get #context(): Context2D {
    return this.#contexts[this.#depth];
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

import { color, finite, within } from '../shared/checks.js';
import { field } from '../shared/field.js';
import { LayerEffect, withOptions, writeColor, type EffectInit } from './layer-effect.js';
import { BLUR_REACH, type Context2D, type Passes, type Program } from './passes.js';
import code from './shadow.wgsl';

export const MAX_STRENGTH = 16;

/** Adds an image to a canvas `times` over, which need not be a whole number. */
export function addImage(context: Context2D, image: OffscreenCanvas, times: number, x = 0, y = 0): void {
  context.globalCompositeOperation = 'lighter';
  for (let left = times; left > 0; left--) {
    context.globalAlpha = Math.min(1, left);
    context.drawImage(image, x, y);
  }
  context.globalAlpha = 1;
}

const SHADOW: Program = {
  code,
  canvas2d(context, [red, green, blue, alpha, x, y, strength], top, shape) {
    addImage(context, shape, strength, x, y);
    context.globalCompositeOperation = 'source-in';
    context.fillStyle = `rgba(${[red, green, blue].map((channel) => Math.round((255 * channel) / (alpha || 1)))},${alpha})`;
    context.fillRect(0, 0, context.canvas.width, context.canvas.height);
    context.globalCompositeOperation = 'source-over';
    context.drawImage(top, 0, 0);
  },
};

/** Puts a shape under an image, in one colour. `x` and `y` move it, in the layer's units. */
export function underlay<Image>(
  passes: Passes<Image>,
  image: Image,
  shape: Image,
  ink: string,
  strength = 1,
  x = 0,
  y = 0,
): Image {
  const { values } = passes;
  const { toImage } = passes.placement;
  writeColor(values, 0, ink);
  values[4] = toImage[0] * x + toImage[2] * y;
  values[5] = toImage[1] * x + toImage[3] * y;
  values[6] = strength;
  return passes.run(SHADOW, image, shape);
}

/** What `dropShadow()` gives. */
export class DropShadow extends LayerEffect {
  /** How far to the right it falls. */
  @field(4, finite) x!: number;
  /** How far down it falls, whatever the stage's origin. */
  @field(4, finite) y!: number;
  /** The standard deviation, as in CSS's `drop-shadow()`. */
  @field(4, within(0)) blur!: number;
  /** Of the shadow. */
  @field('black', color) color!: string;

  /** @internal */
  override get $reach(): number {
    return Math.hypot(this.x, this.y) + BLUR_REACH * this.blur;
  }

  /** @internal */
  $apply<Image>(passes: Passes<Image>, image: Image): Image {
    const shape = passes.blur(image, this.blur * passes.placement.scale);
    return underlay(passes, image, shape, this.color, 1, this.x, this.y);
  }
}

/** Casts a shadow, as CSS's `drop-shadow()` does. It takes options, or CSS's values in CSS's order. */
export function dropShadow(options?: EffectInit<DropShadow>): DropShadow;
export function dropShadow(x: number, y: number, blur?: number, color?: string | number): DropShadow;
export function dropShadow(
  x?: number | EffectInit<DropShadow>,
  y?: number,
  blur = 0,
  color?: string | number,
): DropShadow {
  return withOptions('dropShadow', new DropShadow(), typeof x === 'number' ? { x, y, blur, color } : x);
}

/** What `glow()` gives. */
export class Glow extends LayerEffect {
  /** The standard deviation of its blur. */
  @field(6, within(0)) radius!: number;
  /** Of the glow. */
  @field('white', color) color!: string;
  /** Multiplies its opacity, up to 16 times. */
  @field(2, within(0, MAX_STRENGTH)) strength!: number;

  /** @internal */
  override get $reach(): number {
    return BLUR_REACH * this.radius;
  }

  /** @internal */
  $apply<Image>(passes: Passes<Image>, image: Image): Image {
    const shape = passes.blur(image, this.radius * passes.placement.scale);
    return underlay(passes, image, shape, this.color, this.strength);
  }
}

/** Puts a soft light of one colour behind it. */
export function glow(options?: EffectInit<Glow>): Glow {
  return withOptions('glow', new Glow(), options);
}

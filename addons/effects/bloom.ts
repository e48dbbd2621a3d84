import { within } from '../shared/checks.js';
import { field } from '../shared/field.js';
import { LayerEffect, withOptions, type EffectInit } from './layer-effect.js';
import { BLUR_REACH, type Passes, type Program } from './passes.js';
import { PixelGrid } from './pixel-grid.js';
import { addImage, MAX_STRENGTH } from './shadow.js';

/** Keeps each pixel by how far its brightest channel is past the threshold. */
const BRIGHT_PARTS: Program = {
  code: `
    struct Values { threshold: f32 }
    fn shade(pixel: vec2f) -> vec4f {
      let color = colorAt(first, pixel);
      return color * saturate((max(color.r, max(color.g, color.b)) - values.threshold) / (1 - values.threshold));
    }`,
  canvas2d(context, [threshold], image) {
    const grid = PixelGrid.of(image);
    const { data } = grid;
    for (let at = 0; at < data.length; at += 4) {
      const kept = Math.max(0, Math.max(data[at], data[at + 1], data[at + 2]) - threshold) / (1 - threshold);
      for (let i = at; i < at + 4; i++) data[i] *= kept;
    }
    grid.put(context);
  },
};

const ADD_LIGHT: Program = {
  code: `
    struct Values { strength: f32 }
    fn shade(pixel: vec2f) -> vec4f {
      return colorAt(first, pixel) + values.strength * colorAt(second, pixel);
    }`,
  canvas2d(context, [strength], image, light) {
    context.drawImage(image, 0, 0);
    addImage(context, light, strength);
  },
};

/** What `bloom()` gives. */
export class Bloom extends LayerEffect {
  /** How bright a pixel must be to shine, from 0 to 1. */
  @field(0.6, within(0, 0.999)) threshold!: number;
  /** The standard deviation of its blur. */
  @field(8, within(0)) radius!: number;
  /** Multiplies the light, up to 16 times. */
  @field(1, within(0, MAX_STRENGTH)) strength!: number;

  /** @internal */
  override get $reach(): number {
    return BLUR_REACH * this.radius;
  }

  /** @internal */
  $apply<Image>(passes: Passes<Image>, image: Image): Image {
    passes.values[0] = this.threshold;
    const light = passes.blur(passes.run(BRIGHT_PARTS, image), this.radius * passes.placement.scale);
    passes.values[0] = this.strength;
    return passes.run(ADD_LIGHT, image, light);
  }
}

/** Lets its bright parts shine over what is near them. */
export function bloom(options?: EffectInit<Bloom>): Bloom {
  return withOptions('bloom', new Bloom(), options);
}

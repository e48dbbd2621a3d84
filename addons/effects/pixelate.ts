import { within } from '../shared/checks.js';
import { field } from '../shared/field.js';
import { LayerEffect, withOptions } from './layer-effect.js';
import type { Passes, Program } from './passes.js';
import { PixelGrid, shadeEachPixel } from './pixel-grid.js';

/** Gives each pixel the colour at the middle of its cell. */
const PIXELATE: Program = {
  code: `
    struct Values { origin: vec2f, cell: f32 }
    fn shade(pixel: vec2f) -> vec4f {
      return colorAt(first, values.origin + values.cell * (floor((pixel - values.origin) / values.cell) + 0.5));
    }`,
  canvas2d(context, [left, top, cell], image) {
    const grid = PixelGrid.of(image);
    const middle = (place: number, origin: number): number =>
      origin + cell * (Math.floor((place - origin) / cell) + 0.5);
    shadeEachPixel(context, (x, y, out, at) => grid.sample(middle(x, left), middle(y, top), out, at));
  },
};

/** What `pixelate()` gives. */
export class Pixelate extends LayerEffect {
  /** The side of a cell. */
  @field(8, within(0)) size!: number;

  /** @internal */
  override get $reach(): number {
    return this.size / 2;
  }

  /** @internal */
  $apply<Image>(passes: Passes<Image>, image: Image): Image {
    const { values, placement } = passes;
    values[0] = Math.round(placement.toImage[4]);
    values[1] = Math.round(placement.toImage[5]);
    values[2] = this.size * placement.scale;
    return values[2] > 1 ? passes.run(PIXELATE, image) : image;
  }
}

/** Shows it as upright squares, which move with the layer. */
export function pixelate(size?: number): Pixelate {
  return withOptions('pixelate', new Pixelate(), { size });
}

import { finite, within } from '../shared/checks.js';
import { field } from '../shared/field.js';
import code from './kaleidoscope.wgsl';
import { LayerEffect, withOptions, type EffectInit } from './layer-effect.js';
import type { Passes, Program } from './passes.js';
import { PixelGrid, shadeEachPixel } from './pixel-grid.js';

const SQRT_3 = Math.sqrt(3);
/** As in kaleidoscope.wgsl. */
const [CORNERS_AT, SIDE_AT] = [4, 16];

// The corners of a lattice of triangles are of three kinds, and each triangle has one of each. Giving each kind one
// corner of the sample makes every triangle the mirror image of its neighbours.
const MIRROR: Program = {
  code,
  canvas2d(context, values, image) {
    const grid = PixelGrid.of(image);
    const [left, top, right, bottom] = values;
    const cornerOf = (kind: number, axis: number): number => values[CORNERS_AT + 4 * (kind % 3) + axis];
    const between = (kind: number, axis: number, toRight: number, toBelow: number): number =>
      (1 - toRight - toBelow) * cornerOf(kind, axis) +
      toRight * cornerOf(kind + 1, axis) +
      toBelow * cornerOf(kind + 2, axis);
    shadeEachPixel(context, (x, y, out, at) => {
      if (x < left || y < top || x > right || y > bottom) return;
      const row = (2 * (y - (top + bottom) / 2)) / values[SIDE_AT] / SQRT_3;
      const column = (x - (left + right) / 2) / values[SIDE_AT] - row / 2;
      const across = column - Math.floor(column);
      const down = row - Math.floor(row);
      // A cell is two triangles, and the second is the first turned over.
      const toRight = across + down > 1 ? 1 - down : across;
      const toBelow = across + down > 1 ? 1 - across : down;
      const kind = ((Math.floor(column) - Math.floor(row)) % 3) + 3;
      grid.sample(between(kind, 0, toRight, toBelow), between(kind, 1, toRight, toBelow), out, at);
    });
  },
};

/** What `kaleidoscope()` gives. */
export class Kaleidoscope extends LayerEffect {
  /** The side of a triangle. */
  @field(100, within(1)) size!: number;
  /** Degrees that the sampled triangle is turned by. */
  @field(0, finite) rotation!: number;
  /** How far to the right of the layer's middle the sample is taken. */
  @field(0, finite) x!: number;
  /** How far below it. */
  @field(0, finite) y!: number;

  /** @internal */
  $apply<Image>(passes: Passes<Image>, image: Image): Image {
    const { values } = passes;
    const { content, scale } = passes.placement;
    values[0] = content.x;
    values[1] = content.y;
    values[2] = content.x + content.width;
    values[3] = content.y + content.height;
    for (let corner = 0; corner < 3; corner++) {
      const angle = ((this.rotation + 120 * corner - 150) * Math.PI) / 180;
      const at = CORNERS_AT + 4 * corner;
      values[at] = content.x + content.width / 2 + scale * (this.x + (this.size / SQRT_3) * Math.cos(angle));
      values[at + 1] = content.y + content.height / 2 + scale * (this.y + (this.size / SQRT_3) * Math.sin(angle));
    }
    values[SIDE_AT] = this.size * scale;
    return passes.run(MIRROR, image);
  }
}

/** Fills the layer's bounds with mirror images of one triangle of it. */
export function kaleidoscope(options?: EffectInit<Kaleidoscope>): Kaleidoscope {
  return withOptions('kaleidoscope', new Kaleidoscope(), options);
}

import type { FrameNeeds } from 'trifold-elements/extend';
import type { Texture } from 'trifold-elements/sprite-stage/no-tags';
import { finite, within } from '../shared/checks.js';
import { field } from '../shared/field.js';
import { toTexture, type EffectImage } from '../shared/to-texture.js';
import code from './displace.wgsl';
import { LayerEffect, withOptions, type EffectInit } from './layer-effect.js';
import type { Passes, Program } from './passes.js';
import { PixelGrid, shadeEachPixel } from './pixel-grid.js';

const DISPLACE: Program = {
  code,
  canvas2d(context, [a, b, c, d, e, f, redX, redY, greenX, greenY], image, mapImage) {
    const [grid, map] = [PixelGrid.of(image), PixelGrid.of(mapImage)];
    const color = new Float32Array(4);
    shadeEachPixel(context, (x, y, out, at) => {
      map.sample((a * x + c * y + e) * map.width, (b * x + d * y + f) * map.height, color, 0, true);
      const red = (255 * color[0] - 128 * color[3]) / 127;
      const green = (255 * color[1] - 128 * color[3]) / 127;
      grid.sample(x + redX * red + greenX * green, y + redY * red + greenY * green, out, at);
    });
  },
};

/** What `displace()` gives. */
export class Displace extends LayerEffect {
  /** Its red says how far to the right each pixel is read from, and its green how far down. 128 is no way. It repeats. */
  @field(undefined, toTexture) map!: Texture;
  /** How far full red or green reaches. */
  @field(10, finite) amount!: number;
  /** Where the map's left edge is in the layer. Tween it to make water flow. */
  @field(0, finite) x!: number;
  /** Where its top edge is. */
  @field(0, finite) y!: number;
  /** The layer's units to one of the map's pixels. */
  @field(1, within(0.001)) scale!: number;
  private $pixels: unknown = undefined;

  /** @internal */
  override get $reach(): number {
    return Math.SQRT2 * Math.abs(this.amount);
  }

  /** @internal Its map may be a canvas that is drawn on. */
  override get $isLive(): boolean {
    return true;
  }

  /** @internal */
  override $ask(needs: FrameNeeds): void {
    this.$pixels = this.map && needs.pixels(this.map);
  }

  /** @internal */
  $apply<Image>(passes: Passes<Image>, image: Image): Image {
    if (!this.$pixels) return image;
    const { values } = passes;
    const [a, b, c, d, e, f] = passes.placement.toImage;
    const area = a * d - b * c;
    const [width, height] = [this.map.width * this.scale, this.map.height * this.scale];
    // Back from the image to the layer, then to the map.
    values[0] = d / area / width;
    values[1] = -b / area / height;
    values[2] = -c / area / width;
    values[3] = a / area / height;
    values[4] = ((c * f - d * e) / area - this.x) / width;
    values[5] = ((b * e - a * f) / area - this.y) / height;
    for (let i = 0; i < 4; i++) values[6 + i] = this.amount * passes.placement.toImage[i];
    return passes.run(DISPLACE, image, this.$pixels as Image);
  }
}

/** Bends it by an image, as water or hot air does. */
export function displace(map: EffectImage, options?: EffectInit<Displace>): Displace {
  return Object.assign(withOptions('displace', new Displace(), options), { map: toTexture(map, "displace's map") });
}

import { within } from '../shared/checks.js';
import { field } from '../shared/field.js';
import { LayerEffect, withOptions } from './layer-effect.js';
import { BLUR_REACH, type Passes } from './passes.js';

/** What `blur()` gives. */
export class Blur extends LayerEffect {
  /** The standard deviation, as in CSS. */
  @field(4, within(0)) radius!: number;

  /** @internal */
  override get $reach(): number {
    return BLUR_REACH * this.radius;
  }

  /** @internal */
  $apply<Image>(passes: Passes<Image>, image: Image): Image {
    return passes.blur(image, this.radius * passes.placement.scale);
  }
}

/** Blurs, as CSS's `blur()` does. */
export function blur(radius?: number): Blur {
  return withOptions('blur', new Blur(), { radius });
}

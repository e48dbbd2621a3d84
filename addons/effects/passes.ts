// What an effect is written against, so that its steps are the same on both back ends.
import type { EffectPlacement } from 'trifold-elements/extend';

export type Context2D = OffscreenCanvasRenderingContext2D;

/** One pass over an image, in the form of each back end. */
export interface Program {
  /** Declares `struct Values` and `fn shade(pixel: vec2f) -> vec4f`. pass.wgsl has what those can use. */
  readonly code: string;
  /** Draws the same on an empty canvas. `values` are the numbers of that struct, in order. */
  canvas2d(context: Context2D, values: Float32Array, first: OffscreenCanvas, second: OffscreenCanvas): void;
}

export interface Passes<Image> {
  /** Where the layer's image is. All the images of its passes cover the same pixels. */
  readonly placement: EffectPlacement;
  /** Where to write the values of the next `run`. */
  readonly values: Float32Array;
  run(program: Program, first: Image, second?: Image): Image;
  /** A Gaussian blur, by its standard deviation in pixels. */
  blur(image: Image, deviation: number): Image;
}

/** How many numbers a pass can be given. */
export const MAX_VALUES = 192;

/** Beyond this many deviations a blur has faded to nothing. */
export const BLUR_REACH = 3;
export const MIN_DEVIATION_PX = 0.1;
export const MAX_DEVIATION_PX = 340;

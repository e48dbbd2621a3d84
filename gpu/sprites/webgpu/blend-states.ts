import { blending } from '../../webgpu/drawing.js';

/**
 * The passes of each blend mode, in the order of `BLEND_MODES`. Multiplying takes two: one darkens what is there, and
 * one fills what is transparent, which would otherwise turn black.
 */
export const BLENDS: GPUBlendState[][] = [
  [blending('one', 'one-minus-src-alpha')],
  [blending('one', 'one')],
  [
    { ...blending('dst', 'one-minus-src-alpha'), alpha: { srcFactor: 'zero', dstFactor: 'one' } },
    blending('one-minus-dst-alpha', 'one'),
  ],
  [blending('one', 'one-minus-src')],
];

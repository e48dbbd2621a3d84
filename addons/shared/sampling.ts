import pixelatedCode from './pixelated.wgsl';
import smoothCode from './smooth.wgsl';

/**
 * Two fragment shaders for quads that show parts of one `image`. The code's `Corner` gives the `uv`, the `region` of the
 * texture that may be read, the mip `level` and the `color`. They are apart because weak GPUs pay for branches not taken.
 */
export const withSampling = (vertexCode: string): { smooth: string; pixelated: string } => ({
  smooth: vertexCode + smoothCode,
  pixelated: vertexCode + pixelatedCode,
});


// This follows the code of each built-in effect.
@group(0) @binding(0) var<uniform> imageSize: vec2f;
@group(0) @binding(1) var<uniform> values: Values;
@group(0) @binding(2) var clamped: sampler;
@group(0) @binding(3) var tiled: sampler;
@group(1) @binding(0) var first: texture_2d<f32>;
@group(2) @binding(0) var second: texture_2d<f32>;

// An image at a place in the pass's pixels, whatever its own size. Beyond its edges it is transparent.
fn colorAt(image: texture_2d<f32>, pixel: vec2f) -> vec4f {
  let isInside = all(pixel >= vec2f(0)) && all(pixel <= imageSize);
  return textureSampleLevel(image, clamped, pixel / imageSize, 0) * f32(isInside);
}

@fragment
fn fragment(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
  return shade(pixel.xy);
}

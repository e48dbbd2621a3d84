// Reads a texture that has been copied, with its mip levels, on to a page: see texture-page.ts. It gives what a clamping
// sampler would give of the texture itself.
@group(1) @binding(0) var page: texture_2d<f32>;
@group(1) @binding(1) var smoothly: sampler;
// By slot: the texture's corner and size.
@group(1) @binding(2) var<storage> parts: array<vec4u>;

fn readLevel(part: vec4u, uv: vec2f, level: u32, isHard: bool) -> vec4f {
  let size = vec2f(max(vec2u(1), part.zw >> vec2u(level)));
  let corner = part.xy + select(vec2u(0), vec2u(part.z, part.w - (part.w >> (level - 1)) + level - 1), level > 0);
  let texel = clamp(select(uv * size, floor(uv * size) + 0.5, isHard), vec2f(0.5), size - 0.5);
  return textureSampleLevel(page, smoothly, (vec2f(corner) + texel) / vec2f(textureDimensions(page)), 0);
}

fn read(bits: u32, uv: vec2f, wanted: f32) -> vec4f {
  let part = parts[bits & SLOT_BITS];
  let isHard = has(bits, select(PIXELATED, UNSMOOTHED, wanted > 0));
  let level = select(min(wanted, f32(firstLeadingBit(max(part.z, part.w)))), 0, isHard);
  var color = readLevel(part, uv, u32(level), isHard);
  if (fract(level) > 0) {
    color = mix(color, readLevel(part, uv, u32(level) + 1, false), fract(level));
  }
  return color;
}

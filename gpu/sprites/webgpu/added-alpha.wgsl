// Adds the red of `source` to the target's alpha.
@vertex
fn vertex(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
  return vec4f(vec2f(f32(index & 1), f32(index >> 1)) * 4 - 1, 0, 1);
}

@fragment
fn fragment(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
  return vec4f(0, 0, 0, textureLoad(source, vec2u(pixel.xy), 0).r);
}

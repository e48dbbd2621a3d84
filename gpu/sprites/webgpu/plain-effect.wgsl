// Draws a subtree's image as it is.
@vertex
fn vertex(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
  // One triangle that covers the box.
  return project(2 * placement.size * vec2f(f32(index & 1), f32(index >> 1)));
}

@fragment
fn fragment(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
  return placement.color * textureLoad(source, vec2u(pixel.xy), 0);
}

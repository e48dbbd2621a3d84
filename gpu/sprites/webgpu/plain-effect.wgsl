// Draws a subtree's image as it is.
struct Corner {
  @builtin(position) position: vec4f,
  @location(0) pixel: vec2f,
}

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> Corner {
  // Two triangles: corners 0, 1, 2 and 1, 2, 3.
  let nth = index % 3 + index / 3;
  let pixel = placement.size * vec2f(f32(nth & 1), f32(nth >> 1));
  return Corner(project(pixel), pixel);
}

@fragment
fn fragment(corner: Corner) -> @location(0) vec4f {
  return placement.color * textureLoad(source, vec2u(corner.pixel), 0);
}

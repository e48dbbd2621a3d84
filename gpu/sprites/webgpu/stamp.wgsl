// Six numbers for each stamp: where it goes, its size, and where it is on the glyph sheet.
@group(0) @binding(0) var<storage> stamps: array<f32>;
@group(0) @binding(1) var glyphs: texture_2d<f32>;

struct Corner {
  @builtin(position) position: vec4f,
  @location(0) texel: vec2f,
}

// The instance is the side of the page.
@vertex
fn vertex(@builtin(vertex_index) index: u32, @builtin(instance_index) side: u32) -> Corner {
  let at = index / 6 * 6;
  let nth = index % 3 + index % 6 / 3;
  let within = vec2f(f32(nth & 1), f32(nth >> 1)) * vec2f(stamps[at + 2], stamps[at + 3]);
  let pixel = vec2f(stamps[at], stamps[at + 1]) + within;
  return Corner(vec4f(pixel / f32(side) * vec2f(2, -2) + vec2f(-1, 1), 0, 1), vec2f(stamps[at + 4], stamps[at + 5]) + within);
}

@fragment
fn fragment(corner: Corner) -> @location(0) vec4f {
  return textureLoad(glyphs, vec2u(corner.texel), 0);
}

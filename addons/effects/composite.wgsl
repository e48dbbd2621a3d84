// Draws the result of a layer's effects through its mask. The instance says how: see chain.ts.
@group(1) @binding(0) var result: texture_2d<f32>;
@group(2) @binding(0) var mask: texture_2d<f32>;

const UNMASKED = 0u;
const INVERTED = 2u;

struct Corner {
  @builtin(position) position: vec4f,
  @location(0) uv: vec2f,
  @location(1) @interpolate(flat) mode: u32,
}

@vertex
fn vertex(@builtin(vertex_index) index: u32, @builtin(instance_index) mode: u32) -> Corner {
  // Two triangles: corners 0, 1, 2 and 1, 2, 3.
  let nth = index % 3 + index / 3;
  let uv = vec2f(f32(nth & 1), f32(nth >> 1));
  return Corner(project(uv * placement.size), uv, mode);
}

@fragment
fn fragment(corner: Corner) -> @location(0) vec4f {
  let pixel = floor(corner.uv * placement.size);
  // A blur can leave the result smaller than the box.
  let color = placement.color * textureSampleLevel(result, sourceSampler, (pixel + 0.5) / placement.size, 0);
  if (corner.mode == UNMASKED) {
    return color;
  }
  let alpha = textureLoad(mask, vec2u(pixel), 0).a;
  return color * select(alpha, 1 - alpha, corner.mode == INVERTED);
}

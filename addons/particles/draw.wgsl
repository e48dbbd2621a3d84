@group(1) @binding(0) var<storage> quads: array<Quad>;
@group(1) @binding(1) var<storage> look: Look;
@group(2) @binding(0) var image: texture_2d<f32>;

struct Corner {
  @builtin(position) position: vec4f,
  @location(0) uv: vec2f,
  // What may be read of the texture.
  @location(1) @interpolate(flat) region: vec4f,
  @location(2) @interpolate(flat) color: vec4f,
  @location(3) @interpolate(flat) level: f32,
}

@vertex
fn vertex(@builtin(vertex_index) index: u32, @builtin(instance_index) block: u32) -> Corner {
  let quad = quads[index / 4 + block * 1024];
  let picture = look.frames[quad.frame];
  let inBox = mix(picture.outline.xy, picture.outline.zw, vec2f(f32(index & 1), f32((index >> 1) & 1)));
  let point = quad.middle + quad.across * (inBox.x - 0.5) + quad.down * (inBox.y - 0.5);
  let texels = vec2f(textureDimensions(image));
  let sides = (picture.region.zw - picture.region.xy) * texels;
  let texelsToAPixel = length(picture.toTexture[0] * texels) / max(length(quad.across) * placement.scale, 1e-6);
  // A small mip level mixes a frame with its neighbours, so a frame uses only those that leave it a middle.
  let topLevel = select(max(0, log2(min(sides.x, sides.y) / 6)), 16, all(sides == texels));
  let level = clamp(log2(texelsToAPixel), 0, topLevel);
  let inset = select(exp2(ceil(level)) * select(1.5, 0.5, level == 0), 0, all(sides == texels)) / texels;
  let region = vec4f(picture.region.xy + inset, picture.region.zw - inset);
  return Corner(project(point), picture.toTexture * vec3f(inBox, 1), region, unpack4x8unorm(quad.color) * placement.color, level);
}

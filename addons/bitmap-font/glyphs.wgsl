// Draws the glyphs of one page. The first record is [distance range, is opaque, the layout's width and height]. Then each
// glyph has two: its box in the layout, and in the page's pixels. The instance is 1 for hard pixels.
@group(1) @binding(0) var<storage> records: array<vec4f>;
@group(2) @binding(0) var page: texture_2d<f32>;

struct Corner {
  @builtin(position) position: vec4f,
  @location(0) texel: vec2f,
  @location(1) @interpolate(flat) region: vec4f,
  @location(2) @interpolate(flat) isHard: u32,
}

@vertex
fn vertex(@builtin(vertex_index) index: u32, @builtin(instance_index) isHard: u32) -> Corner {
  let nth = index % 3 + index % 6 / 3;
  let corner = vec2f(f32(nth & 1), f32(nth >> 1));
  let box = records[1 + index / 6 * 2];
  let region = records[2 + index / 6 * 2];
  var position = project(mix(box.xy, box.zw, corner) * placement.size / records[0].zw);
  // An upright label of plain images starts on a whole pixel, or it would be soft.
  if (records[0].x == 0 && placement.toClip[0].y == 0 && placement.toClip[1].x == 0) {
    let half = placement.targetSize * vec2f(0.5, -0.5);
    let origin = (placement.toClip[2] + vec2f(1, -1)) * half;
    position += vec4f((ceil(origin - 0.502) - origin) / half, 0, 0);
  }
  return Corner(position, mix(region.xy, region.zw, corner), region, isHard);
}

fn median(color: vec3f) -> f32 {
  return max(min(color.r, color.g), min(max(color.r, color.g), color.b));
}

@fragment
fn fragment(corner: Corner) -> @location(0) vec4f {
  let texelsToAPixel = (length(dpdx(corner.texel)) + length(dpdy(corner.texel))) / 2;
  let range = records[0].x;
  let texel = select(corner.texel, floor(corner.texel) + 0.5, corner.isHard == 1);
  let uv = clamp(texel, corner.region.xy + 0.5, corner.region.zw - 0.5) / vec2f(textureDimensions(page));
  // Mipmaps would round a distance field's corners.
  let level = select(max(0, log2(texelsToAPixel) - 0.5), 0, range > 0 || corner.isHard == 1);
  let color = textureSampleLevel(page, sourceSampler, uv, level);
  if (range > 0) {
    let inside = median(color.rgb / max(color.a, 1e-4)) - 0.5;
    return placement.color * saturate(inside * max(1, range / texelsToAPixel) + 0.5);
  }
  return placement.color * select(color, vec4f(color.r), records[0].y == 1);
}

// Up to 32 segments of one line, in canvas pixels.
struct Block {
  color: vec4f,
  // From pixels to the brush's coordinates. All zero for a plain colour.
  brushAxes: vec4f,
  brushOrigin: vec2f,
  segments: f32,
  depth: f32,
  joints: array<f32, 100>,
}

@group(0) @binding(0) var<storage> blocks: array<Block>;
@group(0) @binding(1) var<uniform> pixelToClip: vec2f;
@group(0) @binding(2) var image: texture_2d<f32>;
@group(0) @binding(3) var sampling: sampler;

struct Corner {
  @builtin(position) position: vec4f,
  @location(0) @interpolate(flat) start: vec4f,
  @location(1) @interpolate(flat) end: vec3f,
  @location(2) @interpolate(flat) color: vec4f,
  @location(3) @interpolate(flat) brushAxes: vec4f,
  @location(4) @interpolate(flat) brushOrigin: vec2f,
}

fn joint(block: u32, index: u32) -> vec3f {
  return vec3f(blocks[block].joints[3 * index], blocks[block].joints[3 * index + 1], blocks[block].joints[3 * index + 2]);
}

// A quad round each segment.
@vertex
fn segment(@builtin(vertex_index) index: u32, @builtin(instance_index) block: u32) -> Corner {
  var corner: Corner;
  if (f32(index / 6) >= blocks[block].segments) {
    return corner;
  }
  let start = joint(block, index / 6);
  let end = joint(block, index / 6 + 1);
  let span = end.xy - start.xy;
  let along = select(vec2f(1, 0), normalize(span), dot(span, span) > 1e-8) * (max(start.z, end.z) + 0.6);
  // Two triangles make the quad: corners 0, 1, 2 and 1, 2, 3.
  let quadCorner = index % 3 + index % 6 / 3;
  let isAtEnd = (quadCorner & 1) == 1;
  let side = select(-1., 1., quadCorner >= 2);
  let tip = select(start.xy - along, end.xy + along, isAtEnd);
  let pixel = tip + vec2f(-along.y, along.x) * side;
  return Corner(
    vec4f(pixel * pixelToClip + vec2f(-1, 1), 0, 1),
    vec4f(start, blocks[block].depth),
    end,
    blocks[block].color,
    blocks[block].brushAxes,
    blocks[block].brushOrigin,
  );
}

struct Ink {
  @location(0) color: vec4f,
  @builtin(frag_depth) depth: f32,
}

// Each line is drawn twice. The first time it has no colour, and leaves its best coverage of each pixel in the depth
// buffer. The second time its depth is one higher, so exactly one fragment, the best, passes the test and is blended.
@fragment
fn ink(corner: Corner) -> Ink {
  let span = corner.end.xy - corner.start.xy;
  let offset = corner.position.xy - corner.start.xy;
  let t = saturate(dot(offset, span) / max(dot(span, span), 1e-8));
  let distance = length(offset - span * t);
  let radius = mix(corner.start.z, corner.end.z, t);
  let coverage = round(255 * (saturate(0.5 + radius - distance) - saturate(0.5 - radius - distance)));
  var color = corner.color * (coverage / 255);
  if (any(corner.brushAxes != vec4f(0))) {
    let uv = mat2x2f(corner.brushAxes.xy, corner.brushAxes.zw) * corner.position.xy + corner.brushOrigin;
    color = color.a * textureSampleGrad(image, sampling, uv, corner.brushAxes.xy, corner.brushAxes.zw);
  }
  return Ink(color, (corner.start.w + 2 * coverage) / 16777216);
}

@vertex
fn everywhere(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
  return vec4f(vec2f(f32(index & 1), f32(index >> 1)) * 4 - 1, 0, 1);
}

@fragment
fn copy(@builtin(position) position: vec4f) -> @location(0) vec4f {
  return textureLoad(image, vec2u(position.xy), 0);
}

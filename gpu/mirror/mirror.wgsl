struct Layer {
  gridToClip: mat3x3f,
  sampleToPicture: mat3x3f,
  step: vec2f,
  first: vec2f,
  stagger: f32,
  cornersPerCell: f32,
  cornersPerMirror: f32,
  fade: f32,
  fadeSeed: f32,
  maxDelay: f32,
  minLength: f32,
  maxLength: f32,
}

@group(0) @binding(0) var<uniform> layer: Layer;
@group(0) @binding(1) var<uniform> corners: array<vec4f, 384>;
@group(0) @binding(2) var picture: texture_2d<f32>;
@group(0) @binding(3) var sampling: sampler;

struct Corner {
  @builtin(position) position: vec4f,
  @location(0) uv: vec2f,
  @location(1) @interpolate(flat, either) opacity: f32,
}

fn hash(value: u32) -> u32 {
  var mixed = (value ^ (value >> 16)) * 0x7feb352du;
  mixed = (mixed ^ (mixed >> 15)) * 0x846ca68bu;
  return mixed ^ (mixed >> 16);
}

fn opacityOf(cell: vec2i, mirror: u32) -> f32 {
  if (layer.fadeSeed == 0) {
    return smoothstep(0, 1, layer.fade / (layer.maxDelay + layer.maxLength));
  }
  let bits = hash(hash(hash(u32(layer.fadeSeed) + mirror) + u32(cell.x)) + u32(cell.y));
  let delay = layer.maxDelay * f32(bits & 0xffff) / 65536;
  let duration = mix(layer.minLength, layer.maxLength, f32(bits >> 16) / 65536);
  return smoothstep(0, 1, (layer.fade - delay) / duration);
}

// An instance is a whole row of cells, because adapters pay by the instance.
@vertex
fn vertex(@builtin(vertex_index) index: u32, @builtin(instance_index) row: u32) -> Corner {
  let cornersPerCell = u32(layer.cornersPerCell);
  let cell = vec2i(layer.first) + vec2i(vec2u(index / cornersPerCell, row));
  let corner = corners[index % cornersPerCell];
  // Grid coordinates are whole numbers, so neighbours compute the very same position and no crack opens.
  let grid = corner.xy + vec2f(cell) * layer.step + vec2f(0, f32(cell.x & 1) * layer.stagger);
  return Corner(
    vec4f((layer.gridToClip * vec3f(grid, 1)).xy, 0, 1),
    (layer.sampleToPicture * vec3f(corner.zw, 1)).xy,
    opacityOf(cell, index % cornersPerCell / u32(layer.cornersPerMirror)),
  );
}

@fragment
fn light(corner: Corner) -> @location(0) vec4f {
  return textureSample(picture, sampling, corner.uv) * corner.opacity;
}

@fragment
fn shadow(corner: Corner) -> @location(0) vec4f {
  return vec4f(corner.opacity);
}

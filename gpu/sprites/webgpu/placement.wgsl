
// This follows the code of each drawable and effect, so that errors there keep their line numbers.
struct Placement {
  toClip: mat3x2f,
  size: vec2f,
  color: vec4f,
  scale: f32,
  opacity: f32,
  targetSize: vec2f,
}

@group(0) @binding(0) var<uniform> placement: Placement;
@group(0) @binding(1) var source: texture_2d<f32>;
@group(0) @binding(2) var sourceSampler: sampler;

fn project(point: vec2f) -> vec4f {
  return vec4f(placement.toClip * vec3f(point, 1), 0, 1);
}

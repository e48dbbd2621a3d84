// Blurs along one axis. With no taps it only resamples, which halves an image.
struct Values {
  direction: vec2f,
  middleWeight: f32,
  tapCount: f32,
  // How far out each pair of taps is, and their weight.
  taps: array<vec4f, 24>,
}

fn shade(pixel: vec2f) -> vec4f {
  let uv = pixel / imageSize;
  let along = values.direction / imageSize;
  var sum = values.middleWeight * textureSampleLevel(first, clamped, uv, 0);
  for (var i = 0; i < i32(values.tapCount); i++) {
    let tap = values.taps[i];
    sum += tap.y * (textureSampleLevel(first, clamped, uv - tap.x * along, 0) + textureSampleLevel(first, clamped, uv + tap.x * along, 0));
  }
  return sum;
}

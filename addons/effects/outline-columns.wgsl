// From the rows above and below, finds how much of each pixel is within the outline's width of ink.
struct Values {
  width: f32,
}

fn shade(pixel: vec2f) -> vec4f {
  let reach = ceil(values.width);
  var covered = 0.;
  for (var y = -reach; y <= reach; y += 1) {
    let nearest = colorAt(first, pixel + vec2f(0, y));
    if (nearest.g > 0) {
      covered = max(covered, values.width + nearest.g - length(vec2f(255 * nearest.r, y)));
    }
  }
  return vec4f(saturate(covered));
}

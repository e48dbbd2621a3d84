// Finds the nearest ink in each pixel's row. Red is how many pixels away that is, and green is its alpha.
struct Values {
  width: f32,
  faintest: f32,
}

fn shade(pixel: vec2f) -> vec4f {
  let reach = ceil(values.width);
  var nearest = vec2f(255, 0);
  for (var x = -reach; x <= reach; x += 1) {
    let alpha = colorAt(first, pixel + vec2f(x, 0)).a;
    if (alpha > values.faintest && abs(x) - alpha < nearest.x - nearest.y) {
      nearest = vec2f(abs(x), alpha);
    }
  }
  return vec4f(nearest.x / 255, nearest.y, 0, 1);
}

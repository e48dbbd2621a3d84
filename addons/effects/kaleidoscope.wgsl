// Fills a box with mirror images of one triangle. kaleidoscope.ts explains it.
struct Values {
  box: vec4f,
  corners: array<vec4f, 3>,
  side: f32,
}

fn shade(pixel: vec2f) -> vec4f {
  if (any(pixel < values.box.xy) || any(pixel > values.box.zw)) {
    return vec4f(0);
  }
  let place = (pixel - (values.box.xy + values.box.zw) / 2) / values.side;
  let lattice = vec2f(place.x - place.y / sqrt(3.), 2 * place.y / sqrt(3.));
  let cell = floor(lattice);
  let within = lattice - cell;
  let weights = select(within, 1 - within.yx, within.x + within.y > 1);
  let kind = (i32(cell.x - cell.y) % 3 + 3) % 3;
  let own = values.corners[kind].xy;
  let right = values.corners[(kind + 1) % 3].xy;
  let below = values.corners[(kind + 2) % 3].xy;
  return colorAt(first, own + weights.x * (right - own) + weights.y * (below - own));
}

// Puts the shape of `second`, in one colour, under `first`.
struct Values {
  color: vec4f,
  offset: vec2f,
  strength: f32,
}

fn shade(pixel: vec2f) -> vec4f {
  let top = colorAt(first, pixel);
  let shape = saturate(values.strength * colorAt(second, pixel - values.offset).a);
  return top + (1 - top.a) * shape * values.color;
}

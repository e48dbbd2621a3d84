// Puts each pixel through colour matrices in turn. As in CSS, they work on straight alpha, and each result is clamped.
struct ColorMatrix {
  weights: mat4x4f,
  offset: vec4f,
}

struct Values {
  count: f32,
  matrices: array<ColorMatrix, 9>,
}

fn shade(pixel: vec2f) -> vec4f {
  var color = colorAt(first, pixel);
  if (color.a == 0) {
    return color;
  }
  color = vec4f(color.rgb / color.a, color.a);
  for (var i = 0; i < i32(values.count); i++) {
    color = saturate(values.matrices[i].weights * color + values.matrices[i].offset);
  }
  return vec4f(color.rgb * color.a, color.a);
}

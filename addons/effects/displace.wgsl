// Reads each pixel from further along, by the red and green of a map that repeats.
struct Values {
  // From the image's pixels to the map, which runs from 0 to 1.
  toMap: mat3x2f,
  // How far full red and full green move it, in pixels.
  shift: mat2x2f,
}

fn shade(pixel: vec2f) -> vec4f {
  let map = textureSampleLevel(second, tiled, values.toMap * vec3f(pixel, 1), 0);
  return colorAt(first, pixel + values.shift * (255 * map.rg - 128 * map.a) / 127);
}

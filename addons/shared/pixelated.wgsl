@fragment
fn fragment(corner: Corner) -> @location(0) vec4f {
  // The nudge settles a sample that falls on the line between two texels.
  let size = textureDimensions(image);
  let texel = clamp(corner.uv, corner.region.xy, corner.region.zw) * vec2f(size) + 0.004;
  return corner.color * textureLoad(image, min(vec2u(texel), size - 1), 0);
}

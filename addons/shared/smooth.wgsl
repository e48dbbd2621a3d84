@fragment
fn fragment(corner: Corner) -> @location(0) vec4f {
  return corner.color * textureSampleLevel(image, sourceSampler, clamp(corner.uv, corner.region.xy, corner.region.zw), corner.level);
}

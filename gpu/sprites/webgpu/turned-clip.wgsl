// Ends a clip that is not upright. `source` holds what was on the target before the clip's subtree was drawn, and that
// is put back outside the box: first `keep` scales what is there now, then `restore` adds the rest.
struct Corner {
  @builtin(position) position: vec4f,
  @location(0) inBox: vec2f,
}

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> Corner {
  // One triangle that covers the target.
  let position = vec2f(f32(index & 1), f32(index >> 1)) * 4 - 1;
  let axes = mat2x2f(placement.toClip[0], placement.toClip[1]);
  let inverse = mat2x2f(axes[1].y, -axes[0].y, -axes[1].x, axes[0].x) * (1 / determinant(axes));
  return Corner(vec4f(position, 0, 1), inverse * (position - placement.toClip[2]));
}

fn coverage(inBox: vec2f) -> f32 {
  let unitsPerPixel = sqrt(dpdx(inBox) * dpdx(inBox) + dpdy(inBox) * dpdy(inBox));
  let covered = saturate(0.5 + inBox / unitsPerPixel) - saturate(0.5 + (inBox - placement.size) / unitsPerPixel);
  return covered.x * covered.y;
}

@fragment
fn keep(corner: Corner) -> @location(0) vec4f {
  return vec4f(coverage(corner.inBox));
}

@fragment
fn restore(corner: Corner) -> @location(0) vec4f {
  return textureLoad(source, vec2u(corner.position.xy), 0) * (1 - coverage(corner.inBox));
}

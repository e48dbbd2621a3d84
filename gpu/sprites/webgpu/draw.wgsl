// The textures, and `read(bits, uv, level)`, are added by sprite-pipelines.ts.
@group(0) @binding(0) var<storage> placed: array<Placed>;
@group(0) @binding(1) var<storage> pieces: array<Piece>;
@group(0) @binding(2) var<storage> survivors: array<u32>;

// The start of a `Placement`: the target that is being drawn into.
struct View {
  fromCanvasClip: mat3x2f,
  size: vec2f,
}

@group(2) @binding(0) var<uniform> view: View;

// True in the pipeline for batches of whole textures only. Weak GPUs pay even for branches that they do not take.
override PLAIN: bool;

struct Corner {
  @builtin(position) position: vec4f,
  // In the texture, in tiles, or for a shape from its middle.
  @location(0) spot: vec2f,
  // The piece's region; for a shape, half its size and its radius.
  @location(1) @interpolate(flat) region: vec4f,
  @location(2) @interpolate(flat) texel: vec2f,
  // The colour, the piece with its slot, and the kind.
  @location(3) @interpolate(flat) facts: vec3u,
}

// Half a pixel all round a box, as a share of its sides: room for a shape's soft edge.
fn softEdge(toClip: mat3x2f) -> vec2f {
  let across = toClip[0] * view.size / 2;
  let down = toClip[1] * view.size / 2;
  let area = abs(across.x * down.y - across.y * down.x);
  return select(vec2f(0), 0.5 * vec2f(length(down), length(across)) / area, area > 0);
}

// An instance is a block of 1,024 quads, because adapters pay by the instance.
@vertex
fn vertex(@builtin(vertex_index) index: u32, @builtin(instance_index) block: u32) -> Corner {
  var entry = index / 4 + block * 1024;
  if (entry >= CULLED) {
    entry = survivors[entry - CULLED];
  }
  if (entry == NO_ENTRY) {
    return Corner();
  }
  let sprite = placed[entry];
  let piece = &pieces[sprite.piece >> PIECE_SHIFT];
  let kind = u32((*piece).kind);
  let toClip = combine(view.fromCanvasClip, sprite.toClip);
  var point = (*piece).corners[index & 3];
  if (PLAIN) {
    return Corner(vec4f(toClip * vec3f(point, 1), 0, 1), point, vec4f(), (*piece).texel, vec3u(sprite.color, sprite.piece, WHOLE_TEXTURE));
  }
  var spot = point * (*piece).tiling.xy + (*piece).tiling.zw;
  var region = (*piece).region;
  if (kind == ROUNDED_BOX) {
    point += (2 * point - 1) * softEdge(toClip);
    spot = (point - 0.5) * sprite.size;
    region = vec4f(sprite.size / 2, min((*piece).detail, min(sprite.size.x, sprite.size.y) / 2), 0);
  } else if (kind != TILED_PART) {
    spot = (*piece).toTexture * vec3f(spot, 1);
  }
  return Corner(vec4f(toClip * vec3f(point, 1), 0, 1), spot, region, (*piece).texel, vec3u(sprite.color, sprite.piece, kind));
}

fn wrap(tile: f32, mode: u32) -> f32 {
  return select(select(saturate(tile), fract(tile), mode == 1), abs(tile - 2 * round(tile / 2)), mode == 2);
}

fn shapeCoverage(corner: Corner, pixel: vec2f) -> f32 {
  let beyond = abs(corner.spot) - corner.region.xy + corner.region.z;
  // A shape that is thinner than a pixel has both of its edges in one.
  let straight = saturate(0.5 + (corner.region.xy - abs(corner.spot)) / pixel) - saturate(0.5 - (corner.region.xy + abs(corner.spot)) / pixel);
  let rounded = saturate(0.5 - (length(beyond) - corner.region.z) * 2 / (pixel.x + pixel.y));
  let isAtRoundCorner = all(beyond > vec2f(0)) && corner.region.z > 0;
  return select(straight.x * straight.y, min(rounded, straight.x * straight.y), isAtRoundCorner);
}

fn shade(corner: Corner) -> vec4f {
  var across = dpdx(corner.spot);
  var down = dpdy(corner.spot);
  let tint = unpack4x8unorm(corner.facts.x);
  let kind = corner.facts.z;
  if (PLAIN) {
    let spread = max(dot(across / corner.texel, across / corner.texel), dot(down / corner.texel, down / corner.texel));
    return tint * read(corner.facts.y, corner.spot, select(0, log2(spread) / 2, spread > 1.002));
  }
  if (kind == ROUNDED_BOX) {
    return tint * shapeCoverage(corner, sqrt(across * across + down * down));
  }
  var uv = corner.spot;
  if (kind == TILED_PART) {
    let piece = &pieces[corner.facts.y >> PIECE_SHIFT];
    let modes = u32((*piece).detail);
    uv = (*piece).toTexture * vec3f(wrap(uv.x, modes / 3), wrap(uv.y, modes % 3), 1);
    across = (*piece).toTexture * vec3f(across, 0);
    down = (*piece).toTexture * vec3f(down, 0);
    // The margin that the atlas trimmed away.
    if (any(abs(clamp(uv, corner.region.xy, corner.region.zw) - uv) > corner.texel / 100)) {
      return vec4f(0);
    }
  }
  let spread = max(dot(across / corner.texel, across / corner.texel), dot(down / corner.texel, down / corner.texel));
  var level = 0.;
  var taps = 1;
  var inset = corner.texel / 2;
  if (spread > 1.002) {
    level = log2(spread) / 2;
    if (kind != WHOLE_TEXTURE && !has(corner.facts.y, UNSMOOTHED)) {
      // Small mip levels mix a frame with its neighbours. Four reads of a level twice or four times as large do not.
      // A level is used only as far from the frame's edge as its texels reach, and so only if the frame is that large.
      let sides = (corner.region.zw - corner.region.xy) / corner.texel;
      let whole = max(0, min(ceil(level - 2), floor(log2(min(sides.x, sides.y) / 4.5))));
      inset *= select(1, 4.5 * exp2(whole), whole > 0);
      // Above 0, so that the min filter applies.
      level = max(whole, 0.002);
      taps = 4;
    }
  }
  inset = min(inset, (corner.region.zw - corner.region.xy) / 2);
  let reach = select(0, saturate(spread / 2 - 0.5) / 4, taps > 1);
  var sum = vec4f(0);
  for (var tap = 0; tap < taps; tap++) {
    let spot = uv + (across * f32(2 * (tap & 1) - 1) + down * f32((tap & 2) - 1)) * reach;
    sum += read(corner.facts.y, select(clamp(spot, corner.region.xy + inset, corner.region.zw - inset), spot, kind == WHOLE_TEXTURE), level);
  }
  return tint * sum / f32(taps);
}

@fragment
fn fragment(corner: Corner) -> @location(0) vec4f {
  return shade(corner);
}

// Under normal blending, a colour with no alpha is added. That leaves the target's alpha short by what `addedAlpha` gives.
@fragment
fn mixed(corner: Corner) -> @location(0) vec4f {
  let color = shade(corner);
  return vec4f(color.rgb, select(color.a, 0, has(corner.facts.y, ADDITIVE)));
}

// In red: the alpha of additive quads, less what normal ones later cover.
@fragment
fn addedAlpha(corner: Corner) -> @location(0) vec4f {
  return shade(corner).a * select(vec4f(0, 0, 0, 1), vec4f(1, 0, 0, 0), has(corner.facts.y, ADDITIVE));
}

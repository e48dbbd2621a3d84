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

// That of the pipeline's batches. Weak GPUs pay even for branches that they do not take.
override VARIETY: u32;
override PLAIN = VARIETY == WHOLE_TEXTURES;
override SHAPED = VARIETY == ANY_PIECES;

const UNBOUNDED = vec4f(-1e30, -1e30, 1e30, 1e30);

struct Corner {
  @builtin(position) position: vec4f,
  // In the texture, in tiles, or for a shape from its middle.
  @location(0) spot: vec2f,
  // Where the texture may be read; for a shape, half its size and its radius.
  @location(1) @interpolate(flat) bounds: vec4f,
  // From `spot` to two of its four reads, or nothing for a single read; for a shape, the size of a pixel.
  @location(2) @interpolate(flat) taps: vec4f,
  @location(3) @interpolate(flat) level: f32,
  // The colour, the piece with its slot, and the kind.
  @location(4) @interpolate(flat) facts: vec3u,
}

// How far across and down a box a step of one pixel goes, to the right and downwards. It is the same all over a quad.
fn pixelSteps(toClip: mat3x2f) -> mat2x2f {
  let across = toClip[0] * view.size / 2;
  let down = toClip[1] * view.size / 2;
  let area = across.x * down.y - across.y * down.x;
  return mat2x2f(down.y, -across.y, down.x, -across.x) * select(0, 1 / area, area != 0);
}

fn scaled(steps: mat2x2f, by: vec2f) -> mat2x2f {
  return mat2x2f(steps[0] * by, steps[1] * by);
}

// The square of the texels that a pixel spans.
fn spreadOf(steps: mat2x2f, texel: vec2f) -> f32 {
  let inTexels = scaled(steps, 1 / texel);
  return max(dot(inTexels[0], inTexels[0]), dot(inTexels[1], inTexels[1]));
}

fn levelOf(spread: f32) -> f32 {
  return select(0, log2(spread) / 2, spread > 1.002);
}

// Small mip levels mix a frame with its neighbours. Four reads of a level twice or four times as large do not.
fn planReads(corner: ptr<function, Corner>, steps: mat2x2f, region: vec4f, texel: vec2f) {
  let spread = spreadOf(steps, texel);
  let sides = region.zw - region.xy;
  let isPart = (*corner).facts.z != WHOLE_TEXTURE;
  var inset = texel / 2;
  (*corner).level = levelOf(spread);
  if ((*corner).level > 0 && isPart && !has((*corner).facts.y, UNSMOOTHED)) {
    // A level is used only as far from the frame's edge as its texels reach, and so only if the frame is that large.
    let shortest = min(sides.x / texel.x, sides.y / texel.y);
    let whole = max(0, min(ceil((*corner).level - 2), floor(log2(shortest / 4.5))));
    inset *= select(1, 4.5 * exp2(whole), whole > 0);
    // Above 0, so that the min filter applies.
    (*corner).level = max(whole, 0.002);
    (*corner).taps = vec4f(steps[0] + steps[1], steps[0] - steps[1]) * saturate(spread / 2 - 0.5) / 4;
  }
  inset = min(inset, sides / 2);
  (*corner).bounds = select(UNBOUNDED, region + vec4f(inset, -inset), isPart);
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
  let steps = pixelSteps(toClip);
  var point = (*piece).corners[index & 3];
  var corner = Corner(vec4f(), point, vec4f(), vec4f(), 0, vec3u(sprite.color, sprite.piece, kind));
  if (PLAIN) {
    corner.level = levelOf(spreadOf(steps, (*piece).texel));
  } else if (SHAPED && kind == ROUNDED_BOX) {
    let pixel = sqrt(steps[0] * steps[0] + steps[1] * steps[1]);
    // Half a pixel all round is room for its soft edge.
    point += (point - 0.5) * pixel;
    corner.spot = (point - 0.5) * sprite.size;
    corner.bounds = vec4f(sprite.size / 2, min((*piece).detail, min(sprite.size.x, sprite.size.y) / 2), 0);
    corner.taps = vec4f(pixel * sprite.size, 0, 0);
  } else {
    let tiling = select(vec4f(1, 1, 0, 0), (*piece).tiling, SHAPED);
    let toTexture = (*piece).toTexture;
    let inTiles = point * tiling.xy + tiling.zw;
    corner.spot = select(toTexture * vec3f(inTiles, 1), inTiles, kind == TILED_PART);
    planReads(&corner, mat2x2f(toTexture[0], toTexture[1]) * scaled(steps, tiling.xy), (*piece).region, (*piece).texel);
  }
  corner.position = vec4f(toClip * vec3f(point, 1), 0, 1);
  return corner;
}

fn wrap(tile: f32, mode: u32) -> f32 {
  return select(select(saturate(tile), fract(tile), mode == 1), abs(tile - 2 * round(tile / 2)), mode == 2);
}

fn shapeCoverage(corner: Corner) -> f32 {
  let half = corner.bounds.xy;
  let radius = corner.bounds.z;
  let pixel = corner.taps.xy;
  let beyond = abs(corner.spot) - half + radius;
  // A shape that is thinner than a pixel has both of its edges in one.
  let straight = saturate(0.5 + (half - abs(corner.spot)) / pixel) - saturate(0.5 - (half + abs(corner.spot)) / pixel);
  let rounded = saturate(0.5 - (length(beyond) - radius) * 2 / (pixel.x + pixel.y));
  let isAtRoundCorner = all(beyond > vec2f(0)) && radius > 0;
  return select(straight.x * straight.y, min(rounded, straight.x * straight.y), isAtRoundCorner);
}

fn shade(corner: Corner) -> vec4f {
  let tint = unpack4x8unorm(corner.facts.x);
  let bits = corner.facts.y;
  let kind = corner.facts.z;
  var uv = corner.spot;
  if (PLAIN) {
    return tint * read(bits, uv, corner.level);
  }
  if (SHAPED && kind == ROUNDED_BOX) {
    return tint * shapeCoverage(corner);
  }
  if (SHAPED && kind == TILED_PART) {
    let piece = &pieces[bits >> PIECE_SHIFT];
    let modes = u32((*piece).detail);
    uv = (*piece).toTexture * vec3f(wrap(uv.x, modes / 3), wrap(uv.y, modes % 3), 1);
    // The margin that the atlas trimmed away.
    if (any(abs(clamp(uv, (*piece).region.xy, (*piece).region.zw) - uv) > (*piece).texel / 100)) {
      return vec4f(0);
    }
  }
  let count = select(1, 4, any(corner.taps != vec4f(0)));
  var sum = vec4f(0);
  for (var tap = 0; tap < count; tap++) {
    let spot = uv + select(corner.taps.xy, corner.taps.zw, tap > 1) * f32(2 * (tap & 1) - 1);
    sum += read(bits, clamp(spot, corner.bounds.xy, corner.bounds.zw), corner.level);
  }
  return tint * sum / f32(count);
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

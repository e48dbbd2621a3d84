// The layouts and constants of records.ts.
struct Look {
  scale: vec2f,
  anchor: vec2f,
  skew: vec2f,
  size: vec2f,
  parent: u32,
  firstPiece: u32,
  tint: u32,
  flags: u32,
}

struct Piece {
  corners: array<vec2f, 4>,
  region: vec4f,
  tiling: vec4f,
  toTexture: mat3x2f,
  texel: vec2f,
  size: vec2f,
  kind: f32,
  detail: f32,
}

struct Stage {
  // To clip space, from the stage and from the world.
  screen: mat3x2f,
  camera: mat3x2f,
  yUp: f32,
  count: f32,
  // Canvas pixels to a unit of clip space, in which y goes up.
  clipToPixels: vec2f,
  // A bit for each block of 1,024 entries, set if any of them is drawn in this frame.
  drawnBlocks: array<vec4u, 24>,
}

// A piece in its place: what `place` makes of each entry in the draw order.
struct Placed {
  toClip: mat3x2f,
  size: vec2f,
  color: u32,
  // As in the entry, but with the piece counted from the start of its table.
  piece: u32,
}

const HIDDEN = 1u;
const FLIP_X = 2u;
const FLIP_Y = 4u;
const FIXED = 8u;
const OWN_ANCHOR_Y = 16u;
const ISOLATED = 2048u;

const WHOLE_TEXTURE = 1u;
const TILED_PART = 3u;
const ROUNDED_BOX = 4u;

const WHOLE_TEXTURES = 0u;
const ANY_PIECES = 2u;

const SLOT_BITS = 255u;
const UNSMOOTHED = 256u;
const PIXELATED = 512u;
const ADDITIVE = 1024u;
const PIECE_SHIFT = 11u;

// Added to a quad's number in a draw that goes through the list of those that culling has left.
const CULLED = 0x10000000u;
const NO_ENTRY = 0xffffffffu;

fn has(bits: u32, flag: u32) -> bool {
  return (bits & flag) > 0;
}

fn combine(outer: mat3x2f, inner: mat3x2f) -> mat3x2f {
  let linear = mat2x2f(outer[0], outer[1]);
  return mat3x2f(linear * inner[0], linear * inner[1], linear * inner[2] + outer[2]);
}

// Cosine and sine, exact at right angles. WGSL's own may be off by 1 in 2,000, which shows on a large sprite.
fn direction(degrees: f32) -> vec2f {
  let quarters = round(degrees / 90);
  let rest = radians(degrees - 90 * quarters);
  let square = rest * rest;
  let near = vec2f(1, rest) * (1 - square / vec2f(2, 6) * (1 - square / vec2f(12, 20) * (1 - square / vec2f(30, 42))));
  let turned = select(near, vec2f(-near.y, near.x), (i32(quarters) & 1) == 1);
  return select(turned, -turned, (i32(quarters) & 2) == 2);
}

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

// A piece in its place: what `place` makes of each entry in the draw order.
struct Placed {
  toClip: mat3x2f,
  size: vec2f,
  color: u32,
  // The piece × 16, and the low four bits of the entry.
  piece: u32,
}

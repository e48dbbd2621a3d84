// The layouts of look.ts, and what simulate.wgsl gives draw.wgsl.
const STEPS = 128;

struct Picture {
  // The untrimmed part of its box, and where that is in the texture.
  outline: vec4f,
  region: vec4f,
  toTexture: mat3x2f,
  size: vec2f,
}

struct Look {
  paletteCount: f32,
  frameCount: f32,
  playsFrames: f32,
  colors: array<vec4f, STEPS + 1>,
  sizes: array<f32, STEPS + 4>,
  palette: array<vec4f, 32>,
  frames: array<Picture>,
}

// A particle in its emitter's box.
struct Quad {
  middle: vec2f,
  across: vec2f,
  down: vec2f,
  color: u32,
  frame: u32,
}

// Draws one quad for each brick in view: see grid.ts.
struct View {
  firstBrick: vec2i,
  bricks: vec2i,
  // 1 on an axis that is drawn backwards.
  backwards: vec2i,
  // The window holds this many chunks, and wraps round.
  chunks: vec2i,
  numbering: i32,
  shiftedParity: i32,
  isHexagonal: i32,
  isPixelated: i32,
  pitch: vec2f,
  originX: f32,
  cellHeight: f32,
  stride: f32,
}

struct Tile {
  // On the sheet.
  corner: vec2f,
  pixels: vec2f,
  // The box that it stands in, its size within that, and how far its middle is from the box's.
  box: vec2f,
  size: vec2f,
  offset: vec2f,
  topLevel: f32,
}

@group(1) @binding(0) var<uniform> view: View;
@group(1) @binding(1) var<storage> window: array<u32>;
@group(1) @binding(2) var<storage> shown: array<u32>;
@group(1) @binding(3) var<storage> tiles: array<Tile>;
@group(2) @binding(0) var image: texture_2d<f32>;

const DIAGONALS = 1;
const STAGGERED_COLUMNS = 2;
const FLIP_X = 0x80000000u;
const FLIP_Y = 0x40000000u;
const FLIP_DIAGONAL = 0x20000000u;
const TURN_120 = 0x10000000u;

struct Corner {
  @builtin(position) position: vec4f,
  @location(0) uv: vec2f,
  // What may be read of the sheet.
  @location(1) @interpolate(flat) region: vec4f,
  @location(2) @interpolate(flat) color: vec4f,
  @location(3) @interpolate(flat) level: f32,
}

fn cellAt(brick: vec2i, shift: i32) -> u32 {
  var cell = brick;
  if (view.numbering == DIAGONALS) {
    cell = vec2i(brick.x + ((brick.y + 1) >> 1), (brick.y >> 1) - brick.x);
  } else if (view.numbering == STAGGERED_COLUMNS) {
    cell = vec2i(2 * brick.x + shift, brick.y >> 1);
  }
  let chunk = (cell >> vec2u(5)) & (view.chunks - 1);
  return window[(chunk.y * view.chunks.x + chunk.x) * 1024 + (cell.y & 31) * 32 + (cell.x & 31)];
}

@vertex
fn vertex(@builtin(vertex_index) index: u32, @builtin(instance_index) block: u32) -> Corner {
  let quad = i32(index / 4 + block * 1024);
  let nth = vec2i(quad % view.bricks.x, quad / view.bricks.x);
  let brick = view.firstBrick + select(nth, view.bricks - 1 - nth, view.backwards == vec2i(1));
  let shift = i32((brick.y & 1) == view.shiftedParity);
  let cell = cellAt(brick, shift);
  // The table ends with a 0, and tile 0 has no size.
  let tile = tiles[shown[min(cell & (TURN_120 - 1), arrayLength(&shown) - 1)]];

  let corner = vec2f(f32(index & 1), f32((index >> 1) & 1));
  var fromMiddle = (corner - 0.5) * tile.size;
  var box = tile.box;
  let isDiagonal = (cell & FLIP_DIAGONAL) != 0;
  if (isDiagonal && view.isHexagonal == 0) {
    fromMiddle = fromMiddle.yx;
    box = box.yx;
  }
  fromMiddle = select(fromMiddle, -fromMiddle, (vec2u(cell) & vec2u(FLIP_X, FLIP_Y)) != vec2u(0));
  if (view.isHexagonal == 1) {
    let sixths = u32(isDiagonal) + 2 * u32((cell & TURN_120) != 0);
    let turn = vec2f(vec4f(1, 0.5, -0.5, -1)[sixths], vec4f(0, sqrt(0.75), sqrt(0.75), 0)[sixths]);
    fromMiddle = turn * fromMiddle.x + vec2f(-turn.y, turn.x) * fromMiddle.y;
  }
  // These are all halves of whole numbers, so neighbours get the very same corners, and no seam can open.
  let foot = (vec2f(brick) + vec2f(f32(shift) / 2, 0)) * view.pitch + vec2f(0, view.cellHeight);
  let point = (foot + box * vec2f(0.5, -0.5) + tile.offset + fromMiddle) * view.stride + vec2f(view.originX, 0);

  let texelsToAPixel = tile.pixels.x / max(tile.size.x * placement.scale * view.stride, 1e-6);
  let level = select(clamp(log2(texelsToAPixel), 0, tile.topLevel), 0, view.isPixelated == 1 || texelsToAPixel < 1.001);
  let texel = exp2(ceil(level));
  let region = vec4f(tile.corner + texel / 2, tile.corner + ceil(tile.pixels / texel) * texel - texel / 2);
  let sheetSize = vec2f(textureDimensions(image));
  return Corner(project(point), (tile.corner + corner * tile.pixels) / sheetSize, region / sheetSize.xyxy, placement.color, level);
}

// Walks from each drawn node up to the root, so that moving a group costs the CPU nothing for its children.
@group(0) @binding(0) var<uniform> stage: Stage;
@group(0) @binding(1) var<storage> poses: array<vec4f>;
@group(0) @binding(2) var<storage> looks: array<Look>;
@group(0) @binding(3) var<storage> pieces: array<Piece>;
@group(0) @binding(4) var<storage> order: array<vec2u>;
@group(0) @binding(5) var<storage, read_write> placed: array<Placed>;
@group(0) @binding(6) var<storage, read_write> onScreen: array<atomic<u32>>;

fn sizeOf(look: Look) -> vec2f {
  return select(look.size, pieces[look.firstPiece].size, look.size < vec2f(0));
}

fn localMatrix(pose: vec4f, look: Look) -> mat3x2f {
  let turn = direction(pose.z * (1 - 2 * stage.yUp));
  var axes = mat2x2f(turn * look.scale.x, vec2f(-turn.y, turn.x) * look.scale.y);
  if (any(look.skew != vec2f(0))) {
    let leanX = direction(look.skew.x);
    let leanY = direction(look.skew.y);
    axes *= mat2x2f(1, leanY.y / leanY.x, leanX.y / leanX.x, 1);
  }
  var origin = pose.xy;
  if (stage.yUp == 1) {
    origin -= axes * (sizeOf(look) * vec2f(look.anchor.x, select(1 - look.anchor.y, look.anchor.y, has(look.flags, OWN_ANCHOR_Y))));
  }
  return mat3x2f(axes[0], axes[1], origin);
}

// Moves an upright box of whole pixels on to the pixels that it covers. Otherwise, half-way between two pixels, each sample
// would fall on the line between two texels, and rounding would double some columns and drop others.
fn snapped(toClip: mat3x2f) -> mat3x2f {
  let across = toClip[0] * stage.clipToPixels;
  let down = toClip[1] * stage.clipToPixels;
  if (abs(across.x * across.y) + abs(down.x * down.y) > 0) {
    return toClip;
  }
  let sides = across + down;
  let corner = (toClip[2] + vec2f(1, -1)) * stage.clipToPixels;
  let shift = select(vec2f(0), ceil(corner - 0.502) - corner, abs(sides - round(sides)) < vec2f(0.002));
  return mat3x2f(toClip[0], toClip[1], toClip[2] + shift / stage.clipToPixels);
}

fn reachesCanvas(toClip: mat3x2f, piece: u32) -> bool {
  let corners = &pieces[piece].corners;
  let least = min(min((*corners)[0], (*corners)[1]), (*corners)[2]);
  let most = max(max((*corners)[0], (*corners)[1]), (*corners)[2]);
  let half = (most - least) / 2;
  // Two pixels more, for a shape's soft edge.
  let reach = abs(toClip[0]) * half.x + abs(toClip[1]) * half.y + 2 / abs(stage.clipToPixels);
  return all(abs(toClip * vec3f(least + half, 1)) <= 1 + reach);
}

@compute @workgroup_size(64)
fn place(@builtin(global_invocation_id) id: vec3u) {
  let block = id.x / 1024;
  if (f32(id.x) >= stage.count || !has(stage.drawnBlocks[block / 128][block / 32 % 4], 1u << (block % 32))) {
    return;
  }
  let entry = order[id.x];
  let own = looks[entry.x];
  let size = sizeOf(own);
  let flips = vec2f(f32(has(own.flags, FLIP_X)), f32(has(own.flags, FLIP_Y) != (stage.yUp == 1)));
  let sides = size * (1 - 2 * flips);
  var matrix = mat3x2f(sides.x, 0, 0, sides.y, 0, 0);
  matrix[2] = (flips - own.anchor * (1 - stage.yUp)) * size;
  var color = unpack4x8unorm(own.tint);
  var flags = 0u;
  for (var node = entry.x; node != 0 && !has(flags, HIDDEN);) {
    let look = looks[node];
    matrix = combine(localMatrix(poses[node], look), matrix);
    flags |= look.flags;
    color.a *= select(poses[node].w, 1, has(flags, ISOLATED));
    node = look.parent;
  }
  if (has(flags, FIXED)) {
    matrix = combine(stage.screen, matrix);
  } else {
    matrix = combine(stage.camera, matrix);
  }
  if (has(entry.y, PIXELATED)) {
    matrix = snapped(matrix);
  }
  // Piece 0 has no area.
  let piece = select(0, own.firstPiece + (entry.y >> PIECE_SHIFT), color.a > 0 && !has(flags, HIDDEN));
  placed[id.x] = Placed(matrix, size, pack4x8unorm(vec4f(color.rgb * color.a, color.a)), (piece << PIECE_SHIFT) | (entry.y & ((1 << PIECE_SHIFT) - 1)));
  if (piece != 0 && reachesCanvas(matrix, piece)) {
    atomicOr(&onScreen[id.x / 32], 1u << (id.x % 32));
  }
}

// Fills polygons without triangles: each pixel adds up how much of it lies to the right of each edge near it. That is
// exact for any fill rule and any crossing. mesh.ts has the layout of the records.
@group(1) @binding(0) var<storage> records: array<vec4f>;

const PLAIN = 0.;
const LINEAR = 1.;

struct Corner {
  @builtin(position) position: vec4f,
  // From the target's pixels to the band's space. An interpolated place would not be the same in two bands.
  @location(0) @interpolate(flat) axes: vec4f,
  @location(1) @interpolate(flat) origin: vec2f,
  // The rest is read here once, and not for each pixel.
  @location(2) @interpolate(flat) topAndBottom: vec2f,
  @location(3) @interpolate(flat) facts: vec4u,
  @location(4) @interpolate(flat) style: vec4f,
  @location(5) @interpolate(flat) shape: vec4f,
  @location(6) @interpolate(flat) firstColor: vec4f,
  @location(7) @interpolate(flat) tint: vec4f,
}

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> Corner {
  let band = index / 6 * 2;
  let facts = vec4u(records[band + 1]);
  let style = records[facts.z];
  var toClip = mat2x2f(placement.toClip[0], placement.toClip[1] * records[0].x);
  if (style.w == 1) {
    toClip = mat2x2f(toClip[1], toClip[0]);
  }
  let half = placement.targetSize * vec2f(0.5, -0.5);
  let toPixels = mat2x2f(toClip[0] * half, toClip[1] * half);
  let back = mat2x2f(toPixels[1].y, -toPixels[0].y, -toPixels[1].x, toPixels[0].x) * (1 / determinant(toPixels));
  // Bands overlap a little, so that rounding opens no crack. Each pixel then picks one.
  let overlap = 0.25 * length(vec2f(back[0].y, back[1].y));
  let nth = index % 3 + index % 6 / 3;
  let box = records[band];
  let point = vec2f(select(box.x, box.z, (nth & 1) == 1), select(box.y - overlap, box.w + overlap, nth > 1));
  let position = vec4f(toClip * point + placement.toClip[2], 0, 1);
  let origin = (placement.toClip[2] + vec2f(1, -1)) * half;
  let tint = select(vec4f(placement.opacity), placement.color, records[0].y == 1);
  return Corner(position, vec4f(back[0], back[1]), origin, box.yw, facts, style, records[facts.z + 1], records[facts.z + 2], tint);
}

// The signed area of the unit square that is to the right of an edge.
fn areaRightOf(start: vec2f, end: vec2f) -> f32 {
  let heights = saturate(vec2f(start.y, end.y));
  if (heights.x == heights.y) {
    return 0;
  }
  let across = start.x + (heights - start.y) * (end.x - start.x) / (end.y - start.y);
  let low = min(across.x, across.y);
  let high = max(across.x, across.y);
  let inside = saturate(vec2f(low, high));
  let width = 1 - (inside.x + inside.y) / 2;
  let sloped = (min(high, 0) - min(low, 0) + (inside.y - inside.x) * width) / (high - low);
  return (heights.y - heights.x) * select(sloped, width, high - low < 0.001);
}

// As on a canvas, colours are mixed before they are multiplied by their alpha.
fn paintAt(corner: Corner, point: vec2f) -> vec4f {
  let at = corner.facts.z;
  let style = corner.style;
  var color = corner.firstColor;
  if (style.x != PLAIN) {
    let shape = corner.shape;
    let axis = shape.zw - shape.xy;
    let share = select(distance(point, shape.xy) / shape.z, dot(point - shape.xy, axis) / dot(axis, axis), style.x == LINEAR);
    for (var stop = at + 4; stop < at + 2 + 2 * u32(style.y); stop += 2) {
      let before = records[stop - 1].x;
      color = mix(color, records[stop], saturate((share - before) / max(records[stop + 1].x - before, 1e-6)));
    }
  }
  return vec4f(color.rgb * color.a, color.a);
}

@fragment
fn fragment(corner: Corner) -> @location(0) vec4f {
  let point = mat2x2f(corner.axes.xy, corner.axes.zw) * (corner.position.xy - corner.origin);
  if (point.y < corner.topAndBottom.x || point.y >= corner.topAndBottom.y) {
    return vec4f(0);
  }
  let perPixel = 1 / vec2f(length(corner.axes.xz), length(corner.axes.yw));
  var winding = 0.;
  for (var i = corner.facts.x; i < corner.facts.y; i++) {
    let edge = records[i];
    winding += areaRightOf((edge.xy - point) * perPixel + 0.5, (edge.zw - point) * perPixel + 0.5);
  }
  let style = corner.style;
  let covered = select(min(abs(winding), 1), abs(winding - 2 * round(winding / 2)), style.z == 1);
  return corner.tint * covered * paintAt(corner, select(point, point.yx, style.w == 1));
}

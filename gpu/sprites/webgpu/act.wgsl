// Plays offloaded actions into the tables, ahead of `place`. programs.ts has the layouts, and curves.ts the same curves.
struct Play {
  node: u32,
  program: u32,
  origin: vec2f,
  speed: f32,
  speedBits: u32,
  values: array<f32, 8>,
  tint: u32,
  piece: u32,
}

struct Playing {
  // Whole seconds, and a fraction.
  clock: vec2f,
  count: f32,
  yUp: f32,
}

@group(0) @binding(0) var<uniform> playing: Playing;
@group(0) @binding(1) var<storage> plays: array<Play>;
@group(0) @binding(2) var<storage> programs: array<f32>;
// Word by word, since two runs on one node write different words of its records.
@group(0) @binding(3) var<storage, read_write> poses: array<f32>;
@group(0) @binding(4) var<storage, read_write> looks: array<u32>;

const CURVE = 0u;
const TINT = 1u;
const FRAMES = 2u;
const EASE = 3u;
const WAITS_FOR_START = 1u;
const STOPS_AT_END = 2u;
const HEAD = 6u;

const LINE = 0u;
const HOPS = 1u;
const BEZIER = 2u;
const SPLINE = 3u;
const SLIDE = 4u;
const SHORT_TURN = 5u;

const OPACITY_CHANNEL = 3u;
const TINT_CHANNEL = 8u;
const FRAME_CHANNEL = 12u;

// A time that lands on a boundary, give or take rounding, shows what comes after it. Rounding grows with the numbers.
fn nudge(boundary: f32) -> f32 {
  return 4e-6 + 5e-7 * boundary;
}

var<private> values: array<f32, 13>;

fn whole(at: u32) -> u32 {
  return u32(programs[at]);
}

// Multiplies a time that is whole seconds and a fraction, and gives the same two parts.
fn multiplied(time: vec2f, factor: f32, fractionBits: u32) -> vec2f {
  let ofWhole = f32(u32(time.x) * fractionBits) / 4294967296.;
  let rest = ofWhole + time.y * factor;
  return vec2f(round(time.x * factor - ofWhole) + floor(rest), fract(rest));
}

// `numbers` is where the curve's own start, and `end` where they end.
fn curveAt(shape: u32, numbers: u32, end: u32, axis: u32, start: f32, t: f32) -> f32 {
  let goal = programs[numbers + axis];
  switch shape {
    case LINE {
      return t * (goal - start);
    }
    case HOPS {
      let withinHop = fract(t * programs[numbers + 3]);
      return t * (goal - start) + f32(axis) * (2 * playing.yUp - 1) * programs[numbers + 2] * 4 * withinHop * (1 - withinHop);
    }
    case BEZIER {
      let points = vec3f(goal, programs[numbers + 2 + axis], programs[numbers + 4 + axis]) - start;
      return dot(points, vec3f(3 * (1 - t) * (1 - t), 3 * (1 - t) * t, t * t)) * t;
    }
    case SPLINE {
      let spans = f32(end - numbers - 7) / 2;
      let span = clamp(floor(t * spans), 0, spans - 1);
      let u = t * spans - span;
      let at = numbers + 1 + 2 * u32(span) + axis;
      let knots = vec4f(programs[at], programs[at + 2], programs[at + 4], programs[at + 6]) - start;
      let near = select(vec4f(0), knots, vec4<bool>(span > 1, span > 0, true, true));
      let slopes = programs[numbers] * (near.zw - near.xy);
      return near.y + (near.z - near.y) * u * u * (3 - 2 * u) + u * (1 - u) * (slopes.x * (1 - u) - slopes.y * u);
    }
    case SLIDE {
      return start * (1 - t) + goal * t;
    }
    case SHORT_TURN {
      return (start + 360 * ceil((goal - start) / 360 - 0.5)) * (1 - t) + goal * t;
    }
    default {
      return start * (1 - t + goal * t);
    }
  }
}

fn playCurve(at: u32, end: u32, progress: f32) {
  let shape = whole(at);
  for (var axis = 0u; axis < whole(at + 2); axis++) {
    let channel = whole(at + 1) + axis;
    let start = select(values[channel], 0, programs[at + 3] == 1);
    let isReversed = programs[at + 4] == 1;
    var value = curveAt(shape, at + 5, end, axis, start, select(progress, 1 - progress, isReversed));
    if (isReversed) {
      value -= curveAt(shape, at + 5, end, axis, start, 1);
    }
    values[channel] = select(value, values[channel] + value, shape <= SPLINE);
  }
  values[OPACITY_CHANNEL] = saturate(values[OPACITY_CHANNEL]);
}

fn playTint(at: u32, end: u32, progress: f32) {
  for (var i = 0u; at + 1 + i < end; i++) {
    let start = values[TINT_CHANNEL + i];
    let change = programs[at + 1 + i] - select(start, 0, programs[at] == 1);
    values[TINT_CHANNEL + i] = floor(clamp(start + change * progress, 0, 255) + 0.5);
  }
}

fn playFrames(first: u32, end: u32, time: f32) {
  var at = first;
  while (at + 2 < end && time + nudge(programs[at]) >= programs[at]) {
    at += 2;
  }
  values[FRAME_CHANNEL] = programs[at + 1];
}

// Does what so many whole rounds have done to one channel: see net-change.ts.
fn skipRounds(at: u32, rounds: f32) {
  let channel = whole(at);
  let factor = programs[at + 1];
  let shift = programs[at + 2];
  if (factor == 0) {
    values[channel] = shift;
  } else if (factor == 1) {
    let afterOne = clamp(values[channel] + shift, programs[at + 3], programs[at + 4]);
    values[channel] = clamp(afterOne + shift * (rounds - 1), programs[at + 3], programs[at + 4]);
  } else {
    values[channel] *= pow(abs(factor), rounds) * select(1., -1., factor < 0 && rounds % 2 == 1);
  }
  values[OPACITY_CHANNEL] = saturate(values[OPACITY_CHANNEL]);
}

fn playProgram(program: u32, runTime: vec2f) {
  var clocks: array<f32, 8>;
  clocks[0] = runTime.x + runTime.y;
  let programEnd = program + whole(program + 1);
  for (var step = program + 2; step < programEnd;) {
    let kind = whole(step);
    let end = step + whole(step + 1);
    let depth = whole(step + 2);
    let flags = whole(step + 3);
    let start = programs[step + 4];
    let duration = programs[step + 5];
    let at = step + HEAD;
    var time = clocks[depth] - start;
    step = end;
    if (has(flags, WAITS_FOR_START) && time + nudge(start) < 0) {
      continue;
    }
    if (has(flags, STOPS_AT_END)) {
      time = min(time, duration);
    }
    let progress = select(time / duration, 1, duration == 0 || time == duration);
    if (kind == CURVE) {
      playCurve(at, end, progress);
    } else if (kind == TINT) {
      playTint(at, end, progress);
    } else if (kind == FRAMES) {
      playFrames(at, end, time);
    } else if (kind == EASE) {
      clocks[depth + 1] = duration * eased(whole(at), saturate(progress));
      step = at + 1;
    } else {
      let period = programs[at];
      let frequency = programs[at + 2];
      var rounds = vec2f(0, time * frequency);
      if (depth == 0 && time < duration) {
        rounds = multiplied(vec2f(runTime.x, runTime.y - start), frequency, (whole(at + 3) << 16) | whole(at + 4));
      }
      let done = clamp(rounds.x + floor(rounds.y + min(0.01, nudge(start + period) * frequency)), 0, programs[at + 1] - 1);
      clocks[depth + 1] = select((rounds.x - done + rounds.y) * period, period, time == duration);
      step = at + 6 + 5 * whole(at + 5);
      for (var change = at + 6; change < step && done > 0; change += 5) {
        skipRounds(change, done);
      }
    }
  }
}

@compute @workgroup_size(64)
fn act(@builtin(global_invocation_id) id: vec3u) {
  if (f32(id.x) >= playing.count || plays[id.x].node == 0) {
    return;
  }
  let play = plays[id.x];
  for (var i = 0u; i < 8; i++) {
    values[i] = plays[id.x].values[i];
  }
  for (var i = 0u; i < 4; i++) {
    values[TINT_CHANNEL + i] = f32((play.tint >> (8 * i)) & 255);
  }
  values[FRAME_CHANNEL] = f32(play.piece);
  let runTime = multiplied(playing.clock - play.origin, play.speed, play.speedBits);
  playProgram(play.program, select(runTime, vec2f(0), runTime.x < 0));

  let writes = whole(play.program);
  let look = 12 * play.node;
  for (var i = 0u; i < 4; i++) {
    if (has(writes, 1u << i)) {
      poses[4 * play.node + i] = values[i];
    }
    // The scales are a look's first two words, and the skews its fifth and sixth.
    if (has(writes, 16u << i)) {
      looks[look + i + (i & 2)] = bitcast<u32>(values[4 + i]);
    }
  }
  if (has(writes, 1u << TINT_CHANNEL)) {
    looks[look + 10] = pack4x8unorm(vec4f(values[8], values[9], values[10], values[11]) / 255);
  }
  if (has(writes, 1u << FRAME_CHANNEL)) {
    looks[look + 9] = u32(values[FRAME_CHANNEL]);
  }
}

// Works out each particle from its number and its age. particle.ts does the same on the CPU, and the two must agree.
struct Run {
  // Its first particle's place among those that are drawn.
  first: u32,
  serial: u32,
  key: u32,
  recipe: u32,
  age: f32,
  interval: f32,
  turn: f32,
  pose: mat3x2f,
  drift: vec2f,
}

struct Swarm {
  toBox: mat3x2f,
  down: f32,
  count: u32,
  runCount: u32,
  nextSerial: u32,
  runs: array<Run>,
}

// Where a particle that is pulled had got to after so many ticks. It saves going through its whole life in each frame.
struct Progress {
  place: vec2f,
  velocity: vec2f,
  ticks: u32,
  serial: u32,
}

@group(0) @binding(0) var<storage> swarm: Swarm;
@group(0) @binding(1) var<storage> recipes: array<f32>;
@group(0) @binding(2) var<storage> look: Look;
@group(0) @binding(3) var<storage, read_write> quads: array<Quad>;
@group(0) @binding(4) var<storage, read_write> progress: array<Progress>;

// As in recipe.ts.
const LIFE = 0u;
const ANGLE = 2u;
const SPEED = 4u;
const RADIAL = 6u;
const TANGENTIAL = 8u;
const RADIUS = 10u;
const END_RADIUS = 12u;
const ORBIT = 14u;
const ROTATION = 16u;
const END_ROTATION = 18u;
const SPIN = 20u;
const FLUTTER = 22u;
const SIZE = 24u;
const END_SIZE = 26u;
const AREA = 28u;
const GRAVITY = 30u;
const DRAG = 32u;
const FLAGS = 33u;
const COLOR_VARIANCE = 34u;
const END_COLOR_VARIANCE = 38u;

const DISC = 1u;
const RING = 2u;
const ANY_ANGLE = 4u;
const ALIGNS = 8u;
const ACCELERATES = 16u;
const HAS_END_RADIUS = 32u;
const HAS_END_ROTATION = 64u;
const HAS_SIZE = 128u;
const HAS_END_SIZE = 256u;
const VARIES_COLOR = 512u;

// A particle has a random number for each place in the recipe, and these for what has none.
const PICK_COLOR = 42u;
const PICK_FRAME = 43u;
const PICK_PHASE = 44u;

const TICK = 1. / 60;
const TURN = radians(360.);

var<private> recipe: u32;
var<private> flags: u32;
var<private> dice: u32;

fn hash(input: u32) -> u32 {
  var value = (input ^ (input >> 16)) * 0x7feb352du;
  value = (value ^ (value >> 15)) * 0x846ca68bu;
  return value ^ (value >> 16);
}

fn random(which: u32) -> f32 {
  return f32(hash(dice + which * 0x9e3779b9u) >> 8) / 16777216;
}

fn has(flag: u32) -> bool {
  return (flags & flag) != 0;
}

fn pair(at: u32) -> vec2f {
  return vec2f(recipes[recipe + at], recipes[recipe + at + 1]);
}

fn pick(at: u32) -> f32 {
  let ends = pair(at);
  return ends.x + (ends.y - ends.x) * random(at);
}

fn direction(angle: f32) -> vec2f {
  // Sines are accurate only within half a turn.
  let near = angle - TURN * round(angle / TURN);
  return vec2f(cos(near), sin(near));
}

fn turning(way: vec2f) -> mat2x2f {
  return mat2x2f(way, vec2f(-way.y, way.x));
}

fn runOf(index: u32) -> Run {
  var low = 0u;
  for (var high = swarm.runCount - 1; low < high;) {
    let middle = (low + high + 1) / 2;
    if (swarm.runs[middle].first <= index) {
      low = middle;
    } else {
      high = middle - 1;
    }
  }
  return swarm.runs[low];
}

// Motions are a place and a velocity. This one is exact.
fn coasted(start: vec4f, gravity: vec2f, drag: f32, age: f32) -> vec4f {
  let slowing = drag * age;
  // The seconds' worth of its first speed, and of gravity, that it has kept. With little drag, the series is more exact.
  var ofSpeed = age * (1 - slowing / 2 * (1 - slowing / 3));
  var ofGravity = age * age / 2 * (1 - slowing / 3 * (1 - slowing / 4));
  if (slowing > 0.05) {
    ofSpeed = (1 - exp(-slowing)) / drag;
    ofGravity = (age - ofSpeed) / drag;
  }
  return vec4f(start.xy + start.zw * ofSpeed + gravity * ofGravity, start.zw * exp(-slowing) + gravity * ofSpeed);
}

fn ticked(motion: vec4f, gravity: vec2f, pull: vec2f, drag: f32, seconds: f32) -> vec4f {
  let outwards = motion.xy / max(length(motion.xy), 0.01);
  let velocity = motion.zw * exp(-drag * seconds) + (gravity + turning(outwards) * pull) * seconds;
  return vec4f(motion.xy + velocity * seconds, velocity);
}

// A pull towards or round the middle has no formula, so it goes in ticks of the particle's own age.
fn pulled(start: vec4f, gravity: vec2f, drag: f32, age: f32, serial: u32) -> vec4f {
  let pull = vec2f(pick(RADIAL), pick(TANGENTIAL));
  let ticks = u32(age / TICK);
  let slot = serial % arrayLength(&progress);
  // An old particle can outlast many short lives, and must leave its slot to the one that has come round to it.
  let hasSlot = swarm.nextSerial - serial <= arrayLength(&progress);
  let saved = progress[slot];
  var motion = start;
  var done = 0u;
  if (hasSlot && saved.serial == serial && saved.ticks > 0 && saved.ticks <= ticks) {
    motion = vec4f(saved.place, saved.velocity);
    done = saved.ticks;
  }
  for (; done < ticks; done++) {
    motion = ticked(motion, gravity, pull, drag, TICK);
  }
  if (hasSlot) {
    progress[slot] = Progress(motion.xy, motion.zw, ticks, serial);
  }
  return ticked(motion, gravity, pull, drag, age - f32(ticks) * TICK);
}

// How far off the usual colour a particle is at one end of its life.
fn colorShift(usual: vec4f, at: u32) -> vec4f {
  let shares = 2 * vec4f(random(at), random(at + 1), random(at + 2), random(at + 3)) - 1;
  return saturate(usual + shares * vec4f(pair(at), pair(at + 2))) - usual;
}

fn colorAt(lived: f32) -> vec4f {
  let step = u32(lived * STEPS);
  var color = mix(look.colors[step], look.colors[step + 1], fract(lived * STEPS));
  if (has(VARIES_COLOR)) {
    color += mix(colorShift(look.colors[0], COLOR_VARIANCE), colorShift(look.colors[STEPS], END_COLOR_VARIANCE), lived);
  }
  color = saturate(color) * look.palette[u32(random(PICK_COLOR) * look.paletteCount)];
  return vec4f(color.rgb * color.a, color.a);
}

@compute @workgroup_size(64)
fn simulate(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= swarm.count) {
    return;
  }
  let run = runOf(id.x);
  let nth = id.x - run.first;
  recipe = run.recipe;
  flags = u32(recipes[recipe + FLAGS]);
  dice = hash(run.key + nth);
  let age = max(0, run.age - f32(nth) * run.interval);
  let life = pick(LIFE);
  if (age >= life) {
    quads[id.x] = Quad();
    return;
  }
  let lived = min(age / life, 0.99999);

  // It moves in the space that its emitter had at its birth, but gravity is the world's.
  var axes = mat2x2f(run.pose[0], run.pose[1]);
  if (run.turn != 0) {
    axes = turning(direction(f32(nth) * run.turn)) * axes;
  }
  let area = determinant(axes);
  let fromWorld = mat2x2f(axes[1].y, -axes[0].y, -axes[1].x, axes[0].x) * (sign(area) / sqrt(max(abs(area), 1e-20)));
  let gravity = fromWorld * (pair(GRAVITY) * vec2f(1, swarm.down));

  let isRound = has(DISC | RING);
  let bearing = TURN * random(AREA);
  let angle = select(pick(ANGLE), select(TURN * random(ANGLE), bearing, isRound), has(ANY_ANGLE));
  var spot = vec2f(random(AREA), random(AREA + 1)) - 0.5;
  if (isRound) {
    spot = direction(bearing) * select(sqrt(random(AREA + 1)), 1, has(RING)) / 2;
  }
  let start = vec4f(spot * pair(AREA), direction(angle) * pick(SPEED));
  let drag = recipes[recipe + DRAG];
  var motion: vec4f;
  if (has(ACCELERATES)) {
    motion = pulled(start, gravity, drag, age, run.serial + nth);
  } else {
    motion = coasted(start, gravity, drag, age);
  }
  let firstRadius = pick(RADIUS);
  let radius = mix(firstRadius, select(firstRadius, pick(END_RADIUS), has(HAS_END_RADIUS)), lived);
  let place = motion.xy + radius * direction(angle + pick(ORBIT) * age);

  let frame = u32(select(random(PICK_FRAME), lived, look.playsFrames == 1) * look.frameCount);
  let natural = look.frames[frame].size;
  let firstSize = max(0, select(natural.x, pick(SIZE), has(HAS_SIZE)));
  let step = u32(lived * STEPS);
  let grown = mix(look.sizes[step], look.sizes[step + 1], fract(lived * STEPS));
  let width = max(0, mix(firstSize, select(firstSize, max(0, pick(END_SIZE)), has(HAS_END_SIZE)), grown));
  let flutter = pick(FLUTTER);
  let height = width * natural.y / natural.x * select(direction(flutter * age + TURN * random(PICK_PHASE)).x, 1, flutter == 0);

  let firstRotation = pick(ROTATION);
  var rotation = mix(firstRotation, select(firstRotation, pick(END_ROTATION), has(HAS_END_ROTATION)), lived) + pick(SPIN) * age;
  if (has(ALIGNS) && any(motion.zw != vec2f(0))) {
    rotation += atan2(motion.w, motion.z);
  }
  let sides = mat2x2f(swarm.toBox[0], swarm.toBox[1]) * axes * turning(direction(rotation));
  let middle = swarm.toBox * vec3f(run.pose[2] + f32(nth) * run.drift + axes * place, 1);
  quads[id.x] = Quad(middle, sides[0] * width, sides[1] * height, pack4x8unorm(colorAt(lived)), frame);
}

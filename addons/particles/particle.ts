// Works out a particle from its number and its age. simulate.wgsl does the same on the GPU, and the two must agree.
import type { Run } from './births.js';
import {
  COLORS,
  FRAME_COUNT,
  FRAME_FLOATS,
  FRAMES,
  NATURAL_SIZE,
  PALETTE,
  PALETTE_COUNT,
  PLAYS_FRAMES,
  SIZES,
  STEPS,
  type Look,
} from './look.js';
import * as R from './recipe.js';
import type { Swarm } from './swarm.js';

const [PICK_COLOR, PICK_FRAME, PICK_PHASE] = [42, 43, 44];
const TICK_S = 1 / 60;
const TURN = 2 * Math.PI;
/** The layout of a record of `#progress`. */
const [X, Y, VELOCITY_X, VELOCITY_Y, TICKS, SERIAL, PROGRESS] = [0, 1, 2, 3, 4, 5, 6];

export function hash(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  value = Math.imul(value ^ (value >>> 15), 0x846ca68b);
  return value ^ (value >>> 16);
}

const saturate = (value: number): number => Math.min(1, Math.max(0, value));
const mix = (from: number, to: number, share: number): number => from + (to - from) * share;

/** One object stands for each particle in turn. */
export class Particle {
  /** From its image, taken as -0.5 to 0.5, to the world. */
  readonly matrix = new Float64Array(6);
  /** Straight red, green, blue and opacity, from 0 to 1. */
  readonly color = new Float64Array(4);
  frame = 0;
  #recipe!: R.Recipe;
  #dice = 0;
  #age = 0;
  #life = 0;
  /** Its place and velocity, and then gravity, in the space that its emitter had at its birth. */
  readonly #motion = new Float64Array(6);
  /** Where the particles that are pulled had got to after so many ticks. */
  #progress = new Float64Array(0);

  constructor(private readonly swarm: Swarm) {}

  /** Becomes the `nth` of a run, and says whether that is alive. */
  become(run: Run, nth: number): boolean {
    this.#recipe = run.recipe;
    this.#dice = hash((run.key + nth) | 0);
    this.#age = Math.max(0, this.swarm.births.time - run.time - nth * run.interval);
    this.#life = this.#pick(R.LIFE);
    return this.#age < this.#life;
  }

  /** Works out all about the live particle that it has become. */
  workOut(run: Run, nth: number, look: Look): void {
    const { matrix } = this;
    const pose = run.pose ?? this.swarm.pose;
    const cos = Math.cos(nth * run.drift[2]);
    const sin = Math.sin(nth * run.drift[2]);
    for (let at = 0; at < 4; at += 2) {
      matrix[at] = cos * pose[at] - sin * pose[at + 1];
      matrix[at + 1] = sin * pose[at] + cos * pose[at + 1];
    }
    matrix[4] = pose[4] + nth * run.drift[0];
    matrix[5] = pose[5] + nth * run.drift[1];
    this.#move(run.serial + nth);
    this.#shape(look);
    this.#colorIn(look);
  }

  get #lived(): number {
    return Math.min(this.#age / this.#life, 0.99999);
  }

  #has(flag: number): boolean {
    return (this.#recipe[R.FLAGS] & flag) !== 0;
  }

  #random(which: number): number {
    return (hash((this.#dice + Math.imul(which, 0x9e3779b9)) | 0) >>> 8) / 2 ** 24;
  }

  #pick(at: number): number {
    return mix(this.#recipe[at], this.#recipe[at + 1], this.#random(at));
  }

  /** A value that may have another at the end of life. */
  #overLife(start: number, end: number, hasEnd: number): number {
    return this.#has(hasEnd) ? mix(this.#pick(start), this.#pick(end), this.#lived) : this.#pick(start);
  }

  #move(serial: number): void {
    const { matrix } = this;
    const recipe = this.#recipe;
    const motion = this.#motion;
    const area = matrix[0] * matrix[3] - matrix[1] * matrix[2];
    const fromWorld = Math.sign(area) / Math.sqrt(Math.max(Math.abs(area), 1e-20));
    const down = recipe[R.GRAVITY + 1] * this.swarm.down;
    motion[4] = (matrix[3] * recipe[R.GRAVITY] - matrix[2] * down) * fromWorld;
    motion[5] = (matrix[0] * down - matrix[1] * recipe[R.GRAVITY]) * fromWorld;

    const isRound = this.#has(R.DISC | R.RING);
    const bearing = TURN * this.#random(R.AREA);
    const angle = !this.#has(R.ANY_ANGLE) ? this.#pick(R.ANGLE) : isRound ? bearing : TURN * this.#random(R.ANGLE);
    const outward = (this.#has(R.RING) ? 1 : Math.sqrt(this.#random(R.AREA + 1))) / 2;
    motion[X] = recipe[R.AREA] * (isRound ? outward * Math.cos(bearing) : this.#random(R.AREA) - 0.5);
    motion[Y] = recipe[R.AREA + 1] * (isRound ? outward * Math.sin(bearing) : this.#random(R.AREA + 1) - 0.5);
    motion[VELOCITY_X] = this.#pick(R.SPEED) * Math.cos(angle);
    motion[VELOCITY_Y] = this.#pick(R.SPEED) * Math.sin(angle);
    if (this.#has(R.ACCELERATES)) this.#pull(serial);
    else this.#coast();

    const radius = this.#overLife(R.RADIUS, R.END_RADIUS, R.HAS_END_RADIUS);
    const round = angle + this.#pick(R.ORBIT) * this.#age;
    const x = motion[X] + radius * Math.cos(round);
    const y = motion[Y] + radius * Math.sin(round);
    matrix[4] += matrix[0] * x + matrix[2] * y;
    matrix[5] += matrix[1] * x + matrix[3] * y;
  }

  #coast(): void {
    const motion = this.#motion;
    const age = this.#age;
    const drag = this.#recipe[R.DRAG];
    // The seconds' worth of its first speed, and of gravity, that it has kept.
    const ofSpeed = drag * age > 1e-6 ? -Math.expm1(-drag * age) / drag : age;
    const ofGravity = drag * age > 1e-6 ? (age - ofSpeed) / drag : (age * age) / 2;
    for (let axis = 0; axis < 2; axis++) {
      motion[axis] += motion[2 + axis] * ofSpeed + motion[4 + axis] * ofGravity;
      motion[2 + axis] = motion[2 + axis] * Math.exp(-drag * age) + motion[4 + axis] * ofSpeed;
    }
  }

  /** A pull towards or round the middle has no formula, so it goes in ticks of the particle's own age. */
  #pull(serial: number): void {
    const motion = this.#motion;
    const progress = this.#progress;
    const ticks = Math.floor(this.#age / TICK_S);
    const at = (serial % (progress.length / PROGRESS)) * PROGRESS;
    const isSaved = progress[at + SERIAL] === serial && progress[at + TICKS] > 0 && progress[at + TICKS] <= ticks;
    if (isSaved) for (let i = 0; i < TICKS; i++) motion[i] = progress[at + i];
    this.#tick(ticks - (isSaved ? progress[at + TICKS] : 0), TICK_S);
    for (let i = 0; i < TICKS; i++) progress[at + i] = motion[i];
    progress[at + TICKS] = ticks;
    progress[at + SERIAL] = serial;
    this.#tick(1, this.#age - ticks * TICK_S);
  }

  #tick(times: number, seconds: number): void {
    const motion = this.#motion;
    const radial = this.#pick(R.RADIAL);
    const tangential = this.#pick(R.TANGENTIAL);
    const kept = Math.exp(-this.#recipe[R.DRAG] * seconds);
    for (let i = 0; i < times; i++) {
      const distance = Math.max(Math.sqrt(motion[X] ** 2 + motion[Y] ** 2), 0.01);
      const outX = motion[X] / distance;
      const outY = motion[Y] / distance;
      motion[VELOCITY_X] = motion[VELOCITY_X] * kept + (motion[4] + outX * radial - outY * tangential) * seconds;
      motion[VELOCITY_Y] = motion[VELOCITY_Y] * kept + (motion[5] + outY * radial + outX * tangential) * seconds;
      motion[X] += motion[VELOCITY_X] * seconds;
      motion[Y] += motion[VELOCITY_Y] * seconds;
    }
  }

  /** Call before a frame's particles. */
  makeRoom(count: number): void {
    if (this.#progress.length < count * PROGRESS) this.#progress = new Float64Array(2 * count * PROGRESS);
  }

  #shape(look: Look): void {
    const { matrix } = this;
    const lived = this.#lived;
    const motion = this.#motion;
    this.frame = Math.floor((look[PLAYS_FRAMES] ? lived : this.#random(PICK_FRAME)) * look[FRAME_COUNT]);
    const natural = FRAMES + this.frame * FRAME_FLOATS + NATURAL_SIZE;
    const firstSize = Math.max(0, this.#has(R.HAS_SIZE) ? this.#pick(R.SIZE) : look[natural]);
    const lastSize = this.#has(R.HAS_END_SIZE) ? Math.max(0, this.#pick(R.END_SIZE)) : firstSize;
    const step = SIZES + Math.floor(lived * STEPS);
    const width = Math.max(0, mix(firstSize, lastSize, mix(look[step], look[step + 1], (lived * STEPS) % 1)));
    const flutter = this.#pick(R.FLUTTER);
    const tumble = flutter ? Math.cos(flutter * this.#age + TURN * this.#random(PICK_PHASE)) : 1;
    const height = ((width * look[natural + 1]) / look[natural]) * tumble;
    let rotation = this.#overLife(R.ROTATION, R.END_ROTATION, R.HAS_END_ROTATION) + this.#pick(R.SPIN) * this.#age;
    if (this.#has(R.ALIGNS) && (motion[VELOCITY_X] || motion[VELOCITY_Y]))
      rotation += Math.atan2(motion[VELOCITY_Y], motion[VELOCITY_X]);
    const cos = Math.cos(rotation);
    const sin = Math.sin(rotation);
    for (let axis = 0; axis < 2; axis++) {
      const across = matrix[axis];
      matrix[axis] = (across * cos + matrix[2 + axis] * sin) * width;
      matrix[2 + axis] = (matrix[2 + axis] * cos - across * sin) * height;
    }
  }

  #colorIn(look: Look): void {
    const lived = this.#lived;
    const step = COLORS + 4 * Math.floor(lived * STEPS);
    const picked = PALETTE + 4 * Math.floor(this.#random(PICK_COLOR) * look[PALETTE_COUNT]);
    for (let channel = 0; channel < 4; channel++) {
      let value = mix(look[step + channel], look[step + 4 + channel], (lived * STEPS) % 1);
      if (this.#has(R.VARIES_COLOR)) {
        const atBirth = this.#colorShift(look[COLORS + channel], R.COLOR_VARIANCE + channel);
        value += mix(
          atBirth,
          this.#colorShift(look[COLORS + 4 * STEPS + channel], R.END_COLOR_VARIANCE + channel),
          lived,
        );
      }
      this.color[channel] = saturate(value) * look[picked + channel];
    }
  }

  /** How far off the usual value it is, at one end of its life. */
  #colorShift(usual: number, at: number): number {
    return saturate(usual + (2 * this.#random(at) - 1) * this.#recipe[at]) - usual;
  }
}

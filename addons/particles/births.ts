// The CPU keeps only when and where particles were born, in runs. All else about a particle follows from its number and its
// age, so the picture is the same whatever the steps were, and can be drawn again after the GPU has lost it.
import type { Affine } from 'trifold-elements/extend';
import { furthestOf, LIFE, type Recipe } from './recipe.js';
import { MAX_PARTICLES } from './settings.js';

/** Sixty steps of 1/60 s must give as many particles as one of a second, whatever the rounding. */
const TOLERANCE = 1e-7;

/** Particles that were born at an even pace, from an emitter that was still or moved evenly. */
export interface Run {
  readonly recipe: Recipe;
  /** Counts all the particles before its first. */
  serial: number;
  /** What the first one's random numbers come from. The next one's is one more. */
  key: number;
  count: number;
  /** When the first was born, and the seconds from each to the next. */
  time: number;
  readonly interval: number;
  /** From the emitter's middle to the world, at the first birth. Absent for particles that are carried along. */
  readonly pose: [number, number, number, number, number, number] | undefined;
  /** How far the emitter moved, and turned, from each birth to the next. */
  readonly drift: readonly [x: number, y: number, radians: number];
}

const STILL = [0, 0, 0] as const;

function turnBetween(from: Affine, to: Affine): number {
  return Math.atan2(from[0] * to[1] - from[1] * to[0], from[0] * to[0] + from[1] * to[1]);
}

/** Takes a run's first birth on by so many, which may be a fraction or negative. */
function movePose({ pose, drift }: Run, births: number): void {
  if (!pose || drift === STILL) return;
  const [cos, sin] = [Math.cos(births * drift[2]), Math.sin(births * drift[2])];
  for (const at of [0, 2])
    [pose[at], pose[at + 1]] = [cos * pose[at] - sin * pose[at + 1], sin * pose[at] + cos * pose[at + 1]];
  pose[4] += births * drift[0];
  pose[5] += births * drift[1];
}

const isSamePose = (a: Affine | undefined, b: Affine | undefined): boolean =>
  a === b || !!a?.every((value, i) => value === b?.[i]);

export class Births {
  /** Oldest first. */
  readonly runs: Run[] = [];
  /** The emitter's age. */
  time = 0;
  /** Whether particles have been dropped for being too many. */
  hasOverflowed = false;
  #serial = 0;
  #key = 0;
  /** The part of a particle that the flow has built up towards its next. */
  #owed = 0;

  /** The particles that may be alive. */
  get count(): number {
    let count = 0;
    for (const run of this.runs) count += run.count;
    return count;
  }

  get hasBegun(): boolean {
    return this.#serial > 0;
  }

  /** Starts the particles' random numbers again. */
  reseed(key: number): void {
    this.#key = key;
    this.#owed = 0;
  }

  burst(recipe: Recipe, count: number, pose: Affine | undefined, time = this.time): void {
    if (count) this.#add({ recipe, count, time, interval: 0, pose: pose && [...pose], drift: STILL });
  }

  /** Adds those that are born from `start` up to `stop` or now, while the emitter goes from one pose to its present one. */
  flow(
    recipe: Recipe,
    rate: number,
    start: number,
    stop: number,
    from: Affine | undefined,
    to: Affine | undefined,
  ): void {
    const due = rate * (Math.min(stop, this.time) - start);
    // The way from one pose to the other, measured in births.
    const way = rate * (this.time - start);
    const untilFirst = 1 - this.#owed;
    const count = Math.floor(this.#owed + due + TOLERANCE);
    if (due <= 0) return;
    this.#owed += due - count;
    if (!count) return;
    const [time, interval] = [start + untilFirst / rate, 1 / rate];
    const isStill = !from || !to || isSamePose(from, to);
    const drift = isStill
      ? STILL
      : ([(to[4] - from[4]) / way, (to[5] - from[5]) / way, turnBetween(from, to) / way] as const);
    const last = this.runs.at(-1);
    const goesOn = last?.recipe === recipe && last.interval === interval && last.key + last.count === this.#key;
    if (
      goesOn &&
      isStill &&
      last.drift === STILL &&
      isSamePose(last.pose, to) &&
      Math.abs(last.time + last.count * interval - time) < 1e-6
    ) {
      last.count += count;
      this.#number(count);
    } else movePose(this.#add({ recipe, count, time, interval, pose: to && [...to], drift }), untilFirst - way);
  }

  /** Forgets those that have outlived the longest life, and the oldest of any that are too many. */
  forgetDead(): void {
    const { runs, time } = this;
    let excess = -MAX_PARTICLES;
    for (const run of runs) {
      const overdue = time - run.time - furthestOf(run.recipe, LIFE) + TOLERANCE;
      if (overdue >= 0) this.#dropFirst(run, run.interval ? Math.floor(overdue / run.interval) + 1 : run.count);
      excess += run.count;
    }
    this.hasOverflowed ||= excess > 0;
    let kept = 0;
    for (const run of runs) {
      if (excess > 0) excess -= this.#dropFirst(run, excess);
      if (run.count) runs[kept++] = run;
    }
    runs.length = kept;
  }

  #dropFirst(run: Run, most: number): number {
    const count = Math.min(most, run.count);
    run.count -= count;
    run.serial += count;
    run.key += count;
    run.time += count * run.interval;
    movePose(run, count);
    return count;
  }

  #add(births: Omit<Run, 'serial' | 'key'>): Run {
    const run = { ...births, serial: this.#serial, key: this.#key };
    this.runs.push(run);
    this.#number(run.count);
    return run;
  }

  #number(count: number): void {
    this.#serial += count;
    this.#key += count;
  }
}

// A runner is one node's progress through one action. It is told the time, not the time passed, which is what makes
// one large step equal many small ones.
import { carry, type Carrier } from '../carrier.js';
import type { EasingCurve } from '../easing.js';
import { TIME_TOLERANCE_S as TOLERANCE } from '../time.js';

/** What actions need of a node. */
export interface ActionTarget
  extends Record<'x' | 'y' | 'scaleX', number>, Record<'visible' | 'flipX' | 'flipY', boolean> {
  $packedTint: number;
  frame?: unknown;
  readonly alive: boolean;
  /** A camera keeps count of how far actions have moved it, along x and y, so that `follow` can leave that be. */
  readonly $actionShift?: { moved: number[]; shaken: number[] };
  readonly $graph: { readonly yUp: boolean; readonly main: object };
  /** One of its `CHANNELS`. Writing gives back the value as it was stored. */
  $readChannel(channel: number): Carrier;
  $writeChannel(channel: number, value: Carrier): Carrier;
  remove(): unknown;
  destroy(): unknown;
}

/** What all the runners of one run share. */
export interface RunContext {
  readonly $target: ActionTarget;
  readonly $stopped: boolean;
  /** Counts the run's steps. */
  readonly $steps: number;
  /** Rounds that endless repeats may still play in this step. */
  $allowance: number;
  /** Whether an instant is being carried out, which may run the page's own code. */
  $isCallingBack: boolean;
}

/** Most of the time one leaf plays alone, and can be told the time without going through the runners above it. */
export interface Solo {
  $soloist: Leaf | undefined;
  /** The run's time at which it began. */
  $soloStart: number;
}

/** Under an easing, a repeat keeps each round apart so that it can go back into one: up to this many. */
export const MAX_REWINDABLE_TIMES = 1000;
/** Fewer whole rounds than this are quicker to play than to skip. */
const FEWEST_SKIPPED = 16;

export interface Runner {
  /** Its turn has come: it reads its start values. A repeat calls this again. */
  begin(): void;
  /** `time` is seconds since `begin`. An easing can take it backwards, or beyond either end. */
  seek(time: Carrier): void;
  /** The next time at which some part of it ends. */
  due(): Carrier;
  /** The run is stopped part-way. */
  cancel(): void;
  /** If one leaf is playing, on this runner's own clock, it writes that and adds its start, and gives true. */
  findSoloist(solo: Solo): boolean;
}

export interface Playable {
  readonly duration: number;
  /** `rewinds` says that an easing above may take it backwards. */
  $createRunner(run: RunContext, rewinds: boolean): Runner;
}

/** The base of actions with no parts. */
export abstract class Leaf implements Runner {
  /** A single action carries its own easing, which saves a runner for each of what may be very many nodes. */
  ease: EasingCurve | undefined = undefined;
  constructor(readonly duration: number) {}

  begin(): void {}

  seek({ value: time }: Carrier): void {
    const progress = this.duration === 0 || Math.abs(time - this.duration) < TOLERANCE ? 1 : time / this.duration;
    if (!this.ease) this.show(carry(progress));
    else if (progress >= 1) this.show(carry(1));
    else this.show(this.ease(carry(Math.max(0, progress))));
  }

  due(): Carrier {
    return carry(this.duration);
  }

  cancel(): void {}

  findSoloist(solo: Solo): boolean {
    solo.$soloist = this;
    return true;
  }

  protected abstract show(progress: Carrier): void;
}

export class SequenceRunner implements Runner {
  private readonly runners: Runner[];
  private index = 0;
  private begun = 0;

  /** `starts` has each part's start time. */
  constructor(
    private readonly run: RunContext,
    private readonly parts: readonly Playable[],
    private readonly starts: readonly number[],
    rewinds: boolean,
  ) {
    this.runners = parts.map((part) => part.$createRunner(run, rewinds));
  }

  begin(): void {
    this.index = this.begun = 0;
    this.runners[0].begin();
  }

  seek({ value: time }: Carrier): void {
    const { runners, starts } = this;
    while (this.index > 0 && time < starts[this.index] - TOLERANCE) runners[this.index--].seek(carry(0));
    while (this.index + 1 < runners.length && time >= starts[this.index + 1] - TOLERANCE) {
      runners[this.index].seek(carry(this.parts[this.index].duration));
      if (this.run.$stopped) return;
      if (++this.index > this.begun) runners[++this.begun].begin();
    }
    runners[this.index].seek(carry(time - starts[this.index]));
  }

  due(): Carrier {
    return carry(this.starts[this.index] + this.runners[this.index].due().value);
  }

  cancel(): void {
    this.runners[this.index].cancel();
  }

  findSoloist(solo: Solo): boolean {
    solo.$soloStart += this.starts[this.index];
    return this.runners[this.index].findSoloist(solo);
  }
}

export function startTimes(parts: readonly Playable[]): number[] {
  let time = 0;
  return parts.map(({ duration }) => {
    const start = time;
    time += duration;
    return start;
  });
}

/** Short enough to move nothing visibly, and long enough not to count as having arrived. */
const JUST_BEFORE_S = 1e-7;

export class SpawnRunner implements Runner {
  private readonly runners: Runner[];
  private readonly times: Float64Array;

  constructor(
    private readonly run: RunContext,
    private readonly parts: readonly Playable[],
    private readonly duration: number,
    rewinds: boolean,
    /** Whether no part can tell where the others have got to. */
    private readonly areIndependent: boolean,
  ) {
    this.runners = parts.map((part) => part.$createRunner(run, rewinds));
    this.times = new Float64Array(parts.length);
  }

  begin(): void {
    this.times.fill(NaN);
    for (const runner of this.runners) runner.begin();
  }

  seek({ value: time }: Carrier): void {
    if (this.areIndependent) return this.seekAll(carry(time));
    if (Number.isNaN(this.times[0])) this.seekAll(carry(0));
    // All parts are brought to each boundary together, so that one that starts there reads the others' true values.
    for (
      let reached = 0, due = this.due().value;
      due <= time + TOLERANCE && due > reached && this.run.$allowance > 0;
      due = this.due().value
    ) {
      if (due - JUST_BEFORE_S > reached) this.seekAll(carry(due - JUST_BEFORE_S));
      this.seekAll(carry((reached = due)));
    }
    this.seekAll(carry(time));
  }

  due(): Carrier {
    let due = this.duration;
    for (let i = 0; i < this.runners.length; i++) {
      if (!(this.times[i] >= this.parts[i].duration - TOLERANCE)) due = Math.min(due, this.runners[i].due().value);
    }
    return carry(due);
  }

  cancel(): void {
    for (const runner of this.runners) runner.cancel();
  }

  findSoloist(): boolean {
    return false;
  }

  private seekAll({ value: time }: Carrier): void {
    for (let i = 0; i < this.runners.length && !this.run.$stopped; i++) {
      const { duration } = this.parts[i];
      // Only the longest parts follow an easing past the end. Others end once, or they would undo those still playing.
      const own = duration < this.duration && time >= duration - TOLERANCE ? duration : time;
      if (own !== this.times[i] || duration === Infinity) this.runners[i].seek(carry((this.times[i] = own)));
    }
  }
}

export class RepeatRunner implements Runner {
  private readonly runner: Runner;
  private round = 0;
  private lastStep = -1;

  constructor(
    private readonly run: RunContext,
    private readonly part: Playable,
    private readonly times: number,
    /** Present if rounds can be worked out without playing them. */
    private readonly skip?: (target: ActionTarget, rounds: number) => void,
  ) {
    this.runner = part.$createRunner(run, false);
  }

  begin(): void {
    this.round = 0;
    this.runner.begin();
  }

  seek({ value: time }: Carrier): void {
    const { run, runner } = this;
    const { duration } = this.part;
    const isEndless = this.times === Infinity;
    if (isEndless && duration === 0) return this.playOnceAStep();
    while (this.round + 1 < this.times && time >= (this.round + 1) * duration - TOLERANCE) {
      runner.seek(carry(duration));
      if (run.$stopped) return;
      const wholeRoundsLeft = Math.min(this.times - 1, Math.floor(time / duration)) - this.round - 1;
      if (this.skip && wholeRoundsLeft >= FEWEST_SKIPPED) {
        this.skip(run.$target, wholeRoundsLeft);
        this.round += wholeRoundsLeft;
      }
      runner.begin();
      // A step that would take endless rounds leaves out the rest of them.
      if (isEndless && --run.$allowance <= 0) {
        this.round = Math.max(this.round + 1, Math.floor(time / duration));
        break;
      }
      this.round++;
    }
    runner.seek(carry(Math.min(duration, time - this.round * duration)));
  }

  due(): Carrier {
    return carry(
      this.part.duration === 0 && this.times === Infinity
        ? Infinity
        : this.round * this.part.duration + this.runner.due().value,
    );
  }

  cancel(): void {
    this.runner.cancel();
  }

  findSoloist(solo: Solo): boolean {
    solo.$soloStart += this.round * this.part.duration;
    return this.runner.findSoloist(solo);
  }

  private playOnceAStep(): void {
    if (this.lastStep === this.run.$steps) return;
    this.lastStep = this.run.$steps;
    this.runner.begin();
    this.runner.seek(carry(0));
  }
}

import { defer, type Deferred } from '../../../common/waiting.js';
import { carry } from '../carrier.js';
import { TIME_TOLERANCE_S, requireSeconds } from '../time.js';
import type { Action } from './action.js';
import type { ActionTarget, Leaf, Runner } from './runners.js';

/** Rounds of endless repeats that one step plays; it leaves out any more. */
const ROUNDS_A_STEP = 10_000;

export interface RunTarget extends ActionTarget {
  /** A run of its has ended, or wants frames again. */
  $runChanged(run: Run): void;
}

/** A run that something else shows, so that it need not be stepped. */
export interface Offload {
  /** False while it is paused or off its stage. */
  readonly isPlaying: boolean;
  /** Its turn in a step has come. */
  step(): void;
  /** Brings the run up to date, and gives it back to its list, which may offload it again. */
  pause(): void;
  /** The same, for good. */
  reclaim(): void;
}

/** One node's performance of one action. */
export class Run {
  /** @internal */
  $stopped = false;
  /** @internal */
  $steps = 0;
  /** @internal */
  $allowance = 0;
  /** @internal The list that steps it. */
  $list: object | undefined = undefined;
  /** @internal Rises with each run that is listed. */
  $order = 0;
  /** @internal */
  $offload: Offload | undefined = undefined;
  /** @internal */
  $isCallingBack = false;
  /** @internal */
  $soloist: Leaf | undefined = undefined;
  /** @internal */
  $soloStart = 0;
  /** @internal */
  $time = 0;
  private $isPaused = false;
  private $rate = 1;
  private $completed = false;
  private $runner: Runner | undefined = undefined;
  private $outcome: Deferred<boolean> | undefined = undefined;

  /** @internal */
  constructor(
    /** @internal */
    readonly $target: RunTarget,

    /** What it plays. */
    readonly action: Action,
  ) {}

  /** True when it has run to its end, and false when it was stopped or its node destroyed. */
  get finished(): Promise<boolean> {
    return this.$stopped ? Promise.resolve(this.$completed) : (this.$outcome ??= defer<boolean>()).promise;
  }

  /** Whether it waits. @default false */
  get paused(): boolean {
    return this.$isPaused;
  }

  set paused(value: boolean) {
    if (value) this.$offload?.pause();
    this.$isPaused = value;
    this.$target.$runChanged(this);
  }

  /** Multiplies its clock. @default 1 */
  get speed(): number {
    return this.$rate;
  }

  set speed(value: number) {
    if (requireSeconds('speed', value) !== this.$rate) this.$offload?.pause();
    this.$rate = value;
  }

  /** Sets `paused`. */
  pause(): void {
    this.paused = true;
  }

  /** Clears `paused`. */
  resume(): void {
    this.paused = false;
  }

  /** Ends it where it is. */
  stop(): void {
    if (this.$stopped) return;
    this.$offload?.reclaim();
    this.$stopped = true;
    if (!this.$completed) this.$runner?.cancel();
    this.$outcome?.resolve(this.$completed);
    this.$target.$runChanged(this);
  }

  /** @internal Its time when it next does more than show a function of time: for an instant, or for its end. */
  get $nextEvent(): number {
    if (!this.action.$form!.hasInstants) return this.action.duration;
    return this.$runner?.due().value ?? 0;
  }

  /** @internal */
  $step(seconds: number): void {
    this.$time += seconds * this.$rate;
    this.$play();
  }

  /** @internal */
  $seek(time: number): void {
    this.$time = time;
    this.$play();
  }

  private $play(): void {
    const { $soloist } = this;
    const soloTime = this.$time - this.$soloStart;
    if ($soloist && soloTime < $soloist.duration - TIME_TOLERANCE_S) return $soloist.seek(carry(soloTime));
    const { duration } = this.action;
    const isOver = this.$time >= duration - TIME_TOLERANCE_S;
    this.$steps++;
    this.$allowance = ROUNDS_A_STEP;
    if (!this.$runner) {
      this.$runner = this.action.$createRunner(this, false);
      this.$runner.begin();
    }
    this.$runner.seek(carry(isOver ? duration : this.$time));
    this.$soloStart = 0;
    if (!this.$runner.findSoloist(this)) this.$soloist = undefined;
    if (!isOver || this.$stopped) return;
    this.$completed = true;
    this.stop();
  }
}

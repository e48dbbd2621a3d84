import { defer, type Deferred } from '../../../common/waiting.js';
import { carry } from '../carrier.js';
import { TIME_TOLERANCE_S, requireSeconds } from '../time.js';
import type { Action } from './action.js';
import type { ActionTarget, Runner } from './runners.js';

/** Rounds of endless repeats that one step plays; it leaves out any more. */
const ROUNDS_A_STEP = 10_000;

export interface RunTarget extends ActionTarget {
  /** A run of its has ended, or wants frames again. */
  $runChanged(run: Run): void;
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
  $list: RunList | undefined = undefined;
  private $isPaused = false;
  private $rate = 1;
  private $time = 0;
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
    this.$isPaused = value;
    this.$target.$runChanged(this);
  }

  /** Multiplies its clock. @default 1 */
  get speed(): number {
    return this.$rate;
  }

  set speed(value: number) {
    this.$rate = requireSeconds('speed', value);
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
    this.$stopped = true;
    if (!this.$completed) this.$runner?.cancel();
    this.$outcome?.resolve(this.$completed);
    this.$target.$runChanged(this);
  }

  /** @internal */
  $step(seconds: number): void {
    const { duration } = this.action;
    this.$time += seconds * this.$rate;
    const isOver = this.$time >= duration - TIME_TOLERANCE_S;
    this.$steps++;
    this.$allowance = ROUNDS_A_STEP;
    if (!this.$runner) {
      this.$runner = this.action.$createRunner(this, false);
      this.$runner.begin();
    }
    this.$runner.seek(carry(isOver ? duration : this.$time));
    if (!isOver || this.$stopped) return;
    this.$completed = true;
    this.stop();
  }
}

/** The runs that one stage steps, in the order they started. */
export class RunList {
  readonly #runs: Run[] = [];

  /** `graph` is that of the nodes on that stage. */
  constructor(
    private readonly graph: ActionTarget['$graph'],
    private readonly report: (error: unknown) => void,
  ) {}

  get idle(): boolean {
    return this.#runs.length === 0;
  }

  add(run: Run): void {
    // A run that has been to another stage and back may still be here.
    const isListed = run.$list === this || (run.$list !== undefined && this.#runs.includes(run));
    if (!isListed) this.#runs.push(run);
    run.$list = this;
  }

  /** Runs that start during the step wait for the next, so that no chain of them can keep it from ending. */
  step(seconds: number): void {
    const runs = this.#runs;
    const count = runs.length;
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const run = runs[i];
      if (this.#isOn(run)) {
        try {
          run.$step(seconds);
        } catch (error) {
          run.stop();
          this.report(error);
        }
      }
      if (this.#isOn(run)) runs[kept++] = run;
      else if (run.$list === this) run.$list = undefined;
    }
    if (kept === count) return;
    runs.copyWithin(kept, count);
    runs.length -= count - kept;
  }

  #isOn(run: Run): boolean {
    return !run.$stopped && !run.paused && run.$target.$graph.main === this.graph;
  }
}

import { Heap } from '../../../common/heap.js';
import type { Run } from './run.js';
import type { ActionTarget } from './runners.js';

/** What can play runs in a list's place. */
export interface Offloader {
  /** Takes over a run whose turn has come, if it can. */
  take(run: Run): void;
  /** Gives the list those of its runs that need the CPU in the step that has begun. */
  wakeDue(): void;
}

/** With fewer runs than this, handing them over would cost more than it saves. */
const FEWEST_OFFLOADED = 200;

let latestOrder = 0;

/** The runs that one stage steps, in the order they started. */
export class RunList {
  /** The seconds of all its steps, and of all but the latest. */
  clock = 0;
  clockBefore = 0;
  /** How many runs its offloader is playing. */
  offloaded = 0;
  offloader: Offloader | undefined;
  /** The order of the run that is being stepped. */
  #turn = Infinity;
  #runs: Run[] = [];
  /** A step moves the runs that stay into this, and then the two change places. */
  #kept: Run[] = [];
  /** Runs that are back from the offloader, by their order; and those of them whose turn has passed. */
  readonly #returning = new Heap<Run>();
  readonly #late: Run[] = [];

  /** `graph` is that of the nodes on that stage. */
  constructor(
    private readonly graph: ActionTarget['$graph'],
    private readonly report: (error: unknown) => void,
  ) {}

  get idle(): boolean {
    return this.#runs.length + this.#returning.length + this.#late.length + this.offloaded === 0;
  }

  /** The time that a run should show. In the middle of a step, that depends on whether it has had its turn. */
  clockFor(run: Run): number {
    return run.$order < this.#turn ? this.clock : this.clockBefore;
  }

  add(run: Run): void {
    if (run.$offload?.isPlaying) return;
    // A run that has been to another stage and back may still be here.
    const isListed =
      run.$list === this ||
      (run.$list !== undefined && [this.#runs, this.#returning, this.#late].some((runs) => runs.includes(run)));
    run.$list = this;
    if (isListed) return;
    run.$order = ++latestOrder;
    this.#runs.push(run);
  }

  /** Lists a run that was offloaded, at the place that it had. */
  takeBack(run: Run): void {
    if (run.$list === this) return;
    run.$list = this;
    if (run.$order < this.#turn) this.#late.push(run);
    else this.#returning.push(run.$order, run);
  }

  /** Runs that start during the step wait for the next, so that no chain of them can keep it from ending. */
  step(seconds: number): void {
    const runs = this.#runs;
    const kept = this.#kept;
    const returning = this.#returning;
    const count = runs.length;
    const mayOffload = count + this.offloaded >= FEWEST_OFFLOADED;
    this.clockBefore = this.clock;
    this.clock += seconds;
    this.#turn = 0;
    while (this.#late.length) returning.push(this.#late.at(-1)!.$order, this.#late.pop()!);
    this.offloader?.wakeDue();
    let length = 0;
    for (let i = 0; i < count || returning.length;) {
      const run =
        returning.length && (i === count || returning.leastKey < runs[i].$order) ? returning.pop() : runs[i++];
      this.#turn = run.$order;
      if (this.#isOn(run)) {
        try {
          if (run.$offload || (mayOffload && !run.$steps)) this.offloader?.take(run);
          if (run.$offload?.isPlaying) run.$offload.step();
          else run.$step(seconds);
        } catch (error) {
          run.stop();
          this.report(error);
        }
      }
      if (this.#isOn(run) && !run.$offload?.isPlaying) kept[length++] = run;
      else if (run.$list === this) run.$list = undefined;
    }
    for (let i = count; i < runs.length; i++) kept[length++] = runs[i];
    if (kept.length > length) kept.length = length;
    if (runs.length > length) runs.length = length;
    this.#runs = kept;
    this.#kept = runs;
    this.#turn = Infinity;
  }

  #isOn(run: Run): boolean {
    return !run.$stopped && !run.paused && run.$target.$graph.main === this.graph;
  }
}

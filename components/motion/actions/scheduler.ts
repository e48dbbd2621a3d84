import { RunList } from './run-list.js';
import type { Run } from './run.js';
import type { ActionTarget } from './runners.js';

/** Steps the actions of one stage's nodes. */
export class ActionScheduler {
  readonly usual: RunList;
  /** Those that go after everything else in a frame, as a following camera does. */
  readonly #last: RunList;

  /** `wake` is called when there is work after none. */
  constructor(
    graph: ActionTarget['$graph'],
    report: (error: unknown) => void,
    private readonly wake: () => void,
  ) {
    this.usual = new RunList(graph, report);
    this.#last = new RunList(graph, report);
  }

  get idle(): boolean {
    return this.usual.idle && this.#last.idle;
  }

  add(run: Run): void {
    const list = run.action.$runsLast ? this.#last : this.usual;
    if (list.idle) this.wake();
    list.add(run);
  }

  step(seconds: number): void {
    this.usual.step(seconds);
  }

  stepLast(seconds: number): void {
    this.#last.step(seconds);
  }
}

import { pageSingleton } from '../../common/page-singleton.js';

/** Does one frame's work, and says whether it wants another. */
export type FrameTask = (seconds: number) => boolean;

interface TaskState {
  lastMs: number;
  wanted: boolean;
}

/** After a stall or a hidden tab, clocks go on from where they were instead of catching up. */
const MAX_FRAME_S = 0.1;

/** The page's one `requestAnimationFrame` loop. It runs only while a task wants frames. */
class FrameLoop {
  readonly #tasks = new Map<FrameTask, TaskState>();
  #requested = false;
  #nowMs = 0;

  wake(task: FrameTask): void {
    const state = this.#tasks.get(task);
    if (state) state.wanted = true;
    else this.#tasks.set(task, { lastMs: NaN, wanted: true });
    this.#request();
  }

  #request(): void {
    if (this.#requested) return;
    this.#requested = true;
    requestAnimationFrame(this.#run);
  }

  readonly #run = (nowMs: number): void => {
    this.#nowMs = nowMs;

    this.#tasks.forEach(this.#runTask);
    this.#tasks.forEach(this.#dropIfIdle);
    this.#requested = false;
    if (this.#tasks.size) this.#request();
  };

  readonly #runTask = (state: TaskState, task: FrameTask): void => {
    const seconds = Math.min(MAX_FRAME_S, (this.#nowMs - state.lastMs) / 1000) || 0;
    state.lastMs = this.#nowMs;
    state.wanted = false;
    try {
      if (task(seconds)) state.wanted = true;
    } catch (error) {
      state.wanted = false;
      reportError(error);
    }
  };

  readonly #dropIfIdle = (state: TaskState, task: FrameTask): void => {
    if (!state.wanted) this.#tasks.delete(task);
  };
}

export const frameLoop = (): FrameLoop => pageSingleton('loop', () => new FrameLoop());

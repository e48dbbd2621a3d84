import type { TouchPhase, TouchPoint } from './touch-tracker.js';

export type TouchesEvents = Record<`touches${TouchPhase}`, TouchesEvent>;

/** `touchesbegan`, `touchesmoved`, `touchesended` or `touchescancelled`, with all the touches that changed. */
export class TouchesEvent extends Event {
  constructor(
    phase: TouchPhase,

    /** Those that changed together. */
    readonly touches: readonly TouchPoint[],
  ) {
    super(`touches${phase}`, { bubbles: true });
  }
}

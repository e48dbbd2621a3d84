import type { Point } from '../../../common/geometry/plane.js';
import type { Timeline } from '../../motion/timeline.js';

/** A node's side of being scrolled. Movements are on the stage, in its units. */
export interface Scroller {
  /** A touch has landed in it. Says whether it was coasting, in which case the touch is only to stop it. */
  grab(): boolean;
  /** Whether it can scroll along the way that a touch has mostly gone. */
  follows(movement: Point): boolean;
  pan(movement: Point): void;
  /** `velocity` is units a second. `clock` runs even while the game is paused. */
  fling(velocity: Point, clock: Timeline): void;
  /** Pixels, rightward and downward. Says whether it has moved. */
  wheel(deltaX: number, deltaY: number): boolean;
}

/** A fling goes as fast as the touch did over this last stretch. */
const VELOCITY_WINDOW_S = 0.1;

/** One touch, as the scrollers that it has landed in see it. */
export class ScrollTouch {
  /** The one that has taken it from the nodes inside. */
  taker: Scroller | undefined;
  readonly #start: Point;
  readonly #trail: (Point & { time: number })[];

  /** `scrollers` has the innermost first. */
  constructor(
    private readonly scrollers: Scroller[],
    { x, y }: Point,
    time: number,
  ) {
    this.#start = { x, y };
    this.#trail = [{ x, y, time }];
    [this.taker] = scrollers.filter((scroller) => scroller.grab());
  }

  /** Says whether one of them takes a touch that has come to here. */
  offer({ x, y }: Point): boolean {
    this.taker = this.scrollers.find((scroller) => scroller.follows({ x: x - this.#start.x, y: y - this.#start.y }));
    return !!this.taker;
  }

  move({ x, y }: Point, time: number): void {
    const trail = this.#trail;
    const last = trail.at(-1)!;
    this.taker!.pan({ x: x - last.x, y: y - last.y });
    trail.push({ x, y, time });
    while (trail.length > 2 && time - trail[1].time >= VELOCITY_WINDOW_S) trail.shift();
  }

  release(time: number, clock: Timeline): void {
    const [first, last] = [this.#trail[0], this.#trail.at(-1)!];
    const seconds = last.time - first.time;
    if (seconds > 0 && time - last.time < VELOCITY_WINDOW_S)
      this.taker!.fling({ x: (last.x - first.x) / seconds, y: (last.y - first.y) / seconds }, clock);
  }
}

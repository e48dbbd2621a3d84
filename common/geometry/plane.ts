export interface Point {
  /** Rightward. */
  x: number;
  /** Downward, or upward on a stage with `origin="bottom-left"`. */
  y: number;
}

export interface Size {
  /** Along x. */
  width: number;
  /** Along y. */
  height: number;
}

/** An upright rectangle. `x` and `y` are its corner with the least of each. */
export interface Bounds extends Point, Size {}

export const RADIANS_PER_DEGREE = Math.PI / 180;

import type { Paint } from './paint.js';

export interface StrokeStyle {
  paint: Paint;
  width: number;
  join: CanvasLineJoin;
  cap: CanvasLineCap;
  miterLimit: number;
  dash: readonly number[];
  dashOffset: number;
}

export interface PathStyle {
  fill: Paint | undefined;
  fillRule: CanvasFillRule;
  stroke: StrokeStyle | undefined;
  /** Whether its node's tint multiplies both. A shape's tint is its fill, and must leave its stroke alone. */
  isTinted: boolean;
}

import type { Context2D } from './canvas-picture.js';

/** Enough that a pixel on a shared edge is covered whole by one of the two triangles. */
export const OVERLAP_PX = 0.75;
/** A very sharp corner would otherwise grow into a long spike. */
const MAX_CORNER_GROWTH = 6;

/**
 * Makes a triangle of canvas pixels the present path, with each edge moved out by `margin`. Canvas 2D antialiases every
 * edge, so triangles that only touch would let a line of background through.
 */
export function traceTriangle(context: Context2D, points: Float64Array, margin: number): void {
  context.beginPath();
  for (let i = 0; i < 6; i += 2) {
    const x = points[i];
    const y = points[i + 1];
    const ax = x - points[(i + 2) % 6];
    const ay = y - points[(i + 3) % 6];
    const bx = x - points[(i + 4) % 6];
    const by = y - points[(i + 5) % 6];
    const a = Math.sqrt(ax * ax + ay * ay);
    const b = Math.sqrt(bx * bx + by * by);
    const growth = margin * Math.min(MAX_CORNER_GROWTH, (a * b) / Math.abs(ax * by - ay * bx));
    context.lineTo(x + growth * (ax / a + bx / b), y + growth * (ay / a + by / b));
  }
}

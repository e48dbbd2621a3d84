import type { Context2D } from '../../common/canvas.js';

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

/** As `roundRect`, which Firefox 111 lacks. */
export function traceRoundedBox(context: Context2D, width: number, height: number, radius: number): void {
  if (!radius) return context.rect(0, 0, width, height);
  const quarter = Math.PI / 2;
  context.arc(width - radius, height - radius, radius, 0, quarter);
  context.arc(radius, height - radius, radius, quarter, 2 * quarter);
  context.arc(radius, radius, radius, 2 * quarter, 3 * quarter);
  context.arc(width - radius, radius, radius, 3 * quarter, 4 * quarter);
}

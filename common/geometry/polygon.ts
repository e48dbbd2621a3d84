import { transformPoint, type Affine } from './affine.js';
import type { Point, Size } from './plane.js';

/** The part of a convex polygon where `depth`, a linear function of the point, is 0 or more. */
function cut(polygon: readonly Point[], depth: (point: Point) => number): Point[] {
  return polygon.flatMap((point, i) => {
    const next = polygon[(i + 1) % polygon.length];
    const [here, there] = [depth(point), depth(next)];
    const kept = here >= 0 ? [point] : [];
    if (here * there >= 0) return kept;
    const share = here / (here - there);
    return [...kept, { x: point.x + share * (next.x - point.x), y: point.y + share * (next.y - point.y) }];
  });
}

/** The part of a convex polygon that lies in a box from (0, 0) to `size`. `toBox` takes it to that box's space. */
export function cutToBox(polygon: readonly Point[], toBox: Affine, { width, height }: Size): readonly Point[] {
  const inBox = ({ x, y }: Point): Point => transformPoint(toBox, x, y);
  const sides = [
    (point: Point): number => inBox(point).x,
    (point: Point): number => inBox(point).y,
    (point: Point): number => width - inBox(point).x,
    (point: Point): number => height - inBox(point).y,
  ];
  return sides.reduce(cut, polygon);
}

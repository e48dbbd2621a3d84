// Whether two shapes share any area. Shapes that only touch do not.
import { combine, determinant, invert, transformPoint, type Affine } from './affine.js';
import type { Point } from './plane.js';

/** The square from -1 to 1, or the circle inside it, through a transform. */
export interface Convex {
  isRound: boolean;
  transform: Affine;
}

/** Two ellipses have no simple test, so one becomes a polygon, which is within a thousandth of its size. */
const ELLIPSE_CORNERS = 72;

function cornersOf({ isRound, transform }: Convex): Point[] {
  if (!isRound)
    return [
      [-1, -1],
      [1, -1],
      [1, 1],
      [-1, 1],
    ].map(([x, y]) => transformPoint(transform, x, y));
  const angleOf = (corner: number): number => (2 * Math.PI * corner) / ELLIPSE_CORNERS;
  return Array.from({ length: ELLIPSE_CORNERS }, (_, i) =>
    transformPoint(transform, Math.cos(angleOf(i)), Math.sin(angleOf(i))),
  );
}

/** A shape's outline, in the space where `other` is the unit square or circle. */
function seenFrom(other: Convex, shape: Convex): Point[] {
  return cornersOf({ ...shape, transform: combine(invert(other.transform), shape.transform) });
}

const EDGE = 1 - 1e-9;

function missesUnitSquare(corners: Point[]): boolean {
  const isBeyond = (axis: keyof Point, side: number): boolean => corners.every((corner) => side * corner[axis] >= EDGE);
  return isBeyond('x', 1) || isBeyond('x', -1) || isBeyond('y', 1) || isBeyond('y', -1);
}

function reachesUnitCircle(corners: Point[]): boolean {
  const sides = new Set<number>();
  for (const [i, from] of corners.entries()) {
    const to = corners[(i + 1) % corners.length];
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    const nearest = Math.min(1, Math.max(0, -(from.x * dx + from.y * dy) / (dx * dx + dy * dy)));
    if (Math.hypot(from.x + nearest * dx, from.y + nearest * dy) < EDGE) return true;
    sides.add(Math.sign(from.x * dy - from.y * dx));
  }
  // No edge comes near, so the circle is either wholly inside, on one side of them all, or wholly outside.
  return sides.size === 1;
}

/** The radius, if it is a true circle. */
function radiusOf({ isRound, transform: [a, b, c, d] }: Convex): number | undefined {
  const radius = Math.hypot(a, b);
  const isEven = Math.abs(radius - Math.hypot(c, d)) + Math.abs(a * c + b * d) / radius < 1e-6 * radius;
  return isRound && isEven ? radius : undefined;
}

export function convexesOverlap(a: Convex, b: Convex): boolean {
  if (!determinant(a.transform) || !determinant(b.transform)) return false;
  const gap = Math.hypot(a.transform[4] - b.transform[4], a.transform[5] - b.transform[5]);
  const reachOf = ({ transform }: Convex): number =>
    Math.hypot(transform[0], transform[1]) + Math.hypot(transform[2], transform[3]);
  if (gap >= reachOf(a) + reachOf(b)) return false;
  const [radiusA, radiusB] = [radiusOf(a), radiusOf(b)];
  if (radiusA && radiusB) return gap < radiusA + radiusB;
  if (a.isRound || b.isRound) return reachesUnitCircle(a.isRound ? seenFrom(a, b) : seenFrom(b, a));
  return !missesUnitSquare(seenFrom(a, b)) && !missesUnitSquare(seenFrom(b, a));
}

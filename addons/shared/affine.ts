import type { Affine } from 'trifold-elements/extend';
import type { Bounds, Point } from 'trifold-elements/sprite-stage/no-tags';

/** Its numbers are not finite if the matrix flattens the plane. */
export function invert([a, b, c, d, x, y]: Affine): Affine {
  const area = a * d - b * c;
  return [d / area, -b / area, -c / area, a / area, (c * y - d * x) / area, (b * x - a * y) / area];
}

export const apply = (matrix: Affine, x: number, y: number): Point => ({
  x: matrix[0] * x + matrix[2] * y + matrix[4],
  y: matrix[1] * x + matrix[3] * y + matrix[5],
});

/** The upright box round a box that has been through a matrix. */
export function boundsThrough(matrix: Affine, { x, y, width, height }: Bounds): Bounds {
  const middle = apply(matrix, x + width / 2, y + height / 2);
  const across = Math.abs(matrix[0]) * width + Math.abs(matrix[2]) * height;
  const down = Math.abs(matrix[1]) * width + Math.abs(matrix[3]) * height;
  return { x: middle.x - across / 2, y: middle.y - down / 2, width: across, height: down };
}

/** Turns a point about (0, 0), clockwise where y is down. */
export function turn({ x, y }: Point, degrees: number): Point {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return { x: cos * x - sin * y, y: sin * x + cos * y };
}

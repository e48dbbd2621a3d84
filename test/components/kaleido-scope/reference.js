// A kaleidoscope on the CPU that shares nothing with the element: it bounces each point between real mirrors.
import { eachPixel, pngOf } from '../../support/pixels.js';

const HEIGHT = Math.sqrt(3) / 2;

/** Each pattern's mirrors, as the corners of a polygon in sides, in the order that `sample` lists them. */
export const MIRRORS = {
  hex: [
    [0, 0],
    [1, 0],
    [0.5, HEIGHT],
  ],
  square: [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
  ],
  triangle: [
    [0, 0],
    [1, 0],
    [1, 1],
  ],
  star: [
    [0, 0],
    [1, 0],
    [0.75, HEIGHT / 2],
  ],
};

function foldInto(polygon, [x, y], wallCount) {
  for (let moved = true; moved;) {
    moved = false;
    polygon.forEach(([ax, ay], i) => {
      if (wallCount === 2 && i === 1) return;
      const [bx, by] = polygon[(i + 1) % polygon.length];
      const length = Math.hypot(bx - ax, by - ay);
      const [nx, ny] = [(ay - by) / length, (bx - ax) / length];
      const depth = (x - ax) * nx + (y - ay) * ny;
      if (depth > -1e-9) return;
      [x, y, moved] = [x - 2 * depth * nx, y - 2 * depth * ny, true];
    });
  }
  return [x, y];
}

/** Gives a function from a canvas pixel to the place in the photo, 0 to 1, that it should show. */
export function photoPlace(element, { width, height }, mirrors = MIRRORS.hex, wallCount) {
  const [a, b, c] = element.sample;
  const [, [bx, by], [cx, cy]] = mirrors;
  const turn = (-element.angle * Math.PI) / 180;
  return (column, row) => {
    const [dx, dy] = [(column + 0.5 - width / 2) / element.size, (row + 0.5 - height / 2) / element.size];
    const unturned = [dx * Math.cos(turn) - dy * Math.sin(turn), dx * Math.sin(turn) + dy * Math.cos(turn)];
    const [x, y] = foldInto(mirrors, unturned, wallCount);
    const [s, t] = [(x * cy - y * cx) / (bx * cy - by * cx), (y * bx - x * by) / (bx * cy - by * cx)];
    return [a.x + s * (b.x - a.x) + t * (c.x - a.x), a.y + s * (b.y - a.y) + t * (c.y - a.y)];
  };
}

export const WRAPS = {
  clamp: (t) => Math.min(1, Math.max(0, t)),
  repeat: (t) => t - Math.floor(t),
  mirror: (t) => Math.abs(t - 2 * Math.round(t / 2)),
};

/** A photo whose red and green say where in it a pixel is. Its sides are no powers of two. */
export const mapPhoto = () =>
  pngOf(
    150,
    100,
    eachPixel((x, y) => [((x + 0.5) * 255) / 150, ((y + 0.5) * 255) / 100, 0]),
  );

export const expectedMap = (placeOf, wrapX = 'mirror', wrapY = wrapX) =>
  eachPixel((x, y) => {
    const [u, v] = placeOf(x, y);
    return [255 * WRAPS[wrapX](u), 255 * WRAPS[wrapY](v), 0];
  });

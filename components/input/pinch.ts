/** How a set of touches moved as a whole. */
export interface Pinch {
  /** The touches' centre, and how far it moved. */
  x: number;
  y: number;
  dx: number;
  dy: number;
  /** 1 for no change. */
  scale: number;
  /** Degrees clockwise. */
  rotation: number;
}

type Points = readonly { x: number; y: number }[];

const mean = (points: Points, axis: 'x' | 'y'): number =>
  points.reduce((sum, point) => sum + point[axis], 0) / points.length;

/** The shift, scale and turn that best take `before` to `after`, which list the same touches in the same order. */
export function measurePinch(before: Points, after: Points): Pinch {
  const [oldX, oldY, x, y] = [mean(before, 'x'), mean(before, 'y'), mean(after, 'x'), mean(after, 'y')];
  let [along, across, spread] = [0, 0, 0];
  before.forEach((old, i) => {
    const [ax, ay, bx, by] = [old.x - oldX, old.y - oldY, after[i].x - x, after[i].y - y];
    along += ax * bx + ay * by;
    across += ax * by - ay * bx;
    spread += ax * ax + ay * ay;
  });
  const isSpread = spread > 1 && (along !== 0 || across !== 0);
  return {
    x,
    y,
    dx: x - oldX,
    dy: y - oldY,
    scale: isSpread ? Math.hypot(along, across) / spread : 1,
    rotation: isSpread ? (Math.atan2(across, along) * 180) / Math.PI : 0,
  };
}

/** A wheel event's travel in pixels, whatever unit it came in. */
export const wheelPixels = ({ deltaMode }: WheelEvent, delta: number): number => delta * [1, 32, 600][deltaMode];

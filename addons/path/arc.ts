import type { Pen } from './segments.js';

export interface Arc {
  radiusX: number;
  radiusY: number;
  /** Degrees that the ellipse is turned by. */
  rotation: number;
  isLarge: boolean;
  isClockwise: boolean;
}

/** A cubic follows an eighth of a circle to within five millionths of its radius. */
const MOST_A_CURVE_TURNS = Math.PI / 4;

/** Draws SVG's arc from one point to another, as curves. */
export function traceArc(pen: Pen, fromX: number, fromY: number, toX: number, toY: number, arc: Arc): void {
  if (fromX === toX && fromY === toY) return;
  if (!arc.radiusX || !arc.radiusY) return pen.lineTo(toX, toY);
  const [cos, sin] = [Math.cos((arc.rotation * Math.PI) / 180), Math.sin((arc.rotation * Math.PI) / 180)];
  // Work where the ellipse is a unit circle, and the middle of the chord is the origin. This is the start point.
  const [halfX, halfY] = [(fromX - toX) / 2, (fromY - toY) / 2];
  let startX = (cos * halfX + sin * halfY) / Math.abs(arc.radiusX);
  let startY = (cos * halfY - sin * halfX) / Math.abs(arc.radiusY);
  // Radii that are too small for the chord grow until they fit.
  const growth = Math.max(1, Math.hypot(startX, startY));
  const [radiusX, radiusY] = [growth * Math.abs(arc.radiusX), growth * Math.abs(arc.radiusY)];
  startX /= growth;
  startY /= growth;
  const halfChord = Math.min(1, Math.hypot(startX, startY));
  const toCentre = ((arc.isLarge === arc.isClockwise ? -1 : 1) * Math.sqrt(1 - halfChord ** 2)) / halfChord;
  const [centreX, centreY] = [toCentre * startY, -toCentre * startX];
  const smallSweep = 2 * Math.asin(halfChord);
  const sweep = (arc.isClockwise ? 1 : -1) * (arc.isLarge ? 2 * Math.PI - smallSweep : smallSweep);

  /** The point at an angle, moved `along` its tangent, back in the path's space. */
  function pointAt(angle: number, along: number): [number, number] {
    const x = radiusX * (centreX + Math.cos(angle) - along * Math.sin(angle));
    const y = radiusY * (centreY + Math.sin(angle) + along * Math.cos(angle));
    return [(fromX + toX) / 2 + cos * x - sin * y, (fromY + toY) / 2 + sin * x + cos * y];
  }

  const count = Math.ceil(Math.abs(sweep) / MOST_A_CURVE_TURNS);
  const handle = (4 / 3) * Math.tan(sweep / count / 4);
  const first = Math.atan2(startY - centreY, startX - centreX);
  for (let i = 1; i <= count; i++) {
    const [before, after] = [first + (sweep * (i - 1)) / count, first + (sweep * i) / count];
    const end: [number, number] = i === count ? [toX, toY] : pointAt(after, 0);
    pen.bezierCurveTo(...pointAt(before, handle), ...pointAt(after, -handle), ...end);
  }
}

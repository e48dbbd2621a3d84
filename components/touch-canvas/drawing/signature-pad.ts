import type { Fields } from './read-stroke.js';
import { pressureFor, rounded, widthAt } from './stroke.js';

interface PadPoint {
  x: number;
  y: number;
  /** Unix milliseconds. */
  time: number;
  /** Version 2 kept the colour on each point. */
  color?: string;
}

/** Version 2 of signature_pad saved bare lists of points; later ones wrap each in an object. */
export const padPointsOf = (group: unknown): unknown =>
  Array.isArray(group) ? group : (group as Fields | null)?.points;

/**
 * Rewrites signature_pad's `toData()` as our strokes, unchecked. Its "widths" are radii, and it takes them from the
 * smoothed speed, never from the pressure that it records.
 */
export function fromSignaturePad(groups: unknown[]): Fields[] {
  let drawingStart: number | undefined;
  return groups.flatMap<Fields>((group) => {
    const points = padPointsOf(group) as PadPoint[];
    if (!Array.isArray(points)) return [{ color: 'black', size: 1 }];
    if (!points.length) return [];
    const { minWidth = 0.5, maxWidth = 2.5, dotSize, velocityFilterWeight = 0.7 } = group as Record<string, number>;
    const { penColor, color, compositeOperation } = group as Fields;
    const dotRadius = dotSize || (minWidth + maxWidth) / 2;
    const size = (2 * (points.length === 1 ? dotRadius : Math.max(minWidth, maxWidth))) / widthAt(1, 1);
    const start = points[0]?.time || 0;
    const secondsFrom = (since: number, time: number): number => Math.max(0, time - since) / 1000 || 0;
    let speed = 0;
    const toPoint = (point: PadPoint, i: number): unknown[] => {
      const { x, y, time } = Object(point) as PadPoint;
      const before = points[i - 1];
      const latest = time > before?.time ? Math.hypot(x - before.x, y - before.y) / (time - before.time) : 0;
      speed = velocityFilterWeight * latest + (1 - velocityFilterWeight) * speed;
      const radius =
        points.length === 1 ? dotRadius : i ? Math.max(minWidth, maxWidth / (speed + 1)) : (minWidth + maxWidth) / 2;
      return [x, y, rounded(pressureFor(size, 2 * radius), 1000), secondsFrom(start, time)];
    };
    return {
      tool: compositeOperation === 'destination-out' ? 'eraser' : 'pen',
      color: penColor ?? color ?? points[0]?.color ?? 'black',
      size,
      time: secondsFrom((drawingStart ??= start), start),
      points: points.map(toPoint),
    };
  });
}

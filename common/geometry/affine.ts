import type { Point } from './plane.js';

/** As in CSS and Canvas 2D: x' = a·x + c·y + e, and y' = b·x + d·y + f. */
export type Affine = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export type WritableAffine = [...Affine];

export const identity = (): WritableAffine => [1, 0, 0, 1, 0, 0];

export const IDENTITY: Affine = identity();

/** The transform that applies `inner`, then `outer`. The frame loop passes `out`, which may be either of them. */
export function combine(outer: Affine, inner: Affine, out = identity()): WritableAffine {
  const a = outer[0] * inner[0] + outer[2] * inner[1];
  const b = outer[1] * inner[0] + outer[3] * inner[1];
  const c = outer[0] * inner[2] + outer[2] * inner[3];
  const d = outer[1] * inner[2] + outer[3] * inner[3];
  const e = outer[0] * inner[4] + outer[2] * inner[5] + outer[4];
  const f = outer[1] * inner[4] + outer[3] * inner[5] + outer[5];
  out[0] = a;
  out[1] = b;
  out[2] = c;
  out[3] = d;
  out[4] = e;
  out[5] = f;
  return out;
}

export const copyAffine = (from: Affine, out: WritableAffine): WritableAffine => combine(from, IDENTITY, out);

/** How much a transform multiplies areas by. It is negative for one that mirrors. */
export const determinant = (transform: Affine): number => transform[0] * transform[3] - transform[1] * transform[2];

export function invert(transform: Affine): Affine {
  const [a, b, c, d, e, f] = transform;
  const scale = 1 / determinant(transform);
  return [d * scale, -b * scale, -c * scale, a * scale, (c * f - d * e) * scale, (b * e - a * f) * scale];
}

export function transformPoint([a, b, c, d, e, f]: Affine, x: number, y: number): Point {
  return { x: a * x + c * y + e, y: b * x + d * y + f };
}

/** Whether upright rectangles stay upright, as they do under quarter turns. */
export function keepsUpright(transform: Affine): boolean {
  return transform[0] * transform[1] === 0 && transform[2] * transform[3] === 0;
}

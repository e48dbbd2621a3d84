import type { Affine } from './affine.js';

/** An upright rectangle. An empty one is inside out, so that growing it needs no special case. */
export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export const UNIT_BOX: Box = { left: 0, top: 0, right: 1, bottom: 1 };

export const emptyBox = (): Box => ({ left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity });

export const isEmptyBox = (box: Box): boolean => !(box.right > box.left && box.bottom > box.top);

export function growBox(box: Box, x: number, y: number, margin = 0): Box {
  if (x - margin < box.left) box.left = x - margin;
  if (x + margin > box.right) box.right = x + margin;
  if (y - margin < box.top) box.top = y - margin;
  if (y + margin > box.bottom) box.bottom = y + margin;
  return box;
}

export function addBox(box: Box, other: Box): Box {
  return isEmptyBox(other) ? box : growBox(growBox(box, other.left, other.top), other.right, other.bottom);
}

export const overlaps = (a: Box, b: Box): boolean =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

/** The box round a transformed box. */
export function transformBox(box: Box, [a, b, c, d, e, f]: Affine): Box {
  const result = emptyBox();
  if (isEmptyBox(box)) return result;
  for (const x of [box.left, box.right])
    for (const y of [box.top, box.bottom]) growBox(result, a * x + c * y + e, b * x + d * y + f);
  return result;
}

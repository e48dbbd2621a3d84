import type { Affine } from './affine.js';
import type { Size } from './plane.js';

/** An upright rectangle. An empty one is inside out, so that growing it needs no special case. */
export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export const UNIT_BOX: Box = { left: 0, top: 0, right: 1, bottom: 1 };

export const boxOf = ({ width, height }: Size, left = 0, top = 0): Box => ({
  left,
  top,
  right: left + width,
  bottom: top + height,
});

export const sizeOfBox = ({ left, top, right, bottom }: Box): Size => ({ width: right - left, height: bottom - top });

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

export function setBox(box: Box, left: number, top: number, right: number, bottom: number): Box {
  box.left = left;
  box.top = top;
  box.right = right;
  box.bottom = bottom;
  return box;
}

export const clearBox = (box: Box): Box => setBox(box, Infinity, Infinity, -Infinity, -Infinity);

/** Writes a box with a margin all round it. `out` may be the same box. */
export const inflateBox = (box: Box, margin: number, out: Box): Box =>
  setBox(out, box.left - margin, box.top - margin, box.right + margin, box.bottom + margin);

/** Cuts a box down to its part inside another. */
export function cutBox(box: Box, by: Box): Box {
  const { max, min } = Math;
  return setBox(
    box,
    max(box.left, by.left),
    max(box.top, by.top),
    min(box.right, by.right),
    min(box.bottom, by.bottom),
  );
}

export const moveBox = (box: Box, x: number, y: number): Box =>
  setBox(box, box.left + x, box.top + y, box.right + x, box.bottom + y);

export const holdsBox = (outer: Box, inner: Box): boolean =>
  inner.left >= outer.left && inner.top >= outer.top && inner.right <= outer.right && inner.bottom <= outer.bottom;

/** Its edges count, but an empty box holds nothing. */
export const holds = (box: Box, x: number, y: number): boolean =>
  !isEmptyBox(box) && x >= box.left && x <= box.right && y >= box.top && y <= box.bottom;

export const overlaps = (a: Box, b: Box): boolean =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

/** The box round a transformed box. The frame loop passes `out`, which must be another box. */
export function transformBox(box: Box, transform: Affine, out = emptyBox()): Box {
  clearBox(out);
  if (isEmptyBox(box)) return out;
  for (let corner = 0; corner < 4; corner++) {
    const x = corner & 1 ? box.right : box.left;
    const y = corner & 2 ? box.bottom : box.top;
    growBox(
      out,
      transform[0] * x + transform[2] * y + transform[4],
      transform[1] * x + transform[3] * y + transform[5],
    );
  }
  return out;
}

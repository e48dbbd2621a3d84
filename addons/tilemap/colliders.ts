import type { Point } from 'trifold-elements/sprite-stage/no-tags';
import { apply } from '../shared/affine.js';
import { GID_BITS } from './cells.js';
import type { TileField } from './tiles-in-view.js';
import type { Collider, PlacedTile } from './types.js';

/** Shapes are drawn by hand, and seldom meet exactly. */
const TOUCHING_PX = 0.01;

function uprightBox({
  points,
  isClosed,
}: Collider): { left: number; top: number; right: number; bottom: number } | undefined {
  if (!isClosed || points.length !== 4) return undefined;
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const isUpright = points.every(
    ({ x, y }, i) => Math.min(Math.abs(x - xs.at(i - 1)!), Math.abs(y - ys.at(i - 1)!)) < TOUCHING_PX,
  );
  return isUpright
    ? { left: Math.min(...xs), top: Math.min(...ys), right: Math.max(...xs), bottom: Math.max(...ys) }
    : undefined;
}

/** Joins boxes of one class that continue each other in a row: a body that slides over a joint can catch on it. */
function joinRows(colliders: Collider[]): Collider[] {
  const joined: Collider[] = [];
  /** The right corners of the latest box of each class, top and bottom. */
  const ends = new Map<string, Point[]>();
  for (const collider of colliders) {
    const box = uprightBox(collider);
    if (!box) {
      joined.push(collider);
      continue;
    }
    const { left, top, right, bottom } = box;
    const key = `${top.toFixed(2)} ${bottom.toFixed(2)} ${collider.class}`;
    const end = ends.get(key);
    if (end && Math.abs(end[0].x - left) < TOUCHING_PX) end[0].x = end[1].x = right;
    else {
      ends.set(key, [
        { x: right, y: top },
        { x: right, y: bottom },
      ]);
      joined.push({ ...collider, points: [{ x: left, y: top }, ...ends.get(key)!, { x: left, y: bottom }] });
    }
  }
  return joined;
}

/** `offset` is the layer's, and `place` describes a cell's tile. */
export function collidersOf(
  { grid, cells, tiles }: TileField,
  offset: Point,
  place: (column: number, row: number) => PlacedTile,
  isSolid?: (tile: PlacedTile) => boolean,
): Collider[] {
  const colliders: Collider[] = [];
  const { cellOutline } = grid;
  cells.forEach((cell, column, row) => {
    const art = tiles.byGid.get(cell & GID_BITS);
    if (!art || !(isSolid ?? art.tile.shapes.length)) return;
    const tile = place(column, row);
    const corner = grid.cornerOf(column, row);
    const inMap = ({ x, y }: Point): Point => ({ x: offset.x + corner.x + x, y: offset.y + corner.y + y });
    if (isSolid) {
      if (isSolid(tile)) colliders.push({ points: cellOutline.map(inMap), isClosed: true, class: tile.class, tile });
      return;
    }
    const [a, b, c, d, left, top] = tiles.matrixOf(art, cell);
    const toCell = [
      a / tile.width,
      b / tile.width,
      c / tile.height,
      d / tile.height,
      left,
      top + grid.cellHeight,
    ] as const;
    for (const shape of tile.shapes) {
      const points = shape.points.map(({ x, y }) => inMap(apply(toCell, x, y)));
      const isClosed = shape.shape !== 'polyline' && shape.shape !== 'point';
      colliders.push({ points, isClosed, class: shape.class || tile.class, tile });
    }
  });
  return joinRows(colliders);
}

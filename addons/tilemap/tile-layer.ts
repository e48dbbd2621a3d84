import {
  beforeFrame,
  boxToWorld,
  invalidate,
  setDrawable,
  type FrameNeeds,
  type StageNode,
} from 'trifold-elements/extend';
import type { Point } from 'trifold-elements/sprite-stage/no-tags';
import { apply, invert } from '../shared/affine.js';
import { isPixelated } from '../shared/canvas.js';
import { badValue, finite } from '../shared/checks.js';
import { CanvasTiles } from './canvas-tiles.js';
import { FLIP_DIAGONAL, FLIP_X, FLIP_Y, GID_BITS, MAX_COORDINATE, TURN_120 } from './cells.js';
import { collidersOf } from './colliders.js';
import { GpuTiles } from './gpu-tiles.js';
import type { Grid } from './grid.js';
import type { LayerData } from './map-data.js';
import { MapLayer } from './map-layer.js';
import type { TileField } from './tiles-in-view.js';
import type { Cell, Collider, PlacedTile, Tile, TileFlips } from './types.js';

const FLAGS = { flipX: FLIP_X, flipY: FLIP_Y, flipDiagonal: FLIP_DIAGONAL, turn120: TURN_120 };

function flipsIn(cell: number): Required<TileFlips> {
  const has = (flag: number): boolean => (cell & flag) !== 0;
  return { flipX: has(FLIP_X), flipY: has(FLIP_Y), flipDiagonal: has(FLIP_DIAGONAL), turn120: has(TURN_120) };
}

function requireCell({ isInfinite, columns, rows }: Grid, column: number, row: number): void {
  for (const [name, value, count] of [
    ['column', column, columns],
    ['row', row, rows],
  ] as const) {
    const [first, end] = isInfinite ? [-MAX_COORDINATE, MAX_COORDINATE] : [0, Math.min(count, MAX_COORDINATE)];
    if (!(Number.isInteger(value) && value >= first && value < end))
      throw badValue(`A tile's ${name}`, value, `a whole number from ${first} to ${end - 1}`);
  }
}

/** A layer of tiles. A touch lands on it where a cell has a tile. */
export class TileLayer extends MapLayer {
  /** @internal `$offset` is from the map's top left, as the file has it. */
  constructor(
    data: LayerData,
    private readonly $field: TileField,
    private readonly $offset: Point,
  ) {
    super(data);
    const canvasTiles = new CanvasTiles($field);
    setDrawable(this, {
      get bounds() {
        return $field.bounds;
      },
      contains(x, y) {
        const { column, row } = $field.grid.cellAt(x, y);
        return $field.cells.get(column, row) !== 0;
      },
      canvas2d: (context, placement) => canvasTiles.draw(context, placement),
      webgpu: (device) => new GpuTiles(device, $field),
    });
    beforeFrame(this, (needs) => this.$ask(needs));
  }

  /** The tile in a cell, if there is one. */
  getTile(column: number, row: number): PlacedTile | undefined {
    const cell = Number.isInteger(column) && Number.isInteger(row) ? this.$field.cells.get(column, row) : 0;
    const art = this.$field.tiles.byGid.get(cell & GID_BITS);
    return art && { ...art.tile, ...flipsIn(cell), column, row };
  }

  /** Puts a tile in a cell, or with 0 or `undefined` empties it. It takes a tile's `gid`, or what `getTile()` gave with its flips. */
  setTile(
    column: number,
    row: number,
    tile: number | (Pick<Tile, 'gid'> & TileFlips) | undefined,
    flips?: TileFlips,
  ): void {
    const { grid, cells, tiles } = this.$field;
    requireCell(grid, column, row);
    let cell = tile && typeof tile === 'object' ? tile.gid : (tile ?? 0);
    if (cell !== cell >>> 0 || (cell && !tiles.byGid.has(cell & GID_BITS)))
      throw badValue('A tile', cell, "the gid of a tile in one of the map's tilesets, or 0");
    const wanted: TileFlips = { ...flipsIn(cell), ...(typeof tile === 'object' && tile), ...flips };
    cell &= GID_BITS;
    for (const [name, flag] of Object.entries(FLAGS)) if (cell && wanted[name as keyof TileFlips]) cell += flag;
    cells.set(column, row, cell);
    invalidate(this);
  }

  /** Calls back for each tile, in reading order. */
  forEachTile(callback: (tile: PlacedTile) => void): void {
    this.$field.cells.forEach((_, column, row) => {
      const tile = this.getTile(column, row);
      if (tile) callback(tile);
    });
  }

  /**
   * The collision shapes of its tiles, flipped as they are, with boxes that continue each other in a row joined. Given
   * `isSolid`, it gives the whole cells of the tiles that pass instead.
   */
  colliders(isSolid?: (tile: PlacedTile) => boolean): Collider[] {
    if (isSolid !== undefined && typeof isSolid !== 'function')
      throw badValue('isSolid', isSolid, 'a function of a tile, such as (tile) => tile.properties.solid');
    return collidersOf(this.$field, this.$offset, (column, row) => this.getTile(column, row)!, isSolid);
  }

  /** The middle of a cell, in the world. Unlike the map's, it follows this layer's offset and parallax. */
  cellToWorld(column: number, row: number): Point {
    return middleOf(this.$field.grid, this, column, row);
  }

  /** The cell at a point of the world. It may be outside the map. */
  worldToCell(x: number, y: number): Cell {
    return cellUnder(this.$field.grid, this, x, y);
  }

  private $ask(needs: FrameNeeds): void {
    const field = this.$field;
    field.frame++;
    field.pixels = needs.pixels(field.tiles.texture);
    field.isPixelated = isPixelated(this, field.tiles.texture);
    if (field.bounds.width && field.isAnimated) needs.animate();
  }
}

export function middleOf(grid: Grid, node: StageNode, column: number, row: number): Point {
  const { x, y } = grid.cornerOf(finite(column, 'A column'), finite(row, 'A row'));
  return apply(boxToWorld(node), x + grid.cellWidth / 2, y + grid.cellHeight / 2);
}

export function cellUnder(grid: Grid, node: StageNode, worldX: number, worldY: number): Cell {
  const { x, y } = apply(invert(boxToWorld(node)), finite(worldX, 'x'), finite(worldY, 'y'));
  return grid.cellAt(x, y);
}

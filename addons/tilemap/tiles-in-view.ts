import type { Placement } from 'trifold-elements/extend';
import type { Bounds } from 'trifold-elements/sprite-stage/no-tags';
import { boundsThrough, invert } from '../shared/affine.js';
import { FLIP_DIAGONAL, TURN_120, type Cells } from './cells.js';
import type { Grid } from './grid.js';
import type { TileTable } from './tile-table.js';

/** One layer's tiles, as both back ends draw them. */
export class TileField {
  /** The sheet on the frame's back end. */
  pixels: GPUTexture | OffscreenCanvas | undefined;
  isPixelated = false;
  /** Rises with each frame. */
  frame = 0;
  isAnimated = false;
  /** The box that its tiles can cover, from the top left of their cells' boxes. */
  readonly reach = { left: 0, top: 0, right: 0, bottom: 0 };
  #bounds: Bounds = { x: 0, y: 0, width: 0, height: 0 };
  #boundsEdition = -1;
  #gidsSeen = 0;

  constructor(
    readonly grid: Grid,
    readonly cells: Cells,
    readonly tiles: TileTable,
  ) {}

  /** Holds all that it draws. Reading it brings `reach` and `isAnimated` up to date. */
  get bounds(): Bounds {
    const { cells, grid, reach } = this;
    if (this.#boundsEdition === cells.edition || !cells.gids.size) return this.#bounds;
    this.#boundsEdition = cells.edition;
    if (this.#gidsSeen !== cells.gids.size) this.#measureTiles();
    const { x, y, width, height } = grid.boundsOf(cells.range);
    return (this.#bounds = {
      x: x + reach.left,
      y: y + reach.top,
      width: width - grid.cellWidth + reach.right - reach.left,
      height: height - grid.cellHeight + reach.bottom - reach.top,
    });
  }

  #measureTiles(): void {
    const { cells, grid, tiles, reach } = this;
    this.#gidsSeen = cells.gids.size;
    const turns = tiles.isHexagonal ? [0, FLIP_DIAGONAL, TURN_120] : [0, FLIP_DIAGONAL];
    for (const gid of cells.gids) {
      const frames = tiles.byGid.get(gid)?.animation ?? [];
      this.isAnimated ||= frames.length > 1;
      for (const art of [gid, ...frames.map((frame) => frame.gid)].flatMap((one) => tiles.byGid.get(one) ?? [])) {
        for (const flags of turns) {
          const { x, y, width, height } = boundsThrough(tiles.matrixOf(art, flags), {
            x: 0,
            y: 0,
            width: 1,
            height: 1,
          });
          reach.left = Math.min(reach.left, x);
          reach.top = Math.min(reach.top, grid.cellHeight + y);
          reach.right = Math.max(reach.right, x + width);
          reach.bottom = Math.max(reach.bottom, grid.cellHeight + y + height);
        }
      }
    }
  }
}

/**
 * The bricks of a layer that can show on a target. When they are too many, the wall is drawn `stride` times as large
 * from every `stride`th cell, which by then is a pixel or two.
 */
export class TilesInView {
  firstBrick = 0;
  firstCourse = 0;
  bricks = 0;
  courses = 0;
  stride = 1;

  constructor(private readonly mostCells: number) {}

  /** Gives false if none can show. */
  find(field: TileField, { matrix }: Placement, width: number, height: number): boolean {
    const { bounds, reach, grid } = field;
    const seen = boundsThrough(invert(matrix), { x: 0, y: 0, width, height });
    const left = Math.max(seen.x, bounds.x) - grid.originX;
    const right = Math.min(seen.x + seen.width, bounds.x + bounds.width) - grid.originX;
    const top = Math.max(seen.y, bounds.y);
    const bottom = Math.min(seen.y + seen.height, bounds.y + bounds.height);
    if (!(left < right && top < bottom)) return false;
    const cells = ((right - left) / grid.pitchX) * ((bottom - top) / grid.pitchY);
    const stride = (this.stride = 2 ** Math.max(0, Math.ceil(Math.log2(cells / this.mostCells) / 2)));
    const shift = grid.shiftedParity < 0 ? 0 : grid.pitchX / 2;
    this.firstBrick = Math.floor((left / stride - reach.right - shift) / grid.pitchX) + 1;
    this.firstCourse = Math.floor((top / stride - reach.bottom) / grid.pitchY) + 1;
    this.bricks = Math.ceil((right / stride - reach.left) / grid.pitchX) - this.firstBrick;
    this.courses = Math.ceil((bottom / stride - reach.top) / grid.pitchY) - this.firstCourse;
    return this.bricks > 0 && this.courses > 0;
  }
}

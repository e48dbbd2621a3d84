import type { Affine } from 'trifold-elements/extend';
import { Texture, type Point } from 'trifold-elements/sprite-stage/no-tags';
import { turn } from '../shared/affine.js';
import { FLIP_DIAGONAL, FLIP_X, FLIP_Y, GID_BITS, TURN_120 } from './cells.js';
import { packTiles, type Slot, type TileSource } from './tile-sheet.js';
import type { Tile } from './types.js';

export const MAX_GID = 2 ** 20 - 1;
/** The size of `Tile` in tiles.wgsl. */
const TILE_FLOATS = 12;

interface Size {
  width: number;
  height: number;
}

/** A tile, with all that drawing it takes. */
export interface TileArt {
  readonly tile: Tile;
  /** Until it is on the sheet. */
  source: TileSource | undefined;
  slot?: Slot;
  /** What it is drawn at in a cell. */
  readonly size: Size;
  readonly offset: Point;
  readonly alignment: Point;
  readonly keepsAspect: boolean;
  readonly animation: readonly { gid: number; milliseconds: number }[];
}

/** A tile's size within a box, and how far its middle is from the box's. */
export function fitted({ tile, offset, keepsAspect }: TileArt, box: Size): Size & Point {
  let [scaleX, scaleY] = [box.width / tile.width, box.height / tile.height];
  if (keepsAspect) scaleX = scaleY = Math.min(scaleX, scaleY);
  return { width: tile.width * scaleX, height: tile.height * scaleY, x: offset.x * scaleX, y: offset.y * scaleY };
}

/** The tiles of one map. */
export class TileTable {
  readonly texture: Texture;
  /** The sheet's tiles, after a blank one. */
  readonly records: Float32Array<ArrayBuffer>;
  /** By tile number: the record that it shows now. */
  readonly shown: Uint32Array<ArrayBuffer>;
  /** Rises when that changes. */
  edition = 0;
  readonly #drawn: (TileArt | undefined)[];
  readonly #ownRecords: Uint32Array;
  readonly #animated: TileArt[];

  constructor(
    readonly byGid: ReadonlyMap<number, TileArt>,
    readonly isHexagonal: boolean,
  ) {
    const drawn = [...byGid.values()].filter(({ source }) => source);
    const { sheet, slots } = packTiles(drawn.map(({ source }) => source!));
    this.texture = Texture.from(sheet);
    this.records = new Float32Array(TILE_FLOATS * (1 + drawn.length));
    this.shown = new Uint32Array(1 + [...byGid.keys()].reduce((most, gid) => Math.max(most, gid), 0));
    drawn.forEach((art, i) => {
      const slot = (art.slot = slots[i]);
      const { width, height, x, y } = fitted(art, art.size);
      art.source = undefined;
      art.tile.frame = this.texture.frame(slot);
      const record = [
        slot.x,
        slot.y,
        slot.width,
        slot.height,
        art.size.width,
        art.size.height,
        width,
        height,
        x,
        y,
        slot.level,
      ];
      this.records.set(record, TILE_FLOATS * (1 + i));
      this.shown[art.tile.gid] = 1 + i;
    });
    this.#drawn = [undefined, ...drawn];
    this.#ownRecords = this.shown.slice();
    this.#animated = [...byGid.values()].filter(({ animation }) => animation.length);
  }

  /** The tile that a cell shows now, if it has an image. */
  shownIn(cell: number): TileArt | undefined {
    return this.#drawn[this.shown[cell & GID_BITS]];
  }

  /** Brings animated tiles to a time on the stage's clock. */
  seek(seconds: number): void {
    for (const { tile, animation } of this.#animated) {
      let total = 0;
      for (const { milliseconds } of animation) total += milliseconds;
      // A step that lands on a boundary, give or take rounding, shows what comes after it.
      let rest = (1000 * seconds + 1e-6) % total;
      let nth = 0;
      while (nth < animation.length - 1 && (rest -= animation[nth].milliseconds) >= 0) nth++;
      const record = this.#ownRecords[animation[nth].gid] ?? 0;
      if (this.shown[tile.gid] !== record) this.edition++;
      this.shown[tile.gid] = record;
    }
  }

  /** From a tile's image, taken as 0 to 1, to the bottom left of the box that it stands in. tiles.wgsl does the same. */
  matrixOf(art: TileArt, cell: number, box = art.size): Affine {
    const { width, height, x, y } = fitted(art, box);
    const swapsAxes = !this.isHexagonal && cell & FLIP_DIAGONAL;
    const degrees = this.isHexagonal ? (cell & FLIP_DIAGONAL ? 60 : 0) + (cell & TURN_120 ? 120 : 0) : 0;
    const [across, down] = [
      swapsAxes ? { x: 0, y: width } : { x: width, y: 0 },
      swapsAxes ? { x: height, y: 0 } : { x: 0, y: height },
    ].map((side) => turn({ x: cell & FLIP_X ? -side.x : side.x, y: cell & FLIP_Y ? -side.y : side.y }, degrees));
    const middleX = x + (swapsAxes ? box.height : box.width) / 2;
    const middleY = y - (swapsAxes ? box.width : box.height) / 2;
    return [across.x, across.y, down.x, down.y, middleX - (across.x + down.x) / 2, middleY - (across.y + down.y) / 2];
  }
}

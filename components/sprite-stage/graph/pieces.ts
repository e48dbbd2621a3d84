import type { Affine } from '../../../common/geometry/affine.js';
import { emptyBox, transformBox, type Box } from '../../../common/geometry/box.js';
import type { Size } from '../../../common/geometry/plane.js';
import * as R from '../../../gpu/sprites/records.js';
import { looks, pieces } from './tables.js';

export interface PieceData {
  /** In the node's box: a rectangle, or the x and y of a triangle's corners. */
  outline: Box | number[];
  kind: number;
  natural: Size;
  toTexture?: Affine;
  /** Absent: what a rectangular outline covers. */
  region?: Box;
  sheet?: Size;
  tiling?: number[];
  detail?: number;
}

const collected = new FinalizationRegistry<[first: number, count: number]>((run) => pieces.free(...run));

/** Rises when pieces that any number of nodes may show get another size, as when their texture arrives. */
export const naturalSizes = { edition: 0 };

const UNTILED = [1, 1, 0, 0];
const covered = emptyBox();

function writeFour(at: number, a: number, b: number, c: number, d: number): void {
  const { floats } = pieces;
  floats[at] = a;
  floats[at + 1] = b;
  floats[at + 2] = c;
  floats[at + 3] = d;
}

/** Records in the table of pieces. They are freed when this is collected. */
export class Pieces {
  readonly first: number;

  /** `variety` promises what kinds they will be. `owner` is the id of the only node that shows them, if there is one. */
  constructor(
    readonly count = 1,
    readonly variety: number = R.ANY_PIECES,
    private readonly owner = 0,
  ) {
    this.first = pieces.allocate(count);
    pieces.words.fill(0, this.first * R.PIECE, (this.first + count) * R.PIECE);
    pieces.markRange(this.first, this.first + count);
    collected.register(this, [this.first, count]);
  }

  write(
    index: number,
    { outline, kind, natural, toTexture, region, sheet, tiling = UNTILED, detail = 0 }: PieceData,
  ): this {
    const { floats } = pieces;
    const at = (this.first + index) * R.PIECE;
    if (Array.isArray(outline)) floats.set([...outline, ...outline.slice(4)], at + R.CORNERS);
    else {
      const { left, top, right, bottom } = outline;
      writeFour(at + R.CORNERS, left, top, right, top);
      writeFour(at + R.CORNERS + 4, left, bottom, right, bottom);
    }
    writeFour(at + R.TILING, tiling[0], tiling[1], tiling[2], tiling[3]);
    const isResized =
      floats[at + R.NATURAL_SIZE] !== Math.fround(natural.width) ||
      floats[at + R.NATURAL_SIZE + 1] !== Math.fround(natural.height);
    if (isResized && this.owner) looks.mark(this.owner);
    else if (isResized && floats[at + R.KIND] !== R.NOTHING) naturalSizes.edition++;
    writeFour(at + R.NATURAL_SIZE, natural.width, natural.height, kind, detail);
    if (toTexture && sheet) {
      const { left, top, right, bottom } = region ?? transformBox(outline as Box, toTexture, covered);
      writeFour(at + R.REGION, left, top, right, bottom);
      writeFour(at + R.TO_TEXTURE, toTexture[0], toTexture[1], toTexture[2], toTexture[3]);
      writeFour(at + R.TO_TEXTURE + 4, toTexture[4], toTexture[5], 1 / sheet.width, 1 / sheet.height);
    }
    pieces.mark(this.first + index);
    return this;
  }
}

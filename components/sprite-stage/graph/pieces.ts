import type { Affine } from '../../../common/geometry/affine.js';
import { emptyBox, growBox, transformBox, type Box } from '../../../common/geometry/box.js';
import type { Size } from '../../../common/geometry/plane.js';
import * as R from '../../../gpu/sprites/records.js';
import { pieces } from './tables.js';

export interface PieceData {
  /** In the node's box: a rectangle, or the x and y of a triangle's corners. */
  outline: Box | number[];
  kind: number;
  natural: Size;
  toTexture?: Affine;
  /** Absent: what the outline covers. */
  region?: Box;
  sheet?: Size;
  tiling?: number[];
  detail?: number;
}

const collected = new FinalizationRegistry<[first: number, count: number]>((run) => pieces.free(...run));

/** Records in the table of pieces. They are freed when this is collected. */
export class Pieces {
  readonly first: number;

  /** `isPlain` promises one whole texture, untiled. */
  constructor(
    readonly count = 1,
    readonly isPlain = false,
  ) {
    this.first = pieces.allocate(count);
    pieces.words.fill(0, this.first * R.PIECE, (this.first + count) * R.PIECE);
    pieces.markRange(this.first, this.first + count);
    collected.register(this, [this.first, count]);
  }

  write(
    index: number,
    { outline, kind, natural, toTexture, region, sheet, tiling = [1, 1, 0, 0], detail = 0 }: PieceData,
  ): this {
    const record = pieces.floats.subarray((this.first + index) * R.PIECE);
    let corners: number[];
    if (Array.isArray(outline)) corners = [...outline, ...outline.slice(4)];
    else
      corners = [
        outline.left,
        outline.top,
        outline.right,
        outline.top,
        outline.left,
        outline.bottom,
        outline.right,
        outline.bottom,
      ];
    record.set(corners, R.CORNERS);
    record.set(tiling, R.TILING);
    record.set([natural.width, natural.height, kind, detail], R.NATURAL_SIZE);
    if (toTexture && sheet) {
      const covered = corners.reduce((box, x, i) => (i % 2 ? box : growBox(box, x, corners[i + 1])), emptyBox());
      const { left, top, right, bottom } = region ?? transformBox(covered, toTexture);
      record.set([left, top, right, bottom], R.REGION);
      record.set(toTexture, R.TO_TEXTURE);
      record.set([1 / sheet.width, 1 / sheet.height], R.TEXEL);
    }
    pieces.mark(this.first + index);
    return this;
  }
}

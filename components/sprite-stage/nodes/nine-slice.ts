import { notFinite } from '../../../common/errors.js';
import { combine } from '../../../common/geometry/affine.js';
import type { Size } from '../../../common/geometry/plane.js';
import { NOTHING, TEXTURE_PART } from '../../../gpu/sprites/records.js';
import type { Borders } from '../assets/sheet-part.js';
import type { Frame } from '../assets/texture.js';
import type { SpriteImage } from '../assets/frame.js';
import type { Pieces } from '../graph/pieces.js';
import { layoutField } from './layout-field.js';
import { applyOptions, type NodeInit } from './node.js';
import { ShapedSprite } from './shaped-sprite.js';

/** Where one of three bands lies in the node's box, and the map from there to the frame's box. */
interface Band {
  from: number;
  to: number;
  scale: number;
  offset: number;
}

/** Cuts one axis in three. `least` and `most` bound what is left of the frame after trimming. */
function bands(before: number, after: number, natural: number, size: number, least: number, most: number): Band[] {
  // Borders that do not fit shrink together.
  const shrink = Math.min(1, size / (before + after));
  const source = [0, before / natural, 1 - after / natural, 1];
  const target = [0, (before * shrink) / size, 1 - (after * shrink) / size, 1];
  return [0, 1, 2].map((i) => {
    const scale = (source[i + 1] - source[i]) / (target[i + 1] - target[i]);
    const offset = source[i] - scale * target[i];
    return {
      from: Math.max(target[i], (least - offset) / scale),
      to: Math.min(target[i + 1], (most - offset) / scale),
      scale,
      offset,
    };
  });
}

function checkBorders(value: Borders | number): Borders {
  const { left, top, right, bottom } =
    typeof value === 'object' ? value : { left: value, top: value, right: value, bottom: value };
  return [left, top, right, bottom].every((edge) => edge >= 0 && edge < Infinity)
    ? { left, top, right, bottom }
    : notFinite('borders', JSON.stringify(value));
}

/** An image whose corners keep their size while its edges and middle stretch to `width` and `height`. */
export class NineSlice extends ShapedSprite {
  /** One width for all four, or each. Absent: the atlas's, or else a third of the image. */
  @layoutField<Borders | number>(undefined!, checkBorders) borders!: Borders | number | undefined;

  constructor(source?: SpriteImage, options?: NodeInit<NineSlice>) {
    super();
    this.frame = source;
    applyOptions(this, options);
  }

  /** @internal */
  protected get $pieceCount(): number {
    return 9;
  }

  /** @internal */
  protected $cutPieces(pieces: Pieces, frame: Frame, size: Size): void {
    const { width, height, $outline } = frame;
    const thirds = { left: width / 3, top: height / 3, right: width / 3, bottom: height / 3 };
    const { left, top, right, bottom } = (this.borders as Borders | undefined) ?? frame.borders ?? thirds;
    const columns = bands(left, right, width, size.width, $outline.left, $outline.right);
    bands(top, bottom, height, size.height, $outline.top, $outline.bottom).forEach((row, y) => {
      columns.forEach((column, x) => {
        const exists = column.to > column.from && row.to > row.from;
        pieces.write(3 * y + x, {
          outline: exists ? { left: column.from, top: row.from, right: column.to, bottom: row.to } : [0, 0, 0, 0, 0, 0],
          kind: exists ? TEXTURE_PART : NOTHING,
          natural: frame,
          sheet: frame.texture,
          toTexture: combine(frame.$toTexture, [column.scale, 0, 0, row.scale, column.offset, row.offset]),
        });
      });
    });
  }
}

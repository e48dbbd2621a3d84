import type { Size } from '../../../common/geometry/plane.js';
import * as R from '../../../gpu/sprites/records.js';
import { ANY_PIECES } from '../../../gpu/sprites/records.js';
import type { Frame } from '../assets/texture.js';
import { showPieces } from '../graph/node-fields.js';
import { Pieces } from '../graph/pieces.js';
import { sizeOf } from '../graph/placement.js';
import { looks } from '../graph/tables.js';
import { Sprite } from './sprite.js';

/** A sprite that cuts its frame into pieces of its own, which depend on its size. */
export abstract class ShapedSprite extends Sprite {
  /** The texture's edition that the pieces were cut for; -1 when they are out of date. */
  private $edition = -1;

  /** @internal */
  override $prepare(): void {
    this.$layOut();
  }

  /** @internal */
  override $layOut(): void {
    const frame = this.$shownFrame;
    if (!frame || this.$edition === frame.texture.$edition) return;
    this.$edition = frame.texture.$edition;
    const side = (axis: number, natural: number): number =>
      looks.floats[this.$id * R.LOOK + R.WIDTH + axis] < 0 ? natural : sizeOf(this.$id, axis);
    this.$cutPieces(this.$pieces!, frame, { width: side(0, frame.width), height: side(1, frame.height) });
  }

  /** @internal */
  protected abstract get $pieceCount(): number;
  /** @internal */
  protected abstract $cutPieces(pieces: Pieces, frame: Frame, size: Size): void;

  /** @internal */
  protected override $sizeChanged(): void {
    this.$edition = -1;
    this.$graph.invalidate();
  }

  /** @internal */
  protected override $frameChanged(frame: Frame | undefined): void {
    showPieces(this, frame && (this.$pieces ?? new Pieces(this.$pieceCount, ANY_PIECES, this.$id)), frame?.texture);
    this.$sizeChanged();
  }
}

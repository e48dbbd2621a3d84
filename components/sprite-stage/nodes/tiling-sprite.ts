import { transformBox, UNIT_BOX } from '../../../common/geometry/box.js';
import type { Size } from '../../../common/geometry/plane.js';
import { samplingOf, WRAP_MODES, type Wrap } from '../../../gpu/sampling.js';
import { TILED_PART, WHOLE_TEXTURE } from '../../../gpu/sprites/records.js';
import type { Frame } from '../assets/texture.js';
import type { SpriteImage } from '../assets/frame.js';
import type { Pieces } from '../graph/pieces.js';
import { numberField } from './layout-field.js';
import { applyOptions, type NodeInit } from './node.js';
import { ShapedSprite } from './shaped-sprite.js';

/** A window onto an image that repeats without end. */
export class TilingSprite extends ShapedSprite {
  /** Where the window's top left corner is in the image, in the image's units. */
  @numberField(0) tileX!: number;
  /** As `tileX`. */
  @numberField(0) tileY!: number;
  /** How large the image is drawn. */
  @numberField(1) tileScaleX!: number;
  /** As `tileScaleX`. */
  @numberField(1) tileScaleY!: number;

  constructor(source?: SpriteImage, options?: NodeInit<TilingSprite>) {
    super();
    this.frame = source;
    applyOptions(this, options);
  }

  /** Sets both of the image's scales. @default 1 */
  get tileScale(): number {
    return this.tileScaleX;
  }

  set tileScale(value: number) {
    this.tileScaleX = this.tileScaleY = value;
  }

  /** @internal */
  override get $usualWrap(): Wrap {
    return 'repeat';
  }

  /** @internal */
  protected get $pieceCount(): number {
    return 1;
  }

  /** @internal */
  protected $cutPieces(pieces: Pieces, frame: Frame, size: Size): void {
    const { texture, $toTexture } = frame;
    const { wrapX, wrapY } = samplingOf(this.wrap ?? texture.wrap ?? this.$usualWrap, 'linear');
    // Whole periods are taken off here, where numbers are precise, so that hours of scrolling do not make it jitter.
    const offset = (tiles: number, wrap: string): number => (wrap === 'clamp' ? tiles : tiles % 2);
    pieces.write(0, {
      outline: UNIT_BOX,
      kind: frame.$data ? TILED_PART : WHOLE_TEXTURE,
      natural: frame,
      sheet: texture,
      toTexture: $toTexture,
      region: transformBox(frame.$outline, $toTexture),
      tiling: [
        size.width / (frame.width * this.tileScaleX),
        size.height / (frame.height * this.tileScaleY),
        offset(this.tileX / frame.width, wrapX),
        offset(this.tileY / frame.height, wrapY),
      ],
      detail: 3 * WRAP_MODES.indexOf(wrapX) + WRAP_MODES.indexOf(wrapY),
    });
  }
}

import { inheritedAccessor } from '../../../common/accessors.js';
import { transformPoint } from '../../../common/geometry/affine.js';
import { checkFilter, checkWrap, type Filter, type Wrap } from '../../../gpu/sampling.js';
import * as R from '../../../gpu/sprites/records.js';
import { FRAME_BIT } from '../../motion/actions/forms.js';
import { toFrame, type SpriteImage } from '../assets/frame.js';
import type { Frame } from '../assets/texture.js';
import type { Texture } from '../assets/texture.js';
import { extrasOf } from '../graph/graph-node.js';
import { hasFlag, setLook, showPieces } from '../graph/node-fields.js';
import { catchUp, claim } from '../graph/offloads.js';
import { visit } from '../graph/tree.js';
import { applyOptions, StageNode, type NodeInit } from './node.js';

const FAINTEST_HIT_ALPHA = 16;

/** An image. */
export class Sprite extends StageNode {
  /** @internal */
  $shownFrame: Frame | undefined = undefined;

  constructor(source?: SpriteImage, options?: NodeInit<Sprite>) {
    super();
    if (source != null) this.frame = source;
    applyOptions(this, options);
  }

  /** What it shows. It takes an atlas's frame, a URL, a `Texture` or a canvas. */
  get frame(): Frame | undefined {
    catchUp(this, FRAME_BIT);
    return this.$shownFrame;
  }

  set frame(source: SpriteImage | undefined) {
    claim(this, FRAME_BIT);
    const before = this.$shownFrame;
    const frame = (this.$shownFrame = source == null ? undefined : toFrame(source));
    if (frame === before) return;
    if (frame?.anchor || before?.anchor) {
      if (!hasFlag(this, R.OWN_ANCHOR_X)) setLook(this, R.ANCHOR_X, frame?.anchor?.x ?? 0.5, 'anchorX');
      if (!hasFlag(this, R.OWN_ANCHOR_Y)) setLook(this, R.ANCHOR_Y, frame?.anchor?.y ?? 0.5, 'anchorY');
    }
    this.$frameChanged(frame);
  }

  /** The texture of its `frame`. Setting it sets that. */
  get texture(): Texture | undefined {
    return this.$shownFrame?.texture;
  }

  set texture(source: SpriteImage | undefined) {
    this.frame = source;
  }

  /** Absent: its texture's. */
  get wrap(): Wrap | undefined {
    return this.$extras?.wrap;
  }

  set wrap(value: Wrap | undefined) {
    extrasOf(this).wrap = checkWrap(value);
    this.$sizeChanged?.();
    this.$graph.restyle(this);
  }

  /** Absent: its texture's, or else its stage's. */
  get filter(): Filter | undefined {
    return this.$extras?.filter;
  }

  set filter(value: Filter | undefined) {
    extrasOf(this).filter = checkFilter(value);
    this.$graph.restyle(this);
  }

  /** @internal Its texture may have just loaded. */
  override $layOut(): void {
    catchUp(this, FRAME_BIT);
    this.$shownFrame?.$cut();
  }

  /** @internal Its frame, if showing another takes no more than pointing at other pieces. */
  get $swappableFrame(): Frame | undefined {
    const hasOwnSetter = inheritedAccessor(this, 'frame')?.set !== FRAME_ACCESSOR.set;
    return this.$prepare || hasOwnSetter ? undefined : this.$shownFrame;
  }

  /** @internal */
  override $coversPoint(u: number, v: number): boolean {
    const frame = this.$shownFrame;
    if (this.hitArea !== 'pixels' || !frame || this.$pieces !== frame.$cut()) return true;
    const { left, top, right, bottom } = frame.$outline;
    const { x, y } = transformPoint(frame.$toTexture, u, v);
    return u >= left && u < right && v >= top && v < bottom && frame.texture.$alphaAt(x, y) >= FAINTEST_HIT_ALPHA;
  }

  /** @internal */
  protected $frameChanged(frame: Frame | undefined): void {
    showPieces(this, frame?.$cut(), frame?.texture);
  }
}

const FRAME_ACCESSOR = Object.getOwnPropertyDescriptor(Sprite.prototype, 'frame')!;

export function framesShownIn(subtrees: StageNode[]): Set<Frame> {
  const frames = new Set<Frame>();
  for (const top of subtrees)
    visit(top, (node) => node instanceof Sprite && node.$shownFrame && frames.add(node.$shownFrame));
  return frames;
}

import type { Size } from '../../../common/geometry/plane.js';
import { ANY_PIECES, NOTHING } from '../../../gpu/sprites/records.js';
import type { FrameContext, Graph } from '../graph/graph-node.js';
import { showPieces } from '../graph/node-fields.js';
import { Pieces } from '../graph/pieces.js';
import { ancestryOf } from '../graph/tree.js';
import { StageNode } from '../nodes/node.js';
import { ControlCover } from './control-cover.js';

/** A node with a real control of the page's laid exactly over it, for keyboards and screen readers. */
export abstract class Widget<Control extends HTMLElement> extends StageNode {
  private $naturalSize: Size = { width: 0, height: 0 };
  private readonly $cover: ControlCover;

  /** @internal */
  constructor(
    /** @internal */
    protected readonly $domControl: Control,
  ) {
    super();
    this.$cover = new ControlCover($domControl);
    showPieces(this, new Pieces(1, ANY_PIECES, this.$id));
    $domControl.addEventListener('focus', () => {
      for (const ancestor of ancestryOf<StageNode>(this)) ancestor.$reveal?.(this);
    });
  }

  /** Gives it the keyboard. */
  focus(): void {
    // Its control joins the page only when a frame is prepared.
    if (this.$graph.stage) this.$prepare(this.$graph.stage.$frameContext);
    this.$domControl.focus({ preventScroll: true });
  }

  /** Takes the keyboard away from it. */
  blur(): void {
    this.$domControl.blur();
  }

  /** @internal */
  override $prepare({ overlay, projection }: FrameContext): void {
    if (this.$domControl.parentNode !== overlay) overlay.append(this.$domControl);
    this.$layOut?.();
    // Focus would otherwise fall to the page, and the stage would stop hearing keys.
    const control = this.$domControl;
    if (this.$hasFocus && (control.matches(':disabled') || !projection.place(this.$id)))
      this.$graph.stage!.focus({ preventScroll: true });
    this.$cover.follow(this.$id, projection);
  }

  /** @internal */
  override $leave({ stage }: Graph): void {
    if (this.$hasFocus) stage!.focus({ preventScroll: true });
    this.$domControl.remove();
  }

  /** @internal */
  protected get $takesInput(): boolean {
    return !this.$graph.stage?.scenes.$isChanging;
  }

  private get $hasFocus(): boolean {
    return (this.$domControl.getRootNode() as ShadowRoot).activeElement === this.$domControl;
  }

  /** @internal Its size, unless the page gives it one. */
  protected $setNaturalSize(width: number, height: number): void {
    if (width === this.$naturalSize.width && height === this.$naturalSize.height) return;
    this.$naturalSize = { width, height };
    this.$pieces!.write(0, { outline: [0, 0, 0, 0, 0, 0], kind: NOTHING, natural: this.$naturalSize });
  }
}

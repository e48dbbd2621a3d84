import { combine, identity } from '../../../common/geometry/affine.js';
import type { Size } from '../../../common/geometry/plane.js';
import { NOTHING } from '../../../gpu/sprites/records.js';
import { Pieces } from '../graph/pieces.js';
import { boxMatrix, inherit, newInherited } from '../graph/placement.js';
import type { World } from '../graph/world.js';
import { StageNode } from '../nodes/node.js';

const box = identity();
const inherited = newInherited();

/** A node with a real control of the page's laid exactly over it, for keyboards and screen readers. */
export abstract class Widget<Control extends HTMLElement> extends StageNode {
  private $naturalSize: Size = { width: 0, height: 0 };
  /** What the control's style was last written for: a matrix, a size and an opacity. */
  private readonly $placed = new Float64Array(9);

  /** @internal */
  constructor(
    /** @internal */
    protected readonly $domControl: Control,
  ) {
    super();
    this.$showPieces(new Pieces());
  }

  focus(): void {
    if (this.$world) this.$prepare(this.$world);
    this.$domControl.focus({ preventScroll: true });
  }

  blur(): void {
    this.$domControl.blur();
  }

  /** @internal */
  override $prepare(world: World): void {
    const { $domControl: control, $placed } = this;
    if (control.parentNode !== world.overlay) world.overlay.append(control);
    const { width, height } = this;
    const toCanvas = world.canvasMatrixOf(this);
    if (control.hidden !== !toCanvas) control.hidden = !toCanvas;
    if (!toCanvas) return;
    const matrix = combine(toCanvas, boxMatrix(this.$recordId, world.yUp, box), box);
    const { opacity } = inherit(this.$recordId, world.yUp, inherited);
    let isSame = true;
    for (let i = 0; i < $placed.length; i++) {
      const value =
        i < 6
          ? matrix[i] / world.pixelRatio / (i < 2 ? width : i < 4 ? height : 1)
          : i === 6
            ? width
            : i === 7
              ? height
              : opacity;
      isSame &&= $placed[i] === value;
      $placed[i] = value;
    }
    if (!isSame)
      Object.assign(control.style, {
        transform: `matrix(${$placed.subarray(0, 6)})`,
        width: `${width}px`,
        height: `${height}px`,
        opacity,
      });
  }

  /** @internal */
  override $leave(world: World): void {
    // Focus would otherwise fall to the page, and the stage would stop hearing keys.
    if (this.$domControl.matches(':focus')) world.stage.focus({ preventScroll: true });
    this.$domControl.remove();
  }

  /** @internal Its size, unless the page gives it one. */
  protected $setNaturalSize(width: number, height: number): void {
    if (width === this.$naturalSize.width && height === this.$naturalSize.height) return;
    this.$naturalSize = { width, height };
    this.$pieces!.write(0, { outline: [0, 0, 0, 0, 0, 0], kind: NOTHING, natural: this.$naturalSize });
  }
}

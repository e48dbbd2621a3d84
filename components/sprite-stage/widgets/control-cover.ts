import { combine, invert, type Affine } from '../../../common/geometry/affine.js';
import type { Point } from '../../../common/geometry/plane.js';
import { cutToBox } from '../../../common/geometry/polygon.js';
import type { Placement } from '../../../gpu/sprites/drawable.js';
import * as R from '../../../gpu/sprites/records.js';
import { flagsOf, opacityOf, parentOf } from '../graph/placement.js';
import type { Projection } from '../graph/projection.js';

/** Room round a control for the ring that shows its focus. */
const FOCUS_RING = 8;

/** What the clips above a node leave of its control. A CSS clip path cuts the pointer's hits too. */
function clipPathOf(id: number, projection: Projection): string {
  const { matrix, width, height } = projection.place(id)!;
  const toPixels: Affine = [...matrix];
  const [left, top, right, bottom] = [-FOCUS_RING, -FOCUS_RING, width + FOCUS_RING, height + FOCUS_RING];
  const whole = [
    { x: left, y: top },
    { x: right, y: top },
    { x: right, y: bottom },
    { x: left, y: bottom },
  ];
  let shown: readonly Point[] = whole;
  for (let node = id; node; node = parentOf(node)) {
    if (!(flagsOf(node) & R.CLIPS)) continue;
    const clip = projection.placeClip(node)!;
    shown = cutToBox(shown, combine(invert(clip.matrix), toPixels), clip);
  }
  if (shown === whole) return '';
  return shown.length ? `polygon(${shown.map(({ x, y }) => `${x}px ${y}px`)})` : 'inset(50%)';
}

/** Keeps one of the page's controls laid exactly over a node's box. It writes styles only when they change. */
export class ControlCover {
  /** The numbers that the styles were last written from. */
  readonly #written: number[] = [];
  #compared = 0;
  #hasChanged = false;

  constructor(private readonly control: HTMLElement) {}

  follow(id: number, projection: Projection): void {
    const { control } = this;
    const placement = projection.place(id);
    if (control.hidden !== !placement) control.hidden = !placement;
    if (!placement) return;
    this.#compared = 0;
    this.#hasChanged = false;
    this.#compare(projection.pixelRatio);
    this.#comparePlacement(placement);
    // The placement's own opacity stops at an effect, which a control is not drawn through.
    let opacity = 1;
    for (let node = id; node; node = parentOf(node)) {
      opacity *= opacityOf(node);
      if (flagsOf(node) & R.CLIPS) this.#comparePlacement(projection.placeClip(node)!);
    }
    this.#compare(opacity);
    if (!this.#hasChanged && this.#compared === this.#written.length) return;
    this.#written.length = this.#compared;
    const { matrix, width, height } = projection.place(id)!;
    Object.assign(control.style, {
      transform: `matrix(${matrix.map((pixels) => pixels / projection.pixelRatio)})`,
      width: `${width}px`,
      height: `${height}px`,
      opacity,
      clipPath: clipPathOf(id, projection),
    });
  }

  #comparePlacement({ matrix, width, height }: Placement): void {
    for (let i = 0; i < matrix.length; i++) this.#compare(matrix[i]);
    this.#compare(width);
    this.#compare(height);
  }

  #compare(value: number): void {
    this.#hasChanged ||= this.#written[this.#compared] !== value;
    this.#written[this.#compared++] = value;
  }
}

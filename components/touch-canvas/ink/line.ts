import { BLACK, parseColor, WHITE, type Rgba } from '../../../common/color.js';
import type { Affine } from '../../../common/geometry/affine.js';
import { addBox, emptyBox, growBox, type Box } from '../../../common/geometry/box.js';
import { BLOCK_SEGMENTS, type InkLine } from '../../../gpu/ink/ink-scene.js';
import { MARKER_OPACITY, POINT_NUMBERS, widthAt, type StrokeStyle } from '../drawing/stroke.js';
import { copiesOf } from './symmetry.js';

/** How far the segments may stray from the true curve, in canvas pixels. */
const TOLERANCE_PX = 0.08;
const MAX_STEPS = 24;
/** The cosine of a turn sharp enough to stay a corner: about 75°. */
const CORNER_COSINE = 0.26;

/** The tangent at a span's two ends, as x and y of each. */
const tangents = new Float64Array(4);

/**
 * Writes the tangent where a span, with unit direction (x, y), meets its neighbour (otherX, otherY). It leans to the
 * shorter of the two, as a circle through the three points does, so a long straight run does not bulge.
 */
function blendTangent(slot: number, x: number, y: number, length: number, otherX: number, otherY: number): void {
  const other = Math.sqrt(otherX * otherX + otherY * otherY);
  let weight = 0;
  if (x * otherX + y * otherY > CORNER_COSINE * other) weight = length / (length + other);
  const blendX = weight ? x + (otherX / other - x) * weight : x;
  const blendY = weight ? y + (otherY / other - y) * weight : y;
  const reach = Math.min(length, 2 * other) / Math.sqrt(blendX * blendX + blendY * blendY);
  tangents[slot] = weight ? blendX * reach : x * length;
  tangents[slot + 1] = weight ? blendY * reach : y * length;
}

/** About how far that tangent, drawn as long as the span, ends up to one side of it. */
function leanOf(dx: number, dy: number, length: number, otherX: number, otherY: number): number {
  const other = Math.sqrt(otherX * otherX + otherY * otherY);
  if (dx * otherX + dy * otherY <= CORNER_COSINE * length * other) return 0;
  return (Math.abs(dx * otherY - dy * otherX) * Math.min(length, 2 * other)) / (other * (length + other));
}

/** A line to paint, and the style that it was drawn in. */
export interface StyledLine extends InkLine {
  readonly style: StrokeStyle;
}

export function inkColorOf({ color, adaptive }: StrokeStyle, isOnDark: boolean): Rgba {
  if (adaptive && isOnDark) return WHITE;
  return parseColor(color) ?? BLACK;
}

export const opacityOf = ({ tool }: StrokeStyle, color: Rgba): number =>
  tool === 'eraser' ? 1 : color[3] * (tool === 'marker' ? MARKER_OPACITY : 1);

/** The length of array that the joints of so many points usually fit in. */
export const roomForJoints = (points: number): number => 3 * (points + (points >> 2) + 1);

/** A stroke's points as a smooth curve through them, cut into segments. It grows without redoing what is final. */
export class Line implements StyledLine {
  jointCount = 0;
  readonly blocks: Box[] = [];
  readonly bounds = emptyBox();
  readonly copies: readonly Affine[];
  readonly erases: boolean;
  opacity: number;
  /** Spans, and their joints, that no later point can change. */
  #finalSpans = 0;
  #finalJoints = 0;

  /** `scale` is canvas pixels to a unit, which sets how finely the curve is cut. */
  constructor(
    readonly style: StrokeStyle,
    readonly color: Rgba,
    readonly brush: InkLine['brush'],
    readonly scale: number,
    public joints: Float32Array = new Float32Array(roomForJoints(32)),
  ) {
    this.copies = copiesOf(style);
    this.erases = style.tool === 'eraser';
    this.opacity = opacityOf(style, color);
  }

  /**
   * Follows the first `count` points, of which the first `fixed` will never change. Gives the box round everything
   * that looks different now.
   */
  trace(points: ArrayLike<number>, count: number, fixed = count): Box {
    const changed = this.#boxFrom(this.#finalJoints);
    const firstChanged = this.#finalJoints;
    this.jointCount = this.#finalJoints;
    if (!this.jointCount) this.#addJoint(points[0], points[1], points[2]);
    for (let span = this.#finalSpans; span < count - 1; span++) {
      this.#addSpan(points, span, count);
      // A span's shape depends on the point after its end.
      if (span + 2 >= fixed) continue;
      this.#finalSpans = span + 1;
      this.#finalJoints = this.jointCount;
    }
    if (this.jointCount === 1) this.#addJoint(points[0], points[1], points[2]);
    for (
      let block = Math.max(0, Math.floor((firstChanged - 1) / BLOCK_SEGMENTS));
      block * BLOCK_SEGMENTS < this.jointCount - 1;
      block++
    ) {
      this.blocks[block] = this.#boxFrom(block * BLOCK_SEGMENTS + 1, (block + 1) * BLOCK_SEGMENTS + 1);
      addBox(this.bounds, this.blocks[block]);
    }
    return addBox(changed, firstChanged ? this.#boxFrom(firstChanged) : this.bounds);
  }

  /** The box round the segments that end at the joints from `first` up to `end`. */
  #boxFrom(first: number, end = Infinity): Box {
    const { joints } = this;
    const box = emptyBox();
    for (let i = 3 * Math.max(0, first - 1); i < 3 * Math.min(end, this.jointCount); i += 3)
      growBox(box, joints[i], joints[i + 1], joints[i + 2]);
    return box;
  }

  #addSpan(points: ArrayLike<number>, span: number, count: number): void {
    const from = span * POINT_NUMBERS;
    const to = from + POINT_NUMBERS;
    const before = span ? from - POINT_NUMBERS : from;
    const after = span + 2 < count ? to + POINT_NUMBERS : to;
    const dx = points[to] - points[from];
    const dy = points[to + 1] - points[from + 1];
    const length = Math.sqrt(dx * dx + dy * dy);
    const inX = points[from] - points[before];
    const inY = points[from + 1] - points[before + 1];
    const outX = points[after] - points[to];
    const outY = points[after + 1] - points[to + 1];
    // How far the curve strays from the straight span, in tolerances. For most spans it is too little to matter.
    const stray =
      ((leanOf(dx, dy, length, inX, inY) + leanOf(dx, dy, length, outX, outY)) * this.scale) / (8 * TOLERANCE_PX);
    if (stray > 1) {
      blendTangent(0, dx / length, dy / length, length, inX, inY);
      blendTangent(2, dx / length, dy / length, length, outX, outY);
      const steps = Math.min(MAX_STEPS, Math.ceil(Math.sqrt(stray)));
      for (let step = 1; step < steps; step++) {
        // A cubic Hermite curve.
        const t = step / steps;
        const along = t * t * (3 - 2 * t);
        const out = t * (1 - t) * (1 - t);
        const back = t * t * (t - 1);
        this.#addJoint(
          points[from] + along * dx + out * tangents[0] + back * tangents[2],
          points[from + 1] + along * dy + out * tangents[1] + back * tangents[3],
          points[from + 2] + t * (points[to + 2] - points[from + 2]),
        );
      }
    }
    this.#addJoint(points[to], points[to + 1], points[to + 2]);
  }

  #addJoint(x: number, y: number, pressure: number): void {
    const at = 3 * this.jointCount++;
    if (at === this.joints.length) {
      const grown = new Float32Array(2 * at);
      grown.set(this.joints);
      this.joints = grown;
    }
    this.joints[at] = x;
    this.joints[at + 1] = y;
    this.joints[at + 2] = widthAt(this.style.size, pressure) / 2;
  }
}

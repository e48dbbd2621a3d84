import { notFinite } from '../../../common/errors.js';
import { UNIT_BOX } from '../../../common/geometry/box.js';
import * as R from '../../../gpu/sprites/records.js';
import { showPieces } from '../graph/node-fields.js';
import { Pieces } from '../graph/pieces.js';
import { pieces } from '../graph/tables.js';
import { applyOptions, StageNode, type NodeInit } from './node.js';

const FULLY_ROUND = 1e9;
const MAX_SHARED_RADII = 256;
/** Shapes with the same radius share a piece. */
const byRadius = new Map<number, Pieces>();

function roundedBox(radius: number): Pieces {
  if (!byRadius.has(radius)) {
    if (byRadius.size >= MAX_SHARED_RADII) byRadius.clear();
    byRadius.set(
      radius,
      new Pieces().write(0, {
        outline: UNIT_BOX,
        kind: R.ROUNDED_BOX,
        natural: { width: 0, height: 0 },
        detail: radius,
      }),
    );
  }
  return byRadius.get(radius)!;
}

abstract class Shape extends StageNode {
  /** Its fill: another name for `tint`. @default '#ffffff' */
  get color(): string {
    return this.tint;
  }

  set color(value: string | number) {
    this.tint = value;
  }
}

/** A filled rectangle. */
export class Rectangle extends Shape {
  constructor(options?: NodeInit<Rectangle>) {
    super();
    this.radius = 0;
    applyOptions(this, options);
  }

  /** Of its corners. @default 0 */
  get radius(): number {
    return pieces.floats[this.$pieces!.first * R.PIECE + R.DETAIL];
  }

  set radius(value: number) {
    showPieces(this, roundedBox(Number.isFinite(value) ? Math.max(0, value) : notFinite('radius', value)));
  }
}

/** A filled circle. */
export class Circle extends Shape {
  constructor(options?: NodeInit<Circle>) {
    super();
    showPieces(this, roundedBox(FULLY_ROUND));
    applyOptions(this, options);
  }

  /** Half its width and height. @default 0 */
  get radius(): number {
    return this.width / 2;
  }

  set radius(value: number) {
    this.width = this.height = 2 * value;
  }

  /** @internal */
  override get $isRound(): boolean {
    return true;
  }

  /** @internal */
  override $coversPoint(u: number, v: number): boolean {
    return Math.hypot(u - 0.5, v - 0.5) <= 0.5;
  }
}

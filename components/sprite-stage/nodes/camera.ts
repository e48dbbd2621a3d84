import { identity, invert, transformPoint, type WritableAffine } from '../../../common/geometry/affine.js';
import type { Point, Size } from '../../../common/geometry/plane.js';
import { type Carrier, carry } from '../../motion/carrier.js';
import { localMatrix } from '../graph/placement.js';
import { StageNode } from './node.js';

/**
 * What part of the world the stage shows. `x` and `y` pan it; `zoom` and `rotation` work round the middle of the
 * stage. It runs actions as any node does.
 */
export class Camera extends StageNode {
  /** @internal */
  readonly $actionShift = { moved: [0, 0], shaken: [0, 0] };

  /** Above 1, it shows less of the world, larger. @default 1 */
  get zoom(): number {
    return this.scale;
  }

  set zoom(value: number) {
    this.scale = value;
  }

  /** Pans so that a point of the world is in the middle of the stage. */
  centerOn(x: number, y: number): void {
    const { width, height } = this.$viewSize;
    this.x = x - width / 2;
    this.y = y - height / 2;
  }

  /** The point of the world that is at a point of the stage. */
  override toWorld(x: number | Point = 0, y = 0): Point {
    return typeof x === 'object' ? this.toWorld(x.x, x.y) : transformPoint(invert(this.$toStage(identity())), x, y);
  }

  /** The point of the stage that shows a point of the world. */
  override toLocal(x: number | Point = 0, y = 0): Point {
    return typeof x === 'object' ? this.toLocal(x.x, x.y) : transformPoint(this.$toStage(identity()), x, y);
  }

  /** @internal */
  override $writeChannel(channel: number, { value }: Carrier): Carrier {
    const { moved } = this.$actionShift;
    if (channel < moved.length) moved[channel] += Math.fround(value) - this.$readChannel(channel).value;
    return super.$writeChannel(channel, carry(value));
  }

  /** @internal */
  get $viewSize(): Size {
    return this.$graph.size;
  }

  /** @internal Writes the matrix from the world to the stage. */
  $toStage(out: WritableAffine): WritableAffine {
    const { width, height } = this.$viewSize;

    // A camera that turns clockwise sees the world turn the other way.
    localMatrix(this.$id, !this.$graph.yUp, out);
    const x = this.x + width / 2;
    const y = this.y + height / 2;
    out[4] = width / 2 - out[0] * x - out[2] * y;
    out[5] = height / 2 - out[1] * x - out[3] * y;
    return out;
  }
}

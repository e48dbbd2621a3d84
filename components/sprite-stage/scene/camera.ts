import { mat3 } from 'wgpu-matrix';
import type { Matrix } from '../../../gpu/sprites/placement.js';
import type { Size } from '../../../workers/images/scale.js';
import { applyMatrix, invertMatrix, StageNode, type Point } from './node.js';

const steps = mat3.create();
const pair = new Float64Array(2);
const xy = (x: number, y: number): Float64Array => ((pair[0] = x), (pair[1] = y), pair);
/** Where a 3×3 matrix of wgpu-matrix keeps the six numbers of an affine one. */
const AFFINE_CELLS = [0, 1, 4, 5, 8, 9];

/**
 * What part of the world the stage shows. `x` and `y` pan it; `zoom` and `rotation` work round the middle of the
 * stage. It runs actions as any node does.
 */
export class Camera extends StageNode {
  get zoom(): number {
    return this.scale;
  }

  set zoom(value: number) {
    this.scale = value;
  }

  /** Pans so that a point of the world is in the middle of the stage. */
  centerOn(x: number, y: number): void {
    const { width, height } = this.viewSize;
    this.x = x - width / 2;
    this.y = y - height / 2;
  }

  /** The point of the world that is at a point of the stage. */
  override toWorld(x: number | Point = 0, y = 0): Point {
    return typeof x === 'object'
      ? this.toWorld(x.x, x.y)
      : applyMatrix(invertMatrix(this.toStage(new Float64Array(6))), x, y);
  }

  /** The point of the stage that shows a point of the world. */
  override toLocal(x: number | Point = 0, y = 0): Point {
    return typeof x === 'object' ? this.toLocal(x.x, x.y) : applyMatrix(this.toStage(new Float64Array(6)), x, y);
  }

  /** @internal */
  get viewSize(): Size {
    return this.world!.size;
  }

  /** @internal Writes the matrix from the world to the stage. */
  toStage(out: Matrix): Matrix {
    const { width, height } = this.viewSize;
    mat3.translation(xy(width / 2, height / 2), steps);
    // A camera that turns clockwise sees the world turn the other way.
    mat3.rotate(steps, ((this.surroundings.yUp ? 1 : -1) * this.rotation * Math.PI) / 180, steps);
    mat3.scale(steps, xy(this.scaleX, this.scaleY), steps);
    mat3.translate(steps, xy(-this.x - width / 2, -this.y - height / 2), steps);
    for (let i = 0; i < 6; i++) out[i] = steps[AFFINE_CELLS[i]];
    return out;
  }
}

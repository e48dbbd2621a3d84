import { combine, identity } from '../../../common/geometry/affine.js';
import { emptyBox } from '../../../common/geometry/box.js';
import type { Placement } from '../../../gpu/sprites/drawable.js';
import * as R from '../../../gpu/sprites/records.js';
import type { NodePlacement } from '../../../gpu/sprites/sprite-scene.js';
import { boxMatrix, flagsOf, inherit, newInherited, opacityOf, parentOf, sizeOf } from './placement.js';

class ReusedPlacement implements NodePlacement {
  readonly matrix = identity();
  width = 0;
  height = 0;
  opacity = 1;
  isFixed = false;

  get scale(): number {
    const { matrix } = this;
    const longestAxis = Math.sqrt(Math.max(matrix[0] ** 2 + matrix[1] ** 2, matrix[2] ** 2 + matrix[3] ** 2));
    // Rounded, so that turning does not change it.
    return Math.round(4096 * longestAxis) / 4096;
  }
}

const inherited = newInherited();

/** Where one stage's nodes are on its canvas. */
export class Projection {
  yUp = false;
  /** To canvas pixels, from the stage and from the world. */
  readonly screen = identity();
  readonly camera = identity();
  /** From canvas pixels to those of the target that a painter is drawing into. */
  readonly view = identity();
  /** The stage's own area, in whole canvas pixels. */
  readonly area = emptyBox();
  /** Canvas pixels to a CSS pixel. */
  pixelRatio = 1;
  readonly #placement = new ReusedPlacement();

  constructor(private readonly actions: { readonly isPlaying: boolean; catchUp(id: number): void }) {}

  /** Gives nothing for a hidden node. As with `placeClip`, the result is good until the next call. */
  place(id: number): NodePlacement | undefined {
    return this.#place(id, false);
  }

  placeClip(id: number): Placement | undefined {
    return this.#place(id, (flagsOf(id) & R.FIXED_CLIP) > 0);
  }

  effectOpacity(id: number): number {
    this.#catchUp(id);
    return opacityOf(id) * (parentOf(id) ? inherit(parentOf(id), this.yUp, inherited).opacity : 1);
  }

  #catchUp(id: number): void {
    if (this.actions.isPlaying) for (let node = id; node; node = parentOf(node)) this.actions.catchUp(node);
  }

  #place(id: number, ignoresCamera: boolean): NodePlacement | undefined {
    this.#catchUp(id);
    const { matrix, flags, opacity } = inherit(id, this.yUp, inherited);
    if (flags & R.HIDDEN) return undefined;
    const placement = this.#placement;
    placement.isFixed = ignoresCamera || (flags & R.FIXED) > 0;
    combine(placement.isFixed ? this.screen : this.camera, matrix, matrix);
    combine(this.view, matrix, matrix);
    combine(matrix, boxMatrix(id, this.yUp, placement.matrix), placement.matrix);
    placement.width = sizeOf(id, 0);
    placement.height = sizeOf(id, 1);
    placement.opacity = opacity;
    return placement;
  }
}

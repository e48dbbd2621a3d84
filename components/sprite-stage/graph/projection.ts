import { combine, identity, IDENTITY } from '../../../common/geometry/affine.js';
import { emptyBox } from '../../../common/geometry/box.js';
import type { Size } from '../../../common/geometry/plane.js';
import type { Placement } from '../../../gpu/sprites/drawable.js';
import * as R from '../../../gpu/sprites/records.js';
import { boxMatrix, flagsOf, inherit, newInherited, opacityOf, parentOf, sizeOf } from './placement.js';

class ReusedPlacement implements Placement {
  readonly matrix = identity();
  width = 0;
  height = 0;
  opacity = 1;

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
  /** The stage's own area, in whole canvas pixels. */
  readonly area = emptyBox();
  /** Canvas pixels to a CSS pixel. */
  pixelRatio = 1;
  readonly #placement = new ReusedPlacement();
  readonly #imagePlacement = { matrix: IDENTITY, width: 0, height: 0, scale: 1, opacity: 1 };

  /** Gives nothing for a hidden node. As with the other two, the result is good until the next call. */
  place(id: number): Placement | undefined {
    return this.#place(id, false);
  }

  placeClip(id: number): Placement | undefined {
    return this.#place(id, (flagsOf(id) & R.FIXED_CLIP) > 0);
  }

  placeImage(id: number, { width, height }: Size): Placement {
    const placement = this.#imagePlacement;
    placement.scale = this.place(id)!.scale;
    placement.width = width;
    placement.height = height;
    placement.opacity = opacityOf(id) * (parentOf(id) ? inherit(parentOf(id), this.yUp, inherited).opacity : 1);
    return placement;
  }

  #place(id: number, ignoresCamera: boolean): Placement | undefined {
    const { matrix, flags, opacity } = inherit(id, this.yUp, inherited);
    if (flags & R.HIDDEN) return undefined;
    const placement = this.#placement;
    combine(ignoresCamera || flags & R.FIXED ? this.screen : this.camera, matrix, matrix);
    combine(matrix, boxMatrix(id, this.yUp, placement.matrix), placement.matrix);
    placement.width = sizeOf(id, 0);
    placement.height = sizeOf(id, 1);
    placement.opacity = opacity;
    return placement;
  }
}

import { combine, identity, type Affine } from '../../../common/geometry/affine.js';
import { emptyBox } from '../../../common/geometry/box.js';
import type { Placement } from '../../../gpu/sprites/drawable.js';
import * as R from '../../../gpu/sprites/records.js';
import type { NodePlacement } from '../../../gpu/sprites/sprite-scene.js';
import {
  boxMatrix,
  flagsOf,
  inherit,
  localMatrix,
  newInherited,
  opacityOf,
  parentOf,
  sizeOf,
  type Inherited,
} from './placement.js';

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
  /** The parent of the node that `placeNext` last placed. Its matrix goes on to the target. */
  readonly #parent = newInherited();
  #parentId = 0;

  constructor(private readonly actions: { readonly isPlaying: boolean; catchUp(id: number): void }) {}

  /** Gives nothing for a hidden node. As with `placeClip`, the result is good until the next call. */
  place(id: number): NodePlacement | undefined {
    return this.#place(id, false);
  }

  /** As `place`, for one node after another with no change between. Call `forgetParent` before the first. */
  placeNext(id: number): NodePlacement | undefined {
    const flags = flagsOf(id);
    if (flags & R.FIXED || !parentOf(id)) return this.place(id);
    if (flags & R.OFFLOADED) this.actions.catchUp(id);
    const parent = this.#parent;
    if (this.#parentId !== parentOf(id)) this.#toTarget((this.#parentId = parentOf(id)), false, parent);
    const placement = this.#placement;
    if ((flags | parent.flags) & R.HIDDEN) return undefined;
    placement.isFixed = (parent.flags & R.FIXED) > 0;
    placement.opacity = flags & R.ISOLATED ? 1 : parent.opacity * opacityOf(id);
    return this.#placeBox(id, combine(parent.matrix, localMatrix(id, this.yUp, inherited.matrix), inherited.matrix));
  }

  forgetParent(): void {
    this.#parentId = 0;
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

  #toTarget(id: number, ignoresCamera: boolean, out: Inherited): Inherited {
    this.#catchUp(id);
    const { matrix, flags } = inherit(id, this.yUp, out);
    combine(ignoresCamera || flags & R.FIXED ? this.screen : this.camera, matrix, matrix);
    combine(this.view, matrix, matrix);
    return out;
  }

  #place(id: number, ignoresCamera: boolean): NodePlacement | undefined {
    const { matrix, flags, opacity } = this.#toTarget(id, ignoresCamera, inherited);
    if (flags & R.HIDDEN) return undefined;
    this.#placement.isFixed = ignoresCamera || (flags & R.FIXED) > 0;
    this.#placement.opacity = opacity;
    return this.#placeBox(id, matrix);
  }

  #placeBox(id: number, ownToTarget: Affine): NodePlacement {
    const placement = this.#placement;
    combine(ownToTarget, boxMatrix(id, this.yUp, placement.matrix), placement.matrix);
    placement.width = sizeOf(id, 0);
    placement.height = sizeOf(id, 1);
    return placement;
  }
}

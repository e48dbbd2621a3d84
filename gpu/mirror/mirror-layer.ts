import type { Picture } from '../backend.js';
import type { Sampling } from '../sampling.js';

export const MAX_CELL_CORNERS = 384;
export const MAX_FADE_DELAY_S = 0.5;
export const MIN_FADE_LENGTH_S = 0.2;
export const MAX_FADE_LENGTH_S = 0.7;
/** By this time every mirror has finished its fade. */
export const FADE_S = MAX_FADE_DELAY_S + MAX_FADE_LENGTH_S;

/** A patch of triangles that repeats over the plane in columns and rows. */
export interface Cell {
  /** x and y in the grid, then u and v in the sample, for each corner of each triangle. */
  readonly corners: Float32Array<ArrayBuffer>;
  readonly columnStep: number;
  readonly rowStep: number;
  /** How far odd columns are shifted along y. */
  readonly stagger: number;
  /** Corners that fade together: 3, or 6 for a square mirror. */
  readonly cornersPerMirror: number;
}

/** One picture spread over the canvas by a tiling. Matrices are wgpu-matrix 3×3s. */
export interface MirrorLayer {
  picture: Picture;
  sampling: Sampling;
  cell: Cell;
  gridToClip: Float32Array;
  sampleToPicture: Float32Array;
  firstColumn: number;
  firstRow: number;
  columns: number;
  rows: number;
  /** Seconds into the fade: nothing shows at 0, and everything at `FADE_S`. */
  fade: number;
  /** Picks each mirror's delay and length; below 2²⁴, to be exact as a float. With 0, all fade evenly together. */
  fadeSeed: number;
}

/** A whole layer, a layer fading in over another, or nothing. */
export interface MirrorScene {
  under: MirrorLayer | undefined;
  over: MirrorLayer | undefined;
}

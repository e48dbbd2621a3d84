import type { Rgba } from '../../common/color.js';
import type { Affine } from '../../common/geometry/affine.js';
import { overlaps, type Box } from '../../common/geometry/box.js';
import type { CanvasPicture } from '../canvas2d/canvas-picture.js';
import type { Sampling } from '../sampling.js';

/** A line is culled, and instanced, in blocks of this many segments. */
export const BLOCK_SEGMENTS = 32;

/** A chain of round-ended segments, painted as one shape: where it crosses itself it is no darker. */
export interface InkLine {
  /** x, y and radius of each joint. There are at least two. */
  readonly joints: Float32Array;
  readonly jointCount: number;
  /** Round each block of segments. */
  readonly blocks: readonly Box[];
  /** Round the line, before its copies are placed. */
  readonly bounds: Box;
  /** Where each symmetric copy goes. */
  readonly copies: readonly Affine[];
  /** Red, green and blue from 0 to 255. */
  readonly color: readonly number[];
  readonly opacity: number;
  readonly erases: boolean;
  /** An image to paint with, fixed to the drawing's origin. Until it has loaded, the colour is used. */
  readonly brush: { picture: CanvasPicture | undefined; sampling: Sampling } | undefined;
}

export interface InkScene {
  /** From the drawing's units to the canvas's pixels. It does not rotate. */
  transform: Affine;
  background: Rgba;
  /** An image of the canvas's own size, between the background and the ink. A change gives a new one. */
  underlay: OffscreenCanvas | undefined;
  /** Finished lines, bottom first. A change gives a new array. */
  settled: readonly InkLine[];
  /** Lines that are still changing, above those. */
  live: readonly InkLine[];
  /** Where live lines have changed since the last frame. Absent for a picture of its own, such as an export. */
  damage: readonly Box[] | undefined;
  /** Changes when settled lines look different, as when a brush arrives. */
  edition: number;
}

/** What is under the ink. */
export type InkGround = Pick<InkScene, 'background' | 'underlay'>;

/** Calls `visit` with the first and last joint of each block that reaches into `region`. */
export function forEachBlock(line: InkLine, region: Box, visit: (first: number, last: number) => void): void {
  if (!overlaps(line.bounds, region)) return;
  for (let first = 0, block = 0; first < line.jointCount - 1; first += BLOCK_SEGMENTS, block++) {
    if (overlaps(line.blocks[block], region)) visit(first, Math.min(first + BLOCK_SEGMENTS, line.jointCount - 1));
  }
}

/** A picture of its own, such as an export. */
export function stillScene(settled: readonly InkLine[], transform: Affine, ground: InkGround): InkScene {
  return { ...ground, transform, settled, live: [], damage: undefined, edition: 0 };
}

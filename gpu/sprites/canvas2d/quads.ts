// Draws a batch's quads one by one, as draw.wgsl does all at once.
import type { Context2D } from '../../../common/canvas.js';
import {
  combine,
  determinant,
  identity,
  invert,
  keepsUpright,
  type Affine,
  type WritableAffine,
} from '../../../common/geometry/affine.js';
import { transformBox } from '../../../common/geometry/box.js';
import type { CanvasPicture } from '../../canvas2d/canvas-picture.js';
import { OVERLAP_PX, traceRoundedBox, traceTriangle } from '../../canvas2d/shapes.js';
import { wrappedTile } from '../../canvas2d/wrapping.js';
import type { Sampling } from '../../sampling.js';
import type { Batch } from '../commands.js';
import type { Placement } from '../drawable.js';
import * as R from '../records.js';
import type { SpriteScene } from '../sprite-scene.js';
import { PieceImages, WHITE, cssColorOf, tinted } from './piece-images.js';

const unitBox = identity();
const toCanvas = identity();
const corners = new Float64Array(6);

/** From a node's box, taken as 0 to 1, to canvas pixels. */
function unitBoxOf({ matrix, width, height }: Placement): Affine {
  unitBox[0] = width;
  unitBox[3] = height;
  unitBox[1] = unitBox[2] = unitBox[4] = unitBox[5] = 0;
  return combine(matrix, unitBox, unitBox);
}

export const setTransform = (context: Context2D, m: Affine): void =>
  context.setTransform(m[0], m[1], m[2], m[3], m[4], m[5]);

function drawRoundedBox(context: Context2D, { matrix, width, height }: Placement, radius: number, tint: number): void {
  setTransform(context, matrix);
  context.fillStyle = cssColorOf(tint);
  context.beginPath();
  traceRoundedBox(context, width, height, Math.min(radius, width / 2, height / 2));
  context.fill();
}

/** The first pixel whose middle is at or after an edge, as in place.wgsl. */
const pixelAt = (edge: number): number => Math.ceil(edge - 0.502);

/**
 * Moves an upright image's edges to whole pixels, as a GPU does. Canvas 2D would antialias them, and let a line of
 * background through between tiles or slices.
 */
function snap(matrix: WritableAffine, width: number, height: number): void {
  if (!keepsUpright(matrix)) return;
  for (let axis = 0; axis < 2; axis++) {
    const start = matrix[4 + axis];
    const snappedStart = pixelAt(start);
    matrix[axis] = (pixelAt(start + matrix[axis] * width) - snappedStart) / width;
    matrix[2 + axis] = (pixelAt(start + matrix[2 + axis] * height) - snappedStart) / height;
    matrix[4 + axis] = snappedStart;
  }
}

function drawTiles(
  context: Context2D,
  box: Affine,
  full: CanvasPicture,
  [scaleX, scaleY, x, y]: Float32Array,
  sampling: Sampling,
): void {
  const boxToPixels = ({ width, height }: CanvasPicture): Affine => [
    scaleX * width,
    0,
    0,
    scaleY * height,
    x * width,
    y * height,
  ];
  const picture = full.forScale(context, combine(box, invert(boxToPixels(full)), toCanvas), sampling);
  const wrapped = wrappedTile(
    picture,
    sampling,
    transformBox({ left: 0, top: 0, right: 1, bottom: 1 }, boxToPixels(picture)),
  );
  setTransform(context, box);
  context.beginPath();
  context.rect(0, 0, 1, 1);
  context.transform(...invert(boxToPixels(picture)));
  context.translate(wrapped.x, wrapped.y);
  context.fillStyle = context.createPattern(wrapped.tile, 'repeat')!;
  context.fill();
}

function clipToTriangle(context: Context2D, box: Affine, pieces: Float32Array, at: number): void {
  for (let i = 0; i < corners.length; i += 2) {
    const x = pieces[at + R.CORNERS + i];
    const y = pieces[at + R.CORNERS + i + 1];
    corners[i] = box[0] * x + box[2] * y + box[4];
    corners[i + 1] = box[1] * x + box[3] * y + box[5];
  }
  context.resetTransform();
  traceTriangle(context, corners, OVERLAP_PX);
  context.clip();
}

export class CanvasQuads {
  readonly #images = new PieceImages();

  /** Gives the number of quads that it drew. */
  draw(context: Context2D, { start, count, slots, isMixed }: Batch, scene: SpriteScene): number {
    const { order, looks, pieces } = scene;
    let drawn = 0;
    for (let entry = start; entry < start + count; entry++) {
      const id = order.words[entry * R.ENTRY];
      const bits = order.words[entry * R.ENTRY + 1];
      const nthPiece = bits >> R.PIECE_SHIFT;
      const piece = looks.words[id * R.LOOK + R.FIRST_PIECE] + nthPiece;
      const kind = pieces.floats[piece * R.PIECE + R.KIND];
      const placement = kind === R.NOTHING ? undefined : scene.projection.place(id);
      if (!placement || !determinant(unitBoxOf(placement))) continue;
      const tint = looks.words[id * R.LOOK + R.TINT];
      context.globalAlpha = (placement.opacity * (tint >>> 24)) / 255;
      if (isMixed) context.globalCompositeOperation = bits & R.ADDITIVE ? 'lighter' : 'source-over';
      drawn++;
      if (kind === R.ROUNDED_BOX) {
        drawRoundedBox(context, placement, pieces.floats[piece * R.PIECE + R.DETAIL], tint);
        continue;
      }
      const { texture, sampling } = slots[bits & R.SLOT_BITS];
      const sheet = texture.$shownPicture(scene.backend) as CanvasPicture | undefined;
      if (sheet) this.#drawImage(context, sheet, pieces.floats, piece, tint & WHITE, sampling);
    }
    return drawn;
  }

  #drawImage(
    context: Context2D,
    sheet: CanvasPicture,
    pieces: Float32Array,
    piece: number,
    tint: number,
    sampling: Sampling,
  ): void {
    const at = piece * R.PIECE;
    const image = this.#images.get(sheet, pieces, piece);
    const full = tinted(image, tint);
    const tiling = at + R.TILING;
    const isTiled =
      pieces[tiling] !== 1 || pieces[tiling + 1] !== 1 || pieces[tiling + 2] !== 0 || pieces[tiling + 3] !== 0;
    if (isTiled) {
      snap(unitBox, 1, 1);
      return determinant(unitBox) ? drawTiles(context, unitBox, full, pieces.subarray(tiling), sampling) : undefined;
    }
    const lastCornerIsDoubled = pieces[at + 4] === pieces[at + 6] && pieces[at + 5] === pieces[at + 7];
    if (lastCornerIsDoubled) {
      context.save();
      clipToTriangle(context, unitBox, pieces, at);
    }
    combine(unitBox, image.toSpot, toCanvas);
    // An image with a margin round its box, as a label has, has no edge to show, and can move by less than a pixel.
    const hasMargin = pieces[at + R.CORNERS] < 0 && pieces[at + R.CORNERS + 2] > 1;
    if (!hasMargin || sampling.mag === 'nearest') snap(toCanvas, full.width, full.height);
    setTransform(context, toCanvas);
    context.drawImage(full.forScale(context, toCanvas, sampling).canvas, 0, 0, full.width, full.height);
    if (lastCornerIsDoubled) context.restore();
  }
}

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
import type { Size } from '../../../common/geometry/plane.js';
import type { CanvasPicture } from '../../canvas2d/canvas-picture.js';
import { OVERLAP_PX, traceRoundedBox, traceTriangle } from '../../canvas2d/shapes.js';
import { wrappedTile } from '../../canvas2d/wrapping.js';
import type { Sampling } from '../../sampling.js';
import type { Batch } from '../commands.js';
import type { Placement } from '../drawable.js';
import * as R from '../records.js';
import type { SpriteScene } from '../sprite-scene.js';
import { ContextSettings } from './context-settings.js';
import { PieceImages, WHITE, cssColorOf, tinted } from './piece-images.js';

const unitBox = identity();
const toCanvas = identity();
const corners = new Float64Array(6);

/** From a node's box, taken as 0 to 1, to canvas pixels. */
function unitBoxOf({ matrix, width, height }: Placement): Affine {
  unitBox[0] = matrix[0] * width;
  unitBox[1] = matrix[1] * width;
  unitBox[2] = matrix[2] * height;
  unitBox[3] = matrix[3] * height;
  unitBox[4] = matrix[4];
  unitBox[5] = matrix[5];
  return unitBox;
}

/** Whether a piece in a node's box comes within two pixels of a target, as in place.wgsl. */
function reaches(box: Affine, pieces: Float32Array, piece: number, size: Size): boolean {
  const at = piece * R.PIECE + R.CORNERS;
  for (let axis = 0; axis < 2; axis++) {
    let least = Infinity;
    let most = -Infinity;
    for (let corner = at; corner < at + 8; corner += 2) {
      const along = box[axis] * pieces[corner] + box[2 + axis] * pieces[corner + 1] + box[4 + axis];
      if (along < least) least = along;
      if (along > most) most = along;
    }
    if (most < -2 || least > (axis ? size.height : size.width) + 2) return false;
  }
  return true;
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
  settings: ContextSettings,
  box: Affine,
  full: CanvasPicture,
  [scaleX, scaleY, x, y]: Float32Array,
  sampling: Sampling,
): void {
  const { context } = settings;
  const boxToPixels = ({ width, height }: CanvasPicture): Affine => [
    scaleX * width,
    0,
    0,
    scaleY * height,
    x * width,
    y * height,
  ];
  const picture = full.forScale(settings, combine(box, invert(boxToPixels(full)), toCanvas), sampling);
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
    const settings = new ContextSettings(context);
    const target = { width: context.canvas.width, height: context.canvas.height };
    scene.projection.forgetParent();
    let drawn = 0;
    for (let entry = start; entry < start + count; entry++) {
      const id = order.words[entry * R.ENTRY];
      const bits = order.words[entry * R.ENTRY + 1];
      const nthPiece = bits >> R.PIECE_SHIFT;
      const piece = looks.words[id * R.LOOK + R.FIRST_PIECE] + nthPiece;
      const kind = pieces.floats[piece * R.PIECE + R.KIND];
      const placement = kind === R.NOTHING ? undefined : scene.projection.placeNext(id);
      if (!placement || !determinant(unitBoxOf(placement))) continue;
      if (!reaches(unitBox, pieces.floats, piece, target)) continue;
      const tint = looks.words[id * R.LOOK + R.TINT];
      settings.globalAlpha = (placement.opacity * (tint >>> 24)) / 255;
      if (isMixed) settings.globalCompositeOperation = bits & R.ADDITIVE ? 'lighter' : 'source-over';
      drawn++;
      if (kind === R.ROUNDED_BOX) {
        drawRoundedBox(context, placement, pieces.floats[piece * R.PIECE + R.DETAIL], tint);
        continue;
      }
      const { texture, sampling } = slots[bits & R.SLOT_BITS];
      const sheet = texture.$shownPicture(scene.backend) as CanvasPicture | undefined;
      if (sheet) this.#drawImage(settings, sheet, pieces.floats, piece, tint & WHITE, sampling);
    }
    return drawn;
  }

  #drawImage(
    settings: ContextSettings,
    sheet: CanvasPicture,
    pieces: Float32Array,
    piece: number,
    tint: number,
    sampling: Sampling,
  ): void {
    const { context } = settings;
    const at = piece * R.PIECE;
    const image = this.#images.get(sheet, pieces, piece);
    const full = tinted(image, tint);
    const tiling = at + R.TILING;
    const isTiled =
      pieces[tiling] !== 1 || pieces[tiling + 1] !== 1 || pieces[tiling + 2] !== 0 || pieces[tiling + 3] !== 0;
    if (isTiled) {
      snap(unitBox, 1, 1);
      return determinant(unitBox) ? drawTiles(settings, unitBox, full, pieces.subarray(tiling), sampling) : undefined;
    }
    const lastCornerIsDoubled = pieces[at + 4] === pieces[at + 6] && pieces[at + 5] === pieces[at + 7];
    combine(unitBox, image.toSpot, toCanvas);
    // An image with a margin round its box, as a label has, has no edge to show, and can move by less than a pixel.
    const hasMargin = pieces[at + R.CORNERS] < 0 && pieces[at + R.CORNERS + 2] > 1;
    if (!hasMargin || sampling.mag === 'nearest') snap(toCanvas, full.width, full.height);
    const level = full.forScale(settings, toCanvas, sampling);
    if (lastCornerIsDoubled) {
      context.save();
      clipToTriangle(context, unitBox, pieces, at);
    }
    setTransform(context, toCanvas);
    context.drawImage(level.canvas, 0, 0, full.width, full.height);
    if (lastCornerIsDoubled) context.restore();
  }
}

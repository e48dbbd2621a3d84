import {
  combine,
  determinant,
  identity,
  invert,
  keepsUpright,
  type Affine,
  type WritableAffine,
} from '../../common/geometry/affine.js';
import { transformBox } from '../../common/geometry/box.js';
import type { Canvas, FrameCost, Painter } from '../backend.js';
import { CanvasPicture, clearedContext, type Context2D } from '../canvas2d/canvas-picture.js';
import { OVERLAP_PX, traceTriangle } from '../canvas2d/shapes.js';
import { wrappedTile } from '../canvas2d/wrapping.js';
import type { Sampling } from '../sampling.js';
import * as R from './records.js';
import type { Placement, SpriteScene } from './sprite-scene.js';

const OPERATIONS: GlobalCompositeOperation[] = ['source-over', 'lighter', 'multiply', 'screen'];
const WHITE = 0xffffff;
const MAX_TINTS = 64;

const unitBox = identity();
const toCanvas = identity();
const corners = new Float64Array(6);

/** A piece's own pixels. Drawn straight from the sheet, it would show its neighbours'. */
interface PieceImage {
  /** What it was made from. */
  sheet: CanvasPicture;
  edition: number;
  record: Float32Array;
  byTint: Map<number, CanvasPicture>;
  /** From its pixels to the box, or to the tile of a tiling piece. */
  toSpot: Affine;
}

function isCurrent(
  cut: PieceImage | undefined,
  sheet: CanvasPicture,
  pieces: Float32Array,
  at: number,
): cut is PieceImage {
  if (cut?.sheet !== sheet || cut.edition !== sheet.edition) return false;
  // Scrolling a tiling piece does not change its pixels.
  for (let i = R.REGION; i < R.TEXEL; i += i === R.TILING - 1 ? 5 : 1)
    if (cut.record[i] !== pieces[at + i]) return false;
  return true;
}

function cutOut(sheet: CanvasPicture, record: Float32Array): PieceImage {
  const toSheet = combine([sheet.width, 0, 0, sheet.height, 0, 0], [
    ...record.subarray(R.TO_TEXTURE, R.TEXEL),
  ] as unknown as Affine);
  const [left, top, right, bottom] = [0, 1, 2, 3].map((i) =>
    Math.round(record[R.REGION + i] * (i % 2 ? sheet.height : sheet.width)),
  );
  const [width, height] = [Math.max(1, right - left), Math.max(1, bottom - top)];
  let picture = sheet;
  let toSpot = combine(invert(toSheet), [1, 0, 0, 1, left, top]);
  if (record[R.KIND] === R.TILED_PART) {
    // A tile is the whole frame, upright and with its trimmed margin.
    const [across, down] = [0, 2].map((i) => Math.round(Math.hypot(toSheet[i], toSheet[i + 1])));
    picture = new CanvasPicture({ width: across, height: down });
    picture.context.setTransform(...combine([across, 0, 0, down, 0, 0], toSpot));
    toSpot = [1 / across, 0, 0, 1 / down, 0, 0];
  } else if (record[R.KIND] === R.TEXTURE_PART) picture = new CanvasPicture({ width, height });
  if (picture !== sheet) picture.context.drawImage(sheet.canvas, left, top, width, height, 0, 0, width, height);
  return { sheet, edition: sheet.edition, record, toSpot, byTint: new Map([[WHITE, picture]]) };
}

/** Compositing cannot multiply a translucent pixel exactly, so the pixels are changed one by one, and kept. */
function tinted({ byTint }: PieceImage, tint: number): CanvasPicture {
  if (!byTint.has(tint)) {
    const plain = byTint.get(WHITE)!;
    if (byTint.size > MAX_TINTS) byTint.delete([...byTint.keys()][1]);
    const image = plain.context.getImageData(0, 0, plain.width, plain.height);
    for (let i = 0; i < image.data.length; i++) if (i % 4 < 3) image.data[i] *= ((tint >> (8 * (i % 4))) & 255) / 255;
    byTint.set(tint, new CanvasPicture(plain)).get(tint)!.context.putImageData(image, 0, 0);
  }
  return byTint.get(tint)!;
}

/** From a node's box, taken as 0 to 1, to canvas pixels. */
function unitBoxOf({ matrix, width, height }: Placement): Affine {
  unitBox[0] = width;
  unitBox[3] = height;
  unitBox[1] = unitBox[2] = unitBox[4] = unitBox[5] = 0;
  return combine(matrix, unitBox, unitBox);
}

const setTransform = (context: Context2D, m: Affine): void => context.setTransform(m[0], m[1], m[2], m[3], m[4], m[5]);

function drawShape(context: Context2D, { matrix, width, height }: Placement, radius: number, tint: number): void {
  setTransform(context, matrix);
  context.fillStyle = `rgb(${tint & 255} ${(tint >> 8) & 255} ${tint >> 16})`;
  context.beginPath();
  context.roundRect(0, 0, width, height, Math.min(radius, width / 2, height / 2));
  context.fill();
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

/** Moves an upright image's edges to whole pixels, as a GPU would, so that slices meet without a line. */
function snap(matrix: WritableAffine, { width, height }: CanvasPicture): void {
  if (!keepsUpright(matrix)) return;
  for (let i = 0; i < 4; i++) {
    const [start, length] = [matrix[4 + (i % 2)], i < 2 ? width : height];
    matrix[i] = (Math.round(start + matrix[i] * length) - Math.round(start)) / length;
  }
  matrix[4] = Math.round(matrix[4]);
  matrix[5] = Math.round(matrix[5]);
}

class SpriteCanvasPainter implements Painter<SpriteScene> {
  /** By piece. */
  readonly #cuts = new WeakMap<CanvasPicture, Map<number, PieceImage>>();

  paint(
    { order, batches, backend, looks, pieces, projection, background }: SpriteScene,
    canvas: Canvas,
    cost: FrameCost,
  ): void {
    const context = clearedContext(canvas, background);
    const clip = projection.area;
    context.rect(clip.left, clip.top, clip.right - clip.left, clip.bottom - clip.top);
    context.clip();
    for (const { start, count, blend, slots } of batches) {
      context.globalCompositeOperation = OPERATIONS[blend];
      for (let entry = start; entry < start + count; entry++) {
        const id = order.words[entry * R.ENTRY];
        const bits = order.words[entry * R.ENTRY + 1];
        const piece = looks.words[id * R.LOOK + R.FIRST_PIECE] + (bits >> 4);
        const kind = pieces.floats[piece * R.PIECE + R.KIND];
        const placement = kind === R.NOTHING ? undefined : projection.place(id);
        if (!placement || !determinant(unitBoxOf(placement))) continue;
        const tint = looks.words[id * R.LOOK + R.TINT];
        context.globalAlpha = (placement.opacity * (tint >>> 24)) / 255;
        cost.drawCalls++;
        if (kind === R.ROUNDED_BOX)
          drawShape(context, placement, pieces.floats[piece * R.PIECE + R.DETAIL], tint & WHITE);
        else {
          const { texture, sampling } = slots[bits & 7];
          const sheet = texture.$shownPicture(backend) as CanvasPicture | undefined;
          const isSlice = bits > 15 || order.words[(entry + 1) * R.ENTRY] === id;
          if (sheet) this.#drawImage(context, unitBox, sheet, pieces.floats, piece, tint & WHITE, sampling, isSlice);
        }
      }
    }
  }

  destroy(): void {}

  #drawImage(
    context: Context2D,
    box: Affine,
    sheet: CanvasPicture,
    floats: Float32Array,
    piece: number,
    tint: number,
    sampling: Sampling,
    isSlice: boolean,
  ): void {
    const at = piece * R.PIECE;
    const cuts = this.#cuts.get(sheet) ?? this.#cuts.set(sheet, new Map()).get(sheet)!;
    let cut = cuts.get(piece);
    if (!isCurrent(cut, sheet, floats, at)) cuts.set(piece, (cut = cutOut(sheet, floats.slice(at, at + R.PIECE))));
    const full = tinted(cut, tint);
    const tiling = at + R.TILING;
    if (floats[tiling] !== 1 || floats[tiling + 1] !== 1 || floats[tiling + 2] || floats[tiling + 3]) {
      return drawTiles(context, box, full, floats.subarray(tiling), sampling);
    }
    const isTriangle = floats[at + 4] === floats[at + 6] && floats[at + 5] === floats[at + 7];
    if (isTriangle) {
      for (let i = 0; i < 6; i++)
        corners[i] = box[i % 2] * floats[at + (i & 6)] + box[2 + (i % 2)] * floats[at + (i | 1)] + box[4 + (i % 2)];
      context.save();
      context.resetTransform();
      traceTriangle(context, corners, OVERLAP_PX);
      context.clip();
    }
    combine(box, cut.toSpot, toCanvas);
    if (isSlice) snap(toCanvas, full);
    setTransform(context, toCanvas);
    context.drawImage(full.forScale(context, toCanvas, sampling).canvas, 0, 0, full.width, full.height);
    if (isTriangle) context.restore();
  }
}

export const createSpriteCanvasPainter = (): Painter<SpriteScene> => new SpriteCanvasPainter();

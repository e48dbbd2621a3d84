import { readPixels } from '../../../common/canvas.js';
import { combine, invert, type Affine } from '../../../common/geometry/affine.js';
import { CanvasPicture } from '../../canvas2d/canvas-picture.js';
import * as R from '../records.js';

export const WHITE = 0xffffff;
const MAX_TINTS = 64;

export const cssColorOf = (tint: number): string => `rgb(${tint & 255} ${(tint >> 8) & 255} ${(tint >> 16) & 255})`;

/** A piece's own pixels. Drawn straight from the sheet, it would show its neighbours'. */
export interface PieceImage {
  /** What it was made from. */
  sheet: CanvasPicture;
  edition: number;
  record: Float32Array;
  byTint: Map<number, CanvasPicture>;
  /** Read for its first tint, and kept, since a fading tint needs them in every frame. */
  pixels?: ImageData | undefined;
  /** From its pixels to the box, or to the tile of a tiling piece. */
  toSpot: Affine;
}

function agrees(record: Float32Array, pieces: Float32Array, at: number, first: number, end: number): boolean {
  for (let i = first; i < end; i++) if (record[i] !== pieces[at + i]) return false;
  return true;
}

function isCurrent({ record, edition, sheet }: PieceImage, pieces: Float32Array, at: number): boolean {
  // The fields between these two are the tiling's, and scrolling does not change the pixels.
  return (
    edition === sheet.edition &&
    agrees(record, pieces, at, R.REGION, R.TILING) &&
    agrees(record, pieces, at, R.TO_TEXTURE, R.TEXEL)
  );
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

function multiplied(plain: CanvasPicture, pixels: ImageData | undefined, tint: number): CanvasPicture {
  const picture = new CanvasPicture(plain);
  const { context, width, height } = picture;
  if (pixels) {
    const image = new ImageData(pixels.data.slice(), width, height);
    for (let i = 0; i < image.data.length; i++) if (i % 4 < 3) image.data[i] *= ((tint >> (8 * (i % 4))) & 255) / 255;
    context.putImageData(image, 0, 0);
    return picture;
  }
  // Compositing needs no reading, but is a little off for translucent pixels.
  context.fillStyle = cssColorOf(tint);
  context.fillRect(0, 0, width, height);
  for (const operation of ['multiply', 'destination-in'] as const) {
    context.globalCompositeOperation = operation;
    context.drawImage(plain.canvas, 0, 0);
  }
  return picture;
}

/** A copy for each tint, of which the latest are kept. */
export function tinted(image: PieceImage, tint: number): CanvasPicture {
  const { byTint } = image;
  if (!byTint.has(tint)) {
    const [, oldestTint] = byTint.keys();
    if (byTint.size > MAX_TINTS) byTint.delete(oldestTint);
    const plain = byTint.get(WHITE)!;
    byTint.set(tint, multiplied(plain, (image.pixels ??= readPixels(plain.context)), tint));
  }
  return byTint.get(tint)!;
}

/** The images of the pieces that have been drawn, for as long as their sheets live. */
export class PieceImages {
  readonly #bySheet = new WeakMap<CanvasPicture, Map<number, PieceImage>>();

  get(sheet: CanvasPicture, pieces: Float32Array, piece: number): PieceImage {
    const byPiece = this.#bySheet.get(sheet) ?? this.#bySheet.set(sheet, new Map()).get(sheet)!;
    const at = piece * R.PIECE;
    const known = byPiece.get(piece);
    if (known && isCurrent(known, pieces, at)) return known;
    const image = cutOut(sheet, pieces.slice(at, at + R.PIECE));
    byPiece.set(piece, image);
    return image;
  }
}

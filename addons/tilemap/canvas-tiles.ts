import { parseColor, type Affine, type Placement } from 'trifold-elements/extend';
import { boundsThrough, invert } from '../shared/affine.js';
import { memoryCanvas, tintPixels, type Context2D } from '../shared/canvas.js';
import { GID_BITS } from './cells.js';
import type { TileArt } from './tile-table.js';
import { TilesInView, type TileField } from './tiles-in-view.js';

/** Each is a call of `drawImage`. */
const MOST_CELLS = 2 ** 16;
const MAX_UPRIGHT_PX = 4096;

/** The first pixel whose middle is at or after an edge, as on a GPU. */
const pixelAt = (edge: number): number => Math.ceil(edge - 0.502);

/** One layer's tiles on Canvas 2D. */
export class CanvasTiles {
  readonly #view = new TilesInView(MOST_CELLS);
  /** Each tile by itself, since a part of the sheet would show its neighbours. They are for one tint and one mip level. */
  readonly #images = new Map<TileArt, OffscreenCanvas>();
  #look = { color: '', level: 0 };
  /** By tile, and then by flips. */
  readonly #matrices = new Map<TileArt, Affine[]>();
  #upright: Context2D | undefined;

  constructor(private readonly field: TileField) {}

  draw(context: Context2D, placement: Placement): void {
    const { matrix, scale } = placement;
    const { width, height } = context.canvas;
    if (!this.field.pixels || !this.#view.find(this.field, placement, width, height)) return;
    const color = context.fillStyle as string;
    const level = this.field.isPixelated ? 0 : Math.max(0, Math.floor(Math.log2(1.2 / (scale * this.#view.stride))));
    if (color !== this.#look.color || level !== this.#look.level) this.#images.clear();
    this.#look = { color, level };
    context.imageSmoothingEnabled = !this.field.isPixelated;
    if (matrix[1] || matrix[2]) this.#drawTurned(context, placement);
    else this.#drawUpright(context, matrix);
  }

  /** Canvas 2D antialiases slanting edges, which would open seams. So the tiles are joined upright, and turned as one. */
  #drawTurned(context: Context2D, { matrix, scale }: Placement): void {
    const seen = boundsThrough(invert(matrix), {
      x: 0,
      y: 0,
      width: context.canvas.width,
      height: context.canvas.height,
    });
    const zoom = Math.min(scale, MAX_UPRIGHT_PX / Math.max(seen.width, seen.height));
    const [left, top] = [Math.floor(seen.x * zoom), Math.floor(seen.y * zoom)];
    const upright = (this.#upright ??= new OffscreenCanvas(1, 1).getContext('2d')!);
    upright.canvas.width = seen.width * zoom + 2;
    upright.canvas.height = seen.height * zoom + 2;
    upright.imageSmoothingEnabled = context.imageSmoothingEnabled;
    this.#drawUpright(upright, [zoom, 0, 0, zoom, -left, -top]);
    context.scale(1 / zoom, 1 / zoom);
    context.drawImage(upright.canvas, left, top);
  }

  #drawUpright(context: Context2D, [zoomX, , , zoomY, shiftX, shiftY]: Affine): void {
    const { grid, cells, tiles } = this.field;
    const { firstBrick, firstCourse, bricks, courses, stride } = this.#view;
    shiftX += zoomX * grid.originX;
    zoomX *= stride;
    zoomY *= stride;
    for (let down = 0; down < courses; down++) {
      const course = firstCourse + (grid.drawsUpward ? courses - 1 - down : down);
      for (let across = 0; across < bricks; across++) {
        const brick = firstBrick + (grid.drawsLeftward ? bricks - 1 - across : across);
        const cell = cells.get(stride * grid.columnOf(brick, course), stride * grid.rowOf(brick, course));
        const art = cell ? tiles.shownIn(cell) : undefined;
        if (!art) continue;
        const own = this.#matrixOf(art, cell);
        const x = shiftX + zoomX * (grid.leftOf(brick, course) - grid.originX + own[4]);
        const y = shiftY + zoomY * (course * grid.pitchY + grid.cellHeight + own[5]);
        // Edges go to whole pixels, as on a GPU, or a line of background would show between tiles.
        const left = pixelAt(x);
        const top = pixelAt(y);
        context.setTransform(
          pixelAt(x + zoomX * own[0]) - left,
          pixelAt(y + zoomY * own[1]) - top,
          pixelAt(x + zoomX * own[2]) - left,
          pixelAt(y + zoomY * own[3]) - top,
          left,
          top,
        );
        context.drawImage(this.#imageOf(art), 0, 0, 1, 1);
      }
    }
  }

  #matrixOf(art: TileArt, cell: number): Affine {
    if (!this.#matrices.has(art)) this.#matrices.set(art, []);
    return (this.#matrices.get(art)![cell >>> 28] ??= this.field.tiles.matrixOf(art, cell & ~GID_BITS));
  }

  #imageOf(art: TileArt): OffscreenCanvas {
    if (!this.#images.has(art)) {
      const { x, y, width, height } = art.slot!;
      let image = memoryCanvas(width, height);
      image.drawImage(this.field.pixels as OffscreenCanvas, -x, -y);
      for (let level = 0; level < this.#look.level && image.canvas.width > 1; level++) {
        const half = memoryCanvas(image.canvas.width / 2, image.canvas.height / 2);
        half.drawImage(image.canvas, 0, 0, half.canvas.width, half.canvas.height);
        image = half;
      }
      tintPixels(image, parseColor(this.#look.color)!);
      this.#images.set(art, image.canvas);
    }
    return this.#images.get(art)!;
  }
}

// On screen, every kind of grid is a brick wall: level courses, of which every other one may be shifted by half a brick.
// Tiles are drawn course by course, so the cells on screen are a plain rectangle of bricks. tiles.wgsl does the same.
import type { Bounds, Point } from 'trifold-elements/sprite-stage/no-tags';
import type { CellRange } from './cells.js';
import type { Cell } from './types.js';

export const ORIENTATIONS = ['orthogonal', 'isometric', 'staggered', 'hexagonal'] as const;

/** How bricks are numbered as cells. */
export const [ROWS, DIAGONALS, STAGGERED_COLUMNS] = [0, 1, 2];

export interface GridData {
  orientation: (typeof ORIENTATIONS)[number];
  isInfinite: boolean;
  columns: number;
  rows: number;
  tileWidth: number;
  tileHeight: number;
  hexSide: number;
  staggersColumns: boolean;
  staggersEven: boolean;
  renderOrder: string;
}

/** Where cells are, in pixels from the map's top left. */
export class Grid {
  readonly orientation: GridData['orientation'];
  readonly isInfinite: boolean;
  readonly columns: number;
  readonly rows: number;
  readonly tileWidth: number;
  readonly tileHeight: number;
  readonly numbering: number = ROWS;
  /** From one brick to the next, and from one course to the next. */
  readonly pitchX: number;
  readonly pitchY: number;
  /** The size of a cell's box. */
  readonly cellWidth: number;
  readonly cellHeight: number;
  /** 1 if the odd courses are shifted, 0 if the even ones are, and -1 if none is. */
  readonly shiftedParity: number = -1;
  /** Where brick 0 starts. */
  readonly originX: number = 0;
  readonly drawsLeftward: boolean = false;
  readonly drawsUpward: boolean = false;
  /** The length of a cell's level or upright sides, where its others slant. */
  readonly #side: number = 0;

  constructor(data: GridData) {
    const { orientation, tileWidth, tileHeight, staggersColumns } = data;
    this.orientation = orientation;
    this.isInfinite = data.isInfinite;
    this.columns = data.columns;
    this.rows = data.rows;
    this.pitchX = this.cellWidth = this.tileWidth = tileWidth;
    this.pitchY = this.cellHeight = this.tileHeight = tileHeight;
    if (orientation === 'orthogonal') {
      this.drawsLeftward = data.renderOrder.startsWith('left');
      this.drawsUpward = data.renderOrder.endsWith('up');
    } else if (orientation === 'isometric') {
      this.numbering = DIAGONALS;
      this.shiftedParity = 1;
      this.pitchY = tileHeight / 2;
      this.originX = data.isInfinite ? 0 : ((data.rows - 1) * tileWidth) / 2;
    } else {
      // Tiled keeps these grids on whole pixels.
      this.pitchX = this.cellWidth = Math.max(2, tileWidth & ~1);
      this.cellHeight = Math.max(2, tileHeight & ~1);
      const side = (this.#side = orientation === 'hexagonal' ? Math.max(0, data.hexSide) : 0);
      const stepOver = (length: number): number => side + Math.trunc((length - side) / 2);
      this.shiftedParity = Number(!data.staggersEven);
      this.pitchY = staggersColumns ? this.cellHeight / 2 : stepOver(this.cellHeight);
      if (staggersColumns) {
        this.numbering = STAGGERED_COLUMNS;
        this.pitchX = 2 * stepOver(this.cellWidth);
      }
    }
  }

  /** The box round the whole grid. */
  get size(): { width: number; height: number } {
    const { columns, rows, isInfinite } = this;
    if (isInfinite || !columns || !rows) return { width: 0, height: 0 };
    const { width, height } = this.boundsOf({ left: 0, top: 0, right: columns, bottom: rows });
    return { width, height };
  }

  columnOf(brick: number, course: number): number {
    if (this.numbering === DIAGONALS) return brick + ((course + 1) >> 1);
    return this.numbering === ROWS ? brick : 2 * brick + this.#shiftOf(course);
  }

  rowOf(brick: number, course: number): number {
    if (this.numbering === DIAGONALS) return (course >> 1) - brick;
    return this.numbering === ROWS ? course : course >> 1;
  }

  /** The left of a brick's box. Its top is `course * pitchY`. */
  leftOf(brick: number, course: number): number {
    return this.originX + (brick + this.#shiftOf(course) / 2) * this.pitchX;
  }

  /** The top left of a cell's box. */
  cornerOf(column: number, row: number): Point {
    const { numbering, pitchX, pitchY } = this;
    if (numbering === ROWS) return { x: this.leftOf(column, row), y: row * pitchY };
    if (numbering === DIAGONALS) return { x: this.originX + ((column - row) * pitchX) / 2, y: (column + row) * pitchY };
    return { x: (column * pitchX) / 2, y: (2 * row + Number((column & 1) === this.shiftedParity)) * pitchY };
  }

  /** The box round the boxes of some cells. */
  boundsOf({ left, top, right, bottom }: CellRange): Bounds {
    // Where there is a stagger, a cell beside a corner can reach further than the one in it.
    const ends = (first: number, end: number): number[] => [first, Math.min(first + 1, end - 1), end - 1];
    const corners = ends(left, right).flatMap((column) => ends(top, bottom).map((row) => this.cornerOf(column, row)));
    const [xs, ys] = [corners.map(({ x }) => x), corners.map(({ y }) => y)];
    const [x, y] = [Math.min(...xs), Math.min(...ys)];
    return { x, y, width: Math.max(...xs) + this.cellWidth - x, height: Math.max(...ys) + this.cellHeight - y };
  }

  /** A cell's own shape, from the top left of its box. */
  get cellOutline(): Point[] {
    const { cellWidth: width, cellHeight: height } = this;
    const [insetX, insetY] = this.#insets;
    // Clockwise round a box whose corners are cut off.
    const xs = [insetX, width - insetX, width, width, width - insetX, insetX, 0, 0];
    const ys = [0, 0, insetY, height - insetY, height, height, height - insetY, insetY];
    return xs.map((x, i) => ({ x, y: ys[i] })).filter(({ x, y }, i) => x !== xs.at(i - 1) || y !== ys.at(i - 1));
  }

  cellAt(x: number, y: number): Cell {
    const { pitchX, pitchY, cellWidth, cellHeight } = this;
    if (this.shiftedParity < 0) return { column: Math.floor(x / pitchX), row: Math.floor(y / pitchY) };
    const [insetX, insetY] = this.#insets;
    let nearest = { column: NaN, row: NaN };
    let least = Infinity;
    // The boxes of two courses overlap at any height.
    for (const course of [Math.floor(y / pitchY), Math.floor(y / pitchY) - 1]) {
      const brick = Math.round((x - this.leftOf(0, course) - cellWidth / 2) / pitchX);
      const fromSide = cellWidth / 2 - Math.abs(x - this.leftOf(brick, course) - cellWidth / 2);
      const fromEnd = cellHeight / 2 - Math.abs(y - course * pitchY - cellHeight / 2);
      // Above 0 in a corner that has been cut off the box.
      const outside = fromSide < 0 || fromEnd < 0 ? 1 : 1 - fromSide / insetX - fromEnd / insetY;
      if (outside < least) nearest = { column: this.columnOf(brick, course) + 0, row: this.rowOf(brick, course) + 0 };
      least = Math.min(least, outside);
    }
    return nearest;
  }

  /** An isometric map's objects are measured along the grid's own axes, in tile heights. */
  project({ x, y }: Point): Point {
    if (this.numbering !== DIAGONALS) return { x, y };
    return { x: this.originX + ((1 + (x - y) / this.tileHeight) * this.tileWidth) / 2, y: (x + y) / 2 };
  }

  /** How much of each side of a cell's box a cut-off corner takes. */
  get #insets(): [number, number] {
    if (this.shiftedParity < 0) return [0, 0];
    const [level, upright] = this.numbering === STAGGERED_COLUMNS ? [this.#side, 0] : [0, this.#side];
    return [(this.cellWidth - level) / 2, (this.cellHeight - upright) / 2];
  }

  #shiftOf(course: number): number {
    return Number((course & 1) === this.shiftedParity);
  }
}

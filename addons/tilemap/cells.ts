/** A cell holds a tile's number, with Tiled's flags in its top bits. tiles.wgsl has the same. */
export const [FLIP_X, FLIP_Y, FLIP_DIAGONAL, TURN_120] = [2 ** 31, 2 ** 30, 2 ** 29, 2 ** 28];
export const GID_BITS = 2 ** 28 - 1;

/** Cells are kept, and sent to the GPU, in squares of this side. */
export const CHUNK = 32;
const CHUNK_SHIFT = 5;
/** Cells are within this many of cell 0, 0. */
export const MAX_COORDINATE = 2 ** 16;

export interface Chunk {
  readonly x: number;
  readonly y: number;
  readonly values: Uint32Array<ArrayBuffer>;
  /** Rises when a value changes. */
  edition: number;
}

/** Columns and rows from the first up to, but not including, the end. */
export interface CellRange {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

const CHUNKS_ACROSS = (2 * MAX_COORDINATE) / CHUNK;
const keyOf = (x: number, y: number): number => y * CHUNKS_ACROSS + x;
const placeInChunk = (column: number, row: number): number => (row & (CHUNK - 1)) * CHUNK + (column & (CHUNK - 1));

/** The cells of one layer. A chunk that has never held a tile takes no memory. */
export class Cells {
  /** Rises when any cell changes. */
  edition = 0;
  /** Holds every cell that has had a tile. */
  readonly range: CellRange = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  /** The numbers of the tiles that it has had. */
  readonly gids = new Set<number>();
  readonly #chunks = new Map<number, Chunk>();

  /** `x` and `y` count chunks. */
  chunkAt(x: number, y: number): Chunk | undefined {
    return 2 * x >= -CHUNKS_ACROSS && 2 * x < CHUNKS_ACROSS ? this.#chunks.get(keyOf(x, y)) : undefined;
  }

  get(column: number, row: number): number {
    return this.chunkAt(Math.floor(column / CHUNK), Math.floor(row / CHUNK))?.values[placeInChunk(column, row)] ?? 0;
  }

  set(column: number, row: number, value: number): void {
    if (this.get(column, row) === value) return;
    const chunk = this.#obtainChunk(column, row);
    chunk.values[placeInChunk(column, row)] = value;
    chunk.edition = ++this.edition;
    if (!value) return;
    this.gids.add(value & GID_BITS);
    this.#include(column, row);
  }

  /** Takes a rectangle of cells, row by row, from a file. `survey` must follow. */
  fill(left: number, top: number, width: number, values: Uint32Array): void {
    for (let at = 0; at < values.length;) {
      const column = left + (at % width);
      const row = top + Math.floor(at / width);
      const end = Math.min(values.length, at + CHUNK - (column & (CHUNK - 1)), at + left + width - column);
      let firstTile = at;
      while (firstTile < end && !values[firstTile]) firstTile++;
      if (firstTile < end)
        this.#obtainChunk(column, row).values.set(values.subarray(at, end), placeInChunk(column, row));
      at = end;
    }
  }

  /** Works out `range` and `gids`, and gives one cell for each tile number. All numbers above `most` count as one. */
  survey(most: number): { gid: number; column: number; row: number }[] {
    const found: { gid: number; column: number; row: number }[] = [];
    const isSeen = new Uint8Array(most + 2);
    this.forEach((value, column, row) => {
      const gid = value & GID_BITS;
      this.#include(column, row);
      if (isSeen[Math.min(gid, most + 1)]) return;
      isSeen[Math.min(gid, most + 1)] = 1;
      this.gids.add(gid);
      found.push({ gid, column, row });
    });
    return found;
  }

  /** Calls back for each cell that has a tile, in reading order. */
  forEach(callback: (value: number, column: number, row: number) => void): void {
    const bands = new Map<number, Chunk[]>();
    for (const chunk of [...this.#chunks.values()].sort((a, b) => a.y - b.y || a.x - b.x)) {
      if (!bands.has(chunk.y)) bands.set(chunk.y, []);
      bands.get(chunk.y)!.push(chunk);
    }
    for (const band of bands.values()) {
      for (let row = 0; row < CHUNK; row++) {
        for (const { x, y, values } of band) {
          for (let column = 0; column < CHUNK; column++) {
            const value = values[row * CHUNK + column];
            if (value & GID_BITS) callback(value, x * CHUNK + column, y * CHUNK + row);
          }
        }
      }
    }
  }

  #include(column: number, row: number): void {
    const { range } = this;
    if (column < range.left) range.left = column;
    if (column >= range.right) range.right = column + 1;
    if (row < range.top) range.top = row;
    if (row >= range.bottom) range.bottom = row + 1;
  }

  #obtainChunk(column: number, row: number): Chunk {
    const [x, y] = [column >> CHUNK_SHIFT, row >> CHUNK_SHIFT];
    let chunk = this.chunkAt(x, y);
    if (!chunk) this.#chunks.set(keyOf(x, y), (chunk = { x, y, values: new Uint32Array(CHUNK * CHUNK), edition: 0 }));
    return chunk;
  }
}

// The cells of a tile layer, in any of Tiled's encodings.
import { Decompress } from 'fzstd';
import { fromBase64, inflate, Unpacked } from '../../shared/files.js';
import { MAX_COORDINATE, type Cells } from '../cells.js';
import { listOf, numberOf, textOf, wholeOf, type Fields } from './fields.js';

/** What zstd asks every reader to allow. */
const USUAL_WINDOW_BYTES = 2 ** 23;
const [COMMA, SPACE, ZERO] = [',', ' ', '0'].map((letter) => letter.charCodeAt(0));

/** The memory that a zstd frame's header asks for. */
function windowOf(packed: Uint8Array): number {
  const isSingleSegment = packed[4] & 32;
  if (!isSingleSegment) return 2 ** (10 + (packed[5] >> 3));
  const start = 5 + [0, 1, 2, 4][packed[4] & 3];
  return packed.subarray(start, start + 2 ** (packed[4] >> 6)).reduceRight((size, byte) => 256 * size + byte, 0);
}

function unzstd(packed: Uint8Array, maxBytes: number): Uint8Array<ArrayBuffer> {
  const isZstd = packed[0] === 0x28 && packed[1] === 0xb5;
  if (isZstd && windowOf(packed) > Math.max(USUAL_WINDOW_BYTES, 2 * maxBytes))
    throw new RangeError(`its data unpacks to more than ${maxBytes} bytes`);
  const unpacked = new Unpacked(maxBytes);
  try {
    new Decompress((part) => unpacked.add(part)).push(packed, true);
  } catch (error) {
    throw error instanceof RangeError ? error : new SyntaxError('its compressed data is damaged');
  }
  return unpacked.bytes;
}

async function readBase64(text: string, compression: string, count: number): Promise<Uint32Array> {
  let bytes = fromBase64(text);
  if (compression === 'gzip' || compression === 'zlib') bytes = await inflate(bytes, 4 * count);
  else if (compression === 'zstd') bytes = unzstd(bytes, 4 * count);
  else if (compression)
    throw new SyntaxError(`its compression is "${compression.slice(0, 20)}", and not gzip, zlib or zstd`);
  return new Uint32Array(bytes.buffer, 0, bytes.length >> 2);
}

/** Letter by letter: splitting 16 million numbers would take a gigabyte. */
function readCsv(text: string): Uint32Array {
  const values = new Uint32Array((text.length + 1) >> 1);
  let count = 0;
  let value = -1;
  for (let at = 0; at <= text.length; at++) {
    const code = at < text.length ? text.charCodeAt(at) : COMMA;
    if (code >= ZERO && code < ZERO + 10) value = 10 * Math.max(0, value) + code - ZERO;
    else if (code !== COMMA && code > SPACE) throw new SyntaxError(`"${text[at]}" is not part of a tile number`);
    else if (value >= 2 ** 32) throw new SyntaxError(`${value} is not a tile number`);
    else if (value >= 0) {
      values[count++] = value;
      value = -1;
    }
  }
  return values.subarray(0, count);
}

function readList(list: unknown[]): Uint32Array {
  const bad = list.findIndex((value) => typeof value !== 'number' || value !== value >>> 0);
  if (bad >= 0) throw new SyntaxError(`${JSON.stringify(list[bad]).slice(0, 40)} is not a tile number`);
  return Uint32Array.from(list as number[]);
}

async function readValues({ encoding, compression }: Fields, data: unknown, count: number): Promise<Uint32Array> {
  if (Array.isArray(data)) return readList(data);
  if (encoding === 'base64') return readBase64(textOf(data), textOf(compression), count);
  if (encoding === 'csv') return readCsv(textOf(data));
  throw new SyntaxError(
    encoding ? `its encoding is "${textOf(encoding).slice(0, 20)}", and not csv or base64` : 'it has no data',
  );
}

/** A rectangle of cells, as a file holds it: a chunk of an infinite layer, or the whole of a finite one. */
export interface Patch {
  x: number;
  y: number;
  width: number;
  height: number;
  data: unknown;
}

export function patchesOf(layer: Fields, isInfinite: boolean): Patch[] {
  return (isInfinite ? listOf(layer.chunks) : [layer]).map((fields) => {
    const [x, y] = ['x', 'y'].map((name) => (isInfinite ? Math.trunc(numberOf(fields, name)) : 0));
    const [width, height] = ['width', 'height'].map((name) => wholeOf(fields, name, 0));
    if (Math.max(-x, -y, x + width, y + height) > MAX_COORDINATE)
      throw new RangeError(`it has cells more than ${MAX_COORDINATE} from the first`);
    return { x, y, width, height, data: fields.data };
  });
}

/** So many patches are unpacked side by side. */
const PATCHES_AT_ONCE = 64;

export async function readCells(layer: Fields, patches: Patch[], cells: Cells): Promise<void> {
  async function read({ x, y, width, height, data }: Patch): Promise<void> {
    const values = await readValues(layer, data, width * height);
    cells.fill(x, y, width, values.subarray(0, width * height));
    if (values.length !== width * height)
      throw new SyntaxError(`it has ${values.length} tiles for ${width}×${height} cells`);
  }
  for (let i = 0; i < patches.length; i += PATCHES_AT_ONCE) {
    const outcomes = await Promise.allSettled(patches.slice(i, i + PATCHES_AT_ONCE).map(read));
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
  }
}

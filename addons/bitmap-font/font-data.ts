import type { Fields, Records } from './records.js';

const MAX_GLYPHS = 65_536;
const MAX_PAGES = 256;
const MAX_PX = 65_535;
/** What msdf-bmfont used before it began to write the range down. */
const OLD_DISTANCE_RANGE = 3;
/** BMFont's word for a channel that is 1 everywhere. */
const ALWAYS_ONE = 4;

/** In the pixels of its page. */
export interface Glyph {
  page: number;
  x: number;
  y: number;
  width: number;
  height: number;
  /** From the pen, and from the top of the line. */
  offsetX: number;
  offsetY: number;
  advance: number;
  /** What is added to the advance before each other character, by its code point. */
  kerning?: Map<number, number>;
}

export interface FontData {
  name: string;
  size: number;
  lineHeight: number;
  /** How many pixels a distance field takes to go from outside to inside; 0 for a font of plain images. */
  distanceRange: number;
  /** Whether the glyphs are light on an opaque black ground. */
  isOpaque: boolean;
  files: string[];
  glyphs: Map<number, Glyph>;
}

function numberIn(fields: Fields, name: string, owner: string, min: number, fallback?: number): number {
  const given = fields[name] ?? fallback;
  if (given === undefined) throw new SyntaxError(`${owner} has no ${name}`);
  const value = given === '' ? NaN : Number(given);
  const max = name === 'id' ? 2 ** 32 : MAX_PX;
  if (!(value >= min && value <= max))
    throw new SyntaxError(`${owner} has "${String(given).slice(0, 20)}" as its ${name}`);
  return value;
}

function readGlyphs(chars: Fields[], files: string[]): Map<number, Glyph> {
  const glyphs = new Map<number, Glyph>();
  for (const char of chars) {
    // -1 is BMFont's glyph for characters that the font lacks.
    const id = numberIn(char, 'id', 'a character', -1) | 0;
    const owner = `character ${id}`;
    const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((name) => numberIn(char, name, owner, 0));
    const [offsetX, offsetY, advance] = ['xoffset', 'yoffset', 'xadvance'].map((name) =>
      numberIn(char, name, owner, -MAX_PX),
    );
    const page = numberIn(char, 'page', owner, 0, 0);
    if (!files[page] && width * height > 0) throw new SyntaxError(`${owner} is on page ${page}, which has no file`);
    glyphs.set(id, { page, x, y, width, height, offsetX, offsetY, advance });
  }
  return glyphs;
}

/** A text file that has been cut short is still good text, but for the count that it gave. */
function checkCount(records: Records, name: string): void {
  const [promised, found] = [Number(records.get(`${name}s`)?.[0].count), records.get(name)?.length ?? 0];
  // Some tools leave out the space, or count the glyph for missing characters.
  if (found < promised - 1) throw new SyntaxError(`it promises ${promised} ${name}s, but has ${found}`);
}

/** Checks a file's records. A fault is a `SyntaxError`, and a font past a limit a `RangeError`. */
export function toFontData(records: Records): FontData {
  const all = (name: string): Fields[] => records.get(name) ?? [];
  const [[info = {}], [common], [field]] = [all('info'), all('common'), all('distanceField')];
  if (all('char').length > MAX_GLYPHS) throw new RangeError(`more than ${MAX_GLYPHS} characters`);
  if (all('page').length > MAX_PAGES) throw new RangeError(`more than ${MAX_PAGES} pages`);
  if (!common) throw new SyntaxError('it has no "common" record');
  if (!all('char').length) throw new SyntaxError('it has no characters');
  if (Number(common.packed))
    throw new SyntaxError('its glyphs are packed into separate channels, so export it without that');
  checkCount(records, 'char');
  const files: string[] = [];
  for (const page of all('page')) {
    const id = numberIn(page, 'id', 'a page', 0);
    if (id >= MAX_PAGES) throw new RangeError(`more than ${MAX_PAGES} pages`);
    files[id] = String(page.file ?? '');
  }
  const glyphs = readGlyphs(all('char'), files);
  for (const pair of all('kerning')) {
    const first = glyphs.get(Number(pair.first));
    if (first)
      (first.kerning ??= new Map()).set(Number(pair.second), numberIn(pair, 'amount', 'a kerning pair', -MAX_PX));
  }
  const lineHeight = numberIn(common, 'lineHeight', '"common"', Number.MIN_VALUE);
  // Early versions of msdf-bmfont are known by their list of characters. They measured down from the baseline.
  const isOldMsdf = !field && Array.isArray(info.charset);
  const middles = [...glyphs.values()].reduce((sum, { offsetY, height }) => sum + offsetY + height / 2, 0);
  if (isOldMsdf && middles < 0)
    for (const glyph of glyphs.values()) glyph.offsetY += numberIn(common, 'base', '"common"', 0);
  const hasField = field && field.fieldType !== 'none';
  return {
    name: String(info.face ?? ''),
    // It is negative when it is the height of the characters, not of the cell.
    size: Math.abs(numberIn(info, 'size', '"info"', -MAX_PX, 0)) || lineHeight,
    lineHeight,
    distanceRange: hasField
      ? numberIn(field, 'distanceRange', '"distanceField"', 0)
      : isOldMsdf
        ? OLD_DISTANCE_RANGE
        : 0,
    isOpaque: Number(common.alphaChnl) === ALWAYS_ONE,
    files,
    glyphs,
  };
}

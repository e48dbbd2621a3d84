// BMFont's four forms all hold the same records. These readers give them as they are written, and font-data.ts checks them.

export type Fields = Record<string, unknown>;

/** By BMFont's name for them: `info`, `common`, `page`, `char`, `kerning`, `distanceField` and so on. */
export type Records = Map<string, Fields[]>;

function add(records: Records, name: string, fields: Fields): void {
  if (!records.has(name)) records.set(name, []);
  records.get(name)!.push(fields);
}

/** Some tools write the character itself without escaping it, as in `letter="""`. */
const FIELD = /(?<!\w)(\w+)\s*=(?:\s*"("(?=")|[^"]*)"|\s*'([^']*)'|([^\s"]*))/g;
const ELEMENT = /<(\w+)\b((?:"""|"[^"\n]*"|'[^'\n]*'|[^"'<>])*)>/g;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

function fieldsOf(text: string): Record<string, string> {
  return Object.fromEntries(
    Array.from(text.matchAll(FIELD), ([, name, double, single, bare]) => [name, double ?? single ?? bare]),
  );
}

function readText(text: string): Records {
  const records: Records = new Map();
  for (const [, name, rest] of text.matchAll(/^[ \t]*(\w+)(.*)/gm)) add(records, name, fieldsOf(rest));
  return records;
}

function decodeEntity(whole: string, name: string): string {
  const code = name.startsWith('#') ? Number(`0${name.slice(1)}`) : NaN;
  return code <= 0x10ffff ? String.fromCodePoint(code) : (ENTITIES[name] ?? whole);
}

/** The records are flat and have no text, so the nesting says nothing. */
function readXml(text: string): Records {
  if (!/<font[\s>]/.test(text)) throw new SyntaxError('it is markup with no <font>');
  if (!text.includes('</font>')) throw new SyntaxError('it ends before </font>');
  const records: Records = new Map();
  const live = text.split('<!--').map((part, i) => (i ? part.slice(part.indexOf('-->')) : part));
  for (const [, name, rest] of live.join('').matchAll(ELEMENT)) {
    const fields = fieldsOf(rest);
    for (const key of ['file', 'face']) fields[key] &&= fields[key].replace(/&(#?\w+);/g, decodeEntity);
    add(records, name, fields);
  }
  return records;
}

function readJson(text: string): Records {
  const { info, common, distanceField, pages, chars, kernings } = JSON.parse(text);
  const listOf = (value: unknown): Fields[] => [value ?? []].flat().map((fields) => Object(fields));
  const named = [pages ?? []].flat().map((page, id) => (typeof page === 'string' ? { id, file: page } : page));
  return new Map(
    Object.entries({ info, common, distanceField, page: named, char: chars, kerning: kernings }).map(
      ([name, value]) => [name, listOf(value)],
    ),
  );
}

const [INFO, COMMON, PAGES, CHARS, KERNINGS] = [1, 2, 3, 4, 5];
const [CHAR_BYTES, KERNING_BYTES] = [20, 10];

function readBlock(records: Records, type: number, block: DataView): void {
  const [short, word, long] = [block.getInt16, block.getUint16, block.getInt32].map(
    (get) => (at: number) => get.call(block, at, true),
  );
  const strings = (at: number): string[] =>
    new TextDecoder().decode(new Uint8Array(block.buffer, block.byteOffset, block.byteLength).subarray(at)).split('\0');
  if (type === INFO) add(records, 'info', { size: short(0), face: strings(14)[0] });
  if (type === COMMON) {
    // The tool writes the flag in the top bit, where its manual counts bits from the other end.
    const packed = Number((block.getUint8(10) & 0x81) > 0);
    add(records, 'common', {
      lineHeight: word(0),
      base: word(2),
      scaleW: word(4),
      scaleH: word(6),
      packed,
      alphaChnl: block.getUint8(11),
    });
  }
  if (type === PAGES)
    strings(0)
      .filter(Boolean)
      .forEach((file, id) => add(records, 'page', { id, file }));
  for (let at = 0; type === CHARS && at < block.byteLength; at += CHAR_BYTES) {
    const [x, y, width, height] = [4, 6, 8, 10].map((offset) => word(at + offset));
    const [xoffset, yoffset, xadvance] = [12, 14, 16].map((offset) => short(at + offset));
    add(records, 'char', {
      id: long(at),
      x,
      y,
      width,
      height,
      xoffset,
      yoffset,
      xadvance,
      page: block.getUint8(at + 18),
    });
  }
  for (let at = 0; type === KERNINGS && at < block.byteLength; at += KERNING_BYTES)
    add(records, 'kerning', { first: long(at), second: long(at + 4), amount: short(at + 8) });
}

function readBinary({ buffer, byteOffset, length, 3: version }: Uint8Array): Records {
  if (version !== 3)
    throw new SyntaxError(`it is version ${version} of the binary form, and only version 3 can be read`);
  const file = new DataView(buffer, byteOffset, length);
  const records: Records = new Map();
  for (let at = 4; at < length;) {
    const size = at + 5 <= length ? file.getUint32(at + 1, true) : Infinity;
    if (at + 5 + size > length) throw new SyntaxError(`it ends inside the block at byte ${at}`);
    try {
      readBlock(records, file.getUint8(at), new DataView(buffer, byteOffset + at + 5, size));
    } catch {
      throw new SyntaxError(`the block at byte ${at} is too short for what it holds`);
    }
    at += 5 + size;
  }
  return records;
}

function decode(bytes: Uint8Array): string {
  if (bytes[0] === 0xff || bytes[1] === 0) return new TextDecoder('utf-16le').decode(bytes);
  if (bytes[0] === 0xfe || bytes[0] === 0) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // BMFont itself writes names in the system's code page.
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** Tells the form by the content. A fault is a `SyntaxError`. */
export function readRecords(bytes: Uint8Array): Records {
  if (String.fromCharCode(...bytes.subarray(0, 3)) === 'BMF') return readBinary(bytes);
  const text = decode(bytes).trimStart();
  return text.startsWith('<') ? readXml(text) : text.startsWith('{') ? readJson(text) : readText(text);
}

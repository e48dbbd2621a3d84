/** What a file's bytes say before any decoding. */
export interface Inspection {
  type: string;
  /** As stored, before orientation: good for limits, not for layout. 0 when unknown. */
  width: number;
  height: number;
  /** Browsers disagree on whether a cut-off file is an error, so that is decided here. */
  complete: boolean;
  animated: boolean;
}

class Bytes extends DataView<ArrayBuffer> {
  text(offset: number, length: number): string {
    const end = Math.min(offset + length, this.byteLength);
    return String.fromCharCode(...new Uint8Array(this.buffer, this.byteOffset).subarray(offset, end));
  }

  u24(offset: number): number {
    return this.getUint16(offset, true) + (this.getUint8(offset + 2) << 16);
  }
}

/** Walks a file, filling in what it finds, and says whether it reached the end. Running off a cut file throws. */
type Walk = (bytes: Bytes, found: Inspection) => boolean;

function grow(found: Inspection, width: number, height: number): void {
  if (width * height > found.width * found.height) Object.assign(found, { width, height });
}

const png: Walk = (bytes, found) => {
  grow(found, bytes.getUint32(16), bytes.getUint32(20));
  for (let at = 8; ; at += 12 + bytes.getUint32(at)) {
    const chunk = bytes.text(at + 4, 4);
    if (chunk === 'acTL') found.animated = true;
    if (chunk === 'IEND') return true;
  }
};

const jpeg: Walk = (bytes, found) => {
  for (let at = 2; ;) {
    while (bytes.getUint8(at++) !== 0xff);
    const marker = bytes.getUint8(at);
    if (marker === 0xd9) return true;
    // Stuffed bytes, padding and restart markers have no length.
    if (marker < 0xc0 || marker === 0xff || (marker >= 0xd0 && marker <= 0xd8)) continue;
    const startsFrame = marker <= 0xcf && marker !== 0xc4 && marker !== 0xc8 && marker !== 0xcc;
    if (startsFrame) grow(found, bytes.getUint16(at + 6), bytes.getUint16(at + 4));
    at += 1 + bytes.getUint16(at + 1);
  }
};

const gif: Walk = (bytes, found) => {
  const paletteBytes = (flags: number): number => (flags & 0x80 ? 6 << (flags & 7) : 0);
  grow(found, bytes.getUint16(6, true), bytes.getUint16(8, true));
  let frames = 0;
  // Many GIFs that play well lack the closing byte, so ending after a whole block counts.
  for (let at = 13 + paletteBytes(bytes.getUint8(10)); at < bytes.byteLength; at++) {
    const block = bytes.getUint8(at);
    if (block === 0x2c) {
      grow(found, bytes.getUint16(at + 5, true), bytes.getUint16(at + 7, true));
      found.animated = ++frames > 1;
      at += 11 + paletteBytes(bytes.getUint8(at + 9));
    } else if (block === 0x21) at += 2;
    else break;
    while (bytes.getUint8(at)) at += bytes.getUint8(at) + 1;
  }
  return frames > 0;
};

const webp: Walk = (bytes, found) => {
  const kind = bytes.text(12, 4);
  if (kind === 'VP8X') {
    grow(found, bytes.u24(24) + 1, bytes.u24(27) + 1);
    found.animated = (bytes.getUint8(20) & 2) > 0;
  } else if (kind === 'VP8L') {
    const packed = bytes.getUint32(21, true);
    grow(found, (packed & 0x3fff) + 1, ((packed >> 14) & 0x3fff) + 1);
  } else grow(found, bytes.getUint16(26, true) & 0x3fff, bytes.getUint16(28, true) & 0x3fff);
  return bytes.getUint32(4, true) + 8 <= bytes.byteLength;
};

/** The boxes on the way to the size of an AVIF or a HEIC, and where their children start. */
const AVIF_CONTAINERS: Record<string, number> = { meta: 12, iprp: 8, ipco: 8 };

const avif: Walk = (bytes, found) => {
  let at = 0;
  let hasData = false;
  while (at + 8 <= bytes.byteLength) {
    const box = bytes.text(at + 4, 4);
    const size = bytes.getUint32(at);
    if (box === 'ispe') grow(found, bytes.getUint32(at + 12), bytes.getUint32(at + 16));
    found.animated ||= box === 'moov';
    hasData ||= box === 'mdat' || box === 'idat';
    // Size 0 runs to the end of the file, and size 1 is followed by a 64-bit one.
    at += AVIF_CONTAINERS[box] ?? Math.max(8, size === 1 ? bytes.getUint32(at + 12) : size || bytes.byteLength - at);
  }
  return hasData && at <= bytes.byteLength;
};

const bmp: Walk = (bytes, found) => {
  const hasShortHeader = bytes.getUint32(14, true) === 12;
  if (hasShortHeader) grow(found, bytes.getUint16(18, true), bytes.getUint16(20, true));
  else grow(found, bytes.getInt32(18, true), Math.abs(bytes.getInt32(22, true)));
  return bytes.getUint32(2, true) <= bytes.byteLength;
};

const FORMATS: [type: string, signature: RegExp, walk: Walk][] = [
  ['image/png', /^\x89PNG/, png],
  ['image/jpeg', /^\xff\xd8\xff/, jpeg],
  ['image/gif', /^GIF8/, gif],
  ['image/webp', /^RIFF.{4}WEBP/s, webp],
  ['image/avif', /^.{4}ftyp.*avi[fs]/s, avif],
  ['image/heic', /^.{4}ftyp(he[iv][cxms]|m[is]f1)/s, avif],
  ['image/jxl', /^(\xff\n|.{4}JXL )/s, () => true],
  ['image/tiff', /^(II\*\0|MM\0\*)/, () => true],
  ['image/bmp', /^BM.{4}\0{4}/s, bmp],
  ['video/webm', /^.E\xdf\xa3/s, () => true],
  ['video/mp4', /^.{4}ftyp(iso|mp4|avc|dash|M4V|qt)/s, () => true],
  ['image/x-icon', /^\0\0[^\0]\0/, () => true],
  ['image/svg+xml', /^(?!.*<html).*<svg[\s>]/is, () => true],
];

/** Tells an image or a video by its content. Gives nothing for any other file. */
export function inspectImage(file: Uint8Array<ArrayBuffer>): Inspection | undefined {
  const bytes = new Bytes(file.buffer, file.byteOffset, file.length);
  const head = bytes.text(0, 4096);
  const format = FORMATS.find(([, signature]) => signature.test(head));
  if (!format) return undefined;
  const found = { type: format[0], width: 0, height: 0, complete: false, animated: false };
  try {
    found.complete = format[2](bytes, found);
  } catch {
    // The walk ran off the end, which is what `complete: false` says.
  }
  return found;
}

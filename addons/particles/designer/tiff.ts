// The TIFF images that Particle Designer embeds, which only Safari decodes: 8-bit RGB or grey, in uncompressed strips.
const [WIDTH, HEIGHT, BITS, COMPRESSION, PHOTOMETRIC] = [256, 257, 258, 259, 262];
const [STRIP_STARTS, SAMPLES, STRIP_LENGTHS, PLANAR, EXTRA_SAMPLES] = [273, 277, 279, 284, 338];
const [SHORT, LONG] = [3, 4];
const [BLACK_IS_ZERO, RGB] = [1, 2];
const PREMULTIPLIED = 1;
const MAX_SIDE_PX = 2048;

export const isTiff = (bytes: Uint8Array): boolean =>
  /^(II\*\0|MM\0\*)/.test(String.fromCharCode(...bytes.subarray(0, 4)));

/** Gives a function that reads a field's whole numbers. Past the file's end, it throws a `RangeError`. */
function fieldsOf(file: DataView): (tag: number, fallback?: number) => number[] {
  const isLittleEndian = file.getUint8(0) === 0x49;
  const read = (type: number, at: number): number =>
    type === SHORT ? file.getUint16(at, isLittleEndian) : file.getUint32(at, isLittleEndian);
  const directory = read(LONG, 4);
  const entries = Array.from({ length: read(SHORT, directory) }, (_, i) => directory + 2 + 12 * i);
  return (tag, fallback = 0) => {
    const entry = entries.find((at) => read(SHORT, at) === tag);
    if (!entry) return [fallback];
    const [type, count] = [read(SHORT, entry + 2), Math.min(MAX_SIDE_PX, read(LONG, entry + 4))];
    const size = type === SHORT ? 2 : 4;
    // Values that fit in the entry are there, in place of where they are.
    const start = count * size <= 4 ? entry + 8 : read(LONG, entry + 8);
    return Array.from({ length: count }, (_, i) => read(type, start + i * size));
  };
}

function decode(bytes: Uint8Array): ImageData {
  const field = fieldsOf(new DataView(bytes.buffer, bytes.byteOffset, bytes.length));
  const [[width], [height], [samples], [kind]] = [field(WIDTH), field(HEIGHT), field(SAMPLES, 1), field(PHOTOMETRIC)];
  const colors = kind === RGB ? 3 : 1;
  if (field(COMPRESSION, 1)[0] !== 1) throw new SyntaxError('its TIFF image is compressed. Embed a PNG instead');
  if (
    field(BITS).some((bits) => bits !== 8) ||
    field(PLANAR, 1)[0] !== 1 ||
    ![BLACK_IS_ZERO, RGB].includes(kind) ||
    !(samples >= colors && samples <= 4)
  )
    throw new SyntaxError('its TIFF image is not 8-bit RGB or grey. Embed a PNG instead');
  if (!(Math.min(width, height) >= 1 && Math.max(width, height) <= MAX_SIDE_PX))
    throw new SyntaxError(`its TIFF image is ${width}×${height}, and sides must be from 1 to ${MAX_SIDE_PX}`);

  const pixels = new Uint8Array(width * height * samples);
  const lengths = field(STRIP_LENGTHS, pixels.length);
  let filled = 0;
  field(STRIP_STARTS).forEach((start, i) => {
    const strip = bytes.subarray(start, start + Math.min(lengths[i] ?? 0, pixels.length - filled));
    pixels.set(strip, (filled += strip.length) - strip.length);
  });
  if (filled < pixels.length) throw new RangeError();

  const image = new ImageData(width, height);
  const isPremultiplied = field(EXTRA_SAMPLES)[0] === PREMULTIPLIED;
  for (let from = 0, to = 0; from < pixels.length; from += samples, to += 4) {
    const alpha = (image.data[to + 3] = samples > colors ? pixels[from + colors] : 255);
    for (let channel = 0; channel < 3; channel++)
      image.data[to + channel] = pixels[from + (channel % colors)] * (isPremultiplied ? 255 / alpha : 1);
  }
  return image;
}

export function decodeTiff(bytes: Uint8Array): ImageData {
  try {
    return decode(bytes);
  } catch (error) {
    throw error instanceof RangeError ? new SyntaxError('its TIFF image ends too soon') : error;
  }
}

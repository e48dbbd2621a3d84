// A TrueType font whose only letter, A, is a square as wide as the font's size.

/** Big-endian 16-bit numbers. A 32-bit field is two of them. */
const words = (...numbers) => numbers.flatMap((number) => [(number >> 8) & 255, number & 255]);
const zeros = (count) => Array(count).fill(0);
const EM = 1000;

/** One contour of four corners, each on the curve; then the steps along x, and along y. */
const SQUARE = [...words(1, 0, 0, EM, EM, 3, 0), 1, 1, 1, 1, ...words(0, 0, EM, 0, 0, EM, 0, -EM)];

/** In the order of their tags. */
const TABLES = {
  'OS/2': words(0, EM, 400, 5, ...zeros(27), 0x40, 65, 65, EM, 0, 0, EM, 0),
  cmap: words(0, 1, 3, 1, 0, 12, 4, 32, 0, 4, 4, 1, 0, 65, 0xffff, 0, 65, 0xffff, 1 - 65, 1, 0, 0),
  glyf: SQUARE,
  head: words(1, 0, 1, 0, 0, 0, 0x5f0f, 0x3cf5, 3, EM, ...zeros(8), 0, 0, EM, EM, 0, 8, 2, 0, 0),
  hhea: words(1, 0, EM, 0, 0, EM, 0, 0, EM, 1, ...zeros(7), 2),
  hmtx: words(EM, 0, EM, 0),
  loca: words(0, 0, SQUARE.length / 2),
  maxp: words(1, 0, 2, 4, 1, 0, 0, 2, ...zeros(8)),
  name: words(0, 1, 18, 3, 1, 0x409, 1, 2, 0, 83),
  post: words(3, ...zeros(15)),
};

/** In base64. */
export function squareFont() {
  const tables = Object.entries(TABLES);
  const directory = words(1, 0, tables.length, 128, 3, 16 * tables.length - 128);
  const body = [];
  for (const [tag, bytes] of tables) {
    const offset = 12 + 16 * tables.length + body.length;
    directory.push(...new TextEncoder().encode(tag), ...words(0, 0, 0, offset, 0, bytes.length));
    body.push(...bytes, ...zeros(-bytes.length & 3));
  }
  return btoa(String.fromCharCode(...directory, ...body));
}

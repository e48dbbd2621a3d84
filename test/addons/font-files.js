// A font of coloured blocks in each of BMFont's forms, and one of a distance field.
import { canvasOf, dataUrlOf, eachPixel, fill } from '../support/index.js';

const glyph = (id, x, width, page = 0) => ({
  id,
  x,
  y: 0,
  width,
  height: width && 10,
  xoffset: 1,
  yoffset: 2,
  xadvance: 12,
  page,
});

const pageOf = async (canvas) => dataUrlOf(await canvas.convertToBlob());

/** A is red, B is blue, and W is white and on a second page. A before B is kerned by 3. */
export async function blockFont() {
  const first = canvasOf(
    20,
    10,
    eachPixel((x) => (x < 10 ? [255, 0, 0] : [0, 0, 255])),
  );
  return {
    info: { face: 'Blocks & Co', size: -10 },
    common: { lineHeight: 14, base: 12, scaleW: 20, scaleH: 10 },
    pages: [await pageOf(first), await pageOf(canvasOf(20, 10, fill('white')))],
    chars: [glyph(65, 0, 10), glyph(66, 10, 10), glyph(87, 0, 10, 1), glyph(32, 0, 0), glyph(0x1f600, 10, 10)],
    kernings: [{ first: 65, second: 66, amount: 3 }],
  };
}

/** O is a square of 8 in a cell of 16. Each channel has the distance to some of its sides, so that its corners stay sharp. */
export async function fieldFont() {
  const level = (inside) => 255 * (0.5 + inside / 4);
  const square = (x, y) => [level(4 - Math.abs(x - 7.5)), level(4 - Math.abs(y - 7.5)), 0];
  return {
    info: { size: 16 },
    common: { lineHeight: 16 },
    distanceField: { fieldType: 'msdf', distanceRange: 4 },
    pages: [await pageOf(canvasOf(16, 16, eachPixel(square)))],
    chars: [{ id: 79, x: 0, y: 0, width: 16, height: 16, xoffset: 0, yoffset: 0, xadvance: 16 }],
  };
}

const recordsOf = ({ info, common, pages, chars, kernings }) => [
  ['info', info],
  ['common', common],
  ...pages.map((file, id) => ['page', { id, file }]),
  ['chars', { count: chars.length }],
  ...chars.map((char) => ['char', char]),
  ...kernings.map((pair) => ['kerning', pair]),
];

const fieldsOf = (fields, write) =>
  Object.entries(fields)
    .map(([name, value]) => `${name}=${write(value)}`)
    .join(' ');

function toBinary({ info, common, pages, chars, kernings }) {
  const bytesOf = (List, ...values) => [...new Uint8Array(List.from(values).buffer)];
  const text = (words) => [...new TextEncoder().encode(words), 0];
  const blocks = [
    [...bytesOf(Int16Array, info.size), ...Array(12).fill(0), ...text(info.face)],
    [
      ...bytesOf(Uint16Array, common.lineHeight, common.base, common.scaleW, common.scaleH, pages.length),
      0,
      0,
      0,
      0,
      0,
    ],
    pages.flatMap(text),
    chars.flatMap(({ id, page, ...box }) => [
      ...bytesOf(Int32Array, id),
      ...bytesOf(Int16Array, ...Object.values(box)),
      page,
      15,
    ]),
    kernings.flatMap(({ first, second, amount }) => [
      ...bytesOf(Int32Array, first, second),
      ...bytesOf(Int16Array, amount),
    ]),
  ];
  return Uint8Array.from([
    66,
    77,
    70,
    3,
    ...blocks.flatMap((block, i) => [i + 1, ...bytesOf(Uint32Array, block.length), ...block]),
  ]);
}

export const FORMS = {
  text: (font) =>
    recordsOf(font)
      .map(([name, fields]) => `${name} ${fieldsOf(fields, JSON.stringify)}`)
      .join('\r\n'),
  xml: (font) => {
    const elements = recordsOf(font).map(
      ([name, fields]) => `<${name} ${fieldsOf(fields, (value) => `"${String(value).replace('&', '&amp;')}"`)}/>`,
    );
    return `<?xml version="1.0"?>\n<font>\n<!-- <char id="x"/> -->\n${elements.join('\n')}\n</font>`;
  },
  json: (font) => JSON.stringify(font),
  binary: toBinary,
};

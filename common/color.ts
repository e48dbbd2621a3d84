import { memoryCanvas } from './canvas.js';
import { quote, TrifoldError } from './errors.js';

/** Red, green and blue from 0 to 255, then straight alpha from 0 to 1. */
export type Rgba = readonly [number, number, number, number];

export const TRANSPARENT: Rgba = [0, 0, 0, 0];
export const BLACK: Rgba = [0, 0, 0, 1];
export const WHITE: Rgba = [255, 255, 255, 1];

const MAX_REMEMBERED = 500;
const remembered = new Map<string, Rgba | undefined>();
let colorContext: OffscreenCanvasRenderingContext2D | undefined;

function parsePlain(text: string): Rgba | undefined {
  if (/^#([\da-f]{2}){3,4}$/i.test(text)) {
    const [red, green, blue, alpha = 255] = text.match(/\w\w/g)!.map((pair) => parseInt(pair, 16));
    return [red, green, blue, alpha / 255];
  }
  const numbers = /^rgba\((\d+), ?(\d+), ?(\d+), ?([\d.]+)\)$/.exec(text)?.slice(1).map(Number);
  return numbers?.every((number, i) => number <= (i < 3 ? 255 : 1)) ? (numbers as unknown as Rgba) : undefined;
}

/** The browser knows every CSS colour, so it is asked. A canvas ignores what is not one. */
function askBrowser(text: string): Rgba | undefined {
  const pen = (colorContext ??= memoryCanvas({ width: 1, height: 1 }));
  const [serialized, again] = ['#000', '#fff'].map((before) => {
    pen.fillStyle = before;
    pen.fillStyle = text;
    return pen.fillStyle;
  });
  if (serialized !== again) return undefined;
  const plain = parsePlain(serialized);
  if (plain) return plain;
  // Another colour space: paint it opaque, so that no precision is lost to alpha, and read the pixel.
  const alpha = /\s*\/\s*([\d.e-]+)\)$/.exec(serialized);
  pen.fillStyle = alpha ? `${serialized.slice(0, alpha.index)})` : serialized;
  pen.fillRect(0, 0, 1, 1);
  const [red, green, blue] = pen.getImageData(0, 0, 1, 1).data;
  return [red, green, blue, Number(alpha?.[1] ?? 1)];
}

/** Any CSS colour in sRGB, or nothing if the text is not one. */
export function parseColor(text: string): Rgba | undefined {
  if (!remembered.has(text)) {
    if (remembered.size >= MAX_REMEMBERED) remembered.clear();
    remembered.set(text, parsePlain(text) ?? askBrowser(text));
  }
  return remembered.get(text);
}

export function requireColor(text: string): Rgba {
  const color = parseColor(text);
  if (!color) throw new TrifoldError('bad-value', `${quote(text)} is not a CSS colour.`);
  return color;
}

export const clampChannel = (value: number): number => Math.round(Math.min(255, Math.max(0, value)));

export function formatColor([red, green, blue, alpha]: Rgba): string {
  const opacity = Math.round(Math.min(1, Math.max(0, alpha)) * 1000) / 1000;
  return `rgba(${clampChannel(red)}, ${clampChannel(green)}, ${clampChannel(blue)}, ${opacity})`;
}

/** `top` laid over an opaque colour. */
export function overOpaque(top: Rgba, bottom: Rgba): Rgba {
  const mixed = (channel: number): number => clampChannel(top[channel] * top[3] + bottom[channel] * (1 - top[3]));
  return [mixed(0), mixed(1), mixed(2), 1];
}

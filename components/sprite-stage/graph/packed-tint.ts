// A tint as its record holds it: straight RGBA in 32 bits, with red in the low byte.
import { formatColor, requireColor } from '../../../common/color.js';

const pack = (red: number, green: number, blue: number, alpha: number): number =>
  red | (green << 8) | (blue << 16) | (alpha << 24);

/** From a CSS colour, or a number such as 0xff8800. */
export function packTint(color: string | number): number {
  if (typeof color === 'number') return pack((color >> 16) & 255, (color >> 8) & 255, color & 255, 255);
  const rgba = requireColor(color);
  return pack(rgba[0], rgba[1], rgba[2], Math.round(rgba[3] * 255));
}

export function formatTint(packed: number): string {
  const [red, green, blue, alpha] = [0, 8, 16, 24].map((shift) => (packed >>> shift) & 255);
  if (alpha < 255) return formatColor([red, green, blue, alpha / 255]);
  return `#${((red << 16) | (green << 8) | blue).toString(16).padStart(6, '0')}`;
}

/** Where a CSS colour is kept as text, a number such as 0xff8800 is taken too. */
export const colorText = (color: string | number): string =>
  typeof color === 'number' ? formatTint(packTint(color)) : color;

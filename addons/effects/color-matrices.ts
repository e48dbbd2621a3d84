// The colour filters of CSS, by the Filter Effects specification, as matrices of four rows: r, g, b, a and an offset.
export type Matrix = readonly number[];

type Square = readonly number[];

const SAME: Square = [1, 0, 0, 0, 1, 0, 0, 0, 1];
const LUMA: Square = [0.213, 0.715, 0.072, 0.213, 0.715, 0.072, 0.213, 0.715, 0.072];
const SEPIA: Square = [0.393, 0.769, 0.189, 0.349, 0.686, 0.168, 0.272, 0.534, 0.131];
/** What a quarter turn of hue adds to the luma. */
const QUARTER_TURN: Square = [-0.213, -0.715, 0.928, 0.143, 0.14, -0.283, -0.787, 0.715, 0.072];

const mix = (from: Square, to: Square, share: number): Square =>
  from.map((value, i) => value + share * (to[i] - value));

const leavingAlpha = (rgb: Square, offset = 0): Matrix => [
  ...[0, 3, 6].flatMap((row) => [...rgb.slice(row, row + 3), 0, offset]),
  ...[0, 0, 0, 1, 0],
];

const linear = (slope: number, offset: number): Matrix =>
  leavingAlpha(
    SAME.map((value) => value * slope),
    offset,
  );

export const IDENTITY = leavingAlpha(SAME);
export const brightness = (amount: number): Matrix => linear(amount, 0);
export const contrast = (amount: number): Matrix => linear(amount, (1 - amount) / 2);
export const invert = (amount: number): Matrix => linear(1 - 2 * amount, amount);
export const saturation = (amount: number): Matrix => leavingAlpha(mix(LUMA, SAME, amount));
export const sepia = (amount: number): Matrix => leavingAlpha(mix(SAME, SEPIA, amount));

export function hue(degrees: number): Matrix {
  const angle = (degrees * Math.PI) / 180;
  return leavingAlpha(mix(LUMA, SAME, Math.cos(angle)).map((value, i) => value + Math.sin(angle) * QUARTER_TURN[i]));
}

/** Scrambles 32 bits (the "lowbias32" constants). mirror.wgsl has the same function, and the two must agree. */
export function hash(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  value = Math.imul(value ^ (value >>> 15), 0x846ca68b);
  return (value ^ (value >>> 16)) >>> 0;
}

/** Gives a number from `min` (0) up to `max` (1). */
export type Random = (min?: number, max?: number) => number;

export function seededRandom(seed: number): Random {
  let state = hash(seed);
  return (min = 0, max = 1) => min + ((max - min) * hash((state = (state + 0x9e3779b9) | 0))) / 2 ** 32;
}

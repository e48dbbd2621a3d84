import { hash, seededRandom } from '../../dist/modules/common/random.js';

export function recordSizes(largest) {
  const random = seededRandom(7);
  return () => Math.floor(random() ** 4 * (largest + 1));
}

export const byteOf = (serial, index) => hash(serial * 8191 + index) & 255;

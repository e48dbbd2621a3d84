import { PixelGrid } from './pixel-grid.js';

/** Three box blurs in a row are within 3% of a Gaussian. */
const ROUNDS = 3;

/** Blurs each row with a box of `radius` whole pixels and `extra` of the next, and turns the rows into columns. */
function blurRows({ width, height, data }: PixelGrid, radius: number, extra: number): PixelGrid {
  const turned = new PixelGrid(height, width);
  const share = 1 / (2 * (radius + extra) + 1);
  const pad = radius + 1;
  let [line, next] = [new Float32Array(width + 2 * pad), new Float32Array(width + 2 * pad)];
  for (let y = 0; y < height; y++) {
    for (let channel = 0; channel < 4; channel++) {
      for (let x = 0; x < width; x++) line[pad + x] = data[4 * (y * width + x) + channel];
      for (let round = 0; round < ROUNDS; round++) {
        let sum = 0;
        for (let x = pad; x < pad + radius; x++) sum += line[x];
        for (let x = pad; x < pad + width; x++) {
          sum += line[x + radius] - line[x - pad];
          next[x] = share * (sum + extra * (line[x - pad] + line[x + pad]));
        }
        [line, next] = [next, line];
      }
      for (let x = 0; x < width; x++) turned.data[4 * (x * height + y) + channel] = line[pad + x];
    }
  }
  return turned;
}

/** A Gaussian blur whose cost does not grow with its deviation. */
export function boxBlur(grid: PixelGrid, deviation: number): PixelGrid {
  const variance = deviation ** 2 / ROUNDS;
  // A box of whole pixels has a variance of r(r + 1) / 3. Part of one more pixel on each side makes up the rest.
  const radius = Math.floor((Math.sqrt(12 * variance + 1) - 1) / 2);
  const extra = ((2 * radius + 1) * (variance - (radius * (radius + 1)) / 3)) / (2 * ((radius + 1) ** 2 - variance));
  return blurRows(blurRows(grid, radius, extra), radius, extra);
}

import { expect } from 'chai';

export function canvasOf(width, height, draw) {
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  draw?.(context, width, height);
  return context.canvas;
}

export const pngOf = (width, height, draw) => canvasOf(width, height, draw).convertToBlob();

export const fill = (color) => (context, width, height) => {
  context.fillStyle = color;
  context.fillRect(0, 0, width, height);
};

/** Draws an image from a function of x and y that gives RGB or RGBA. */
export const eachPixel = (colorAt) => (context, width, height) => {
  const image = context.createImageData(width, height);
  for (let i = 0; i < width * height; i++) {
    const [red, green, blue, alpha = 255] = colorAt(i % width, Math.floor(i / width));
    image.data.set([red, green, blue, alpha], 4 * i);
  }
  context.putImageData(image, 0, 0);
};

export const solid = (color, size = 16) => pngOf(size, size, fill(color));

export function dataUrlOf(blob) {
  return new Promise((resolve) => {
    const reader = Object.assign(new FileReader(), { onload: () => resolve(reader.result) });
    reader.readAsDataURL(blob);
  });
}

export const base64Of = async (blob) => (await dataUrlOf(blob)).split('base64,')[1];

/** The pixels of a Blob, or of anything that a canvas can draw, optionally over a colour. */
export async function pixelsOf(source, ground) {
  const image = source instanceof Blob ? await createImageBitmap(source) : source;
  const { width, height } = image;
  const context = canvasOf(width, height, ground && fill(ground)).getContext('2d');
  context.drawImage(image, 0, 0, width, height);
  const { data } = context.getImageData(0, 0, width, height);
  const at = (x, y) => [...data.subarray(4 * (Math.floor(y) * width + Math.floor(x))).subarray(0, 4)];
  return { width, height, data, at };
}

export const exported = async (element, options, ground) => pixelsOf(await element.toBlob(options), ground);

/** Anything of 20×20 holds a whole block, wherever it is. */
const BLOCK_PX = 10;

/** The largest difference between the mean colours of two blocks. Edges that are smoothed differently hardly count. */
function worstBlockOf(a, b) {
  const columns = Math.ceil(a.width / BLOCK_PX);
  const sums = new Float64Array(4 * columns * Math.ceil(a.height / BLOCK_PX));
  for (let i = 0; i < a.data.length; i += 4) {
    const [x, y] = [(i / 4) % a.width, Math.floor(i / 4 / a.width)];
    const block = 4 * (Math.floor(y / BLOCK_PX) * columns + Math.floor(x / BLOCK_PX));
    for (let c = 0; c < 3; c++)
      sums[block + c] += (a.data[i + c] * a.data[i + 3] - b.data[i + c] * b.data[i + 3]) / 255;
    sums[block + 3] += a.data[i + 3] - b.data[i + 3];
  }
  return sums.reduce((worst, sum) => Math.max(worst, Math.abs(sum)), 0) / BLOCK_PX ** 2;
}

/**
 * The mean and worst difference in any channel, from 0 to 255; the share of pixels that differ by over `limit`; and the
 * worst difference over a small block.
 */
export function difference(a, b, limit = 32) {
  expect([a.width, a.height]).to.eql([b.width, b.height]);
  let [sum, worst, far] = [0, 0, 0];
  for (let i = 0; i < a.data.length; i += 4) {
    let gap = Math.abs(a.data[i + 3] - b.data[i + 3]);
    for (let c = i; c < i + 3; c++)
      gap = Math.max(gap, Math.abs(a.data[c] * a.data[i + 3] - b.data[c] * b.data[i + 3]) / 255);
    sum += gap;
    worst = Math.max(worst, gap);
    if (gap > limit) far++;
  }
  return { mean: sum / (a.data.length / 4), worst, share: far / (a.data.length / 4), worstBlock: worstBlockOf(a, b) };
}

export function expectColor(actual, expected, tolerance = 2, label = '') {
  const matches = expected.every((channel, i) => Math.abs(channel - actual[i]) <= tolerance);
  expect(matches, `${label} got [${actual}], wanted [${expected}]`).to.equal(true);
}

export const RED = [255, 0, 0, 255];
export const GREEN = [0, 255, 0, 255];
export const BLUE = [0, 0, 255, 255];
export const WHITE = [255, 255, 255, 255];
export const BLACK = [0, 0, 0, 255];
export const CLEAR = [0, 0, 0, 0];
export const YELLOW = [255, 255, 0, 255];

/** Red, green, blue and yellow quarters, in reading order. */
export const quarters = (width = 40, height = 20) =>
  canvasOf(
    width,
    height,
    eachPixel((x, y) => [RED, GREEN, BLUE, YELLOW][(x >= width / 2) + 2 * (y >= height / 2)]),
  );

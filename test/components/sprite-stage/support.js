import '../../../dist/sprite-stage.js';
import { show } from '../../support/index.js';

export { quarters, YELLOW } from '../../support/pixels.js';

export const newStage = (attributes = '') => show(`<sprite-stage paused ${attributes}></sprite-stage>`);

/** Runs `define` as a suite for each back end, with the attribute that chooses it. */
export function onEachBackEnd(title, define) {
  for (const name of ['webgpu', 'canvas2d']) describe(`${title}, on ${name}`, () => define(`renderer="${name}"`));
}

const LETTERS = {
  '255,0,0,255': 'r',
  '0,255,0,255': 'g',
  '0,0,255,255': 'b',
  '255,255,0,255': 'y',
  '255,255,255,255': 'w',
  '0,0,0,0': '.',
};

/** The colours at some points, a letter each. */
export const lettersAt = ({ at }, ...points) =>
  points.map((point) => LETTERS[at(...point)] ?? `[${at(...point)}]`).join('');

/** The box round everything that is not transparent, as left, top, width and height. */
export function inkBox({ data, width }) {
  const [xs, ys] = [[], []];
  for (let i = 0; i < data.length / 4; i++) {
    if (data[4 * i + 3] < 100) continue;
    xs.push(i % width);
    ys.push(Math.floor(i / width));
  }
  const [left, right] = [xs.reduce((a, b) => Math.min(a, b)), xs.reduce((a, b) => Math.max(a, b))];
  return [left, ys[0], right + 1 - left, ys.at(-1) + 1 - ys[0]];
}

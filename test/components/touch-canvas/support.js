import '../../../dist/touch-canvas.js';
import { exported, pixelsOf, show } from '../../support/index.js';

export const pad = (attributes = '') => show(`<touch-canvas ${attributes}></touch-canvas>`);

export const surfaceOf = (element) => element.shadowRoot.querySelector('canvas').parentNode;

/** Steps for a mouse drag through points. */
export const drag = ([x, y], ...rest) => [
  ['mouse', 'move', x, y],
  ['mouse', 'down'],
  ...rest.map((point) => ['mouse', 'move', ...point, { steps: 5 }]),
  ['mouse', 'up'],
];

/** Sends a scripted pointer event: Firefox's driver has no pen, and neither browser's can time samples exactly. */
export function point(element, type, [clientX, clientY], { time, ...init } = {}) {
  const event = new PointerEvent(`pointer${type}`, {
    pointerId: 7,
    pointerType: 'pen',
    pressure: 0.5,
    clientX,
    clientY,
    ...init,
  });
  if (time !== undefined) Object.defineProperty(event, 'timeStamp', { value: time * 1000 });
  surfaceOf(element).dispatchEvent(Object.assign(event, init.overrides));
}

/** A scripted stroke. `init` may be a function of the point's index. */
export function script(element, points, init = {}, last = 'up') {
  const initAt = (i) => (typeof init === 'function' ? init(i) : init);
  points.forEach((place, i) => point(element, i ? 'move' : 'down', place, initAt(i)));
  if (last) point(element, last, points.at(-1), initAt(points.length - 1));
}

export const across = (y, count = 50) => Array.from({ length: count }, (_, i) => [25 + (250 * i) / (count - 1), y]);

/** The width of the ink in one column, to a fraction of a pixel. */
export function widthIn({ at, height }, x) {
  return Array.from({ length: height }, (_, y) => at(x, y)[3] / 255).reduce((sum, alpha) => sum + alpha);
}

export const line = (y, more) => ({
  points: [
    [20, y],
    [280, y],
  ],
  size: 10,
  ...more,
});

/** The pixels of a data URL. */
export async function decoded(src) {
  const img = Object.assign(new Image(), { src });
  await img.decode();
  return pixelsOf(img);
}

const svgUrl = (markup) => `data:image/svg+xml,${encodeURIComponent(markup)}`;

/** Each of a pad's exports, as pixels. */
export const EXPORTS = {
  toBlob: exported,
  toDataURL: (element, options) => decoded(element.toDataURL(options)),
  toSVG: (element, options) => decoded(svgUrl(element.toSVG(options))),
};

import { IDENTITY, invert, transformPoint } from '../../common/geometry/affine.js';
import type { Point } from '../../common/geometry/plane.js';

/** The probes stand this far apart. The distance is negative, so that they add nothing to scroll to. */
const PROBE_SPAN_PX = -1000;

/**
 * Maps the viewport's coordinates into an element's own, through whatever rotation, scale or zoom its ancestors apply.
 * No API gives that transform, so it is read off three empty boxes.
 */
export class PageSpace {
  readonly #probes: HTMLElement[];
  #toLocal = IDENTITY;

  constructor(surface: HTMLElement) {
    this.#probes = [
      [0, 0],
      [PROBE_SPAN_PX, 0],
      [0, PROBE_SPAN_PX],
    ].map(([left, top]) => {
      const probe = surface.appendChild(document.createElement('i'));
      Object.assign(probe.style, { position: 'absolute', left: `${left}px`, top: `${top}px` });
      return probe;
    });
  }

  /** Call before mapping each event's points. */
  measure(): this {
    const [origin, across, down] = this.#probes.map((probe) => probe.getBoundingClientRect());
    const perPixel = (probe: Point, axis: keyof Point): number => (probe[axis] - origin[axis]) / PROBE_SPAN_PX;
    const toLocal = invert([
      perPixel(across, 'x'),
      perPixel(across, 'y'),
      perPixel(down, 'x'),
      perPixel(down, 'y'),
      origin.x,
      origin.y,
    ]);
    // An element hidden in mid-stroke has no transform; the last one is the best guess.
    if (toLocal.every(Number.isFinite)) this.#toLocal = toLocal;
    return this;
  }

  toLocal({ clientX, clientY }: MouseEvent): Point {
    return transformPoint(this.#toLocal, clientX, clientY);
  }
}

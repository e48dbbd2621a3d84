import { cssZoomOf } from '../../common/css-zoom.js';
import { IDENTITY, invert, transformPoint } from '../../common/geometry/affine.js';
import type { Point } from '../../common/geometry/plane.js';

/** The probes stand this far apart. The distance is negative, so that they add nothing to scroll to. */
const PROBE_SPAN_PX = -1000;

/**
 * Maps the viewport's coordinates into an element's own, through whatever rotation, scale or zoom its ancestors apply.
 * No API gives that transform, so it is read off empty boxes.
 */
export class PageSpace {
  readonly #probes: HTMLElement[];
  #toLocal = IDENTITY;

  constructor(private readonly surface: HTMLElement) {
    const places = [
      { left: '0', top: '0' },
      { left: `${PROBE_SPAN_PX}px`, top: '0' },
      { left: '0', top: `${PROBE_SPAN_PX}px` },
      { left: `${PROBE_SPAN_PX}px`, top: '0', zoom: '2' },
    ];
    this.#probes = places.map((place) => {
      const probe = surface.appendChild(document.createElement('i'));
      Object.assign(probe.style, { position: 'absolute', ...place });
      return probe;
    });
  }

  /** Call before mapping each event's points. */
  measure(): this {
    const [origin, across, down] = this.#probePlaces();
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

  /** In the coordinates that pointer events use. */
  #probePlaces(): Point[] {
    const places = this.#probes.map((probe) => probe.getBoundingClientRect());
    const zoom = cssZoomOf(this.surface);
    if (zoom === 1) return places;
    // WebKit, and Chrome before 128, divide a box's place by its zoom. Then the last probe seems no further out.
    const [origin, across, , zoomed] = places;
    const isStandard = Math.hypot(zoomed.x + origin.x - 2 * across.x, zoomed.y + origin.y - 2 * across.y) < 1;
    if (isStandard) return places;
    // WebKit divides before it takes off the page's scroll.
    const [left, top] = 'webkitConvertPointFromPageToNode' in window ? [scrollX, scrollY] : [0, 0];
    return places.map(({ x, y }) => ({ x: (x + left) * zoom - left, y: (y + top) * zoom - top }));
  }

  toLocal({ clientX, clientY }: MouseEvent): Point {
    return transformPoint(this.#toLocal, clientX, clientY);
  }
}

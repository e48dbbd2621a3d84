/** The probes stand this far apart. The distance is negative, so that they add nothing to scroll to. */
const PROBE_SPAN_PX = -1000;

/**
 * Maps the viewport's coordinates into an element's own, through whatever rotation, scale or zoom its ancestors apply.
 * No API gives that transform, so it is read off three empty boxes.
 */
export class PageSpace {
  readonly #probes: HTMLElement[];
  #inverse = new DOMMatrix();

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
    const [origin, ...axes] = this.#probes.map((probe) => probe.getBoundingClientRect());
    const basis = axes.flatMap(({ x, y }) => [(x - origin.x) / PROBE_SPAN_PX, (y - origin.y) / PROBE_SPAN_PX]);
    const inverse = new DOMMatrix([...basis, origin.x, origin.y]).inverse();
    // An element hidden in mid-stroke has no transform; the last one is the best guess.
    if (Number.isFinite(inverse.a)) this.#inverse = inverse;
    return this;
  }

  toLocal({ clientX, clientY }: MouseEvent): { x: number; y: number } {
    const { a, b, c, d, e, f } = this.#inverse;
    return { x: a * clientX + c * clientY + e, y: b * clientX + d * clientY + f };
  }
}

import type { Placement } from '../../../gpu/sprites/sprite-scene.js';
import type { Projection } from '../graph/projection.js';

/** Keeps one of the page's controls laid exactly over a node's box. It writes styles only when they change. */
export class ControlCover {
  /** The numbers that the styles were last written from. */
  readonly #written: number[] = [];
  #compared = 0;
  #hasChanged = false;

  constructor(private readonly control: HTMLElement) {}

  follow(id: number, projection: Projection): void {
    const { control } = this;
    const placement = projection.place(id);
    if (control.hidden !== !placement) control.hidden = !placement;
    if (!placement) return;
    this.#compared = 0;
    this.#hasChanged = false;
    this.#compare(projection.pixelRatio);
    this.#compare(placement.opacity);
    this.#comparePlacement(placement);
    if (!this.#hasChanged) return;
    const { matrix, width, height, opacity } = placement;
    const transform = `matrix(${matrix.map((pixels) => pixels / projection.pixelRatio)})`;
    Object.assign(control.style, { transform, width: `${width}px`, height: `${height}px`, opacity });
  }

  #comparePlacement({ matrix, width, height }: Placement): void {
    for (let i = 0; i < matrix.length; i++) this.#compare(matrix[i]);
    this.#compare(width);
    this.#compare(height);
  }

  #compare(value: number): void {
    this.#hasChanged ||= this.#written[this.#compared] !== value;
    this.#written[this.#compared++] = value;
  }
}

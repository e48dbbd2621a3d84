import type { Point } from '../../../common/geometry/plane.js';

/** Where the mouse, the pen or the first finger was last seen on a stage. All is 0 until then. */
export class StagePointer {
  /** @internal The latest event. It is turned into a place only when one is asked for. */
  $event: MouseEvent | undefined;
  #cancelled: MouseEvent | undefined;
  #measured: { event?: MouseEvent; place: Point } = { place: { x: 0, y: 0 } };

  /** @internal */
  constructor(
    private readonly $toStage: (event: MouseEvent) => Point,
    private readonly $toWorld: (x: number, y: number) => Point,
  ) {}

  /** In the stage's units. */
  get x(): number {
    return this.#place.x;
  }

  /** As `x`. */
  get y(): number {
    return this.#place.y;
  }

  /** In the world. It follows the camera, although the pointer is still. */
  get worldX(): number {
    return this.#inWorld.x;
  }

  /** As `worldX`. */
  get worldY(): number {
    return this.#inWorld.y;
  }

  /** The sum of those that are down: 1 for the main button or a finger, 2 for the right, and 4 for the middle. */
  get buttons(): number {
    return this.$event && this.$event !== this.#cancelled ? this.$event.buttons : 0;
  }

  /** @internal Keeps Vue from wrapping it in a proxy. */
  get [Symbol.toStringTag](): string {
    return 'StagePointer';
  }

  /** @internal The browser has taken the touch, and gives no place with that. */
  $cancel(): void {
    this.#cancelled = this.$event;
  }

  get #place(): Point {
    if (this.$event && this.$event !== this.#measured.event)
      this.#measured = { event: this.$event, place: this.$toStage(this.$event) };
    return this.#measured.place;
  }

  get #inWorld(): Point {
    return this.$toWorld(this.#place.x, this.#place.y);
  }
}

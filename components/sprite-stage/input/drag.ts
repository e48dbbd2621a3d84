import type { Point } from '../../../common/geometry/plane.js';
import type { StageNode } from '../nodes/node.js';
import { dispatch, localToStage, stageToLocal, worldPlace } from './dispatch.js';
import type { PointerPlace } from './node-event.js';

/** Keeps a node where it was under a pointer, whether the pointer moves, the camera does, or the node changes parent. */
export class Drag {
  hasStarted = false;
  #parent: StageNode;
  /** From the pointer to the node: in that parent's space, and on the stage. */
  #offset: Point;
  #stageOffset: Point = { x: 0, y: 0 };
  /** Where the pointer was when the node was last placed, in the parent's space. */
  #grip: Point;

  constructor(
    private readonly node: StageNode,
    private place: PointerPlace,
  ) {
    this.#parent = node.parent!;
    this.#grip = this.#inParent(place);
    this.#offset = { x: node.x - this.#grip.x, y: node.y - this.#grip.y };
    this.#noteStageOffset();
  }

  moveTo(place: PointerPlace): void {
    const { node } = this;
    if (!node.parent) return;
    if (!this.hasStarted) dispatch('dragstart', node, place);
    this.hasStarted = true;
    this.place = place;
    if (node.parent) this.#placeNode();
    dispatch('drag', node, place);
  }

  followScene(): void {
    const { node, place } = this;
    if (!this.hasStarted || !node.parent || !node.stage) return;
    const { x, y } = this.#inParent(place);
    if (node.parent === this.#parent && Object.is(x, this.#grip.x) && Object.is(y, this.#grip.y)) return;
    this.moveTo({ ...place, ...worldPlace(node.$graph, place), dx: 0, dy: 0 });
  }

  end(place: PointerPlace): void {
    if (this.hasStarted) dispatch('dragend', this.node, place);
  }

  #placeNode(): void {
    const { node, place } = this;
    const grip = (this.#grip = this.#inParent(place));
    if (node.parent !== this.#parent) {
      const { x, y } = this.#inParent({ x: place.x + this.#stageOffset.x, y: place.y + this.#stageOffset.y });
      this.#parent = node.parent!;
      this.#offset = { x: x - grip.x, y: y - grip.y };
    }
    const [x, y] = [grip.x + this.#offset.x, grip.y + this.#offset.y];
    // A parent that is scaled to nothing has no place under the pointer.
    if (!Number.isFinite(x + y)) return;
    Object.assign(node, { x, y });
    this.#noteStageOffset();
  }

  #noteStageOffset(): void {
    const { node, place } = this;
    const { x, y } = localToStage(node.parent!, node.x, node.y, node);
    this.#stageOffset = { x: x - place.x, y: y - place.y };
  }

  #inParent({ x, y }: Point): Point {
    return stageToLocal(this.node.parent!, x, y, this.node);
  }
}

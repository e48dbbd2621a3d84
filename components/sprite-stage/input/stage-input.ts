import type { Point } from '../../../common/geometry/plane.js';
import { Keys } from '../../input/keys.js';
import { wheelPixels } from '../../input/pinch.js';
import { TouchTracker, type TouchPoint } from '../../input/touch-tracker.js';
import { Timeline } from '../../motion/timeline.js';
import { hears, takesTouches } from '../graph/listeners.js';
import { ancestryOf } from '../graph/tree.js';
import type { StageNode } from '../nodes/node.js';
import type { SceneGraph } from '../scene-graph.js';
import { dispatch, scrollersRound, worldPlace } from './dispatch.js';
import { topmostAt } from './hit-test.js';
import { isTouchType, type PointerPlace, type StageEventDetail } from './node-event.js';
import { StagePointer } from './stage-pointer.js';
import { TouchRouter } from './touch-router.js';

export interface StageInputHost {
  readonly graph: SceneGraph;
  /** Whether nodes must take no input for now. */
  isBlocked(): boolean;
  /** From the element's CSS pixels to the stage's units. */
  toStage(x: number, y: number): Point;
  wake(): void;
  /** `takesTouches` or `takesKeys` has become true. */
  needsChanged(): void;
}

const HOVER_TYPES = ['pointerenter', 'pointerleave', 'pointermove'];

const hovers = (node: StageNode): boolean =>
  !!node.cursor || takesTouches(node) || HOVER_TYPES.some((type) => hears(node, type));

/** A stage's pointers, wheel and keys. It leaves each to the page until something on the stage asks for it. */
export class StageInput {
  takesTouches = false;
  takesKeys = false;
  /** Times long presses and held keys. The stage's own timeline may be paused or sped up. */
  readonly clock = new Timeline();
  readonly keys: Keys;
  readonly pointer: StagePointer;
  readonly #tracker: TouchTracker;
  readonly #router: TouchRouter;
  readonly #wanted = new Set<string>();
  #tracksHover = false;
  #hovered: StageNode[] = [];
  /** Absent while the pointer is not over the stage. */
  #hoverPlace: PointerPlace | undefined;

  constructor(
    private readonly surface: HTMLElement,
    overlay: HTMLElement,
    private readonly host: StageInputHost,
  ) {
    this.clock.$onWake = host.wake;
    this.keys = new Keys([surface, overlay], () => this.clock.time);
    this.pointer = new StagePointer(
      (event) => this.#placeOfEvent(event),
      (x, y) => host.graph.stageToWorld(x, y),
    );
    for (const type of ['pointerdown', 'pointermove', 'pointerup', 'wheel'] as const) {
      const note = (event: MouseEvent): void => {
        if (!event.isTrusted || (event as PointerEvent).isPrimary !== false) this.pointer.$event = event;
      };
      surface.addEventListener(type, note, { passive: true });
    }
    surface.addEventListener('pointercancel', () => this.pointer.$cancel());
    this.#router = new TouchRouter({
      graph: host.graph,
      isBlocked: host.isBlocked,
      clock: this.clock,
      toStage: (touch) => this.#toStage(touch),
      placeOf: (touch, button) => this.#placeOf(touch, button),
    });
    this.#tracker = new TouchTracker(surface, {
      accepts: () => true,
      batch: (phase, touches) => {
        if (phase === 'began' && this.takesKeys)
          surface.focus({ preventScroll: true, focusVisible: false } as FocusOptions);
        this.#router.route(phase, touches);
      },
    });
    for (const element of [surface, overlay]) {
      for (const type of ['keydown', 'keyup'] as const)
        element.addEventListener(type, (event) => this.#sendKey(type, event));
    }
    surface.addEventListener('click', (event) => this.#router.ownsClick && event.stopPropagation());
    surface.addEventListener(
      'contextmenu',
      (event) => this.#listenerAt(event, 'contextmenu') && event.preventDefault(),
    );
    for (const type of ['pointermove', 'pointerleave'] as const)
      surface.addEventListener(type, (event) => this.#tracksHover && this.#hover(event));
  }

  get activeTouches(): TouchPoint[] {
    return this.#tracker.active.map((touch) => this.#toStage(touch));
  }

  /** Whether the clock has something to time. */
  get isBusy(): boolean {
    return !this.clock.idle || this.keys.$isBusy;
  }

  /** Something on the stage listens for this type of event. */
  want(type: string): void {
    if (this.#wanted.has(type)) return;
    this.#wanted.add(type);
    this.takesTouches ||= isTouchType(type) && type !== 'click' && type !== 'contextmenu';
    this.takesKeys ||= this.takesTouches || /^(key|click$|focus$)/.test(type);
    this.#tracksHover ||= /^(pointer(enter|leave|move)|cursor)$/.test(type);
    if (type === 'wheel') this.surface.addEventListener('wheel', this.#onWheel, { passive: false });
    this.host.needsChanged();
  }

  beginFrame(seconds: number): void {
    this.keys.$pollGamepads();
    if (this.host.isBlocked()) this.keys.$forgetChanges();
    this.clock.step(seconds);
  }

  /** After a frame's changes: nodes, or the camera, may have moved under a pointer that has not. */
  followScene(): void {
    this.#router.followScene();
    const place = this.#hoverPlace;
    if (place) this.#updateHover({ ...place, ...worldPlace(this.host.graph, place), dx: 0, dy: 0 }, true);
  }

  cancel(): void {
    this.#hoverPlace = undefined;
    this.#tracker.cancel();
    this.keys.$releaseAll();
  }

  /** A key has no place, so every node that listens hears it, the latest to listen first. */
  #sendKey(type: 'keydown' | 'keyup', native: KeyboardEvent): void {
    const { graph, isBlocked, wake } = this.host;
    const { code, key, repeat } = native;
    wake();
    for (const node of [...graph.keyListeners].reverse() as StageNode[]) {
      // A key must still come up during a change of scene, or a page would take it to be held.
      if (type === 'keydown' && isBlocked()) return;
      if (node.$graph.main !== graph || !ancestryOf(node).every(({ visible }) => visible)) continue;
      const event = dispatch(type, node, { code, key, repeat, native } as Partial<StageEventDetail>, false);
      if (event.defaultPrevented) native.preventDefault();
      if (event.cancelBubble) return;
    }
  }

  #toStage(touch: TouchPoint): TouchPoint {
    const before = this.host.toStage(touch.previousX, touch.previousY);
    return { ...touch, ...this.host.toStage(touch.x, touch.y), previousX: before.x, previousY: before.y };
  }

  #placeOf(touch: TouchPoint, button: number): PointerPlace {
    const { id, x, y, previousX, previousY, pointerType, native } = this.#toStage(touch);
    return {
      id,
      x,
      y,
      dx: x - previousX,
      dy: y - previousY,
      ...worldPlace(this.host.graph, { x, y }),
      pageX: native.pageX,
      pageY: native.pageY,
      button,
      pointerType,
      native,
    };
  }

  /** For an event that is no part of a touch. */
  #placeOfEvent(event: MouseEvent): PointerPlace {
    const { x, y } = this.#tracker.space.measure().toLocal(event);
    const native = event as PointerEvent;
    return this.#placeOf(
      {
        id: 0,
        x,
        y,
        previousX: x,
        previousY: y,
        pressure: 0,
        time: 0,
        pointerType: native.pointerType ?? 'mouse',
        native,
      },
      0,
    );
  }

  #nodeAt({ x, y }: PointerPlace, cares: (node: StageNode) => boolean): StageNode | undefined {
    const { graph, isBlocked } = this.host;
    return isBlocked() ? undefined : topmostAt(graph, x, y, (node) => ancestryOf(node).some(cares));
  }

  #listenerAt(event: MouseEvent, type: string): StageNode | undefined {
    return this.#wanted.has(type) ? this.#nodeAt(this.#placeOfEvent(event), (node) => hears(node, type)) : undefined;
  }

  readonly #onWheel = (event: WheelEvent): void => {
    const place = this.#placeOfEvent(event);
    const [deltaX, deltaY] = [wheelPixels(event, event.deltaX), wheelPixels(event, event.deltaY)];
    const target = this.#nodeAt(place, (node) => hears(node, 'wheel') || !!node.$scroller);
    if (!target) return;
    const isKept = dispatch('wheel', target, { ...place, deltaX, deltaY }).defaultPrevented;
    // At its end, a scroller leaves the wheel to the one round it, and that one to the page.
    const hasScrolled =
      !isKept && !event.ctrlKey && scrollersRound(target).some((scroller) => scroller.wheel(deltaX, deltaY));
    if (hasScrolled || ancestryOf(target).some((node) => hears(node, 'wheel'))) event.preventDefault();
  };

  #hover(event: PointerEvent): void {
    const place = this.#placeOfEvent(event);
    const before = this.#hoverPlace ?? place;
    this.#hoverPlace = event.type === 'pointerleave' ? undefined : place;
    this.#updateHover(place, !!this.#hoverPlace);
    const [target] = this.#hovered;
    if (target) dispatch('pointermove', target, { ...place, dx: place.x - before.x, dy: place.y - before.y });
  }

  #updateHover(place: PointerPlace, isOverStage: boolean): void {
    const before = this.#hovered;
    const now = ancestryOf(isOverStage ? this.#nodeAt(place, hovers) : undefined);
    this.#hovered = now;
    for (const node of before) if (!now.includes(node)) dispatch('pointerleave', node, place, false);
    for (const node of [...now].reverse()) if (!before.includes(node)) dispatch('pointerenter', node, place, false);
    const cursorOf = (node: StageNode): string =>
      node.$isDisabled ? 'not-allowed' : node.cursor || (node.draggable ? 'grab' : '');
    this.surface.style.cursor = now.map(cursorOf).find(Boolean) ?? '';
  }
}

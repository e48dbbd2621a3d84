import type { GestureDetail, GestureType } from '../../input/gestures.js';
import type { TouchPhase } from '../../input/touch-tracker.js';

/** The events that come from a touch, and so make a node claim it. */
export type TouchEventType =
  `touch${TouchPhase}` | GestureType | 'click' | 'contextmenu' | 'dragstart' | 'drag' | 'dragend';

export type StageEventType =
  | TouchEventType
  | ('pointerenter' | 'pointerleave' | 'pointermove' | 'wheel' | 'scroll')
  | ('keydown' | 'keyup')
  | ('focus' | 'blur' | 'input' | 'change' | 'insert' | 'delete' | 'submit')
  | ('progress' | 'load' | 'enter' | 'entered' | 'leaving' | 'exit');

export const isTouchType = (type: string): boolean =>
  /^(touch(es)?(began|moved|ended|cancelled)|(double)?tap|longpress|swipe|pinch|rotate|click|contextmenu|drag(start|end)?)$/.test(
    type,
  );

/** Where a pointer is. */
export interface PointerPlace {
  /** The same throughout a touch. */
  id: number;
  /** On the stage, in its units. */
  x: number;
  /** As `x`. */
  y: number;
  /** How far `x` is from the last event's. */
  dx: number;
  /** As `dx`. */
  dy: number;
  /** In the world: on the stage, but for the camera. */
  worldX: number;
  /** As `worldX`. */
  worldY: number;
  /** On the page, in CSS pixels. */
  pageX: number;
  /** As `pageX`. */
  pageY: number;
  /** 0 for a finger, a pen or the main mouse button; 1 for the middle; 2 for the right. */
  button: number;
  /** `touch`, `pen` or `mouse`. */
  pointerType: string;
  /** The browser's own event. */
  native: Event;
}

export interface StageEventDetail extends PointerPlace, GestureDetail {
  /** Of a wheel, in pixels. */
  deltaX: number;
  /** As `deltaX`. */
  deltaY: number;
  /** Of an `insert` or a `delete`. */
  text: string;
  /** Of a scene's `progress`: how many of its assets are in. */
  loaded: number;
  /** Of a scene's `progress`: how many there are. */
  total: number;
}

export type KeyDetail = Pick<KeyboardEvent, 'code' | 'key' | 'repeat'>;

/** What each type of event is sure to have, beyond what all have. */
export interface SureDetails
  extends
    Record<'keydown' | 'keyup', KeyDetail & { native: KeyboardEvent }>,
    Record<'pinch' | 'rotate', Required<Omit<GestureDetail, 'direction'>>>,
    Record<`touch${TouchPhase}` | 'pointermove' | 'dragstart' | 'drag' | 'dragend', { native: PointerEvent }> {
  /** Has a `direction`. */
  swipe: Required<Pick<GestureDetail, 'direction'>>;
  /** Has the browser's own event as `native`. */
  wheel: { native: WheelEvent };
}

/** What a `touchbegan` listener has decided. Copies of the event share it. */
export interface TouchDecision {
  claims: boolean;
  swallows: boolean;
}

// The detail's fields are the event's own. Each kind of event has those that apply to it.
// eslint-disable-next-line @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars
export interface NodeEvent<Node> extends StageEventDetail {}

/** All of `StageEvent` that does not depend on what a node is. */
export class NodeEvent<Node> extends Event {
  /** In the space of the node that is listening. */
  localX = 0;
  /** As `localX`. */
  localY = 0;
  /** How far `localX` is from the last event's. */
  localDx = 0;
  /** As `localDx`. */
  localDy = 0;

  /** @internal */
  constructor(
    type: string,
    /** The node that it happened to, if any. */
    readonly node: Node | undefined,
    detail: Partial<StageEventDetail>,
    private readonly $decision: TouchDecision = { claims: true, swallows: true },
    bubbles = false,
  ) {
    super(type, { bubbles, cancelable: true });
    Object.assign(this, detail);
  }

  /** @internal Makes stopping this copy stop the original too. The DOM forgets that a stop was asked for. */
  $watchPropagation(original: Event): void {
    this.stopPropagation = () => {
      Event.prototype.stopPropagation.call(this);
      original.stopPropagation();
    };
  }

  /** In `touchbegan`: keeps the rest of the touch, but lets the nodes below, and the stage, have it too. */
  pass(): void {
    this.$decision.swallows = false;
  }

  /** In `touchbegan`: wants no more of the touch, which goes on to the nodes below. */
  decline(): void {
    this.$decision.claims = this.$decision.swallows = false;
  }
}

import type { Scheduled, Timeline } from '../motion/timeline.js';
import { measurePinch } from './pinch.js';
import type { TouchPhase, TouchPoint } from './touch-tracker.js';

export type GestureType = 'tap' | 'doubletap' | 'longpress' | 'swipe' | 'pinch' | 'rotate';

export interface GestureDetail {
  /** Of a swipe, on the screen. */
  direction?: 'left' | 'right' | 'up' | 'down';
  /** Of a pinch or a rotate: the factor since it began. */
  scale?: number;
  /** The same, since its last event. */
  deltaScale?: number;
  /** Of a pinch or a rotate: degrees clockwise since it began. */
  rotation?: number;
  /** The same, since its last event. */
  deltaRotation?: number;
}

/** A touch that stays this close to where it landed has not moved. */
export const SLOP_PX = 10;
const LONG_PRESS_S = 0.5;
const DOUBLE_TAP_S = 0.4;
const DOUBLE_TAP_PX = 30;
const SWIPE_PX = 40;
const SWIPE_PX_PER_S = 150;
/** A pinch or a rotate starts once it has come this far, so that one does not set off the other. */
const PINCH_THRESHOLD = 0.03;
const ROTATE_THRESHOLD_DEGREES = 3;

export const distance = (a: TouchPoint, b: TouchPoint): number => Math.hypot(a.x - b.x, a.y - b.y);

/** Finds gestures in the touches that belong to one thing. */
export class Gestures {
  readonly #touches = new Map<number, TouchPoint>();
  /** Absent once a second finger has joined it, or it has become a long press. */
  #single: { first: TouchPoint; hasMoved: boolean; longPress: Scheduled } | undefined;
  #lastTap: TouchPoint | undefined;
  #pinch = { scale: 1, rotation: 0, pinches: false, rotates: false };

  constructor(
    private readonly clock: Timeline,
    private readonly emit: (type: GestureType, touch: TouchPoint, detail?: GestureDetail) => void,
  ) {}

  /** Takes touches that changed together. */
  update(phase: TouchPhase, changed: readonly TouchPoint[]): void {
    const before = [...this.#touches.values()];
    for (const touch of changed) {
      if (phase === 'began' || phase === 'moved') this.#touches.set(touch.id, touch);
      else this.#touches.delete(touch.id);
    }
    const [touch] = changed;
    const single = this.#single;
    if (phase === 'moved' && before.length > 1) return this.#pinched(before, touch);
    if (single && distance(single.first, touch) > SLOP_PX) single.hasMoved = true;
    if (phase !== 'moved' || single?.hasMoved) single?.longPress.stop();
    if (phase === 'moved') return;
    this.#single = undefined;
    this.#pinch = { scale: 1, rotation: 0, pinches: false, rotates: false };
    if (phase === 'ended' && single) this.#lifted(single.first, touch, single.hasMoved);
    if (phase !== 'began' || this.#touches.size > 1) return;
    const longPress = this.clock.cue(LONG_PRESS_S, () => {
      this.#single = undefined;
      this.emit('longpress', touch);
    });
    this.#single = { first: touch, hasMoved: false, longPress };
  }

  #lifted(first: TouchPoint, last: TouchPoint, hasMoved: boolean): void {
    if (hasMoved) {
      const [dx, dy, length] = [last.x - first.x, last.y - first.y, distance(first, last)];
      const direction = Math.abs(dx) > Math.abs(dy) ? (dx > 0 ? 'right' : 'left') : dy > 0 ? 'down' : 'up';
      if (length >= SWIPE_PX && length >= SWIPE_PX_PER_S * (last.time - first.time))
        this.emit('swipe', last, { direction });
      return;
    }
    const earlier = this.#lastTap;
    const isSecond = earlier && first.time - earlier.time < DOUBLE_TAP_S && distance(earlier, last) < DOUBLE_TAP_PX;
    this.#lastTap = isSecond ? undefined : last;
    this.emit('tap', last);
    if (isSecond) this.emit('doubletap', last);
  }

  #pinched(before: TouchPoint[], touch: TouchPoint): void {
    const { x, y, dx, dy, scale, rotation } = measurePinch(before, [...this.#touches.values()]);
    const total = this.#pinch;
    total.scale *= scale;
    total.rotation += rotation;
    const middle = { ...touch, x, y, previousX: x - dx, previousY: y - dy };
    const detail = {
      scale: total.scale,
      rotation: total.rotation,
      // The first event carries what was held back.
      deltaScale: total.pinches ? scale : total.scale,
      deltaRotation: total.rotates ? rotation : total.rotation,
    };
    total.pinches ||= Math.abs(total.scale - 1) > PINCH_THRESHOLD;
    total.rotates ||= Math.abs(total.rotation) > ROTATE_THRESHOLD_DEGREES;
    if (total.pinches) this.emit('pinch', middle, detail);
    if (total.rotates) this.emit('rotate', middle, detail);
  }
}

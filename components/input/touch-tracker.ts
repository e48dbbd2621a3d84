import { PageSpace } from './page-space.js';

export type TouchPhase = 'began' | 'moved' | 'ended' | 'cancelled';

/** A finger, a pen or a pressed mouse, at one moment. */
export interface TouchPoint {
  /** The same from `began` to the end, and never used again. */
  readonly id: number;
  /** In the element's CSS pixels, or on a stage in its units. */
  readonly x: number;
  /** As `x`. */
  readonly y: number;
  /** Where it was at its last event. */
  readonly previousX: number;
  /** As `previousX`. */
  readonly previousY: number;
  /** 0 to 1. Hardware without a sensor reports 0.5 or 0. */
  readonly pressure: number;
  /** Seconds, on the clock of `performance.now()`. */
  readonly time: number;
  /** `touch`, `pen` or `mouse`. */
  readonly pointerType: string;
  /** The browser's own event. */
  readonly native: PointerEvent;
}

export interface TouchHandlers {
  /** Whether a press becomes a touch. */
  accepts(event: PointerEvent): boolean;
  /** Called for each touch as its event arrives. */
  touch?(phase: TouchPhase, touch: TouchPoint): void;
  /** Called with all the touches that changed together. */
  batch?(phase: TouchPhase, touches: TouchPoint[]): void;
}

interface Press {
  touch: TouchPoint;
  button: number;
}

/** The bit in `buttons` for each `button`. */
const BUTTON_BITS = [1, 4, 2, 8, 16];

/** Turns an element's pointer events into touches with ids, in the element's own CSS pixels. Each mouse button makes its own. */
export class TouchTracker {
  readonly space: PageSpace;
  /** By id. */
  readonly #down = new Map<number, Press>();
  #lastId = 0;
  #batch?: { phase: TouchPhase; touches: TouchPoint[] };

  constructor(
    private readonly surface: HTMLElement,
    private readonly handlers: TouchHandlers,
  ) {
    this.space = new PageSpace(surface);
    surface.addEventListener('pointerdown', (event) => {
      this.#change('cancelled', event);
      this.#begin(event);
    });
    // A release outside the window can go unseen; the next move then has no button down.
    surface.addEventListener('pointermove', (event) => {
      const isMouse = event.isTrusted && event.pointerType === 'mouse';
      // While one button is down, the presses and releases of the others come as moves.
      const bit = isMouse ? BUTTON_BITS[event.button] : undefined;
      if (isMouse && !event.buttons) this.#change('ended', event);
      else if (!bit) this.#change('moved', event);
      else if (event.buttons & bit) this.#begin(event);
      else this.#change('ended', event, ({ button }) => button === event.button);
    });
    surface.addEventListener('pointerup', (event) => this.#change('ended', event));
    surface.addEventListener('pointercancel', (event) => this.#change('cancelled', event));
    surface.addEventListener(
      'lostpointercapture',
      (event) => event.target === surface && this.#change('cancelled', event),
    );
    // Pointer events come one finger at a time. The touch event that follows them says that the set is complete.
    for (const type of ['touchstart', 'touchmove', 'touchend', 'touchcancel']) {
      surface.addEventListener(type, this.#flush, { passive: true });
    }
  }

  get active(): TouchPoint[] {
    return [...this.#down.values()].map(({ touch }) => touch);
  }

  /** The positions that the browser merged into a touch's event, oldest first. */
  coalesced(touch: TouchPoint): TouchPoint[] {
    const events = touch.native.getCoalescedEvents?.() ?? [];
    return events.length ? events.map((event) => this.#read(event, touch.id, touch)) : [touch];
  }

  /** Where the browser expects a touch to go next. */
  predicted(touch: TouchPoint): TouchPoint[] {
    return touch.native.getPredictedEvents?.().map((event) => this.#read(event, touch.id, touch)) ?? [];
  }

  cancel(which: (touch: TouchPoint) => boolean = () => true): void {
    for (const touch of this.active)
      if (which(touch)) this.#change('cancelled', touch.native, (one) => one.touch.id === touch.id);
    this.#flush();
  }

  #begin(event: PointerEvent): void {
    if (!this.handlers.accepts(event)) return;
    try {
      this.surface.setPointerCapture(event.pointerId);
    } catch {
      // A scripted event has no real pointer to capture.
    }
    this.space.measure();
    this.#announce('began', this.#read(event, ++this.#lastId));
  }

  #change(phase: TouchPhase, event: PointerEvent, which: (down: Press) => boolean = () => true): void {
    for (const down of [...this.#down.values()]) {
      const before = down.touch;
      if (before.native.pointerId !== event.pointerId || !which(down) || !this.#down.has(before.id)) continue;
      // A cancellation comes with no position.
      if (phase === 'cancelled') this.#announce(phase, { ...before, previousX: before.x, previousY: before.y });
      else {
        this.space.measure();
        this.#announce(phase, this.#read(event, before.id, before));
      }
    }
  }

  #read(native: PointerEvent, id: number, before?: TouchPoint): TouchPoint {
    const { x, y } = this.space.toLocal(native);
    const { pressure, timeStamp } = native;
    // Safari's coalesced events come without some of their pointer's fields.
    const pointerType = before?.pointerType ?? native.pointerType;
    return {
      id,
      x,
      y,
      previousX: before?.x ?? x,
      previousY: before?.y ?? y,
      pressure,
      time: timeStamp / 1000,
      pointerType,
      native,
    };
  }

  #announce(phase: TouchPhase, touch: TouchPoint): void {
    if (this.#batch?.phase !== phase || this.#batch.touches.some(({ id }) => id === touch.id)) this.#flush();
    const button = this.#down.get(touch.id)?.button ?? touch.native.button;
    if (phase === 'began' || phase === 'moved') this.#down.set(touch.id, { touch, button });
    else this.#down.delete(touch.id);
    this.handlers.touch?.(phase, touch);
    const isFirst = (this.#batch ??= { phase, touches: [] }).touches.push(touch) === 1;
    if (touch.pointerType !== 'touch' || !touch.native.isTrusted) this.#flush();
    // For browsers that send no touch events.
    else if (isFirst) setTimeout(this.#flush);
  }

  readonly #flush = (): void => {
    const batch = this.#batch;
    this.#batch = undefined;
    if (batch) this.handlers.batch?.(batch.phase, batch.touches);
  };
}

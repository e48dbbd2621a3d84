import { measurePinch, wheelPixels } from '../input/pinch.js';
import { keepStylusDrags } from '../input/scribble.js';
import { TouchTracker, type TouchPhase, type TouchPoint } from '../input/touch-tracker.js';
import { Timeline } from '../motion/timeline.js';

/** Pixels right and down, degrees clockwise, and the natural logarithm of a zoom. */
type Movement = [x: number, y: number, turn: number, zoom: number];

const KEY_MOVEMENTS: Record<string, Movement | undefined> = {
  ArrowLeft: [-40, 0, 0, 0],
  ArrowRight: [40, 0, 0, 0],
  ArrowUp: [0, -40, 0, 0],
  ArrowDown: [0, 40, 0, 0],
  '[': [0, 0, -5, 0],
  ']': [0, 0, 5, 0],
  '-': [0, 0, 0, -0.1],
  '+': [0, 0, 0, 0.1],
  '=': [0, 0, 0, 0.1],
};

const ZOOM_RANGE = [0.2, 8];
const ZOOM_PER_WHEEL_PX = 0.0015;
/** Dragging this far slides the sample across the whole photo. */
const PHOTO_SPAN_PX = 700;
/** A fling's speed is taken over this last stretch of the drag. */
const FLING_WINDOW_S = 0.1;
const GLIDE_S = 1.6;
/** How far `expo-out` goes, in seconds' worth of its starting speed. */
const GLIDE_REACH_S = GLIDE_S / (10 * Math.LN2);

export interface InteractionHost {
  interactive: boolean;
  paused: boolean;
  zoom: number;
}

/** Lets a person slide, turn and zoom the kaleidoscope. */
export class Interaction {
  /** Added to the drift: shares of the photo, and radians. */
  readonly offset = { x: 0, y: 0, turn: 0 };
  /** Apart from the show's, so that `speed` does not change how a fling feels. */
  readonly timeline = new Timeline();
  readonly #tracker: TouchTracker;
  #held: TouchPoint[] = [];
  #recent: { time: number; movement: Movement }[] = [];

  constructor(
    private readonly host: InteractionHost,
    private readonly surface: HTMLElement,
    private readonly changed: () => void,
  ) {
    this.#tracker = new TouchTracker(surface, {
      accepts: (event) => host.interactive && event.button === 0,
      batch: (phase, touches) => this.#touched(phase, touches[0].time),
    });
    surface.addEventListener('keydown', (event) => {
      const movement = KEY_MOVEMENTS[event.key];
      if (
        !host.interactive ||
        !movement ||
        ((event.ctrlKey || event.metaKey || event.altKey) && !/[[\]]/.test(event.key))
      )
        return;
      event.preventDefault();
      this.#glide(movement, 0.3);
    });
  }

  /** Follows `interactive`. A wheel listener that could block scrolling is there only when it is wanted. */
  update(): void {
    keepStylusDrags(this.surface, this.host.interactive);
    if (this.host.interactive) return this.surface.addEventListener('wheel', this.#onWheel, { passive: false });
    this.surface.removeEventListener('wheel', this.#onWheel);
    this.#tracker.cancel();
  }

  readonly #onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    // A trackpad's pinch arrives as a wheel with Control, in much smaller steps.
    this.#apply([0, 0, 0, -wheelPixels(event, event.deltaY) * ZOOM_PER_WHEEL_PX * (event.ctrlKey ? 6 : 1)]);
  };

  #touched(phase: TouchPhase, time: number): void {
    const [before, after] = [this.#held, (this.#held = this.#tracker.active)];
    this.#recent = this.#recent.filter((move) => time - move.time < FLING_WINDOW_S);
    if (phase === 'began') this.timeline.clear();
    if (phase === 'moved' && before.length === after.length) {
      const { dx, dy, rotation, scale } = measurePinch(before, after);
      const movement: Movement = [dx, dy, rotation, Math.log(scale)];
      this.#recent.push({ time, movement });
      this.#apply(movement);
    }
    if (phase !== 'ended' || after.length || !this.#recent.length || this.host.paused) return;
    const fling = (axis: number): number =>
      (this.#recent.reduce((sum, { movement }) => sum + movement[axis], 0) / FLING_WINDOW_S) * GLIDE_REACH_S;
    this.#glide([fling(0), fling(1), fling(2), fling(3) / 2], GLIDE_S);
  }

  /** Spreads a movement over time, or applies it at once while the clock is stopped. */
  #glide(movement: Movement, duration: number): void {
    if (this.host.paused) return this.#apply(movement);
    const glide = { share: 0 };
    let applied = 0;
    const onUpdate = (): void => {
      this.#apply(movement, glide.share - applied);
      applied = glide.share;
    };
    this.timeline.tween(glide, { share: 1 }, { duration, ease: 'expo-out', onUpdate });
    this.changed();
  }

  #apply([x, y, turn, zoom]: Movement, share = 1): void {
    const { offset, host } = this;
    offset.x -= (x * share) / PHOTO_SPAN_PX;
    offset.y -= (y * share) / PHOTO_SPAN_PX;
    offset.turn += (turn * share * Math.PI) / 180;
    // A zoom that the page set outside the range is not snapped back into it.
    const [least, most] = [Math.min(host.zoom, ZOOM_RANGE[0]), Math.max(host.zoom, ZOOM_RANGE[1])];
    if (zoom) host.zoom = Math.min(most, Math.max(least, host.zoom * Math.exp(zoom * share)));
    this.changed();
  }
}

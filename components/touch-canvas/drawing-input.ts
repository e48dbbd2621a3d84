import type { Size } from '../../common/geometry/plane.js';
import { make } from '../base/dom.js';
import { keepAllTouches } from '../input/scribble.js';
import { TouchTracker, type TouchPhase, type TouchPoint } from '../input/touch-tracker.js';
import type { StrokeStyle } from './drawing/stroke.js';
import type { Sample } from './ink/stroke-smoother.js';
import { KeyPen } from './key-pen.js';
import { PenGuard } from './pen-guard.js';
import type { Sheet } from './sheet.js';
import type { StrokeRecorder } from './stroke-recorder.js';

export interface InputHost {
  isDisabled(): boolean;
  isEditable(): boolean;
  isPenOnly(): boolean;
  showsTouches(): boolean;
  size(): Size;
  sheet(): Sheet;
  /** The style for a stroke that starts now. */
  startStroke(erasing: boolean): StrokeStyle;
  touchesChanged(phase: TouchPhase, touches: TouchPoint[]): void;
  undo(): void;
  redo(): void;
}

const ERASER_BUTTON = 5;
const ERASER_BUTTONS_BIT = 32;
/** Touches count from 1. */
const KEY_PEN_ID = 0;
/** Further predictions overshoot at every turn. */
const MAX_PREDICTED = 2;

const isEraserEnd = ({ button, buttons }: PointerEvent): boolean =>
  button === ERASER_BUTTON || (buttons & ERASER_BUTTONS_BIT) > 0;

/** Routes a surface's pointers and keys to the recorder, and marks where they are. */
export class DrawingInput {
  readonly tracker: TouchTracker;
  readonly #keyPen: KeyPen;
  readonly #penGuard: PenGuard;
  readonly #marks: HTMLElement[] = [];

  constructor(
    private readonly surface: HTMLElement,
    private readonly recorder: StrokeRecorder,
    private readonly host: InputHost,
  ) {
    this.tracker = new TouchTracker(surface, {
      accepts: (event) => !host.isDisabled() && (event.button <= 0 || isEraserEnd(event)),
      touch: (phase, touch) => this.#touched(phase, touch),
      batch: (phase, touches) => {
        this.placeMarks();
        host.touchesChanged(phase, touches);
      },
    });
    this.#penGuard = new PenGuard(surface);
    this.#keyPen = new KeyPen((phase, sample) => {
      if (phase === 'began') recorder.begin(KEY_PEN_ID, this.#inDrawing(sample), host.startStroke(false));
      else if (phase === 'moved') recorder.move(KEY_PEN_ID, [this.#inDrawing(sample)]);
      else recorder.end(KEY_PEN_ID);
    });
    surface.addEventListener('keydown', (event) => host.isEditable() && this.#pressed(event) && event.preventDefault());
    surface.addEventListener('blur', () => this.#putKeyPenAway());
    // A long press would open the menu in mid-stroke.
    surface.addEventListener('contextmenu', (event) => recorder.isDrawing && event.preventDefault());
    // Inside a <label>, a click would be passed on to the element a second time.
    surface.addEventListener('click', (event) => event.preventDefault());
  }

  /** Keeps the browser from scrolling with the touches that draw. */
  claimTouches(): void {
    const [isEditable, isPenOnly] = [this.host.isEditable(), this.host.isPenOnly()];
    this.surface.classList.toggle('editable', isEditable);
    keepAllTouches(this.surface, isEditable && !isPenOnly);
    this.#penGuard.toggle(isEditable && isPenOnly);
  }

  cancel(): void {
    this.tracker.cancel();
    this.#putKeyPenAway();
  }

  placeMarks(): void {
    const marks = this.#marks;
    const places = [
      ...(this.host.showsTouches() ? this.tracker.active : []),
      ...(this.#keyPen.place ? [this.#keyPen.place] : []),
    ];
    for (const unused of marks.splice(places.length)) unused.remove();
    places.forEach(({ x, y }, i) => {
      marks[i] ??= this.surface.appendChild(make('b', { part: 'touch' }));
      marks[i].style.translate = `${x}px ${y}px`;
    });
  }

  readonly #inDrawing = (sample: Sample): Sample => {
    const { left, top, zoom } = this.host.sheet();
    return { ...sample, x: left + sample.x / zoom, y: top + sample.y / zoom };
  };

  #putKeyPenAway(): void {
    this.#keyPen.putAway();
    this.placeMarks();
  }

  #touched(phase: TouchPhase, touch: TouchPoint): void {
    const { recorder, tracker, host } = this;
    const isPen = touch.pointerType === 'pen';
    if (phase === 'began') {
      if (!host.isEditable() || (host.isPenOnly() && !isPen)) return;
      this.surface.focus({ preventScroll: true, focusVisible: false } as FocusOptions);
      recorder.begin(touch.id, this.#inDrawing(touch), host.startStroke(isEraserEnd(touch.native)));
    } else if (phase === 'moved')
      recorder.move(
        touch.id,
        tracker.coalesced(touch).map(this.#inDrawing),
        tracker.predicted(touch).slice(0, MAX_PREDICTED).map(this.#inDrawing),
      );
    // The system cancels a finger when it finds it was a palm or a gesture. A pen's line was meant.
    else if (phase === 'ended' || touch.pointerType !== 'touch')
      recorder.end(touch.id, phase === 'ended' ? this.#inDrawing(touch) : undefined);
    else recorder.abandon(touch.id);
  }

  #pressed(event: KeyboardEvent): boolean {
    const { host } = this;
    if (event.altKey) return false;
    if (!event.ctrlKey && !event.metaKey) {
      const handled = this.#keyPen.press(event, host.size());
      this.placeMarks();
      return handled;
    }
    // Layouts without Latin letters go by the key's place.
    const letter = /^[a-z]$/i.test(event.key) ? event.key.toLowerCase() : event.code.replace('Key', '').toLowerCase();
    if (letter === 'z' && !event.shiftKey) host.undo();
    else if (letter === 'z' || letter === 'y') host.redo();
    else return false;
    return true;
  }
}

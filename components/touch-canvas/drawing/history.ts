import type { Size } from '../../../common/geometry/plane.js';
import { BLANK, refuseTooMany, type Drawing } from './drawing-json.js';
import type { Stroke } from './stroke.js';

/** One undoable step: a stroke that was added, or a whole drawing that was cleared. */
type Step = { added: Stroke; before: Size; after: Size } | { cleared: Drawing };

const sizeOf = ({ width, height }: Size): Size => ({ width, height });

/** The drawing, with undo and redo. Each change gives a new `drawing`, so a change is seen by comparing identities. */
export class History {
  drawing = BLANK;
  #done: Step[] = [];
  #undone: Step[] = [];

  get canUndo(): boolean {
    return this.#done.length > 0;
  }

  get canRedo(): boolean {
    return this.#undone.length > 0;
  }

  /** When the last stroke ends, in seconds from the drawing's start. */
  get endTime(): number {
    const last = this.drawing.strokes.at(-1);
    return last ? last.time + last.duration : 0;
  }

  /** Replaces the drawing and forgets the past. */
  open(drawing: Drawing): void {
    this.drawing = drawing;
    this.#done = [];
    this.#undone = [];
  }

  add(stroke: Stroke, surface: Size): void {
    const { width, height, strokes } = this.drawing;
    refuseTooMany(strokes.reduce((sum, { $pointCount }) => sum + $pointCount, stroke.$pointCount));
    const after = {
      width: Math.max(width, Math.ceil(surface.width)),
      height: Math.max(height, Math.ceil(surface.height)),
    };
    this.#perform({ added: stroke, before: { width, height }, after });
  }

  clear(): boolean {
    return this.drawing.strokes.length > 0 && this.#perform({ cleared: this.drawing });
  }

  undo(): boolean {
    const step = this.#done.pop();
    if (!step) return false;
    this.#undone.push(step);
    this.drawing =
      'cleared' in step
        ? step.cleared
        : { ...sizeOf(step.before), strokes: Object.freeze(this.drawing.strokes.slice(0, -1)) };
    return true;
  }

  redo(): boolean {
    const step = this.#undone.pop();
    if (!step) return false;
    this.#done.push(step);
    this.drawing =
      'cleared' in step ? BLANK : { ...step.after, strokes: Object.freeze([...this.drawing.strokes, step.added]) };
    return true;
  }

  /** Takes back the latest stroke, if it is this one, as though it had never been drawn. */
  withdraw(stroke: Stroke): boolean {
    if (this.drawing.strokes.at(-1) !== stroke || !this.undo()) return false;
    this.#undone.pop();
    return true;
  }

  #perform(step: Step): boolean {
    this.#undone = [step];
    return this.redo();
  }
}

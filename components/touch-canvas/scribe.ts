import { TIME_TOLERANCE_S } from '../motion/time.js';
import type { Stroke, StrokeStyle } from './drawing/stroke.js';
import type { Inkwell } from './ink/inkwell.js';
import type { Line } from './ink/line.js';
import { Nib, type Sample } from './ink/nib.js';

export interface ScribeHost {
  readonly inkwell: Inkwell;

  /** Seconds that a lifted line takes to fade; absent when ink stays. */
  fade(): number | undefined;
  /** When the drawing's last stroke ends, on the drawing's clock. */
  endTime(): number;
  commit(stroke: Stroke): void;
  withdraw(stroke: Stroke): void;
}

interface Pen {
  nib: Nib;
  line: Line;
  first: Sample;
}

/** A finger that landed this soon before a pen is the hand that holds it. */
const PALM_WINDOW_S = 0.7;
/** So is one that has rested for longer, moving less than this. */
const PALM_REACH_PX = 40;

/** Keeps one line going for each pointer that draws, and hands over the finished strokes. */
export class Scribe {
  readonly #pens = new Map<number, Pen>();
  /** Lifted lines that are fading. A timeline would do, but would add 1.5 KB to this element's script. */
  readonly #fading = new Map<Line, { opacity: number; duration: number; left: number }>();
  /** Small marks by a finger that has lifted, in case a pen shows that they were a palm's. */
  #suspects: { stroke: Stroke; time: number }[] = [];
  /** The pointer clock's reading at the drawing's time 0. */
  #epoch = NaN;
  #lastCommitEnd = NaN;

  constructor(private readonly host: ScribeHost) {}

  get isFading(): boolean {
    return this.#fading.size > 0;
  }

  get isDrawing(): boolean {
    return this.#pens.size > 0;
  }

  begin(id: number, first: Sample, style: StrokeStyle): void {
    if (first.pointerType === 'touch' && [...this.#pens.values()].some((pen) => pen.first.pointerType === 'pen'))
      return;
    if (first.pointerType === 'pen') this.#rejectPalm(first.time);
    // After a load, a clear or an undo, the drawing's clock goes on from its last stroke.
    const endTime = this.host.endTime();
    if (!this.isDrawing && endTime !== this.#lastCommitEnd) this.#epoch = first.time - endTime;
    this.#pens.set(id, { nib: new Nib(style, first), line: this.host.inkwell.open(style), first });
    this.move(id, []);
  }

  move(id: number, samples: readonly Sample[], predicted?: readonly Sample[]): void {
    const pen = this.#pens.get(id);
    if (!pen) return;
    pen.nib.follow(samples, predicted);
    this.host.inkwell.trace(pen.line, pen.nib.numbers, pen.nib.count, pen.nib.fixed);
  }

  end(id: number, last?: Sample): void {
    const { host } = this;
    const pen = this.#pens.get(id);
    if (!pen) return;
    this.move(id, last ? [last] : []);
    this.#pens.delete(id);
    const fade = host.fade();
    if (fade) {
      this.#fading.set(pen.line, { opacity: pen.line.opacity, duration: fade, left: fade });
      return;
    }
    host.inkwell.close(pen.line);
    if (fade === 0) return;
    const stroke = pen.nib.finish(Math.max(0, pen.first.time - this.#epoch));
    this.#suspects = isRestingFinger(pen) ? [...this.#suspects.slice(-4), { stroke, time: pen.first.time }] : [];
    this.#lastCommitEnd = stroke.time + stroke.duration;
    host.commit(stroke);
  }

  /** Drops one line, or all that are being drawn. */
  abandon(id?: number): void {
    for (const [its, { line }] of this.#pens) {
      if (id !== undefined && id !== its) continue;
      this.#pens.delete(its);
      this.host.inkwell.close(line);
    }
  }

  advance(seconds: number): void {
    const { inkwell } = this.host;
    if (!seconds) return;
    for (const [line, fade] of this.#fading) {
      fade.left -= seconds;
      if (fade.left > TIME_TOLERANCE_S) inkwell.setOpacity(line, (fade.opacity * fade.left) / fade.duration);
      else if (this.#fading.delete(line)) inkwell.close(line);
    }
  }

  #rejectPalm(now: number): void {
    for (const [id, pen] of this.#pens) {
      if (isRestingFinger(pen) || (pen.first.pointerType === 'touch' && now - pen.first.time < PALM_WINDOW_S))
        this.abandon(id);
    }
    for (const { stroke, time } of this.#suspects.splice(0).reverse())
      if (now - time < PALM_WINDOW_S) this.host.withdraw(stroke);
  }
}

function isRestingFinger({ first, nib, line: { bounds } }: Pen): boolean {
  const reach = Math.max(bounds.right - bounds.left, bounds.bottom - bounds.top) - nib.style.size;
  return first.pointerType === 'touch' && reach < PALM_REACH_PX;
}

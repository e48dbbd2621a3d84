import { TIME_TOLERANCE_S } from '../motion/time.js';
import type { Stroke, StrokeStyle } from './drawing/stroke.js';
import type { InkLines } from './ink/ink-lines.js';
import type { Line } from './ink/line.js';
import { StrokeSmoother, type Sample } from './ink/stroke-smoother.js';

export interface RecorderHost {
  readonly inkLines: InkLines;

  /** Seconds that a lifted line takes to fade; absent when ink stays. */
  fade(): number | undefined;
  /** When the drawing's last stroke ends, on the drawing's clock. */
  endTime(): number;
  commit(stroke: Stroke): void;
  withdraw(stroke: Stroke): void;
}

interface OpenStroke {
  smoother: StrokeSmoother;
  line: Line;
  first: Sample;
}

/** A finger that landed this soon before a pen is the hand that holds it. */
const PALM_WINDOW_S = 0.7;
/** So is one that has rested for longer, moving less than this. */
const PALM_REACH_PX = 40;

/** Keeps one line going for each pointer that draws, and hands over the finished strokes. */
export class StrokeRecorder {
  readonly #open = new Map<number, OpenStroke>();
  /** Lifted lines that are fading. */
  readonly #fading = new Map<Line, { opacity: number; duration: number; left: number }>();
  /** Small marks by a finger that has lifted, in case a pen shows that they were a palm's. */
  #possiblePalms: { stroke: Stroke; time: number }[] = [];
  /** The pointer clock's reading at the drawing's time 0. */
  #epoch = NaN;
  #lastCommitEnd = NaN;

  constructor(private readonly host: RecorderHost) {}

  get isFading(): boolean {
    return this.#fading.size > 0;
  }

  get isDrawing(): boolean {
    return this.#open.size > 0;
  }

  begin(id: number, first: Sample, style: StrokeStyle): void {
    if (first.pointerType === 'touch' && [...this.#open.values()].some((open) => open.first.pointerType === 'pen'))
      return;
    if (first.pointerType === 'pen') this.#rejectPalm(first.time);
    // After a load, a clear or an undo, the drawing's clock goes on from its last stroke.
    const endTime = this.host.endTime();
    if (!this.isDrawing && endTime !== this.#lastCommitEnd) this.#epoch = first.time - endTime;
    this.#open.set(id, { smoother: new StrokeSmoother(style, first), line: this.host.inkLines.open(style), first });
    this.move(id, []);
  }

  move(id: number, samples: readonly Sample[], predicted?: readonly Sample[]): void {
    const open = this.#open.get(id);
    if (!open) return;
    open.smoother.follow(samples, predicted);
    this.host.inkLines.trace(open.line, open.smoother.numbers, open.smoother.count, open.smoother.fixed);
  }

  end(id: number, last?: Sample): void {
    const { host } = this;
    const open = this.#open.get(id);
    if (!open) return;
    this.move(id, last ? [last] : []);
    this.#open.delete(id);
    const fade = host.fade();
    if (fade) {
      this.#fading.set(open.line, { opacity: open.line.opacity, duration: fade, left: fade });
      return;
    }
    host.inkLines.close(open.line);
    if (fade === 0) return;
    const stroke = open.smoother.finish(Math.max(0, open.first.time - this.#epoch));
    this.#possiblePalms = isRestingFinger(open)
      ? [...this.#possiblePalms.slice(-4), { stroke, time: open.first.time }]
      : [];
    this.#lastCommitEnd = stroke.time + stroke.duration;
    host.commit(stroke);
  }

  /** Drops one line, or all that are being drawn. */
  abandon(id?: number): void {
    for (const [its, { line }] of this.#open) {
      if (id !== undefined && id !== its) continue;
      this.#open.delete(its);
      this.host.inkLines.close(line);
    }
  }

  advance(seconds: number): void {
    const { inkLines } = this.host;
    if (!seconds) return;
    for (const [line, fade] of this.#fading) {
      fade.left -= seconds;
      if (fade.left > TIME_TOLERANCE_S) inkLines.setOpacity(line, (fade.opacity * fade.left) / fade.duration);
      else if (this.#fading.delete(line)) inkLines.close(line);
    }
  }

  #rejectPalm(now: number): void {
    for (const [id, open] of this.#open) {
      if (isRestingFinger(open) || (open.first.pointerType === 'touch' && now - open.first.time < PALM_WINDOW_S))
        this.abandon(id);
    }
    for (const { stroke, time } of this.#possiblePalms.splice(0).reverse())
      if (now - time < PALM_WINDOW_S) this.host.withdraw(stroke);
  }
}

function isRestingFinger({ first, smoother, line: { bounds } }: OpenStroke): boolean {
  const reach = Math.max(bounds.right - bounds.left, bounds.bottom - bounds.top) - smoother.style.size;
  return first.pointerType === 'touch' && reach < PALM_REACH_PX;
}

import { defer } from '../../common/waiting.js';
import { POINT_NUMBERS, type Stroke } from './drawing/stroke.js';
import type { InkLines } from './ink/ink-lines.js';
import type { Line } from './ink/line.js';

/** Longer pauses between strokes are cut to this. */
const LONGEST_PAUSE_S = 1;

/** Shows a drawing being drawn again. The drawing itself is untouched. */
export class Replay {
  /** The strokes that are complete. */
  settled: readonly Stroke[] = [];
  readonly #finished = defer<boolean>();
  /** When each stroke starts, on this replay's clock. */
  readonly #starts = new Map<Stroke, number>();
  /** Not yet begun, the earliest last. */
  readonly #waiting: Stroke[];
  readonly #live = new Map<Stroke, { line: Line; count: number }>();
  #time = 0;

  constructor(
    private readonly inkLines: InkLines,
    private readonly strokes: readonly Stroke[],
    private readonly speed: number,
  ) {
    const byStart = [...strokes].sort((a, b) => a.time - b.time);
    let skipped = byStart[0]?.time;
    let busyUntil = skipped;
    for (const stroke of byStart) {
      skipped += Math.max(0, stroke.time - busyUntil - LONGEST_PAUSE_S);
      busyUntil = Math.max(busyUntil, stroke.time + stroke.duration);
      this.#starts.set(stroke, stroke.time - skipped);
    }
    this.#waiting = byStart.reverse();
  }

  /** True when it played to the end, false when it was cut short. */
  get finished(): Promise<boolean> {
    return this.#finished.promise;
  }

  get isComplete(): boolean {
    return this.settled.length === this.strokes.length;
  }

  advance(seconds: number): void {
    const { inkLines, strokes } = this;
    this.#time += seconds * this.speed;
    const ageOf = (stroke: Stroke): number => this.#time + 1e-9 - this.#starts.get(stroke)!;
    while (this.#waiting.length && ageOf(this.#waiting.at(-1)!) >= 0) {
      const stroke = this.#waiting.pop()!;
      this.#live.set(stroke, { line: inkLines.open(stroke.$style), count: 0 });
    }
    // Strokes settle in the drawing's own order, which is the order they overlap in.
    let complete = this.settled.length;
    for (; complete < strokes.length && ageOf(strokes[complete]) >= strokes[complete].duration; complete++) {
      inkLines.close(this.#live.get(strokes[complete])!.line);
      this.#live.delete(strokes[complete]);
    }
    if (complete > this.settled.length) this.settled = strokes.slice(0, complete);
    for (const [stroke, shown] of this.#live) {
      let count = Math.max(1, shown.count);
      while (count < stroke.$pointCount && stroke.$numbers[count * POINT_NUMBERS + 3] <= ageOf(stroke)) count++;
      if (count > shown.count) inkLines.trace(shown.line, stroke.$numbers, (shown.count = count));
    }
  }

  end(): void {
    for (const { line } of this.#live.values()) this.inkLines.close(line);
    this.#finished.resolve(this.isComplete);
  }
}

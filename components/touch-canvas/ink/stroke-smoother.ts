import { EVEN_PRESSURE, MAX_COORDINATE, POINT_NUMBERS, rounded, Stroke, type StrokeStyle } from '../drawing/stroke.js';

export interface Sample {
  x: number;
  y: number;
  pressure: number;
  /** Seconds. */
  time: number;
  pointerType: string;
}

/** Closer samples add only jitter. */
const MIN_STEP_PX = 2;
/** The line trails its pointer, which irons out whole-pixel steps and tremor: most when slow, and not at all in a leap. */
const CREEP_PX = 14;
const LEAP_PX = 32;
const STEADY_PULL = 0.55;
const SLOW_PRESSURE = 0.66;
const FAST_PRESSURE = 0.18;
/** Halfway between the two. */
const BRISK_PX_PER_S = 600;
/** The distance over which the width follows a change. Speed is noisier than a sensor. */
const SENSOR_EASE_PX = 6;
const SPEED_EASE_PX = 28;
const MAX_LANDING_POINTS = 8;

/** Turns one pointer's raw samples into a stroke's points: steadied, and with a width that never jumps. */
export class StrokeSmoother {
  /** The first `fixed` points are the stroke so far. Any after those are its provisional tip. */
  readonly numbers: number[] = [];
  fixed = 0;
  readonly #startTime: number;
  #x: number;
  #y: number;
  #pressure = EVEN_PRESSURE;
  #sensed = 0;
  #latest: Sample;

  constructor(
    readonly style: StrokeStyle,
    first: Sample,
  ) {
    ({ x: this.#x, y: this.#y, time: this.#startTime } = this.#latest = first);
    if (this.#sense(first) && this.#varies) this.#pressure = this.#sensed;
    this.#push(first.x, first.y, first.time);
    this.fixed++;
  }

  get count(): number {
    return this.numbers.length / POINT_NUMBERS;
  }

  /** Takes real samples, and draws the tip on to where the pointer is and to where it is `predicted` to go. */
  follow(samples: readonly Sample[], predicted: readonly Sample[] = []): void {
    this.numbers.length = this.fixed * POINT_NUMBERS;
    for (const sample of samples) this.#take(sample);
    for (const { x, y } of [this.#latest, ...predicted]) {
      if (Math.hypot(x - this.numbers.at(-4)!, y - this.numbers.at(-3)!) > 0.05) this.#push(x, y, this.#latest.time);
    }
  }

  /** Ends the stroke where the pointer really was. */
  finish(drawingTime: number): Stroke {
    this.follow([]);
    return new Stroke(this.style, rounded(drawingTime, 1000), Float64Array.from(this.numbers));
  }

  get #varies(): boolean {
    return this.style.tool === 'pen' || this.style.tool === 'brush';
  }

  /** A pen's 0 is a dropout and 0.5 means no sensor; fingers report all sorts. The last true reading holds. */
  #sense({ pointerType, pressure }: Sample): boolean {
    if (pointerType === 'pen' && pressure > 0 && (pressure !== 0.5 || this.#sensed))
      this.#sensed = Math.min(1, pressure);
    return this.#sensed > 0;
  }

  #take(sample: Sample): void {
    const before = this.#latest;
    const moved = Math.hypot(sample.x - before.x, sample.y - before.y);
    if (!Number.isFinite(moved)) return;
    this.#latest = sample;
    const hadReading = this.#sensed > 0;
    const hasSensor = this.#sense(sample);
    if (hasSensor && !hadReading && this.#varies && this.fixed <= MAX_LANDING_POINTS) this.#backdateReading();
    if (this.#varies && sample.pointerType !== 'keyboard') {
      const briskness = moved / Math.max(0.002, sample.time - before.time) / BRISK_PX_PER_S;
      const target = hasSensor
        ? this.#sensed
        : FAST_PRESSURE + (SLOW_PRESSURE - FAST_PRESSURE) / (1 + briskness ** 1.5);
      const ease = Math.max(this.style.size, hasSensor ? SENSOR_EASE_PX : SPEED_EASE_PX);
      this.#pressure += (target - this.#pressure) * (1 - Math.exp(-moved / ease));
    }
    // At a sharp turn the line catches up first, or it would never reach the point of the turn.
    const [lagX, lagY] = [before.x - this.#x, before.y - this.#y];
    if (lagX * (sample.x - before.x) + lagY * (sample.y - before.y) < 0) this.#advance(before, 1);
    const gap = Math.hypot(sample.x - this.#x, sample.y - this.#y);
    this.#advance(sample, Math.min(1, Math.max(Math.min(STEADY_PULL, gap / CREEP_PX), gap / LEAP_PX)));
  }

  /** A pen can touch before its sensor has a reading. Its first few points then take the first that comes. */
  #backdateReading(): void {
    this.#pressure = this.#sensed;
    for (let point = 0; point < this.fixed; point++)
      this.numbers[point * POINT_NUMBERS + 2] = rounded(this.#sensed, 1000);
  }

  #advance(sample: Sample, pull: number): void {
    this.#x += (sample.x - this.#x) * pull;
    this.#y += (sample.y - this.#y) * pull;
    if (Math.hypot(this.#x - this.numbers.at(-4)!, this.#y - this.numbers.at(-3)!) < MIN_STEP_PX) return;
    this.#push(this.#x, this.#y, sample.time);
    this.fixed++;
  }

  #push(x: number, y: number, time: number): void {
    const place = (value: number): number => rounded(Math.min(MAX_COORDINATE, Math.max(-MAX_COORDINATE, value)), 100);
    this.numbers.push(
      place(x),
      place(y),
      rounded(this.#pressure, 1000),
      rounded(Math.max(0, time - this.#startTime), 1000),
    );
  }
}

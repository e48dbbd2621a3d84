import { defer, type Deferred } from '../../common/waiting.js';
import { carry } from './carrier.js';
import { toEasingCurve, type Easing } from './easing.js';
import { interpolator, type TweenValue } from './interpolate.js';
import { requireSeconds, TIME_TOLERANCE_S } from './time.js';

export type TweenValues<Target> = { [Key in keyof Target]?: TweenValue };

export interface TweenOptions<Target> {
  /** Seconds. @default 1 */
  duration?: number;
  /** Seconds until it starts. @default 0 */
  delay?: number;
  /** Absent: the target's values when the delay ends. */
  from?: TweenValues<Target>;
  /** Its curve. @default 'linear' */
  ease?: Easing;
  /** Called when the delay ends. */
  onStart?: () => void;
  /** Given the progress from 0 to 1, before easing. */
  onUpdate?: (progress: number) => void;
  /** Called when it has run to its end. */
  onFinish?: () => void;
}

export interface Scheduled {
  /** True when it ran to its end, and false when it was stopped. */
  readonly finished: Promise<boolean>;
  /** Ends it where it is. */
  stop(): void;
}

/** Callbacks that schedule more can do so this often in one step; then the chain resumes at the step's end. */
const MAX_CHAINED_EVENTS = 10_000;

class Job implements Scheduled {
  dueAt = 0;
  /** What happens at `dueAt`. */
  fire?: () => void;
  /** What happens at the end of every step until then. */
  update?: () => void;
  #outcome?: Deferred<boolean>;
  #result?: boolean;

  constructor(private readonly onEnd: (job: Job) => void) {}

  get finished(): Promise<boolean> {
    if (this.#result !== undefined) return Promise.resolve(this.#result);
    return (this.#outcome ??= defer<boolean>()).promise;
  }

  stop(): void {
    this.end(false);
  }

  end(completed: boolean): void {
    if (this.#result !== undefined) return;
    this.#result = completed;
    this.#outcome?.resolve(completed);
    this.fire = this.update = undefined;
    this.onEnd(this);
  }
}

/** A clock with tweens and cues. Events fire in order and at their own time, however large the step. */
export class Timeline {
  /** @internal Called when an idle timeline gains work, or a paused one goes on. */
  $onWake?: () => void;
  /** @internal Given what a callback throws. Without it, `step()` throws. */
  $onError?: (error: unknown) => void;
  #paused = false;
  #speed = 1;
  #time = 0;
  #stepping = false;
  readonly #jobs = new Set<Job>();
  /** Latest first, so that the next one pops off the end. */
  readonly #agenda: Job[] = [];
  /** Holds the events that a runaway chain adds, until the step is over. */
  #overflow?: Job[];

  /** Seconds on this clock. */
  get time(): number {
    return this.#time;
  }

  /** Stops its clock. @default false */
  get paused(): boolean {
    return this.#paused;
  }

  set paused(value: boolean) {
    const resumes = this.#paused && !value;
    this.#paused = value;
    if (resumes) this.$onWake?.();
  }

  /** Multiplies its clock. @default 1 */
  get speed(): number {
    return this.#speed;
  }

  set speed(value: number) {
    this.#speed = requireSeconds('speed', value);
  }

  /** Whether nothing is scheduled. */
  get idle(): boolean {
    return this.#jobs.size === 0;
  }

  /** Calls back after `delay` seconds. */
  cue(delay: number, callback: () => void): Scheduled {
    const job = this.#add(delay, () => {
      job.end(true);
      callback();
    });
    return job;
  }

  /** Moves properties of `target` to the values in `to`. */
  tween<Target extends object>(target: Target, to: TweenValues<Target>, options: TweenOptions<Target> = {}): Scheduled {
    const { duration = 1, delay = 0, from, onStart, onUpdate, onFinish } = options;
    const ease = toEasingCurve(options.ease ?? 'linear');
    requireSeconds('duration', duration);
    const job = this.#add(delay, () => {
      onStart?.();
      if (!job.fire) return;
      const startedAt = this.#time;
      const setters = (Object.keys(to) as (keyof Target & string)[]).map((key) =>
        interpolator(target, key, from?.[key] ?? target[key], to[key]),
      );
      const show = (progress: number): void => {
        const eased = ease(carry(progress)).value;
        for (const set of setters) set(eased);
        onUpdate?.(progress);
      };
      job.update = () => show(duration ? Math.min(1, (this.#time - startedAt) / duration) : 1);
      this.#schedule(job, duration, () => {
        show(1);
        if (!job.fire) return;
        job.end(true);
        onFinish?.();
      });
    });
    return job;
  }

  /** Stops everything. */
  clear(): void {
    for (const job of this.#jobs) job.stop();
  }

  /** Advances by `seconds` times the speed, unless paused. */
  step(seconds: number): void {
    requireSeconds('A step', seconds);
    if (this.paused || this.#stepping) return;
    const end = this.#time + seconds * this.#speed;
    const agenda = this.#agenda;
    let allowance = MAX_CHAINED_EVENTS + 4 * agenda.length;
    this.#stepping = true;
    try {
      while (agenda.length && agenda[agenda.length - 1].dueAt <= end + TIME_TOLERANCE_S && !this.paused) {
        const job = agenda.pop()!;
        if (--allowance === 0) this.#overflow = [];
        this.#time = this.#overflow ? end : Math.min(end, Math.max(this.#time, job.dueAt));
        this.#run(job, job.fire);
      }
      if (!this.paused) this.#time = end;
      this.#jobs.forEach(this.#update);
    } finally {
      this.#stepping = false;
      const postponed = this.#overflow;
      this.#overflow = undefined;
      postponed?.forEach((job) => this.#insert(job));
    }
  }

  readonly #update = (job: Job): void => this.#run(job, job.update);

  readonly #forget = (job: Job): void => {
    this.#jobs.delete(job);
    // Stopped jobs normally leave the agenda when they fall due. Sweep if far-off ones pile up.
    if (this.#agenda.length < 64 + 2 * this.#jobs.size) return;
    let kept = 0;
    for (const waiting of this.#agenda) if (waiting.fire) this.#agenda[kept++] = waiting;
    this.#agenda.length = kept;
  };

  #run(job: Job, callback?: () => void): void {
    try {
      callback?.();
    } catch (error) {
      job.stop();
      if (!this.$onError) throw error;
      this.$onError(error);
    }
  }

  #add(delay: number, fire: () => void): Job {
    const job = new Job(this.#forget);
    this.#schedule(job, requireSeconds('delay', delay), fire);
    this.#jobs.add(job);
    this.$onWake?.();
    return job;
  }

  #schedule(job: Job, delay: number, fire: () => void): void {
    job.dueAt = this.#time + delay;
    job.fire = fire;
    if (this.#overflow) this.#overflow.push(job);
    else this.#insert(job);
  }

  #insert(job: Job): void {
    const agenda = this.#agenda;
    let low = 0;
    for (let high = agenda.length; low < high;) {
      const middle = (low + high) >> 1;
      if (agenda[middle].dueAt > job.dueAt) low = middle + 1;
      else high = middle;
    }
    agenda.splice(low, 0, job);
  }
}

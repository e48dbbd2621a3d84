import { hash } from '../../common/random.js';
import { FADE_S } from '../../gpu/mirror/mirror-layer.js';
import type { Scheduled, Timeline } from '../motion/timeline.js';
import { createDrift, type Drift } from './pattern/drift.js';
import type { Slide } from './sources/slide.js';

export type Phase = 'fade-in' | 'mirror' | 'fade-out' | 'still';

const isFade = (phase: Phase): boolean => phase === 'fade-in' || phase === 'fade-out';

/** One turn of a slide on screen. */
export interface Showing {
  readonly slide: Slide;
  readonly startedAt: number;
  drift: Drift;
  /** Whether it shows in mirrors, or as the plain photo. */
  mirrored: boolean;
}

export interface CycleHost {
  readonly timeline: Timeline;
  /** Seconds for each phase: 0 leaves it out, and `Infinity` holds it. */
  durations(): { mirror: number; still: number };
  seed(): number;
  /** The time on the timeline in which all motion repeats, if it does. */
  loop(): number | undefined;
  /** The next slide, unless it is late. */
  takeNext(): Slide | undefined;
  /** The present photo's time is nearly up. */
  ending(): void;
  changed(what: 'photo' | 'phase'): void;
}

/** How long before a photo's end `ending` is called. */
export const ENDING_S = 0.5;

/** Runs photos through their phases: fade in, mirror, fade out, still. */
export class Cycle {
  phase: Phase = 'mirror';
  current: Showing | undefined;
  /** What `current` fades in over. */
  previous: Showing | undefined;
  /** How far the mirrors have faded in, in seconds. */
  fade = FADE_S;
  #turn = 0;
  #phaseStartedAt = 0;
  #planned: Scheduled[] = [];
  /** How the next slide is to come in, once it is there. */
  #wanted: 'cut' | 'jump' | 'fade' | undefined = 'cut';

  constructor(private readonly host: CycleHost) {}

  /** Whether the present slide is of a source that has been replaced, or there is none. */
  get awaitsFirst(): boolean {
    return this.#wanted === 'cut';
  }

  /** Whether time alone will end the present phase. */
  get isTimed(): boolean {
    return this.#planned.length > 0;
  }

  /** The next slide starts a new run, as a finished kaleidoscope. */
  restart(): void {
    this.#wanted = 'cut';
  }

  clear(): void {
    this.#cancelPlan();
    this.#setShowings(undefined, undefined);
    this.restart();
  }

  /** Goes to the next slide as soon as it is there. */
  skip(instantly: boolean): void {
    if (!this.awaitsFirst) this.#wanted = instantly ? 'jump' : 'fade';
  }

  /** Shows the next slide if one is wanted and there. A fade waits for the clock to run. */
  poll(clockRuns: boolean): void {
    const wanted = this.#wanted;
    const slide = wanted && (clockRuns || wanted !== 'fade') ? this.host.takeNext() : undefined;
    if (!slide) return;
    this.#wanted = undefined;
    this.#turn = wanted === 'cut' ? 0 : this.#turn + 1;
    const mirrored = this.host.durations().mirror > 0;
    const showing = { slide, startedAt: this.host.timeline.time, drift: this.driftOf(this.#turn), mirrored };
    this.#setShowings(showing, wanted === 'fade' ? this.current : undefined);
    this.#enter(wanted === 'fade' ? 'fade-in' : mirrored ? 'mirror' : 'still', true);
  }

  /** Follows a change in the seed or the loop. */
  renewDrift(): void {
    if (this.current) this.current.drift = this.driftOf(this.#turn);
  }

  /** Follows a change in the durations. */
  replan(): void {
    if (!this.current || this.awaitsFirst || isFade(this.phase)) return;
    const { mirror, still } = this.host.durations();
    if (this.phase === 'mirror' && !mirror) this.#enter('still');
    else if (this.phase === 'still' && !still) this.#enter('mirror');
    else this.#planHold();
  }

  /** The motion of the photo that comes so many after the first. */
  driftOf(turn: number): Drift {
    return createDrift(hash(this.host.seed()) + turn, this.host.loop());
  }

  #setShowings(current: Showing | undefined, previous: Showing | undefined): void {
    for (const old of [this.current, this.previous]) {
      if (old && old.slide !== current?.slide && old.slide !== previous?.slide) old.slide.dropPicture();
    }
    this.current = current;
    this.previous = previous;
  }

  #cancelPlan(): void {
    for (const planned of this.#planned.splice(0)) planned.stop();
  }

  #enter(phase: Phase, isNewPhoto = false): void {
    const current = this.current!;
    this.#cancelPlan();
    this.phase = phase;
    this.#phaseStartedAt = this.host.timeline.time;
    this.fade = phase === 'fade-in' ? 0 : FADE_S;
    if (phase !== 'fade-in') {
      this.#setShowings(current, undefined);
      current.mirrored = phase !== 'still';
    }
    if (isFade(phase)) this.#planFade();
    else this.#planHold();
    if (isNewPhoto) this.host.changed('photo');
    this.host.changed('phase');
  }

  #planFade(): void {
    const onFinish = (): void => {
      const { mirror, still } = this.host.durations();
      this.#enter((this.phase === 'fade-in' && mirror) || !still ? 'mirror' : 'still');
    };
    this.#planned.push(
      this.host.timeline.tween<Cycle>(this, { fade: FADE_S - this.fade }, { duration: FADE_S, onFinish }),
    );
  }

  #planHold(): void {
    const { timeline } = this.host;
    const { mirror, still } = this.host.durations();
    const left = this.#phaseStartedAt + (this.phase === 'mirror' ? mirror : still) - timeline.time;
    const cue = (delay: number, callback: () => void): number =>
      this.#planned.push(timeline.cue(Math.max(0, delay), callback));
    this.#cancelPlan();
    if (left === Infinity) return;
    if (this.phase === 'mirror' && still) cue(left, () => this.#enter('fade-out'));
    else {
      cue(left - ENDING_S, () => this.host.ending());
      cue(left, () => {
        this.#wanted ??= 'fade';
        this.poll(true);
      });
    }
  }
}

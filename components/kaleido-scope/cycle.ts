import { hash } from '../../common/random.js';
import { FADE_S } from '../../gpu/mirror/mirror-layer.js';
import type { Scheduled, Timeline } from '../motion/timeline.js';
import { createDrift, type Drift } from './pattern/drift.js';
import type { Slide } from './sources/slide.js';

export type Phase = 'fade-in' | 'mirror' | 'fade-out' | 'still';

const PHASES: readonly Phase[] = ['fade-in', 'mirror', 'fade-out', 'still'];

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
  /** Those that a bookmark holds. */
  #marked: (Showing | undefined)[] = [];
  #planned: Scheduled[] = [];
  /** How the next slide is to come in, once it is there. */
  #wanted: 'cut' | 'jump' | 'fade' | undefined = 'cut';

  constructor(private readonly host: CycleHost) {}

  /** Whether the present slide is of a source that has been replaced, or there is none. */
  get awaitsFirst(): boolean {
    return this.#wanted === 'cut';
  }

  get markedSlides(): Slide[] {
    return this.#marked.flatMap((showing) => showing?.slide ?? []);
  }

  /** Whether time alone will end the present phase. */
  get isTimed(): boolean {
    return this.#planned.length > 0;
  }

  /** The next slide starts a new run, as a finished kaleidoscope. */
  restart(): void {
    const marked = this.#marked;
    this.#marked = [];
    this.#dropUnused(marked);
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

  /** Seconds until the next slide is wanted, if nothing changes. */
  get secondsToNext(): number {
    if (this.#wanted) return 0;
    const { mirror, still } = this.host.durations();
    const lengths = { 'fade-in': FADE_S, mirror, 'fade-out': mirror && still ? FADE_S : 0, still };
    const toCome = PHASES.slice(PHASES.indexOf(this.phase)).reduce((sum, phase) => sum + lengths[phase], 0);
    return this.#phaseStartedAt + toCome - this.host.timeline.time;
  }

  /** Notes where it is, and gives a function that comes back there. Until then, the slides on show keep their pictures. */
  bookmark(): () => void {
    const { timeline } = this.host;
    const { phase, fade } = this;
    const [turn, wanted, phaseStartedAt, markedAt] = [this.#turn, this.#wanted, this.#phaseStartedAt, timeline.time];
    const showings = [this.current, this.previous].map((showing) => showing && { ...showing });
    this.#marked = showings;
    return () => {
      // A new source has cleared the mark.
      if (this.#marked !== showings) return;
      const passed = timeline.time - markedAt;
      const [current, previous] = showings.map(
        (showing) => showing && { ...showing, startedAt: showing.startedAt + passed },
      );
      const [isNewPhoto, isNewPhase] = [current?.slide !== this.current?.slide, phase !== this.phase];
      this.#marked = [];
      this.#cancelPlan();
      this.#setShowings(current, previous);
      Object.assign(this, { phase, fade });
      [this.#turn, this.#wanted, this.#phaseStartedAt] = [turn, wanted, phaseStartedAt + passed];
      this.renewDrift();
      this.#plan();
      if (isNewPhoto) this.host.changed('photo');
      if (isNewPhoto || isNewPhase) this.host.changed('phase');
    };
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
    const before = [this.current, this.previous];
    this.current = current;
    this.previous = previous;
    this.#dropUnused(before);
  }

  #dropUnused(showings: (Showing | undefined)[]): void {
    const inUse = [this.current, this.previous, ...this.#marked].map((showing) => showing?.slide);
    for (const old of showings) if (old && !inUse.includes(old.slide)) old.slide.dropPicture();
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
    this.#plan();
    if (isNewPhoto) this.host.changed('photo');
    this.host.changed('phase');
  }

  #plan(): void {
    if (isFade(this.phase)) this.#planFade();
    else this.#planHold();
  }

  #planFade(): void {
    const onFinish = (): void => {
      const { mirror, still } = this.host.durations();
      this.#enter((this.phase === 'fade-in' && mirror) || !still ? 'mirror' : 'still');
    };
    const fade = this.phase === 'fade-in' ? FADE_S : 0;
    this.#planned.push(
      this.host.timeline.tween<Cycle>(this, { fade }, { duration: Math.abs(fade - this.fade), onFinish }),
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

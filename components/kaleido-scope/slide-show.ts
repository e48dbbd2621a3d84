import type { TrifoldError } from '../../common/errors.js';
import type { Size } from '../../common/geometry/plane.js';
import type { Backend, FrameCost } from '../../gpu/backend.js';
import { TIME_TOLERANCE_S } from '../motion/time.js';
import { Timeline } from '../motion/timeline.js';
import { Cycle } from './cycle.js';
import type { Tick } from './moving/motion.js';
import { Ribbon } from './ribbon.js';
import type { Entry } from './sources/entry.js';
import type { Playlist } from './sources/playlist.js';
import { SlideSupply, type SupplyHost } from './sources/slide-supply.js';
import type { Slide } from './sources/slide.js';

export interface SlideShowHost extends Pick<
  SupplyHost,
  'wake' | 'invalidate' | 'report' | 'exhausted' | 'showsUnreadable'
> {
  readonly cost: FrameCost;
  cover(): Size;
  seed(): number;
  loop(): number | undefined;
  isPaused(): boolean;
  durations(isSingle: boolean): { mirror: number; still: number };
  changed(what: 'photo' | 'caption' | 'phase'): void;
}

/** Runs the show: takes slides from the supply through the cycle, with their ribbon, on one timeline. */
export class SlideShow {
  readonly timeline = new Timeline();
  readonly ribbon = new Ribbon(this.timeline);
  readonly cycle: Cycle;
  readonly #slideHost: Omit<SupplyHost, 'backend'> & { backend: Backend | undefined };
  #supply?: SlideSupply;
  #active = false;
  readonly #tick: Tick = { seconds: 0, speed: 1, paused: false, exact: false };
  #wasSingle = false;
  #announced?: Slide;
  /** Since the bookmark, if there is one. */
  #taken: Entry[] | undefined;

  constructor(private readonly host: SlideShowHost) {
    this.timeline.$onError = host.report;
    this.#slideHost = { ...host, backend: undefined, exhausted: (error) => this.#exhausted(error) };
    this.cycle = new Cycle({
      timeline: this.timeline,
      seed: host.seed,
      loop: host.loop,
      durations: () => host.durations(this.#isSingle),
      takeNext: () => this.#takeNext(),
      ending: () => this.#supply?.hasNext && this.ribbon.leave(),
      changed: (what) => (what === 'photo' ? this.#photoChanged() : host.changed(what)),
    });
  }

  get slide(): Slide | undefined {
    return this.cycle.current?.slide;
  }

  /** Those on show. */
  get slides(): Set<Slide> {
    const { current, previous } = this.cycle;
    return new Set([current, previous].flatMap((showing) => (showing ? [showing.slide] : [])));
  }

  get hasContent(): boolean {
    return !this.cycle.awaitsFirst && this.#hasPictures;
  }

  /** Why what is on show cannot be read, if it cannot. */
  get refusal(): TrifoldError | undefined {
    return this.slide?.refusal ?? this.cycle.previous?.slide.refusal;
  }

  get animating(): boolean {
    const { phase, isTimed } = this.cycle;
    return this.#hasPictures && (!!this.slide!.advance || (this.timeline.speed > 0 && (phase !== 'still' || isTimed)));
  }

  get textureBytes(): number {
    return [...this.slides].reduce((sum, { picture }) => sum + (picture?.bytes ?? 0), this.#supply?.textureBytes ?? 0);
  }

  /** Changes what is shown. A photo on screen that is also in the new list stays, and the list goes on from it. */
  setPlaylist(playlist: Playlist): void {
    const { slide, cycle } = this;
    const kept = slide && !cycle.awaitsFirst ? playlist.resumeAfter?.(slide.entry) : undefined;
    this.#supply?.stop();
    this.#supply = new SlideSupply(this.#slideHost, playlist, kept);
    if (kept) {
      slide!.entry = kept;
      this.ribbon.setText(kept.photo);
      if (this.ribbon.shown < 1) this.ribbon.enter(true);
      this.host.changed('caption');
    } else cycle.restart();
    if (this.#active) this.#supply.start();
  }

  setActive(active: boolean): void {
    this.#active = active;
    if (active) this.#supply?.start();
    else this.#supply?.stop();
  }

  setBackend(backend: Backend | undefined): void {
    this.#slideHost.backend = backend;
    if (backend) return this.refresh();
    for (const slide of this.slides) slide.dropPicture();
    for (const slide of this.cycle.markedSlides) slide.dropPicture();
    this.#supply?.dropPictures();
  }

  /** Whether a photo that has yet to load will be wanted in the next so many seconds. */
  awaitsPhotoWithin(seconds: number): boolean {
    const supply = this.#supply;
    if (!supply || this.cycle.secondsToNext > seconds * this.timeline.speed + TIME_TOLERANCE_S) return false;
    supply.poll(true);
    return !supply.hasNext && !supply.isStalled;
  }

  /** Notes where the show is, and gives a function that takes it back there, with the same photos to come. */
  bookmark(): () => void {
    const supply = this.#supply;
    const restoreCycle = this.cycle.bookmark();
    const taken: Entry[] = (this.#taken = []);
    return () => {
      this.#taken = undefined;
      restoreCycle();
      if (taken.length && supply === this.#supply) supply!.putBack(taken);
      this.ribbon.enter(true);
      this.refresh();
    };
  }

  /** Makes sure that what is on screen is there, and sharp. */
  refresh(): void {
    for (const slide of this.slides) slide.refresh();
  }

  advance(seconds: number, exact: boolean): void {
    const { cycle, timeline } = this;
    this.#tick.exact = exact;
    this.#supply?.poll(exact);
    if (this.#wasSingle !== this.#isSingle) cycle.replan();
    this.#wasSingle = this.#isSingle;
    cycle.poll(seconds > 0);
    const tick = this.#tick;
    tick.seconds = seconds * timeline.speed;
    tick.speed = timeline.speed;
    tick.paused = this.host.isPaused();
    tick.exact = exact;
    this.slide?.advance?.(tick);
    if (cycle.previous?.slide !== this.slide) cycle.previous?.slide.advance?.(tick);
    if (!this.#hasPictures || seconds === 0) return;
    timeline.step(seconds);
    if (cycle.phase !== 'still' && timeline.speed > 0) this.host.invalidate();
  }

  get #hasPictures(): boolean {
    const { previous } = this.cycle;
    return this.slide?.picture !== undefined && (!previous || previous.slide.picture !== undefined);
  }

  get #isSingle(): boolean {
    return this.#supply?.playlist.length === 1;
  }

  #takeNext(): Slide | undefined {
    if (this.#tick.exact) this.#supply?.poll(true);
    const slide = this.#supply?.take();
    if (slide) this.#taken?.push(slide.entry);
    return slide ?? (this.#isSingle && !this.cycle.awaitsFirst ? this.slide : undefined);
  }

  #photoChanged(): void {
    const slide = this.slide!;
    slide.refresh();
    if (slide === this.#announced) return;
    this.#announced = slide;
    this.ribbon.setText(slide.entry.photo);
    this.ribbon.enter(this.host.isPaused() && this.cycle.phase !== 'fade-in');
    this.host.changed('photo');
  }

  /** A source that fails leaves the last picture up; one that is empty takes it down. */
  #exhausted(error: TrifoldError): void {
    if (error.code === 'empty') {
      this.cycle.clear();
      this.ribbon.setText();
      this.host.changed('caption');
    }
    this.host.exhausted(error);
  }
}

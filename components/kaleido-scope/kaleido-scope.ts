import { html, nothing } from 'lit';
import type { Backend } from '../../gpu/backend.js';
import { createMirrorGpuPainter } from '../../gpu/mirror/mirror-gpu-painter.js';
import type { MirrorScene } from '../../gpu/mirror/mirror-layer.js';
import type { Filter, Wrap } from '../../gpu/sampling.js';
import type { Photo } from '../../workers/feeds/photo.js';
import type { Size } from '../../workers/images/scale.js';
import { hash } from '../../workers/random.js';
import { anything, degrees, filterModes, flag, number, seconds, text, wrapModes } from '../base/parsers.js';
import { isGiven, setting } from '../base/setting.js';
import { TrifoldElement } from '../base/trifold-element.js';
import { baseStyles } from '../base/trifold-element.styles.js';
import type { View } from '../base/viewport.js';
import { Composer } from './composer.js';
import { renderControls } from './controls.js';
import type { Phase } from './cycle.js';
import { PhaseChangeEvent, PhotoChangeEvent } from './events.js';
import { kaleidoStyles } from './kaleido-scope.styles.js';
import { sharpPhotoSide, type Look } from './pattern/layers.js';
import { resolveLook, sideRange, type SideRange } from './pattern/look.js';
import { Projector } from './projector.js';
import {
  childImages,
  choosePlaylist,
  showsChildren,
  SOURCE_SETTINGS,
  type KaleidoSource,
} from './sources/choose-playlist.js';

const DEFAULT_HOLD_S = 5;

/**
 * Turns pictures into an animated kaleidoscope.
 *
 * @tag kaleido-scope
 * @fires {PhotoChangeEvent} photochange - A photo has begun to show.
 * @fires {PhaseChangeEvent} phasechange - The cycle has entered a phase.
 * @fires {TrifoldErrorEvent} error - Something failed. A list goes on without the photo.
 * @csspart ribbon - The caption.
 * @csspart tag - The tag on the ribbon.
 * @csspart credit - The credit on the ribbon.
 * @csspart link - The link round the credit.
 * @csspart license - The licence on the ribbon.
 * @csspart controls - The box round the buttons.
 * @csspart button - Each button; they are also `play`, `pause` and `next`.
 */
export class KaleidoScope extends TrifoldElement<MirrorScene> {
  static override styles = [baseStyles, kaleidoStyles];

  /** The URL of one picture. */
  @setting(text) src!: string | undefined;
  /** What to show, given from code. It comes before every attribute. */
  @setting(anything, undefined, { attribute: false }) source!: KaleidoSource | undefined;

  /** A triangle's side in pixels: one number, or `min max` for a new one with each photo. */
  @setting(sideRange) size!: SideRange | undefined;
  /** Fixes the grid at this many degrees. Absent: it turns slowly. */
  @setting(degrees) angle!: number | undefined;
  /** Above 1, the mirrors show less of the photo, larger. */
  @setting(number(0.01, 100), 1) zoom!: number;
  /** What the mirrors show beyond the photo's edge: `clamp`, `repeat` or `mirror`; one value, or x then y. */
  @setting(wrapModes, 'mirror') wrap!: Wrap;
  /** `linear` or `nearest`; one value, or min then mag. */
  @setting(filterModes, 'linear') filter!: Filter;
  /** Any number or word. The same seed gives the same run. */
  @setting(text) seed!: string | number | undefined;

  /** Seconds that a photo spends in mirrors. 0 gives a plain slide show. */
  @setting(seconds, DEFAULT_HOLD_S) mirrorDuration!: number;
  /** Seconds that the plain photo shows. 0 leaves that out, as a single picture does unless this is set. */
  @setting(seconds, DEFAULT_HOLD_S) stillDuration!: number;
  /** Multiplies the clock. */
  @setting(number(0, 1000), 1) speed!: number;
  /** Leaves out the ribbon. */
  @setting(flag) noCaption!: boolean;

  /** Shows pause and next buttons. */
  @setting(flag) controls!: boolean;
  /** The text alternative. Absent: the photo's own. Empty: the element is decoration. */
  @setting(text) alt!: string | undefined;

  /** @internal */
  protected readonly painters = { webgpu: createMirrorGpuPainter };
  readonly #randomSeed = Math.floor(Math.random() * 2 ** 31);
  readonly #projector = new Projector({
    cost: this.cost,
    cover: () => this.#cover(this.view),
    seed: () => this.#seedNumber,
    isPaused: () => this.paused,
    durations: (isSingle) => this.#durations(isSingle),
    wake: () => this.wake(),
    invalidate: () => this.invalidate(),
    report: (error) => this.report(error),
    exhausted: (error) => this.rejectReady(error),
    changed: (what) => this.#showChanged(what),
  });
  readonly #composer = new Composer(this.#projector.cycle, this.#projector.timeline);
  readonly #childWatcher = new MutationObserver(() => this.#childrenChanged());
  #knownChildren = '';
  #resolvedLook?: Look;
  #sourceIsStale = true;
  #startedStill?: boolean;

  /** The photo on screen. */
  get photo(): Photo | undefined {
    return this.#projector.slide?.entry.photo;
  }

  /** Where the cycle is: `fade-in`, `mirror`, `fade-out` or `still`. */
  get phase(): Phase {
    return this.#projector.cycle.phase;
  }

  /** The corners of the part of the photo that the mirrors show, each from 0 to 1 across the photo. */
  get sample(): { x: number; y: number }[] {
    return this.#composer.sample(this.#look);
  }

  /** Starts the clock. */
  play(): void {
    this.paused = false;
  }

  /** Stops the clock. */
  pause(): void {
    this.paused = true;
  }

  /** Goes to the next photo as soon as it is loaded: by a fade, or at once while paused. */
  next(): void {
    this.#projector.cycle.skip(this.paused);
    this.wake();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    if (this.#startedStill === undefined) {
      this.#startedStill = matchMedia('(prefers-reduced-motion: reduce)').matches;
      if (this.#startedStill) this.pause();
      this.requestUpdate();
    }
    this.#childWatcher.observe(this, { childList: true, subtree: true, attributes: true });
    this.#childrenChanged();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#childWatcher.disconnect();
  }

  /** @internal */
  override settingChanged(name: string): void {
    super.settingChanged(name);
    const { cycle, timeline } = this.#projector;
    timeline.speed = this.speed;
    this.viewChanged();
    if (name.endsWith('Duration')) cycle.replan();
    if (name === 'seed') cycle.reseed();
    const isGenerated = showsChildren(this) && !this.#knownChildren;
    if (SOURCE_SETTINGS.includes(name) || (name === 'seed' && isGenerated)) this.#sourceChanged();
  }

  /** @internal */
  protected override render(): unknown {
    const isDecoration = this.alt === '';
    this.surface.role = isDecoration ? null : 'img';
    this.surface.ariaLabel = isDecoration ? null : (this.alt ?? this.photo?.alt ?? 'Kaleidoscope');
    const controls = this.controls || this.#startedStill ? renderControls(this, this.controls) : nothing;
    return html`${this.surface}${this.noCaption ? nothing : this.#projector.ribbon.element}${controls}`;
  }

  /** @internal */
  protected get hasContent(): boolean {
    return !this.#sourceIsStale && this.#projector.hasContent;
  }

  /** @internal */
  protected get animating(): boolean {
    return this.speed > 0 && this.#projector.hasContent && (this.phase !== 'still' || this.#projector.cycle.isTimed);
  }

  /** @internal */
  protected get textureBytes(): number {
    return this.#projector.textureBytes;
  }

  /** @internal */
  protected activeChanged(active: boolean): void {
    this.#loadSource();
    this.#projector.setActive(active);
  }

  /** @internal */
  protected backendChanged(backend: Backend | undefined): void {
    this.#projector.setBackend(backend);
  }

  /** @internal */
  protected override viewChanged(): void {
    this.#resolvedLook = undefined;
    this.#projector.refresh();
  }

  /** @internal */
  protected advance(elapsed: number, exact: boolean): void {
    this.#projector.advance(elapsed, exact);
  }

  /** @internal */
  protected describe(view: View): MirrorScene {
    return this.#composer.compose(this.#look, view);
  }

  get #look(): Look {
    return (this.#resolvedLook ??= resolveLook(this, this.view));
  }

  get #seedNumber(): number {
    if (!this.seed) return this.#randomSeed;
    return [...String(this.seed)].reduce((sum, letter) => hash(sum + letter.codePointAt(0)!), 0) >>> 1;
  }

  #cover({ width, pixelWidth, pixelHeight }: View): Size {
    const side = (sharpPhotoSide(this.#look) * pixelWidth) / width;
    return { width: Math.max(pixelWidth, side), height: Math.max(pixelHeight, side) };
  }

  #durations(isSingle: boolean): { mirror: number; still: number } {
    const { mirrorDuration: mirror, stillDuration: still } = this;
    if (!isSingle) return { mirror: mirror || (still ? 0 : Number.MIN_VALUE), still };
    if (!mirror && still) return { mirror, still: Infinity };
    return still && isGiven(this, 'stillDuration') ? { mirror, still } : { mirror: Infinity, still: 0 };
  }

  #showChanged(what: 'photo' | 'caption' | 'phase'): void {
    this.transport = this.#projector.transport ?? this.transport;
    this.invalidate();
    this.requestUpdate();
    if (what === 'photo') this.dispatchEvent(new PhotoChangeEvent(this.photo!));
    if (what === 'phase') this.dispatchEvent(new PhaseChangeEvent(this.phase));
  }

  #childrenChanged(): void {
    const children = childImages(this).reduce((markup, img) => markup + img.outerHTML, '');
    if (children !== this.#knownChildren && showsChildren(this)) this.#sourceChanged();
    this.#knownChildren = children;
  }

  /** Waits a microtask, so that several attributes set together start one load. */
  #sourceChanged(): void {
    this.#sourceIsStale = true;
    this.renewReady();
    queueMicrotask(() => this.#loadSource());
  }

  #loadSource(): void {
    if (!this.#sourceIsStale || !this.active) return;
    this.#sourceIsStale = false;
    this.#projector.setPlaylist(choosePlaylist(this, this.#seedNumber, (error) => this.report(error)));
  }
}

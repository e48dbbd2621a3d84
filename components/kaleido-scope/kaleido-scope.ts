import { unsafeCSS } from '@lit/reactive-element';
import type { TrifoldError } from '../../common/errors.js';
import type { Size } from '../../common/geometry/plane.js';
import { anything, degrees, flag, integer, keyword, number, seconds, text } from '../../common/parsing/values.js';
import { hash } from '../../common/random.js';
import type { Backend } from '../../gpu/backend.js';
import { paintOffscreen } from '../../gpu/backend.js';
import { createMirrorCanvasPainter } from '../../gpu/mirror/mirror-canvas-painter.js';
import { createMirrorGpuPainter } from '../../gpu/mirror/mirror-gpu-painter.js';
import type { MirrorScene } from '../../gpu/mirror/mirror-layer.js';
import { filterModes, wrapModes, type Filter, type Wrap } from '../../gpu/sampling.js';
import { AdaptiveResolution } from '../base/adaptive-resolution.js';
import type { Listen } from '../base/dom.js';
import { setAttributes } from '../base/dom.js';
import { viewAt, type ImageOptions } from '../base/export-image.js';
import { isGiven, setting, settingOf } from '../base/setting.js';
import { TrifoldElement, baseStyles } from '../base/trifold-element.js';
import type { View } from '../base/viewport.js';
import { Composer } from './composer.js';
import { Controls } from './controls.js';
import type { Phase } from './cycle.js';
import { DropZone } from './drop-zone.js';
import { PhaseChangeEvent, PhotoChangeEvent, type KaleidoScopeEvents } from './events.js';
import type { Photo } from './feeds/photo.js';
import { Interaction } from './interaction.js';
import styles from './kaleido-scope.css';
import { coverFor, type MirrorStyle } from './pattern/layers.js';
import { resolveStyle, sideRange, type SideRange } from './pattern/mirror-style.js';
import { MAX_SEGMENTS, PATTERNS, type Pattern } from './pattern/tilings.js';
import { SlideShow } from './slide-show.js';
import {
  affectsSource,
  childImages,
  choosePlaylist,
  firstUrlOf,
  sourceKind,
  type KaleidoSource,
} from './sources/choose-playlist.js';
import { headerList, place, timeOrId } from './sources/query-parsers.js';
import { standInPicture } from './sources/stand-in.js';
import type { Shoot } from '../base/shoot.js';
import { Exporter } from './exporter.js';

const DEFAULT_HOLD_S = 5;

const loopLength = { ...number(0.1, 3600, { s: 1, ms: 0.001 }), expected: 'a time from 0.1s to 3600s, such as 8s' };

/**
 * Turns pictures into an animated kaleidoscope.
 *
 * @tag kaleido-scope
 * @fires {PhotoChangeEvent} photochange - A photo has begun to show.
 * @fires {PhaseChangeEvent} phasechange - The cycle has entered a phase.
 * @fires {TrifoldErrorEvent} error - Something failed. A list goes on without the photo.
 * @csspart notice - The `alt` text, or a few words, shown when there is no picture.
 * @csspart ribbon - The caption.
 * @csspart tag - The tag on the ribbon.
 * @csspart credit - The credit on the ribbon.
 * @csspart link - The link round the credit.
 * @csspart license - The licence on the ribbon.
 * @csspart controls - The box round the buttons.
 * @csspart button - Each button; they are also `play`, `pause` and `next`.
 */
export class KaleidoScope extends TrifoldElement {
  static override styles = [baseStyles, unsafeCSS(styles)];
  declare addEventListener: Listen<KaleidoScopeEvents>;
  declare removeEventListener: Listen<KaleidoScopeEvents>;

  /** The URL of one picture. */
  @setting(text) src!: string | undefined;
  /** What to show, given from code. It comes before every attribute. */
  @setting(anything, undefined, { attribute: false }) source!: KaleidoSource | undefined;

  /** The id of an image, a canvas, a video or another of these elements, to show live. */
  @setting(text) for!: string | undefined;
  /** The URL of an RSS, Atom or JSON feed. */
  @setting(text) feed!: string | undefined;
  /** Where the list is in a JSON feed of no known shape, such as `data.posts`. */
  @setting(text) itemsPath!: string | undefined;
  /** Where the image's URL is in each item, such as `images.standard_resolution.url`. */
  @setting(text) imagePath!: string | undefined;
  /** Where the credit is in each item. */
  @setting(text) creditPath!: string | undefined;
  /** Where the next page's URL is in the reply. */
  @setting(text) nextPath!: string | undefined;
  /** Headers for requests to the feed's or the provider's origin, and no other. */
  @setting(headerList, undefined, { attribute: false }) feedHeaders!: HeadersInit | undefined;
  /** Whether cookies go to that origin: `omit`, `same-origin` or `include`. */
  @setting(keyword(['omit', 'same-origin', 'include']), 'same-origin') feedCredentials!: RequestCredentials;
  /** `commons`, `mastodon`, `openverse`, or a name given to `addProvider()`. */
  @setting(text) provider!: string | undefined;
  /** What the provider searches for. It also goes on the ribbon. */
  @setting(text) tag!: string | undefined;
  /** The place to search round, as `latitude,longitude`. */
  @setting(place) near!: string | undefined;
  /** Metres round `near`. */
  @setting(number(1, Infinity, { m: 1, km: 1000 })) radius!: number | undefined;
  /** The oldest post to show: an ISO date or time, or an id. */
  @setting(timeOrId) since!: string | undefined;
  /** The newest post to show. */
  @setting(timeOrId) until!: string | undefined;
  /** The provider's base URL. */
  @setting(text) server!: string | undefined;
  /** Seconds from a stream's end until it looks for new photos. 0 is never. */
  @setting(seconds, 600) refresh!: number;

  /** The mirrors: `hex`, `square`, `triangle`, `star` or `radial`. */
  @setting(keyword(PATTERNS), 'hex') pattern!: Pattern;
  /** How many times the `radial` pattern repeats round its centre, from 2 to 64. */
  @setting(integer(2, MAX_SEGMENTS), 8) segments!: number;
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
  /** Seconds in which all its motion repeats. The photo then stays until `next()`. */
  @setting(loopLength, undefined, { yields: true }) loop!: number | undefined;
  /** Multiplies the clock. */
  @setting(number(0, 1000), 1) speed!: number;
  /** Leaves out the ribbon. */
  @setting(flag) noCaption!: boolean;

  /** Shows pause and next buttons. */
  @setting(flag) controls!: boolean;
  /** Lets drag, pinch, twist, wheel and keys move the pattern. */
  @setting(flag) interactive!: boolean;
  /** Shows photos that are dropped or pasted on it. */
  @setting(flag) droppable!: boolean;
  /** The text alternative. Absent: the photo's own. Empty: the element is decoration. */
  @setting(text) alt!: string | undefined;

  /** @internal */
  protected readonly $painters = { webgpu: createMirrorGpuPainter, canvas2d: createMirrorCanvasPainter };
  readonly #resolution = new AdaptiveResolution();
  readonly #controls = new Controls(this);
  readonly #randomSeed = Math.floor(Math.random() * 2 ** 31);
  readonly #show = new SlideShow({
    cost: this.$cost,
    cover: () => coverFor(this.#style, this.$view),
    seed: () => this.#seedNumber,
    loop: () => this.#loopSpan,
    isPaused: () => this.$isStopped,
    durations: (isSingle) => this.#durations(isSingle),
    showsUnreadable: () => this.$showsUnreadable,
    wake: () => this.$wake(),
    invalidate: () => this.$invalidate(),
    report: (error) => this.$report(error),
    exhausted: (error) => this.$rejectReady(error),
    changed: (what) => this.#showChanged(what),
  });
  readonly #composer = new Composer(this.#show.cycle, this.#show.timeline);
  readonly #exporter = new Exporter(this.#show, this.#composer, {
    view: () => this.$view,
    style: () => this.#style,
    render: (scene, size) => this.$renderOffscreen(scene, size),
  });
  readonly #interaction = new Interaction(this, this.$surface, () => this.$invalidate());
  readonly #dropZone = new DropZone(this, this.$surface, (error) => this.$report(error));
  readonly #childWatcher = new MutationObserver(() => this.#childrenChanged());
  /** `loop`, on the show's own clock. */
  #loopSpan: number | undefined;
  #knownChildren = '';
  #resolvedStyle?: MirrorStyle;
  #sourceIsStale = true;
  #startedStill?: boolean;

  /** The photo on screen. */
  get photo(): Photo | undefined {
    return this.#show.slide?.entry.photo;
  }

  /** Where the cycle is: `fade-in`, `mirror`, `fade-out` or `still`. */
  get phase(): Phase {
    return this.#show.cycle.phase;
  }

  /** The corners of the part of the photo that the mirrors show, each from 0 to 1 across the photo. */
  get sample(): { x: number; y: number }[] {
    return this.#composer.sample(this.#style);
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
    this.#show.cycle.skip(this.paused);
    this.$wake();
  }

  /** A fresh render. One of another shape shows more of the pattern, not a stretched one. */
  toBlob(options: ImageOptions = {}): Promise<Blob> {
    return this.$whenDrawable(() => this.#exporter.frame(options));
  }

  /** One rectangle of the pattern that repeats without a seam. By default it has the size that it has on screen. */
  toTile(options: ImageOptions = {}): Promise<Blob> {
    return this.$whenDrawable(() => this.#exporter.tile(options));
  }

  /** The whole picture that is in the mirrors, plain. `sample` gives places in it. */
  toStill(options: ImageOptions = {}): Promise<Blob> {
    return this.$whenDrawable(() => this.#exporter.still(options));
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
    this.#dropZone.release();
  }

  /** @internal */
  $openShoot(options: ImageOptions): Shoot {
    return this.#exporter.openShoot(options);
  }

  /** @internal */
  override $settingChanged(name: string): void {
    super.$settingChanged(name);
    const { cycle, timeline } = this.#show;
    timeline.speed = this.speed;
    this.$viewChanged();
    if (name === 'loop' || (name === 'speed' && this.speed > 0)) {
      const loop = settingOf(this, 'loop');
      this.#loopSpan = loop && loop * (this.speed || 1);
    }
    if (name === 'mirrorDuration' || name === 'stillDuration' || name === 'loop') cycle.replan();
    if (name === 'seed' || name === 'loop' || (name === 'speed' && this.#loopSpan)) cycle.renewDrift();
    if (name === 'interactive') this.#interaction.update();
    const losesItsPicture = name === 'renderer' && this.$unreadable && !this.$showsUnreadable;
    if (losesItsPicture) cycle.clear();
    if (losesItsPicture || affectsSource(this, name)) this.#sourceChanged();
  }

  /** @internal */
  protected $render(): (HTMLElement | false | undefined)[] {
    const { $surface, interactive } = this;
    const takesFocus = interactive || this.droppable;
    const isDecoration = this.alt === '' && !takesFocus;
    setAttributes($surface, {
      role: isDecoration ? null : interactive ? 'application' : 'img',
      'aria-label': isDecoration ? null : this.alt || this.photo?.alt || 'Kaleidoscope',
      'aria-keyshortcuts': interactive ? 'ArrowLeft ArrowRight ArrowUp ArrowDown Plus - [ ]' : null,
    });
    $surface.classList.toggle('interactive', interactive);
    this.$setFocusable(takesFocus);
    this.#controls.update(this.controls);
    const hasControls = this.controls || this.#startedStill;
    this.#show.ribbon.element.classList.toggle('beside-controls', !!hasControls);
    return [$surface, !this.noCaption && this.#show.ribbon.element, hasControls && this.#controls.element];
  }

  /** @internal */
  protected get $hasContent(): boolean {
    return !this.#sourceIsStale && this.#show.hasContent;
  }

  /** @internal */
  protected get $animating(): boolean {
    return this.#show.animating || !this.#interaction.timeline.idle;
  }

  /** @internal */
  protected get $unreadable(): TrifoldError | undefined {
    return this.#show.refusal;
  }

  /** @internal */
  protected override get $hasPicture(): boolean {
    return super.$hasPicture && !!this.#show.slide;
  }

  /** @internal */
  protected get $alternative(): string | undefined {
    return this.alt ?? (childImages(this)[0]?.alt || undefined);
  }

  /** @internal */
  protected $missingImages(): string[] {
    const url = this.#show.hasContent ? undefined : (this.photo?.url ?? firstUrlOf(this));
    return url ? [url] : [];
  }

  /** @internal */
  protected $drawNow(size: Size, images: ReadonlyMap<string, HTMLImageElement>): OffscreenCanvas | undefined {
    const { $view } = this;
    // Off screen it has had no frame in which to take up its first photo.
    this.#show.advance(0, true);
    if (this.backend && this.#show.hasContent) return this.$renderOffscreen(this.$describe($view), size);
    const [img] = images.values();
    const picture = standInPicture(
      img ?? (sourceKind(this) === 'generated' ? this.#seedNumber : undefined),
      coverFor(this.#style, viewAt($view, size)),
    );
    const scene = picture
      ? this.#composer.composeOpening(this.#style, $view, picture, this.mirrorDuration > 0)
      : { under: undefined, over: undefined };
    return paintOffscreen(createMirrorCanvasPainter(), scene, size);
  }

  /** @internal */
  protected override get $pictureBytes(): number {
    return this.#show.textureBytes;
  }

  /** @internal A still is drawn once, so it can always afford to be sharp. */
  protected override $adaptiveResolution(): AdaptiveResolution | undefined {
    return this.phase === 'still' && !this.#show.slide?.advance ? undefined : this.#resolution;
  }

  /** @internal */
  protected $activeChanged(active: boolean): void {
    this.#loadSource();
    this.#show.setActive(active);
  }

  /** @internal */
  protected override $backendChanged(backend: Backend | undefined): void {
    this.#show.setBackend(backend);
  }

  /** @internal */
  protected override $viewChanged(): void {
    this.#resolvedStyle = undefined;
    this.#show.refresh();
  }

  /** @internal */
  protected $advance(elapsed: number, exact: boolean): void {
    this.#interaction.timeline.step(elapsed);
    this.#show.advance(elapsed, exact);
  }

  /** @internal */
  protected $describe(view: View): MirrorScene {
    return this.#composer.compose(this.#style, view);
  }

  get #style(): MirrorStyle {
    return (this.#resolvedStyle ??= resolveStyle(this, this.$view, this.#interaction.offset));
  }

  get #seedNumber(): number {
    if (!this.seed) return this.#randomSeed;
    return [...String(this.seed)].reduce((sum, letter) => hash(sum + letter.codePointAt(0)!), 0) >>> 1;
  }

  #durations(isSingle: boolean): { mirror: number; still: number } {
    const { mirrorDuration: mirror, stillDuration: still } = this;
    if (this.#loopSpan) return mirror || !still ? { mirror: Infinity, still: 0 } : { mirror, still: Infinity };
    if (!isSingle) return { mirror: mirror || (still ? 0 : Number.MIN_VALUE), still };
    if (!mirror && still) return { mirror, still: Infinity };
    return still && isGiven(this, 'stillDuration') ? { mirror, still } : { mirror: Infinity, still: 0 };
  }

  #showChanged(what: 'photo' | 'caption' | 'phase'): void {
    this.$invalidate();
    this.requestUpdate();
    if (what === 'photo') this.dispatchEvent(new PhotoChangeEvent(this.photo!));
    if (what === 'phase') this.dispatchEvent(new PhaseChangeEvent(this.phase));
  }

  #childrenChanged(): void {
    const children = childImages(this).reduce((markup, img) => markup + img.outerHTML, '');
    if (children !== this.#knownChildren && /children|generated/.test(sourceKind(this))) this.#sourceChanged();
    this.#knownChildren = children;
  }

  /** Waits a microtask, so that several attributes set together start one load. */
  #sourceChanged(): void {
    this.#sourceIsStale = true;
    this.$renewReady();
    queueMicrotask(() => this.#loadSource());
  }

  #loadSource(): void {
    if (!this.#sourceIsStale || !this.$active) return;
    this.#sourceIsStale = false;
    this.#show.setPlaylist(choosePlaylist(this, this.#seedNumber, (error) => this.$report(error)));
  }
}

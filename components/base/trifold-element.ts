import { ReactiveElement, unsafeCSS, type CSSResultGroup, type PropertyValues } from '@lit/reactive-element';
import { toTrifoldError, TrifoldError } from '../../common/errors.js';
import type { Size } from '../../common/geometry/plane.js';
import { flag, keyword } from '../../common/parsing/values.js';
import type { Backend, BackendKind, FrameCost } from '../../gpu/backend.js';
import { paintOffscreen } from '../../gpu/backend.js';
import { fittedSize } from '../../workers/images/scale.js';
import { corsError, explainUnreadable } from '../../workers/images/unreadable.js';
import { workerHost } from '../../workers/images/worker-host.js';
import { canShareMemory } from '../../workers/ring/frame.js';
import { requireSeconds } from '../motion/time.js';
import type { AdaptiveResolution } from './adaptive-resolution.js';
import { make } from './dom.js';
import { announceError } from './error-event.js';
import type { ImageOptions } from './export-image.js';
import { FrameConsumers } from './frame-consumers.js';
import { frameLoop } from './frame-loop.js';
import { Notice } from './notice.js';
import { Printer } from './printer.js';
import { Readiness } from './readiness.js';
import { RendererManager } from './renderer-manager.js';
import { RENDERERS, type PainterKit, type RendererChoice } from './renderer.js';
import { adoptEarlyProperties, setting } from './setting.js';
import styles from './trifold-element.css';
import { Viewport, type View } from './viewport.js';
import { WATCH_FRAMES, type FrameWatcher } from './watch-frames.js';
import type { Shoot } from './shoot.js';

/** @internal */
export const baseStyles = unsafeCSS(styles);

/** Paper has more dots than a screen. */
const PRINT_SCALE = 3;

export type Transport = 'shared' | 'transfer' | 'main';

export interface Stats {
  /** Frames drawn so far. */
  frames: number;
  /** Of the last frame. */
  drawCalls: number;
  /** Of the last frame. */
  uploadedBytes: number;
  /** The memory of the images that it holds. */
  textureBytes: number;
  /** How images reach the element. */
  transport: Transport;
}

/**
 * What every element shares: a canvas that follows its size, a renderer that comes and goes, and a place in the
 * page's frame loop. A subclass keeps the truth on the CPU, and describes it on request as a scene for its painters.
 */
export abstract class TrifoldElement extends ReactiveElement {
  static override styles: CSSResultGroup = baseStyles;

  /** The back end to draw with: `auto`, `webgpu` or `canvas2d`. */
  @setting(keyword(RENDERERS), 'auto') renderer!: RendererChoice;
  /** Stops the clock. */
  @setting(flag, false, { reflect: true }) paused!: boolean;

  /** @internal Holds the canvas, and takes input. */
  protected readonly $surface = make('div', { className: 'surface' });

  /** @internal */
  protected readonly $cost: FrameCost = { drawCalls: 0, uploadedBytes: 0 };

  readonly #viewport = new Viewport(this.$surface, {
    near: () => this.#start(),
    resize: () => this.#resized(),
    visibility: () => this.$wake(),
  });
  readonly #lastFrame = { frames: 0, drawCalls: 0, uploadedBytes: 0 };
  readonly #renderers = new RendererManager(this.$surface, {
    choice: () => this.renderer,
    painters: () => this.$painters,
    opening: () => this.$renewReady(),
    backendChanged: (backend) => {
      this.$backendChanged?.(backend);
      this.$invalidate();
    },
    failed: (error) => {
      this.$rejectReady(error);
      this.$report(error);
    },
    report: (error) => this.$report(error),
    invalidate: () => this.$invalidate(),
  });
  readonly #notice = new Notice();
  readonly #printer = new Printer(this.$surface, {
    missingImages: () => this.$missingImages(),
    draw: (images) => this.#drawForPrint(images),
  });
  #started = false;
  #dirty = true;
  #inFrame = false;
  readonly #ready = new Readiness();
  readonly #consumers = new FrameConsumers();

  /** Resolves when the first frame with content is drawn; rejects if there is nothing to show. */
  get ready(): Promise<void> {
    return this.#ready.promise;
  }

  /** The back end in use, once there is one. */
  get backend(): BackendKind | undefined {
    return this.#renderers.renderer?.backend.kind;
  }

  /** Counters, as they stand now. */
  get stats(): Stats {
    return {
      ...this.#lastFrame,
      textureBytes: this.$pictureBytes + (this.#renderers.renderer?.painter.bytes ?? 0),
      transport: workerHost().isOnMainThread ? 'main' : canShareMemory() ? 'shared' : 'transfer',
    };
  }

  /** Advances the clock by exactly `seconds`, paused or not, and draws before returning. */
  step(seconds = 0): void {
    requireSeconds('A step', seconds);
    if (this.isConnected) this.#start();
    this.#viewport.measure();
    this.#dirty = true;
    this.#frame(seconds, true);
    this.$wake();
  }

  /** A fresh render: a PNG at the canvas's size, unless the options say otherwise. */
  abstract toBlob(options?: ImageOptions): Promise<Blob>;

  /** A video stream of the element, which keeps drawing off screen until the stream's track is stopped. */
  captureStream(frameRate?: number): MediaStream {
    if (!this.#renderers.renderer)
      throw new TrifoldError('unsupported', 'There is nothing to capture yet. Await `ready` first.');
    if (this.$unreadable) throw corsError('The stream would hold');
    const stream = this.#renderers.canvases.current.captureStream(frameRate);
    this.#consumers.addStream(stream);
    this.$invalidate();
    return stream;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.performUpdate();
    adoptEarlyProperties(this);
    this.#viewport.connect();
    this.#printer.connect();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#viewport.disconnect();
    this.#printer.disconnect();
    // A move in the DOM is a removal and an insertion, and should cost nothing.
    queueMicrotask(() => this.#stopIfUnused());
  }

  /** @internal */
  [WATCH_FRAMES](watcher: FrameWatcher): () => void {
    this.#consumers.watchers.add(watcher);
    this.#start();
    this.$invalidate();
    return () => {
      this.#consumers.watchers.delete(watcher);
      this.#stopIfUnused();
    };
  }

  /** @internal Stops its clock but for `step()`, until the returned function is called. */
  $beginFilming(): () => void {
    if (this.#consumers.isFilming)
      throw new TrifoldError('unsupported', 'It is being filmed already. Await that first.');
    this.#consumers.isFilming = true;
    return () => {
      this.#consumers.isFilming = false;
      this.$invalidate();
      this.#stopIfUnused();
    };
  }

  /** @internal */
  abstract $openShoot(options: ImageOptions): Shoot;

  /** @internal */
  $settingChanged(name: string): void {
    if (name === 'renderer' && this.#started) this.#renderers.open();
    this.$invalidate();
  }

  /** @internal Brings the shadow tree up to date, and gives its children. */
  protected abstract $render(): (HTMLElement | false | undefined)[];
  /** @internal */
  protected abstract readonly $painters: PainterKit;
  /** @internal Whether a frame drawn now would show the content. */
  protected abstract get $hasContent(): boolean;
  /** @internal Whether advancing the clock could change anything. */
  protected abstract get $animating(): boolean;
  /** @internal Why its pixels cannot be read, while it has any such on show. */
  protected abstract get $unreadable(): TrifoldError | undefined;

  /** @internal The element came near the screen or was asked for (true), or was removed (false). */
  protected abstract $activeChanged(active: boolean): void;

  /** @internal Moves the clock by `seconds`, which is 0 while paused. `exact` asks for no work to be put off. */
  protected abstract $advance(seconds: number, exact: boolean): void;
  /** @internal */
  protected abstract $describe(view: View): unknown;
  /** @internal As `Printable` has it. */
  protected abstract $missingImages(): Iterable<string>;
  /** @internal A picture made at once, whether or not the element has started. `images` are those that were missing. */
  protected abstract $drawNow(size: Size, images: ReadonlyMap<string, HTMLImageElement>): OffscreenCanvas | undefined;
  /** @internal The page's own words for it. */
  protected abstract get $alternative(): string | undefined;

  /** @internal Given while the element may draw fewer pixels if the GPU is slow. */
  protected $adaptiveResolution?(): AdaptiveResolution | undefined;
  /** @internal Pictures made on the previous back end, if any, must be destroyed. */
  protected $backendChanged?(backend: Backend | undefined): void;
  /** @internal */
  protected $viewChanged?(): void;

  /** @internal */
  protected override update(changes: PropertyValues): void {
    super.update(changes);
    const wanted = [...this.$render(), this.#notice.render(this.$alternative)].filter((child) => !!child);
    for (const child of [...this.renderRoot.children]) if (!wanted.includes(child as HTMLElement)) child.remove();
    // Those that stay are not moved, which would cost them their focus.
    wanted.forEach((child, i) => {
      if (!child.parentNode) this.renderRoot.insertBefore(child, this.renderRoot.children[i] ?? null);
    });
  }

  /** @internal */
  protected get $pictureBytes(): number {
    return 0;
  }

  /** @internal Whether anything is on show, if only an earlier source's picture. */
  protected get $hasPicture(): boolean {
    return !!this.#renderers.renderer;
  }

  /** @internal Why there is nothing to show, for an element that is `ready` all the same. */
  protected get $emptiedBy(): TrifoldError | undefined {
    return undefined;
  }

  /** @internal Whether it may use Canvas 2D for what it cannot read. */
  protected get $showsUnreadable(): boolean {
    return this.renderer !== 'webgpu';
  }

  /** @internal Brings `view` up to date with the page's layout. */
  protected $measure(): void {
    this.#viewport.measure();
  }

  /** @internal */
  protected $setFocusable(focusable: boolean): void {
    if (focusable) this.$surface.tabIndex = 0;
    else this.$surface.removeAttribute('tabindex');
  }

  /** @internal Runs work that has no caller to throw to. */
  protected $reportErrorsOf(work: () => unknown): void {
    try {
      work();
    } catch (error) {
      this.$report(error);
    }
  }

  /** @internal */
  protected get $view(): View {
    return this.#viewport.view;
  }

  /** @internal Whether `$view` is a size that the element has really had. */
  protected get $isMeasured(): boolean {
    return this.#viewport.isMeasured;
  }

  /** @internal Settles when the latest attempt to open a renderer is over. */
  protected get $rendererStarted(): Promise<void> | undefined {
    return this.#renderers.attempt;
  }

  /** @internal Whether only `step()` moves its clock. */
  protected get $isStopped(): boolean {
    return this.paused || this.#consumers.isFilming;
  }

  /** @internal */
  protected get $active(): boolean {
    return this.#started;
  }

  /** @internal Asks for a frame, without drawing unless something changes. */
  protected $wake(): void {
    if (this.#started) frameLoop().wake(this.#onFrame);
  }

  /** @internal Asks for a frame to be drawn. */
  protected $invalidate(): void {
    this.#dirty = true;
    if (!this.#inFrame) this.$wake();
  }

  /** @internal */
  protected $report(error: unknown): void {
    announceError(this, toTrifoldError(error));
  }

  /** @internal Makes `ready` wait for new content. */
  protected $renewReady(): void {
    if (!this.#renderers.error) this.#ready.renew();
  }

  /** @internal */
  protected $rejectReady(error: TrifoldError): void {
    this.#ready.reject(error);
    if (!this.$hasPicture) this.$setFailure(error);
  }

  /** @internal Shows or hides the notice that there is nothing to show. */
  protected $setFailure(error: TrifoldError | undefined): void {
    if (error === this.#notice.failure) return;
    this.#notice.failure = error;
    this.requestUpdate();
  }

  /** @internal Runs `work` once there is content and a renderer, wherever the element is. */
  async $whenDrawable<T>(work: () => Promise<T>): Promise<T> {
    this.#consumers.exports++;
    try {
      this.#start();
      this.#viewport.measure();
      while (!this.#renderers.renderer || !this.$hasContent) {
        if (this.#renderers.error) throw this.#renderers.error;
        if (this.#ready.isSettled) await this.ready;
        this.$renewReady();
        this.$invalidate();
        await this.ready;
      }
      if (this.$showsUnreadable && this.$unreadable) throw corsError('The export would hold');
      return await work();
    } finally {
      this.#consumers.exports--;
      this.#stopIfUnused();
    }
  }

  /** @internal */
  protected $renderOffscreen(scene: unknown, size: Size): OffscreenCanvas {
    if (!this.#renderers.renderer) throw new TrifoldError('gpu', 'The GPU was lost during the export. Try again.');
    return paintOffscreen(this.#renderers.renderer.painter, scene, size);
  }

  readonly #onFrame = (seconds: number): boolean => {
    const isWanted = this.#viewport.visible || this.#consumers.wantFrames;
    if (!this.#renderers.renderer || !isWanted) return false;
    // A recorder gets frames only when the canvas is drawn, so a still picture is drawn for it anyway.
    const isCaptured = this.#consumers.isCapturing;
    this.#dirty ||= isCaptured;
    try {
      this.#viewport.checkRatio();
      this.#frame(this.$isStopped ? 0 : seconds, false);
    } catch (error) {
      this.$report(error);
      return false;
    }
    return isCaptured || this.#dirty || (!this.$isStopped && this.$animating);
  };

  #frame(seconds: number, exact: boolean): void {
    if (this.#inFrame) return;
    this.#inFrame = true;
    try {
      this.$advance(seconds, exact);
      const adaptive = exact || this.$isStopped || !this.$animating ? undefined : this.$adaptiveResolution?.();
      this.#suitRenderer();
      const { renderer } = this.#renderers;
      if (this.#dirty && renderer && (adaptive?.admit(seconds, renderer.backend) ?? true)) this.#draw(adaptive);
    } finally {
      this.#inFrame = false;
    }
  }

  #suitRenderer(): void {
    const refusal = this.$showsUnreadable ? this.$unreadable : undefined;
    if (refusal) explainUnreadable(refusal);
    if (refusal && this.#consumers.endStreams()) this.$report(corsError('The stream has ended, since it would hold'));
    this.#renderers.suit(!!refusal);
  }

  #drawForPrint(images: ReadonlyMap<string, HTMLImageElement>): OffscreenCanvas | undefined {
    this.#viewport.measure();
    const { width, height } = this.$view;
    const size = fittedSize({ width: PRINT_SCALE * width, height: PRINT_SCALE * height }, {});
    return this.$drawNow(size, images);
  }

  #draw(adaptive?: AdaptiveResolution): void {
    const { $view, $cost } = this;
    const canvas = this.#renderers.canvases.current;
    // A recording must keep its size.
    const resolution = adaptive && !this.#consumers.isCapturing ? adaptive.resolution : 1;
    const width = Math.ceil($view.pixelWidth * resolution);
    const height = Math.ceil($view.pixelHeight * resolution);
    if (canvas.width !== width) canvas.width = width;
    if (canvas.height !== height) canvas.height = height;
    this.#dirty = false;
    this.#renderers.paint(this.$describe($view), $cost);
    this.#lastFrame.frames++;
    this.#lastFrame.drawCalls = $cost.drawCalls;
    this.#lastFrame.uploadedBytes = $cost.uploadedBytes;
    $cost.drawCalls = $cost.uploadedBytes = 0;
    const hasContent = this.$hasContent;
    if (this.#renderers.canvases.present(hasContent)) this.#dirty = true;
    // A stage learns what it has on show only as it draws.
    this.#suitRenderer();
    if (!hasContent || !this.#renderers.renderer) return;
    this.$setFailure(this.$emptiedBy);
    if (this.#consumers.watchers.size) for (const watcher of this.#consumers.watchers) watcher(canvas);
    this.#ready.resolve();
  }

  #resized(): void {
    this.$viewChanged?.();
    this.$invalidate();
  }

  #start(): void {
    if (this.#started) return;
    this.#started = true;
    this.#viewport.measure();
    workerHost().hold();
    this.#renderers.open();
    this.$activeChanged(true);
  }

  #stopIfUnused(): void {
    if (!this.#started || this.isConnected || this.#consumers.holdElement) return;
    this.#started = false;
    this.$activeChanged(false);
    this.#renderers.close();
    workerHost().release();
    this.$renewReady();
    this.#renderers.canvases.shrink();
  }
}

import { unsafeCSS } from '@lit/reactive-element';
import type { TrifoldError } from '../../common/errors.js';
import { identity, invert, transformPoint } from '../../common/geometry/affine.js';
import type { Bounds, Size } from '../../common/geometry/plane.js';
import { keyword, pixels, text } from '../../common/parsing/values.js';
import type { Backend } from '../../gpu/backend.js';
import { paintOffscreen } from '../../gpu/backend.js';
import { memoryBackend } from '../../gpu/canvas2d/canvas-picture.js';
import { filterModes, type Filter } from '../../gpu/sampling.js';
import { createSpriteCanvasPainter } from '../../gpu/sprites/canvas2d/sprite-canvas-painter.js';
import type { SpriteScene } from '../../gpu/sprites/sprite-scene.js';
import { createSpriteGpuPainter } from '../../gpu/sprites/webgpu/sprite-gpu-painter.js';
import { backgroundOf, cssColor } from '../base/css-color.js';
import type { Listen } from '../base/dom.js';
import { setAttributes } from '../base/dom.js';
import { encodeImage, exportSize, viewAt, type ImageOptions } from '../base/export-image.js';
import { isGiven, setting } from '../base/setting.js';
import { baseStyles, TrifoldElement } from '../base/trifold-element.js';
import type { View } from '../base/viewport.js';
import type { Keys } from '../input/keys.js';
import { keepStylusDrags } from '../input/scribble.js';
import type { TouchPoint } from '../input/touch-tracker.js';
import { Timeline } from '../motion/timeline.js';
import type { Atlas } from './assets/atlas/atlas.js';
import type { AtlasImage, AtlasOptions } from './assets/atlas/load-atlas.js';
import { LoadProgress } from './assets/load-progress.js';
import { residency, type TextureUser } from './assets/residency.js';
import { Textures } from './assets/textures.js';
import { UpdateEvent, type SpriteStageEvents } from './events.js';
import { FITS, fitStage, type Fit } from './fit.js';
import { FrameBuilder } from './frame-builder.js';
import type { FrameContext } from './graph/graph-node.js';
import { isBlank } from './graph/is-blank.js';
import { topmostAt } from './input/hit-test.js';
import { StageInput } from './input/stage-input.js';
import type { Camera } from './nodes/camera.js';
import type { Group } from './nodes/group.js';
import type { StageNode } from './nodes/node.js';
import { nodesIn, overlaps } from './nodes/overlap.js';
import { SceneGraph } from './scene-graph.js';
import { Scenes } from './scenes/scenes.js';
import styles from './sprite-stage.css';
import type { Shoot } from '../base/shoot.js';
import { textureCache } from './assets/texture-cache.js';
import { ListenerTally } from '../base/listener-tally.js';
import { yieldToPage } from '../../common/accessors.js';
import { FrameCache } from './assets/frame-cache.js';
import { framesShownIn } from './nodes/sprite.js';
import type { StagePointer } from './input/stage-pointer.js';

const stageSide = pixels(1, 1e6);

/**
 * A 2D engine: a scene graph, atlases, a texture cache, actions and input.
 *
 * @tag sprite-stage
 * @fires {UpdateEvent} update - A frame is about to be drawn; `dt` is in seconds.
 * @fires {ProgressEvent} progress - A load has started or ended; `loaded` and `total` count files.
 * @fires {TrifoldErrorEvent} error - Something failed. A sprite whose image is missing is invisible.
 * @fires {StageEvent} touchbegan - One touch that no node swallowed; also `touchmoved`, `touchended`, `touchcancelled`.
 * @fires {TouchesEvent} touchesbegan - All such touches at once; also `touchesmoved`, `touchesended`, `touchescancelled`.
 * @fires {StageEvent} tap - A gesture of such touches; also `doubletap`, `longpress`, `swipe`, `pinch`, `rotate`.
 * @csspart notice - The `alt` text, or a few words, shown when a load has failed and nothing else is drawn.
 * @csspart button - The invisible control over each `Button`, which shows its focus.
 * @csspart input - The input of each `TextField`.
 * @csspart progress - The loading bar's track.
 * @csspart progress-bar - Its filled part.
 */
export class SpriteStage extends TrifoldElement {
  static override styles = [baseStyles, unsafeCSS(styles)];
  static override shadowRootOptions: ShadowRootInit = { mode: 'open', delegatesFocus: true };

  /** @internal */
  @setting(stageSide, undefined, { attribute: 'width' }) $ownWidth!: number | undefined;
  /** @internal */
  @setting(stageSide, undefined, { attribute: 'height' }) $ownHeight!: number | undefined;
  /** How the stage's units are scaled into the element: `contain`, `cover`, `fill`, `none` or `pixel`. */
  @setting(keyword(FITS), 'contain') fit!: Fit;
  /** `top-left`, with y down, or `bottom-left`, with y up as in Cocos2d-x. */
  @setting(keyword(['top-left', 'bottom-left']), 'top-left') origin!: 'top-left' | 'bottom-left';
  /** A colour behind everything. Absent: transparent. */
  @setting(cssColor) background!: string | undefined;
  /** For sprites and textures with none of their own. Under `fit="pixel"` it is `nearest` unless set. */
  @setting(filterModes, 'linear') filter!: Filter;
  /** The text alternative. */
  @setting(text) alt!: string | undefined;

  /** The stage's clock, for tweens and cues. Its `paused` and `speed` govern actions too. */
  readonly timeline = new Timeline();
  /** @internal */
  protected readonly $painters = { webgpu: createSpriteGpuPainter, canvas2d: createSpriteCanvasPainter };
  readonly #progress = new LoadProgress((event) => {
    this.$expectContent();
    this.dispatchEvent(event);
  });
  readonly #frames: FrameCache = new FrameCache(() => framesShownIn([this.root, ...this.scenes.$all]));
  /** The texture cache. */
  readonly textures = new Textures({
    progress: this.#progress,
    frames: this.#frames,
    showsUnreadable: () => this.$showsUnreadable,
  });
  readonly #size: Size = { width: 300, height: 150 };
  readonly #graph: SceneGraph = new SceneGraph({
    stage: this,
    size: () => this.#measuredSize(),
    invalidate: () => this.$invalidate(),
    expectContent: () => this.$renewReady(),
    report: (error) => this.$report(error),
    wake: () => this.$wake(),
    wantInput: (type) => this.#input.want(type),
  });
  readonly #builder = new FrameBuilder(this.#graph, () => this.$showsUnreadable, this.#frames);
  readonly #input: StageInput = new StageInput(this.$surface, this.#builder.overlay, {
    graph: this.#graph,
    isBlocked: () => this.scenes.$isChanging,
    toStage: (x, y) => {
      const toCanvas = fitStage(this.#measuredSize(), this.$view, this.fit, this.#graph.yUp, identity());
      const { width, height, pixelWidth, pixelHeight } = this.$view;
      return transformPoint(invert(toCanvas), (x * pixelWidth) / width, (y * pixelHeight) / height);
    },
    wake: () => this.$wake(),
    needsChanged: () => this.#describeSurface(),
  });
  /** The stack of scenes. */
  readonly scenes = new Scenes(this.#graph, this.textures);
  readonly #user: TextureUser = {
    backend: undefined,
    started: () => this.$rendererStarted,
    textureChanged: (texture) => this.#builder.textureChanged(texture),
  };
  #warming: Promise<unknown> | undefined;
  readonly #naturalSize = new CSSStyleSheet();
  readonly #updateEvent = new UpdateEvent();
  readonly #listeners = new ListenerTally(this);

  constructor() {
    super();
    this.timeline.$onWake = this.scenes.$clock.$onWake = () => this.$wake();
    this.timeline.$onError = (error) => this.$report(error);
  }

  /** In the stage's own units. Absent: the element's CSS pixels. */
  get width(): number {
    if (!this.$active) this.$measure();
    return this.#measuredSize().width;
  }

  set width(value: number | undefined) {
    this.$ownWidth = value;
  }

  /** With only one side given, the other follows the element's shape. */
  get height(): number {
    if (!this.$active) this.$measure();
    return this.#measuredSize().height;
  }

  set height(value: number | undefined) {
    this.$ownHeight = value;
  }

  /** The parent of everything on the stage. */
  get root(): Group {
    return this.#graph.root;
  }

  /** What part of the world is shown. */
  get camera(): Camera {
    return this.#graph.camera;
  }

  /** The frames of the atlases that it has loaded, by name. */
  get frames(): FrameCache {
    return this.#frames;
  }

  /** @internal */
  set frames(own: unknown) {
    yieldToPage(this, 'frames', own);
  }

  /** The keys that are down while the stage has focus, and the gamepads. */
  get keys(): Keys {
    this.#input.want('keydown');
    return this.#input.keys;
  }

  /** Where the mouse or the first finger was last seen. */
  get pointer(): StagePointer {
    return this.#input.pointer;
  }

  /** @internal */
  set pointer(own: unknown) {
    yieldToPage(this, 'pointer', own);
  }

  /** The touches that are down now, in the stage's units. */
  get activeTouches(): TouchPoint[] {
    this.#input.want('touchesbegan');
    return this.#input.activeTouches;
  }

  /** The topmost visible node at a point of the stage. */
  hitTest(x: number, y: number): StageNode | undefined {
    return topmostAt(this.#graph, x, y);
  }

  /** The visible nodes whose own boxes or circles reach into a box of the world, topmost first. */
  nodesIn(box: Bounds): StageNode[] {
    for (const node of this.#graph.preparers) node.$layOut?.();
    return nodesIn(this.root, box);
  }

  /** The same as the function `overlaps()`. */
  overlaps(a: StageNode, b: StageNode): boolean {
    return overlaps(a, b);
  }

  /** Gives the stage the keyboard. */
  override focus(options?: FocusOptions): void {
    this.#input.want('focus');
    this.$surface.focus(options);
  }

  /** Adds a node to the root, and gives it back. */
  add<Node extends StageNode>(node: Node, index?: number): Node {
    return this.root.add(node, index);
  }

  /** Loads an atlas file with its images, or cuts an image into a grid. */
  loadAtlas(source: AtlasImage, options?: AtlasOptions): Promise<Atlas> {
    return this.textures.loadAtlas(source, options);
  }

  /** A fresh render, once everything on show has loaded. */
  toBlob(options: ImageOptions = {}): Promise<Blob> {
    return this.$whenDrawable(() => encodeImage(this.$openShoot(options).draw(), options));
  }

  override addEventListener = ((type: string, listener: EventListener, options?: AddEventListenerOptions) => {
    this.#listeners.add(type, listener, options);
    super.addEventListener(type, listener, options);
    // The browser's own clicks and wheels reach the stage without help.
    if (!/^(click|contextmenu|wheel|pointer.*)$/.test(type)) this.#input.want(type);
    this.$wake();
  }) as Listen<SpriteStageEvents>;

  override removeEventListener = ((type: string, listener: EventListener, options?: EventListenerOptions) => {
    super.removeEventListener(type, listener, options);
    this.#listeners.remove(type, listener, options);
  }) as Listen<SpriteStageEvents>;

  /** @internal */
  get $frameContext(): FrameContext {
    return this.#builder;
  }

  /** @internal */
  $openShoot(options: ImageOptions): Shoot {
    const size = exportSize(options, { width: this.$view.pixelWidth, height: this.$view.pixelHeight });
    return { draw: () => this.#drawAt(size, this.#user.backend!, (scene) => this.$renderOffscreen(scene, size)) };
  }

  /** @internal Makes `ready` wait for a change that is on its way. */
  $expectContent(): void {
    this.$renewReady();
    this.$invalidate();
  }

  /** @internal */
  override $settingChanged(name: string): void {
    super.$settingChanged(name);
    const graph = this.#graph;
    const { $ownWidth, $ownHeight } = this;
    graph.yUp = this.origin === 'bottom-left';
    graph.order.slots.filter = this.fit === 'pixel' && !isGiven(this, 'filter') ? 'nearest' : this.filter;
    if (name === 'fit' || name === 'filter' || name === 'renderer') graph.reorder();
    graph.order.outdateImages();
    // Like a canvas, a stage with a size of its own takes that size until CSS gives it another.
    if (name === '$ownWidth' || name === '$ownHeight')
      this.#naturalSize.replaceSync(
        $ownWidth && $ownHeight ? `:host{width:${$ownWidth}px;aspect-ratio:${$ownWidth}/${$ownHeight}}` : '',
      );
  }

  /** @internal */
  protected override createRenderRoot(): ShadowRoot {
    const root = super.createRenderRoot() as ShadowRoot;
    root.adoptedStyleSheets = [...root.adoptedStyleSheets, this.#naturalSize];
    return root;
  }

  /** @internal */
  protected $render(): HTMLElement[] {
    this.#describeSurface();
    return [this.$surface, this.#builder.overlay, this.#progress.element];
  }

  /** @internal */
  protected get $hasContent(): boolean {
    if (this.#graph.stale) this.#layOut(this.$view);
    return this.#builder.isLoaded && !this.#progress.isLoading && !this.#warming;
  }

  /** @internal */
  protected get $animating(): boolean {
    const { timeline } = this;
    const hasWork =
      !timeline.idle || !this.#graph.actions.idle || this.#listeners.has('update') || this.#builder.needs.isAnimating;
    return (hasWork && !timeline.paused) || this.#input.isBusy || !this.scenes.$clock.idle;
  }

  /** @internal */
  protected get $unreadable(): TrifoldError | undefined {
    return this.#builder.textures.refusal;
  }

  /** @internal */
  protected override get $emptiedBy(): TrifoldError | undefined {
    const failure = this.#builder.textures.failure ?? this.#progress.failure;
    return failure && isBlank(this.root, this.$showsUnreadable) ? failure : undefined;
  }

  /** @internal */
  protected get $alternative(): string | undefined {
    return this.alt;
  }

  /** @internal */
  protected $missingImages(): string[] {
    const textures = [...this.#graph.textures()].filter(({ error }) => !error);
    // Canvas 2D cannot draw what is on the GPU, so if it must stand in for one image, it must for all those.
    const isWhole = this.backend && textures.every((texture) => texture.$isAtHand(this.#user.backend));
    return isWhole ? [] : textures.filter((texture) => !texture.$isAtHand(undefined)).map(({ url }) => url!);
  }

  /** @internal */
  protected $drawNow(size: Size, images: ReadonlyMap<string, HTMLImageElement>): OffscreenCanvas {
    if (this.backend && !images.size)
      return this.#drawAt(size, this.#user.backend!, (scene) => this.$renderOffscreen(scene, size));
    for (const texture of this.#graph.textures()) {
      if (images.has(texture.url!)) texture.$standIn(memoryBackend, images.get(texture.url!)!);
    }
    const picture = this.#drawAt(size, memoryBackend, (scene) =>
      paintOffscreen(createSpriteCanvasPainter(), scene, size),
    );
    residency.sweep(memoryBackend);
    return picture;
  }

  /** @internal */
  protected override get $pictureBytes(): number {
    return this.$active ? residency.bytes : 0;
  }

  /** @internal */
  protected $activeChanged(active: boolean): void {
    this.#graph.setRunning(active);
    this.#builder.fonts.setListening(active);
    if (active) {
      residency.users.add(this.#user);
      // Images are fetched while the GPU starts.
      this.#layOut(this.$view);
    } else {
      this.#input.cancel();
      this.#builder.needs.releaseAll();
      this.#builder.labels.begin(undefined);
      residency.users.delete(this.#user);
      residency.sweep();
    }
  }

  /** @internal */
  protected override $backendChanged(backend: Backend | undefined): void {
    this.#user.backend = backend;
    this.#graph.stale = true;
    if (!backend) return residency.sweep();
    // Those that are on show load by themselves, and should not be decoded twice.
    this.#layOut(this.$view);
    const warming = (this.#warming = textureCache.warmUp(backend));
    void warming?.then(() => {
      if (this.#warming === warming) this.#warming = undefined;
      this.$invalidate();
    });
  }

  /** @internal */
  protected $advance(elapsed: number, exact: boolean): void {
    if (elapsed || exact) {
      this.#input.beginFrame(elapsed);
      if (!this.timeline.paused) this.#play(elapsed);
      this.scenes.$clock.step(elapsed);
      this.#input.keys.$forgetChanges();
    }
    if (this.#graph.stale) this.#input.followScene();
  }

  #play(elapsed: number): void {
    const { timeline } = this;
    const { actions } = this.#graph;
    const dt = (this.#updateEvent.dt = elapsed * timeline.speed);
    this.#builder.needs.greetNewcomers();
    timeline.step(elapsed);
    actions.step(dt);
    if (this.#listeners.has('update')) this.dispatchEvent(this.#updateEvent);
    actions.stepLast(dt);
    if (dt && this.#graph.gpuActions.isPlaying) this.#graph.invalidate();
    if (dt) this.#builder.needs.clockMoved();
  }

  /** @internal */
  protected $describe(view: View): SpriteScene {
    this.#layOut(view);
    return this.#builder.finish(this.#user.backend!, backgroundOf(this.$surface, this.background));
  }

  /** A picture of its own, at another size than the screen's. */
  #drawAt(size: Size, backend: Backend, paint: (scene: SpriteScene) => OffscreenCanvas): OffscreenCanvas {
    const builder = this.#builder;
    builder.isExporting = true;
    try {
      builder.prepare(viewAt(this.$view, size), this.fit, backend);
      return paint(builder.finish(backend, backgroundOf(this.$surface, this.background)));
    } finally {
      // Labels have been drawn for that size, and must go back to the screen's.
      this.#layOut(this.$view);
      builder.isExporting = false;
    }
  }

  #describeSurface(): void {
    const { $surface } = this;
    const { takesKeys, takesTouches } = this.#input;
    const role = takesKeys ? 'application' : this.alt === '' ? null : 'img';
    setAttributes($surface, { role, 'aria-label': role && (this.alt || 'Stage') });
    keepStylusDrags($surface, takesTouches);
    $surface.style.touchAction = takesTouches ? 'none' : '';
    this.$setFocusable(takesKeys);
  }

  #layOut(view: View): void {
    this.#builder.prepare(view, this.fit, this.#user.backend);
  }

  #measuredSize(): Size {
    const { $ownWidth, $ownHeight, $view } = this;
    const unitsPerPixel = $ownWidth ? $ownWidth / $view.width : $ownHeight ? $ownHeight / $view.height : 1;
    this.#size.width = $ownWidth ?? $view.width * unitsPerPixel;
    this.#size.height = $ownHeight ?? $view.height * unitsPerPixel;
    return this.#size;
  }
}

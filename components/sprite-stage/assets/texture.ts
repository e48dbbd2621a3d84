import { isSecurityError } from '../../../common/canvas.js';
import { printableUrl, toTrifoldError, TrifoldError } from '../../../common/errors.js';
import type { Bounds } from '../../../common/geometry/plane.js';
import type { Backend, Picture } from '../../../gpu/backend.js';
import { canvasBackend, memoryBackend, type CanvasPicture } from '../../../gpu/canvas2d/canvas-picture.js';
import { checkFilter, checkWrap, type Filter, type Wrap } from '../../../gpu/sampling.js';
import { loadPicture, pictureOfImg, type LoadedPicture } from '../../../gpu/upload.js';
import type { LoadedImage } from '../../../workers/images/image-service.js';
import { fittedSize, MAX_SIDE_PX, resample } from '../../../workers/images/scale.js';
import { corsError, loadImg, mayShowAsImg, naturalSizeOf } from '../../../workers/images/unreadable.js';
import { RECORD_SPARE_BYTES } from '../../../workers/ring/frame.js';
import { AlphaMask } from './alpha-mask.js';
import { CanvasBackup } from './canvas-backup.js';
import { residency } from './residency.js';
import { spareBackend, type SparePicture } from './spare-picture.js';
import { SheetPart, rectangleWithin } from './sheet-part.js';

export type TextureSource = HTMLCanvasElement | OffscreenCanvas | ImageBitmap;

export const FULL_SIZE = { maxBytes: MAX_SIDE_PX ** 2 * 4 + RECORD_SPARE_BYTES };
const fromSources = new WeakMap<TextureSource, Texture>();
let useCount = 0;

/** Part of a texture, or all of it. */
export class Frame extends SheetPart<Texture> {}

/** An image for sprites. It keeps its file or its canvas, so its pixels can be dropped and made again. */
export class Texture {
  /** In pixels; 0 until it has loaded. */
  width = 0;
  /** As `width`. */
  height = 0;
  /** Why the last load failed. */
  error: TrifoldError | undefined;
  /** @internal Sprites and scopes that hold it. */
  $holders = 0;
  /** @internal Rises whenever any texture is used. */
  $lastUse = 0;
  /** @internal Whether the file's colours are already multiplied by its alpha. */
  $premultiplied = false;
  /** @internal Whether a sprite is hit-tested by its pixels. */
  $needsAlpha = false;
  /** @internal Set by its cache. */
  $onChange?: (what: 'wanted' | 'loaded' | 'unused') => void;
  /** @internal Rises when its size or settings change. */
  $edition = 0;
  /** @internal Rises when its `wrap` or `filter` changes. */
  $samplingEdition = 0;
  /** @internal Why its pixels cannot be read, if they cannot. It then has a picture only on Canvas 2D. */
  $refusal: TrifoldError | undefined;
  /** @internal Those that `frame()` made before it had a size. */
  readonly $earlyFrames: Frame[] = [];
  #wrap: Wrap | undefined;
  #filter: Filter | undefined;
  readonly #pictures = new Map<Backend, Picture>();
  #file: Blob | undefined;
  #loading: { done: Promise<Texture>; stop: AbortController } | undefined;
  /** In place of the file, for an image that the page may not read. */
  #img: HTMLImageElement | undefined;
  /** Decoded ahead, for a stage that may be about to show it. */
  #spare: SparePicture | undefined;
  #backup: CanvasBackup | undefined;
  #alpha: AlphaMask | 'loading' | 'unreadable' | undefined;

  /** @internal `draw` gives the pixels of a texture that has no URL. */
  constructor(
    /** Absent for a canvas's or a bitmap's. */
    readonly url: string | undefined,
    private readonly $draw?: () => TextureSource,
    /** @internal */
    readonly $mipmaps = true,
  ) {}

  /** The texture of a canvas or a bitmap. Call its `update()` after drawing on the canvas again. */
  static from(source: TextureSource): Texture {
    if (!fromSources.has(source)) {
      const backup = source instanceof ImageBitmap ? undefined : new CanvasBackup(source, () => texture.#refill());
      const texture: Texture = new Texture(undefined, () => backup?.pixels() ?? source);
      texture.#backup = backup;
      texture.$resize(source);
      fromSources.set(source, texture);
    }
    return fromSources.get(source)!;
  }

  /** Absent: `clamp`, or `repeat` on a tiling sprite. */
  get wrap(): Wrap | undefined {
    return this.#wrap;
  }

  set wrap(value: Wrap | undefined) {
    this.#wrap = checkWrap(value);
    this.#samplingChanged();
  }

  /** Absent: the stage's. */
  get filter(): Filter | undefined {
    return this.#filter;
  }

  set filter(value: Filter | undefined) {
    this.#filter = checkFilter(value);
    this.#samplingChanged();
  }

  /** Whether it is there to be shown. */
  get loaded(): boolean {
    return !!(this.$draw ?? this.#file ?? this.#img);
  }

  /** How many sprites and scopes hold it. */
  get references(): number {
    return this.$holders;
  }

  /** The memory that it takes once it is shown, mipmaps included. */
  get bytes(): number {
    return this.loaded ? Math.round((this.width * this.height * 16) / 3) : 0;
  }

  /** Loads it now, or tries again after a failure. */
  load(): Promise<Texture> {
    this.$markUsed();
    if (this.loaded && this.error) this.#forgive();
    if (this.#loading || !this.loaded) return this.#loading?.done ?? this.#fetch(residency.destination());
    const isWanted = [...residency.users].some(({ backend }) => !this.$isAtHand(backend));
    return isWanted ? this.$decodeAhead().then(() => this) : Promise.resolve(this);
  }

  /** A rectangle of it, in its pixels from the top left, for a sprite to show. */
  frame(rectangle: Bounds): Frame {
    const frame = new Frame(this, rectangleWithin(rectangle, this));
    if (!this.width) this.$earlyFrames.push(frame);
    return frame;
  }

  /** Takes its canvas's pixels again. */
  update(): void {
    this.#backup?.changed();
    this.#refill();
  }

  /** @internal Keeps Vue from wrapping it in a proxy. */
  get [Symbol.toStringTag](): string {
    return 'Texture';
  }

  /** @internal */
  get $isBusy(): boolean {
    return !!this.#loading || this.#alpha === 'loading';
  }

  /** @internal */
  get $residentBytes(): number {
    return [...this.#pictures.values()].reduce((sum, { bytes }) => sum + bytes, 0);
  }

  /** @internal */
  $markUsed(): void {
    this.$lastUse = ++useCount;
  }

  /** @internal */
  $retain(): void {
    this.$holders++;
  }

  /** @internal */
  $release(): void {
    if (--this.$holders > 0) return;
    this.$markUsed();
    // No cache owns a canvas's texture, so nothing else would free it.
    if (this.$draw) this.$dropPictures();
    this.$onChange?.('unused');
  }

  /** @internal Its pixels on a back end, if they are there. If not, it starts to get them. */
  $pictureOn(backend: Backend | undefined): Picture | undefined {
    const present = backend && this.#pictures.get(backend);
    if (present || this.#loading || this.error) return present;
    const waiting = this.#pictures.get(canvasBackend) as CanvasPicture | undefined;
    if (!this.$isAtHand(backend)) return void this.#fetch(backend ?? residency.destination());
    if (!backend || !this.width || !this.height || (this.$refusal && backend.kind === 'webgpu')) return undefined;
    if (this.#img) this.#keep(backend, pictureOfImg(backend, this.#img, FULL_SIZE));
    else {
      const source = (waiting ?? this.#spare)?.canvas ?? this.$draw!();
      const picture = backend.createPicture(fittedSize(source, FULL_SIZE), this.$mipmaps);
      this.#keep(backend, picture);
      this.#fill(picture, source, waiting ? undefined : this.#spare?.exact);
      this.#spare = undefined;
    }
    this.$dropPictures((other) => other !== backend && !residency.inUse(other));
    return this.#pictures.get(backend);
  }

  /** @internal A batch's slot outlives the last sprite that used it, and must not bring its pixels back. */
  $shownPicture(backend: Backend): Picture | undefined {
    return this.$holders ? this.$pictureOn(backend) : undefined;
  }

  /** @internal 0 to 255 at a place from 0 to 1. Opaque until the pixels have been read, and if they cannot be. */
  $alphaAt(u: number, v: number): number {
    this.$readAlpha();
    return this.#alpha instanceof AlphaMask ? this.#alpha.at(u, v) : 255;
  }

  /** @internal */
  $readAlpha(): void {
    if (this.#alpha) return;
    const source = this.#img ?? (this.width ? this.$draw?.() : undefined);
    if (source) this.#alpha = AlphaMask.of(source, this) ?? 'unreadable';
    else if (this.#file) {
      this.#alpha = 'loading';
      void this.#decode(memoryBackend, new AbortController().signal)
        .then(({ picture }) => AlphaMask.of((picture as CanvasPicture).canvas, this))
        .catch(() => undefined)
        .then((mask) => {
          this.#alpha = mask ?? 'unreadable';
          residency.announce(this);
        });
    }
  }

  /** @internal Decodes its file again, so that it can be drawn at once on any back end. A failure shows when it is used. */
  async $decodeAhead(): Promise<void> {
    const file = this.#file;
    if (!file || this.#spare) return;
    const loaded = await this.#decode(spareBackend, new AbortController().signal).catch(() => undefined);
    if (file === this.#file) this.#spare = loaded?.picture as SparePicture | undefined;
  }

  /** @internal Gives it pixels on a back end at once, for a print that cannot wait for its own load. */
  $standIn(backend: Backend, img: HTMLImageElement): void {
    this.#keep(backend, pictureOfImg(backend, img, FULL_SIZE));
    if (!this.width) this.$resize(naturalSizeOf(img));
  }

  /** @internal Whether it has pixels on a back end, or can make them at once. */
  $isAtHand(backend: Backend | undefined): boolean {
    return !!(
      this.$draw ??
      this.#img ??
      this.#spare ??
      this.#pictures.get(canvasBackend) ??
      (backend && this.#pictures.get(backend))
    );
  }

  /** @internal */
  $resize({ width, height }: Pick<LoadedImage, 'width' | 'height'>): void {
    if (width === this.width && height === this.height) return;
    this.width = width;
    this.height = height;
    this.$edition++;
  }

  /** @internal */
  $dropPictures(which: (backend: Backend) => boolean = () => true): void {
    for (const [backend, picture] of this.#pictures) {
      if (!which(backend)) continue;
      picture.destroy();
      this.#pictures.delete(backend);
    }
    if (!this.#pictures.size) residency.textures.delete(this);
  }

  /** @internal Frees everything. If it is used again, it loads again. */
  $unload(): void {
    this.#loading?.stop.abort(new TrifoldError('aborted', 'The texture was removed while it was loading.', this.url));
    this.#loading = this.#file = this.#img = this.#spare = this.$refusal = this.#alpha = undefined;
    this.$dropPictures();
  }

  /** Lets it try again for a picture, after the GPU has refused one. */
  #forgive(): void {
    this.error = undefined;
    residency.announce(this);
  }

  #samplingChanged(): void {
    this.$samplingEdition++;
    this.$edition++;
    residency.announce(this);
  }

  #keep(backend: Backend, picture: Picture): void {
    this.#pictures.get(backend)?.destroy();
    this.#pictures.set(backend, picture);
    residency.textures.add(this);
    void picture.refusal?.then((reason) => {
      if (reason === undefined || this.#pictures.get(backend) !== picture) return;
      const size = `${picture.width}×${picture.height}`;
      this.error = new TrifoldError(
        'gpu',
        `The GPU has no room for a texture of ${size}. ${reason}`,
        this.url && printableUrl(this.url),
      );
      this.$dropPictures((other) => other === backend);
      residency.announce(this);
    });
  }

  #refill(): void {
    const source = this.$draw?.();
    if (!source) return;
    this.#alpha = undefined;
    if (source.width !== this.width || source.height !== this.height) {
      this.$dropPictures();
      this.$resize(source);
    }
    for (const picture of this.#pictures.values()) this.#fill(picture, source);
    residency.announce(this);
  }

  #fill(picture: Picture, source: TextureSource, exact?: Uint8Array): void {
    try {
      picture.write(source.width === picture.width ? (exact ?? source) : resample(source, source, picture));
      picture.commit();
    } catch (error) {
      // A canvas can become unreadable at any draw.
      if (isSecurityError(error)) this.$refusal = corsError("A texture's canvas or bitmap has");
      else
        this.error = new TrifoldError(
          'decode',
          `A texture's canvas or bitmap cannot be read. ${(error as Error).message}`,
        );
      this.$dropPictures();
    }
  }

  #decode(backend: Backend | Promise<Backend>, signal: AbortSignal): Promise<LoadedPicture> {
    const { url, $premultiplied } = this;
    return loadPicture(
      backend,
      { origin: this.#file ?? url!, url, premultiplied: $premultiplied, ...FULL_SIZE },
      signal,
    );
  }

  async #loadFile(destination: Backend | Promise<Backend>, signal: AbortSignal): Promise<void> {
    const { picture, file, ...natural } = await this.#decode(destination, signal);
    const backend = await destination;
    this.#keep(backend, picture);
    if (signal.aborted) this.$dropPictures((other) => other === backend);
    signal.throwIfAborted();
    this.#file = file;
    // A vector image has the size that it was drawn at.
    this.$resize(Number.isFinite(natural.width) ? natural : picture);
    // Its stage may have gone, or lost its device, in the meantime.
    this.$dropPictures((other) => other !== canvasBackend && !residency.inUse(other));
  }

  async #loadAsImg(refusal: unknown, signal: AbortSignal): Promise<void> {
    const img = !signal.aborted && mayShowAsImg(refusal) && (await loadImg(this.url!));
    if (!img || signal.aborted) throw refusal;
    this.#img = img;
    this.$refusal = toTrifoldError(refusal);
    this.$resize(naturalSizeOf(img));
  }

  #fetch(destination: Backend | Promise<Backend>): Promise<Texture> {
    const stop = new AbortController();
    const run = async (): Promise<Texture> => {
      try {
        await this.#loadFile(destination, stop.signal).catch((error) => this.#loadAsImg(error, stop.signal));
        return this;
      } catch (error) {
        throw stop.signal.aborted ? stop.signal.reason : (this.error = toTrifoldError(error));
      } finally {
        if (!stop.signal.aborted) {
          this.#loading = undefined;
          this.$onChange?.('loaded');
        }
        residency.announce(this);
      }
    };
    this.error = undefined;
    this.$onChange?.('wanted');
    this.#loading = { done: run(), stop };
    // A sprite's load has no caller; its stage reports the failure.
    this.#loading.done.catch(() => {});
    return this.#loading.done;
  }
}

import { isSecurityError } from '../../../common/canvas.js';
import type { TrifoldError } from '../../../common/errors.js';
import type { Size } from '../../../common/geometry/plane.js';
import type { Picture, Pixels } from '../../../gpu/backend.js';
import type { Entry } from '../sources/entry.js';
import type { SlideHost } from '../sources/slide-host.js';
import { Slide } from '../sources/slide.js';
import { unreadableSource } from './frame-copier.js';
import type { Motion, OpenMotion, ShowPixels, Tick } from './motion.js';

/** A slide whose picture is rewritten as its source moves. */
export class MovingSlide extends Slide {
  #motion?: Motion;
  #broken = false;

  constructor(
    host: SlideHost,
    entry: Entry,
    private readonly openMotion: OpenMotion,
    firstPicture?: Picture,
  ) {
    super(host, entry, { width: 0, height: 0 }, firstPicture);
  }

  /** Starts the source, for a caller that deals with its failure. */
  open(): Promise<unknown> | undefined {
    return (this.#motion ??= this.openMotion(this.host, () => {
      this.#close();
      this.refresh();
    })).opened;
  }

  override refresh(): void {
    if (this.#motion || !this.host.backend) return;
    const opened = this.open();
    const motion = this.#motion;
    opened?.catch((error) => this.#motion === motion && this.host.report(error));
  }

  override get isBehind(): boolean {
    return !this.#broken && !!this.#motion?.isBehind?.();
  }

  override isSharpFor(): boolean {
    return true;
  }

  override advance(tick: Tick): void {
    if (!this.host.backend || this.#broken) return;
    try {
      this.#motion?.advance(tick, !this.picture, this.#show);
    } catch (error) {
      this.#broken = true;
      this.host.report(error);
    }
  }

  override dropPicture(): void {
    super.dropPicture();
    this.#close();
  }

  #close(): void {
    this.#motion?.close();
    this.#motion = undefined;
    this.#broken = false;
  }

  readonly #show: ShowPixels = (pixels, size, refusal) => {
    this.#setRefusal(refusal);
    if (refusal && this.host.backend!.kind !== 'canvas2d') return;
    try {
      this.#write(pixels, size);
    } catch (error) {
      // A canvas can become unreadable at any draw.
      if (!isSecurityError(error)) throw error;
      this.#setRefusal(unreadableSource());
    }
  };

  #setRefusal(refusal: TrifoldError | undefined): void {
    if (refusal && !this.host.showsUnreadable()) throw refusal;
    if (!refusal !== !this.refusal) this.host.invalidate();
    this.refusal = refusal;
  }

  #write(pixels: Pixels, size: Size): void {
    if (this.picture?.width !== size.width || this.picture.height !== size.height) {
      this.picture?.destroy();
      this.picture = this.host.backend!.createPicture(size);
    }
    this.picture.write(pixels);
    this.picture.commit();
    this.host.cost.uploadedBytes += size.width * size.height * 4;
    this.host.invalidate();
  }
}

import type { TrifoldError } from '../../../common/errors.js';
import type { Size } from '../../../common/geometry/plane.js';
import type { Picture } from '../../../gpu/backend.js';
import { loadPicture } from '../../../gpu/upload.js';
import type { ImageOrigin, LoadedImage } from '../../../workers/images/image-service.js';
import { fittedSize } from '../../../workers/images/scale.js';
import type { Tick } from '../moving/motion.js';
import type { Entry } from './entry.js';
import type { SlideHost } from './slide-host.js';

/** A picture is made again once the element needs it this much larger. */
const BLUR_TOLERANCE = 1.25;

/** A loaded photo. It keeps its file, so its picture can be dropped and made again at any size. */
export class Slide {
  /** Why its pixels cannot be read, if they cannot. Such a slide has a picture only on Canvas 2D. */
  refusal: TrifoldError | undefined;
  #reload?: AbortController;
  #reloadFailed = false;

  constructor(
    protected readonly host: SlideHost,
    public entry: Entry,
    protected readonly image: LoadedImage,
    public picture: Picture | undefined,
  ) {}

  /** Present on a slide that moves. */
  advance?(tick: Tick): void;

  /** Whether a slide that moves has yet to show the frame for the present time. */
  get isBehind(): boolean {
    return false;
  }

  /** Whether it has all that it needs to go on show. */
  get isReady(): boolean {
    return this.picture !== undefined || this.refusal !== undefined;
  }

  /** Starts to make the picture again if it is missing, or too coarse for the element. */
  refresh(): void {
    if (this.#reload || this.#reloadFailed || !this.host.backend || this.isSharpFor(this.host.cover())) return;
    const { signal } = (this.#reload = new AbortController());
    this.loadFor(this.host.cover(), signal).then(
      (picture) => {
        if (signal.aborted) return picture.destroy();
        this.picture?.destroy();
        this.picture = picture;
        this.#reload = undefined;
        this.host.invalidate();
        this.refresh();
      },
      (error) => {
        if (signal.aborted) return;
        this.#reloadFailed = true;
        this.host.report(error);
      },
    );
  }

  isSharpFor(cover: Size): boolean {
    const { picture, image } = this;
    if (!picture) return false;
    // Vector pictures have no size of their own.
    const best = Number.isFinite(image.width) ? fittedSize(image, { cover }) : fittedSize(picture, { cover }, Infinity);
    return best.width <= picture.width * BLUR_TOLERANCE + 1;
  }

  /** A new picture of this slide, which the caller owns. */
  async loadFor(cover: Size, signal: AbortSignal): Promise<Picture> {
    const request = {
      origin: this.image.file ?? (this.entry.origin as ImageOrigin),
      url: this.entry.photo.url,
      cover,
    };
    return (await loadPicture(this.host.backend!, request, signal)).picture;
  }

  dropPicture(): void {
    this.#reload?.abort();
    this.picture?.destroy();
    this.picture = this.#reload = undefined;
    this.#reloadFailed = false;
  }
}

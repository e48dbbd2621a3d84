import type { TrifoldError } from '../../../common/errors.js';
import { pictureOfImg } from '../../../gpu/upload.js';
import { naturalSizeOf } from '../../../workers/images/unreadable.js';
import type { Entry } from './entry.js';
import type { SlideHost } from './slide-host.js';
import { Slide } from './slide.js';

/** A photo that the page may show but not read. It keeps its `<img>`, as another slide keeps its file. */
export class ImgSlide extends Slide {
  constructor(
    host: SlideHost,
    entry: Entry,
    private readonly img: HTMLImageElement,
    refusal: TrifoldError,
  ) {
    super(host, entry, naturalSizeOf(img), undefined);
    this.refusal = refusal;
  }

  override refresh(): void {
    const { backend } = this.host;
    const cover = this.host.cover();
    if (backend?.kind !== 'canvas2d' || this.isSharpFor(cover)) return;
    this.picture?.destroy();
    this.picture = pictureOfImg(backend, this.img, { cover });
    this.host.invalidate();
  }
}

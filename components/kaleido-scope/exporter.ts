import { TrifoldError } from '../../common/errors.js';
import type { Size } from '../../common/geometry/plane.js';
import { pollUntil, withTimeout } from '../../common/waiting.js';
import type { Picture } from '../../gpu/backend.js';
import type { MirrorScene } from '../../gpu/mirror/mirror-layer.js';
import { MAX_SIDE_PX } from '../../workers/images/scale.js';
import { encodeImage, exportSize, viewAt, type ImageOptions } from '../base/export-image.js';
import type { Shoot } from '../base/shoot.js';
import type { View } from '../base/viewport.js';
import type { Composer, PictureOf } from './composer.js';
import { coverFor, type MirrorStyle } from './pattern/layers.js';
import type { SlideShow } from './slide-show.js';
import type { Slide } from './sources/slide.js';

export interface ExportHost {
  view(): View;
  style(): MirrorStyle;
  render(scene: MirrorScene, size: Size): OffscreenCanvas;
}

const SEEK_TIMEOUT_S = 20;

/** The photos on show, decoded again where those on screen are too coarse for an export. */
class SharpPictures {
  /** `own` is the slide's own picture at the time. It changes with the back end, to which `sharp` belongs too. */
  readonly #pictures = new Map<Slide, { own: Picture | undefined; sharp: Picture }>();

  constructor(
    private readonly show: SlideShow,
    private readonly cover: Size,
  ) {}

  readonly of: PictureOf = (slide) => {
    const made = this.#pictures.get(slide);
    return made && made.own === slide.picture ? made.sharp : slide.picture;
  };

  async load(signal = new AbortController().signal): Promise<void> {
    const { slides } = this.show;
    for (const [slide, { own }] of this.#pictures) if (!slides.has(slide) || own !== slide.picture) this.#drop(slide);
    for (const slide of slides) {
      const own = slide.picture;
      if (!own || slide.refusal || this.#pictures.has(slide) || slide.isSharpFor(this.cover)) continue;
      this.#pictures.set(slide, { own, sharp: await slide.loadFor(this.cover, signal) });
    }
  }

  destroy(): void {
    for (const slide of this.#pictures.keys()) this.#drop(slide);
  }

  #drop(slide: Slide): void {
    this.#pictures.get(slide)!.sharp.destroy();
    this.#pictures.delete(slide);
  }
}

/** Makes a kaleidoscope's pictures of their own: stills, tiles and the frames of a film. */
export class Exporter {
  constructor(
    private readonly show: SlideShow,
    private readonly composer: Composer,
    private readonly host: ExportHost,
  ) {}

  frame(options: ImageOptions): Promise<Blob> {
    const { area, size } = this.#framing(options);
    return this.#encode(area, size, options, (pictureOf) => this.composer.compose(this.host.style(), area, pictureOf));
  }

  async tile(options: ImageOptions): Promise<Blob> {
    const { width, pixelWidth } = this.host.view();
    const tile = this.composer.tileSize(this.host.style());
    const ratio = Math.min(pixelWidth / width, MAX_SIDE_PX / tile.width);
    const size = exportSize(options, { width: tile.width * ratio, height: tile.height * ratio });
    return this.#encode(tile, size, options, (pictureOf) => this.composer.composeTile(this.host.style(), pictureOf));
  }

  async still(options: ImageOptions): Promise<Blob> {
    const size = exportSize(options, this.show.slide!.picture!);
    return this.#encode(size, size, options, (pictureOf) =>
      this.composer.composeStill(this.host.style(), size, pictureOf),
    );
  }

  openShoot(options: ImageOptions): Shoot {
    const { show, host } = this;
    const { area, size } = this.#framing(options);
    const pictures = this.#picturesFor(area, size);
    const goBack = show.bookmark();
    const hasCaughtUp = (): boolean => {
      show.advance(0, true);
      return ![...show.slides].some(({ isBehind }) => isBehind);
    };
    const stuck = (): Error => new TrifoldError('timeout', `A moving source gave no frame for ${SEEK_TIMEOUT_S} s.`);
    return {
      async beforeDraw(signal) {
        await withTimeout(pollUntil(hasCaughtUp, signal), SEEK_TIMEOUT_S, stuck);
        await pictures.load(signal);
      },
      draw: () => host.render(this.composer.compose(host.style(), area, pictures.of), size),
      beforeStep: (seconds, signal) => pollUntil(() => !show.awaitsPhotoWithin(seconds), signal),
      end() {
        pictures.destroy();
        goBack();
      },
    };
  }

  /** An export of another shape shows more of the pattern: `area`, in CSS pixels. */
  #framing(options: ImageOptions): { area: Size; size: Size } {
    const { width, height, pixelWidth, pixelHeight } = this.host.view();
    const size = exportSize(options, { width: pixelWidth, height: pixelHeight });
    const scale = Math.min(size.width / width, size.height / height);
    return { area: { width: size.width / scale, height: size.height / scale }, size };
  }

  #picturesFor(area: Size, size: Size): SharpPictures {
    return new SharpPictures(this.show, coverFor(this.host.style(), viewAt(area, size)));
  }

  async #encode(
    area: Size,
    size: Size,
    options: ImageOptions,
    compose: (pictureOf: PictureOf) => MirrorScene,
  ): Promise<Blob> {
    const pictures = this.#picturesFor(area, size);
    try {
      await pictures.load();
      return encodeImage(this.host.render(compose(pictures.of), size), options);
    } finally {
      pictures.destroy();
    }
  }
}

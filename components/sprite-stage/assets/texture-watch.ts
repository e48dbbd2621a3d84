import type { Backend } from '../../../gpu/backend.js';
import { recutWholeFrame } from './frame.js';
import type { ResidentTexture } from './residency.js';
import type { Texture } from './texture.js';

/** Follows the textures that a stage shows: it starts their loads, and reports each failure once. */
export class TextureWatch {
  /** The edition of each texture as of the last frame. */
  readonly #editions = new WeakMap<ResidentTexture, number>();
  readonly #reported = new WeakSet<Error>();

  constructor(private readonly report: (error: unknown) => void) {}

  hasShown(texture: ResidentTexture): boolean {
    return this.#editions.has(texture);
  }

  /** Makes a texture ready for a frame, as far as it can, and says whether nothing more is to come. */
  prepare(texture: Texture, backend: Backend | undefined): boolean {
    const { error, $edition } = texture;
    if (error && !this.#reported.has(error)) {
      this.#reported.add(error);
      this.report(error);
    }
    if (this.#editions.get(texture) !== $edition) {
      this.#editions.set(texture, $edition);
      recutWholeFrame(texture);
    }
    texture.$pictureOn(backend);
    if (texture.$needsAlpha) texture.$readAlpha();
    return !texture.$isBusy;
  }
}

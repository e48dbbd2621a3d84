import type { TrifoldError } from '../../../common/errors.js';
import type { Backend } from '../../../gpu/backend.js';
import { corsError } from '../../../workers/images/unreadable.js';
import { recutFrames } from './frame.js';
import type { ResidentTexture } from './residency.js';
import type { Texture } from './texture.js';

/** Follows the textures that a stage shows: it starts their loads, and reports each failure once. */
export class TextureWatch {
  /** Why one of the last frame's textures cannot be read, and why one could not be had at all. */
  refusal: TrifoldError | undefined;
  failure: TrifoldError | undefined;
  /** The edition of each texture as of the last frame. */
  readonly #editions = new WeakMap<ResidentTexture, number>();
  readonly #reported = new WeakSet<object>();

  constructor(private readonly host: { showsUnreadable(): boolean; report(error: unknown, url?: string): void }) {}

  hasShown(texture: ResidentTexture): boolean {
    return this.#editions.has(texture);
  }

  /** Starts a frame. */
  begin(): void {
    this.refusal = this.failure = undefined;
  }

  /** Makes a texture ready for the frame, as far as it can, and says whether nothing more is to come. */
  prepare(texture: Texture, backend: Backend | undefined): boolean {
    const { $edition } = texture;
    if (this.#editions.get(texture) !== $edition) {
      this.#editions.set(texture, $edition);
      recutFrames(texture);
    }
    texture.$pictureOn(backend);
    if (texture.$needsAlpha) texture.$readAlpha();
    const { error, $refusal } = texture;
    const failure = error ?? (this.host.showsUnreadable() ? undefined : $refusal);
    if (failure) this.#reportOnce(failure, failure, texture);
    else if ($refusal && texture.$needsAlpha) this.#reportOnce(texture, corsError('A hit test by pixels needs'));
    this.failure ??= failure;
    this.refusal ??= $refusal;
    const waitsForCanvas2d = !!$refusal && !failure && backend?.kind === 'webgpu';
    return !texture.$isBusy && !waitsForCanvas2d;
  }

  #reportOnce(subject: object, error: TrifoldError, texture?: Texture): void {
    if (!this.#reported.has(subject)) this.host.report(error, texture?.url);
    this.#reported.add(subject);
  }
}

import { resolveUrl } from '../../../common/http/url.js';
import type { Backend } from '../../../gpu/backend.js';
import { Texture } from './texture.js';

const DEFAULT_BUDGET_BYTES = 256_000_000;
const WARM_BYTES = 64_000_000;

/** One texture for each URL, for all the page's stages. */
class TextureCache {
  readonly #byUrl = new Map<string, Texture>();
  /** Textures that go as soon as their last holder lets go. */
  readonly #removeOnRelease = new WeakSet<Texture>();
  #budget = DEFAULT_BUDGET_BYTES;

  get bytes(): number {
    return [...this.#byUrl.values()].reduce((sum, { bytes }) => sum + bytes, 0);
  }

  get budget(): number {
    return this.#budget;
  }

  set budget(bytes: number) {
    this.#budget = bytes;
    this.#evict();
  }

  find(url: string | URL): Texture | undefined {
    return this.#byUrl.get(url as string) ?? this.#byUrl.get(resolveUrl(url).href);
  }

  /** The URL's texture, which loads only when it is shown or asked to. */
  obtain(url: string | URL): Texture {
    let texture = this.find(url);
    if (!texture) {
      const made = (texture = new Texture(resolveUrl(url).href));
      made.$onChange = (what) => this.#changed(made, what);
      this.#byUrl.set(made.url!, made);
    }
    return texture;
  }

  /** Forgets a texture. Sprites that show it keep it until they let go. */
  remove(texture: Texture): boolean {
    const wasCached = this.#byUrl.get(texture.url!) === texture && this.#byUrl.delete(texture.url!);
    this.removeWhenUnused(texture);
    return wasCached;
  }

  removeWhenUnused(texture: Texture): void {
    if (texture.$holders) return void this.#removeOnRelease.add(texture);
    this.#removeOnRelease.delete(texture);
    if (this.#byUrl.get(texture.url!) === texture) this.#byUrl.delete(texture.url!);
    texture.$unload();
  }

  /** Undoes `removeWhenUnused`, for a texture that has been asked for again. */
  keep(texture: Texture): Texture {
    this.#removeOnRelease.delete(texture);
    return texture;
  }

  /** Makes the latest textures ready to draw at once on a back end, if they have lost their pixels with an earlier stage. */
  warmUp(backend: Backend): Promise<unknown> | undefined {
    let room = WARM_BYTES;
    const cold = [...this.#byUrl.values()]
      .filter(({ loaded }) => loaded)
      .sort((a, b) => b.$lastUse - a.$lastUse)
      .filter((texture) => (room -= texture.bytes) >= 0 && !texture.$isBusy && !texture.$isAtHand(backend));
    return cold.length ? Promise.all(cold.map((texture) => texture.$decodeAhead())) : undefined;
  }

  removeAll(which: (texture: Texture) => boolean): number {
    return [...this.#byUrl.values()].filter((texture) => which(texture) && this.remove(texture)).length;
  }

  #changed(texture: Texture, what: 'wanted' | 'loaded' | 'unused'): void {
    const cached = this.#byUrl.get(texture.url!);
    // An evicted texture that is used again comes back, unless another has taken its place.
    if (what === 'wanted' && !cached && !this.#removeOnRelease.has(texture)) this.#byUrl.set(texture.url!, texture);
    else if (what === 'unused' && (cached !== texture || this.#removeOnRelease.has(texture)))
      this.removeWhenUnused(texture);
    else this.#evict(what === 'loaded' ? texture : undefined);
  }

  #evict(spared?: Texture): void {
    let excess = this.bytes - this.#budget;
    if (excess <= 0) return;
    const unused = [...this.#byUrl.values()].filter(
      (texture) => !texture.$holders && texture.loaded && texture !== spared,
    );
    for (const texture of unused.sort((a, b) => a.$lastUse - b.$lastUse)) {
      if (excess <= 0) return;
      excess -= texture.bytes;
      this.remove(texture);
    }
  }
}

export const textureCache = new TextureCache();

import { badValue } from '../../../common/errors.js';
import type { Atlas } from './atlas/atlas.js';
import { cutGrid, isGrid, loadAtlas, type AtlasImage, type AtlasOptions } from './atlas/load-atlas.js';
import type { FrameCache } from './frame-cache.js';
import type { LoadProgress } from './load-progress.js';
import { textureCache } from './texture-cache.js';
import type { Texture } from './texture.js';

export type OnProgress = (loaded: number, total: number) => void;

/** @internal */
export interface LoaderHost {
  readonly progress: LoadProgress;
  readonly frames: FrameCache;
  showsUnreadable(): boolean;
}

/** Loads images for a stage, which shows their progress. */
abstract class Loader {
  /** @internal */
  constructor(
    /** @internal */
    protected readonly $host: LoaderHost,
  ) {}

  /** Loads an image now, or tries again after a failure. */
  async load(url: string | URL): Promise<Texture> {
    const texture = textureCache.obtain(url);
    this.$claim(texture);
    return this.$accept(await (texture.loaded ? texture.load() : this.$host.progress.track(texture.load())));
  }

  /** Loads many at once. If any fails, it rejects with the first failure once all the rest are in. */
  preload(urls: Iterable<string | URL>, onProgress?: OnProgress): Promise<Texture[]> {
    return allWithProgress(
      [...urls].map((url) => this.load(url)),
      onProgress,
    );
  }

  /** Loads an atlas file with its images, or cuts an image into a grid. */
  async loadAtlas(source: AtlasImage, options: AtlasOptions = {}): Promise<Atlas> {
    const { frames, progress } = this.$host;
    // A grid's frames have only numbers, which every other grid has too.
    const loading = isGrid(source, options)
      ? cutGrid(source, options)
      : frames.$load((otherFrames) => loadAtlas(source as string | URL, options, otherFrames), this.$frameHolder);
    const atlas = await progress.track(loading);
    for (const texture of atlas.textures) this.$claim(this.$accept(texture));
    return atlas;
  }

  /** @internal Keeps Vue from wrapping it in a proxy. */
  get [Symbol.toStringTag](): string {
    return 'Textures';
  }

  /** @internal Who keeps its atlases' frames in the cache. */
  protected abstract get $frameHolder(): object;

  /** @internal */
  protected abstract $claim(texture: Texture): void;

  /** The cache is the page's, so it may hold what this stage has been told not to show. */
  private $accept(texture: Texture): Texture {
    if (texture.$refusal && !this.$host.showsUnreadable()) throw texture.$refusal;
    return texture;
  }
}

export async function allWithProgress<T>(loads: Promise<T>[], onProgress?: OnProgress): Promise<T[]> {
  let settled = 0;
  const counted = loads.map((load) => load.finally(() => onProgress?.(++settled, loads.length)));
  await Promise.allSettled(counted);
  return Promise.all(counted);
}

/** The textures of one level or screen: held against eviction, and given up together. */
export class TextureScope extends Loader {
  readonly #held = new Set<Texture>();

  /** Frees each of its textures as soon as no sprite or other scope holds it, and takes its atlases out of `frames`. */
  dispose(): void {
    for (const texture of this.#held) {
      if (texture.url) textureCache.removeWhenUnused(texture);
      texture.$release();
    }
    this.#held.clear();
    this.$host.frames.$release(this);
  }

  /** @internal Shows any other load in the stage's progress. */
  $track<T>(load: Promise<T>): Promise<T> {
    return this.$host.progress.track(load);
  }

  /** @internal */
  protected get $frameHolder(): object {
    return this;
  }

  /** @internal */
  protected $claim(texture: Texture): void {
    if (!this.#held.has(texture)) texture.$retain();
    this.#held.add(texture);
  }
}

/** A stage's way to the texture cache, which all the page's stages share. */
export class Textures extends Loader {
  /** The memory of the cached textures. */
  get bytes(): number {
    return textureCache.bytes;
  }

  /** Above this many bytes, unused textures go, the least recently used first. @default 256_000_000 */
  get budget(): number {
    return textureCache.budget;
  }

  set budget(bytes: number) {
    if (!(bytes >= 0)) throw badValue('budget', bytes, { expected: 'a number of bytes' });
    textureCache.budget = bytes;
  }

  /** The URL's texture, if it has loaded. */
  get(url: string | URL): Texture | undefined {
    const texture = textureCache.find(url);
    if (!texture?.loaded) return undefined;
    texture.$markUsed();
    return texture;
  }

  /** Takes a texture out of the cache. Sprites that show it keep it until they let go. */
  remove(which: string | URL | Texture): boolean {
    const texture = typeof which === 'string' || which instanceof URL ? textureCache.find(which) : which;
    return !!texture?.url && textureCache.remove(texture);
  }

  /** Removes those that no sprite or scope holds, and says how many. */
  removeUnused(): number {
    return textureCache.removeAll(({ $holders, $isBusy }) => !$holders && !$isBusy);
  }

  /** Takes every texture out of the cache. */
  clear(): void {
    textureCache.removeAll(() => true);
  }

  /** A new set of textures that are held, and given up, together. */
  scope(): TextureScope {
    return new TextureScope(this.$host);
  }

  /** @internal */
  protected get $frameHolder(): object {
    return this.$host.frames;
  }

  /** @internal */
  protected $claim(texture: Texture): void {
    textureCache.keep(texture);
  }
}

import { badValue, quote } from '../../../common/errors.js';
import { parseUrl } from '../../../common/http/url.js';
import { defer } from '../../../common/waiting.js';
import { warnOnce } from '../../../common/warn.js';
import { Atlas } from './atlas/atlas.js';
import type { OtherFrames } from './atlas/load-atlas.js';
import { Frame } from './texture.js';

/** The frames of one atlas, or one frame, and who wants them in the cache. */
interface Entry {
  frames: Map<string, Frame>;
  /** Scopes, and the cache itself for what the stage has loaded or added. */
  holders: Set<object>;
}

/** A stage's frames by name, from all the atlas files that it has loaded. Of those that share a name, the latest wins. */
export class FrameCache {
  /** The latest last. */
  readonly #entries = new Map<Atlas | Frame, Entry>();
  /** Each settles when its atlas is in, or has begun to wait for the others. */
  readonly #loads = new Set<Promise<unknown>>();
  readonly #framesInUse: () => Set<Frame>;

  /** @internal */
  constructor(framesInUse: () => Set<Frame>) {
    this.#framesInUse = framesInUse;
  }

  /** The frame of this name, if there is one. */
  get(name: string): Frame | undefined {
    let latest: Frame | undefined;
    for (const { frames } of this.#entries.values()) latest = frames.get(String(name)) ?? latest;
    return latest;
  }

  /** Whether there is a frame of this name. */
  has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  /** Adds all of an atlas's frames, or one frame under a name. */
  add(atlas: Atlas): void;
  add(name: string, frame: Frame): void;
  add(first: Atlas | string, frame?: Frame): void {
    if (first instanceof Atlas) return this.$hold(first, this);
    if (typeof first !== 'string' || !(frame instanceof Frame))
      throw badValue('What is added to frames', first, { expected: 'an atlas, or a name and a frame' });
    this.#renew(frame, this).frames.set(first, frame);
  }

  /** Forgets a name, or all of an atlas's frames, and says whether there was any. Sprites keep what they show. */
  remove(which: string | Atlas): boolean {
    if (which instanceof Atlas) return this.#entries.delete(which);
    return this.#removeWhere((name) => name === String(which)) > 0;
  }

  /** Forgets the frames that no sprite on the stage or in its scenes shows and no scope holds, and says how many. */
  removeUnused(): number {
    const inUse = this.#framesInUse();
    return this.#removeWhere(
      (_, frame, holders) => !inUse.has(frame) && [...holders].every((holder) => holder === this),
    );
  }

  /** @internal Keeps Vue from wrapping it in a proxy. */
  get [Symbol.toStringTag](): string {
    return 'FrameCache';
  }

  /** @internal */
  $hold(atlas: Atlas, holder: object): void {
    const { frames } = this.#renew(atlas, holder);
    for (const name of atlas.names) frames.set(name, atlas.frame(name));
  }

  /** @internal For an image that has failed to load, whose URL may have been meant as the name of a frame. */
  $warnIfFrameName(url: string): void {
    const names = [...this.#entries.values()].flatMap(({ frames }) => [...frames.keys()]);
    const name = names.find((one) => parseUrl(one, document.baseURI)?.href === url);
    if (name)
      warnOnce(
        `A sprite takes the text ${quote(name)} for a URL. For the frame of that name, use stage.frames.get(${quote(name)}).`,
      );
  }

  /** @internal */
  $release(holder: object): void {
    for (const [source, { holders }] of this.#entries)
      if (holders.delete(holder) && !holders.size) this.#entries.delete(source);
  }

  /** @internal Loads an atlas into the cache. Its animations may use the frames of others that are loading too. */
  async $load(load: (otherFrames: OtherFrames) => Promise<Atlas>, holder: object): Promise<Atlas> {
    const turn = defer();
    const endTurn = (): void => {
      this.#loads.delete(turn.promise);
      turn.resolve();
    };
    this.#loads.add(turn.promise);
    try {
      const atlas = await load(async () => {
        endTurn();
        await Promise.all(this.#loads);
        return (name) => this.get(name);
      });
      this.$hold(atlas, holder);
      return atlas;
    } finally {
      endTurn();
    }
  }

  /** Makes an entry the latest. */
  #renew(source: Atlas | Frame, holder: object): Entry {
    const entry = this.#entries.get(source) ?? { frames: new Map(), holders: new Set() };
    this.#entries.delete(source);
    this.#entries.set(source, entry);
    entry.holders.add(holder);
    return entry;
  }

  #removeWhere(goes: (name: string, frame: Frame, holders: Set<object>) => boolean): number {
    let count = 0;
    for (const [source, { frames, holders }] of this.#entries) {
      for (const [name, frame] of frames) if (goes(name, frame, holders) && frames.delete(name)) count++;
      if (!frames.size) this.#entries.delete(source);
    }
    return count;
  }
}

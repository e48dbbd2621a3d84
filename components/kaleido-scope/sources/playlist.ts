import type { TrifoldError } from '../../../common/errors.js';
import { toEntry, type Entry, type PhotoInput } from './entry.js';

/** The pictures to show, in order and without end. */
export interface Playlist {
  /** How many pictures it loops over; `Infinity` while more may come. */
  readonly length: number;
  /** Why it has no pictures, if it has reported that itself. */
  readonly failure?: TrifoldError | undefined;
  /**
   * Gives nothing when no picture is left, and calls `onEmpty` when it has none for now. The signal aborts when the
   * element no longer wants an answer.
   */
  next(signal: AbortSignal, onEmpty: (error: TrifoldError) => void): Promise<Entry | undefined> | Entry | undefined;
  /** Takes a picture that can never load out of the loop. */
  drop(entry: Entry): void;
  /** Takes a picture that is too small for a photo out of the loop, unless no others are found. */
  setAside?(entry: Entry): void;
  /** Goes on from the entry for the same picture, and gives that entry, if there is one. */
  resumeAfter?(entry: Entry): Entry | undefined;
}

export class ListPlaylist implements Playlist {
  #position = 0;

  constructor(protected readonly entries: Entry[] = []) {}

  get length(): number {
    return this.entries.length;
  }

  resumeAfter({ origin }: Entry): Entry | undefined {
    this.#position = this.entries.findIndex((entry) => entry.origin === origin) + 1;
    return this.entries[this.#position - 1];
  }

  next(): Entry | undefined {
    if (this.#position >= this.entries.length) this.#position = 0;
    return this.entries[this.#position++];
  }

  drop(entry: Entry): void {
    const index = this.entries.indexOf(entry);
    if (index < 0) return;
    this.entries.splice(index, 1);
    if (index < this.#position) this.#position--;
  }
}

/** An endless iterable may hand over files, so only this many are kept for looping. */
const MAX_REMEMBERED = 100;

/** Takes photos from a page's iterable as they are needed, and loops over the latest when it ends. */
export class IterablePlaylist implements Playlist {
  readonly #seen: Entry[] = [];
  readonly #loop = new ListPlaylist(this.#seen);
  #iterator: AsyncIterator<PhotoInput> | Iterator<PhotoInput> | undefined;
  /** Outlives a caller that gave up, so that the photo it asked for is not lost. */
  #asked?: Promise<IteratorResult<PhotoInput>>;

  constructor(
    photos: AsyncIterable<PhotoInput> | Iterable<PhotoInput>,
    private readonly report: (error: unknown) => void,
  ) {
    this.#iterator = Symbol.asyncIterator in photos ? photos[Symbol.asyncIterator]() : photos[Symbol.iterator]();
  }

  get length(): number {
    return this.#iterator ? Infinity : this.#seen.length;
  }

  async next(signal: AbortSignal): Promise<Entry | undefined> {
    if (!this.#iterator) return this.#loop.next();
    const { done, value } = await (this.#asked ??= this.#ask());
    if (signal.aborted) return undefined;
    this.#asked = undefined;
    if (done) {
      this.#iterator = undefined;
      return this.#loop.next();
    }
    const entry = toEntry(value);
    if (this.#seen.push(entry) > MAX_REMEMBERED) this.#seen.shift();
    return entry;
  }

  drop(entry: Entry): void {
    this.#loop.drop(entry);
  }

  async #ask(): Promise<IteratorResult<PhotoInput>> {
    try {
      return await this.#iterator!.next();
    } catch (error) {
      this.report(error);
      return { done: true, value: undefined };
    }
  }
}

export function artworkPlaylist(seed: number): Playlist {
  return { length: Infinity, next: () => ({ origin: seed++, photo: {} }), drop() {} };
}

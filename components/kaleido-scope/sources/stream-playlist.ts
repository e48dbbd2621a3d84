import { toTrifoldError, TrifoldError } from '../../../common/errors.js';
import { sleep } from '../../../common/waiting.js';
import { PhotoStream, type StreamOptions } from '../feeds/photo-stream.js';
import { webUrl, type StreamPhoto } from '../feeds/photo.js';
import { toEntry, type Entry } from './entry.js';
import { ListPlaylist, type Playlist } from './playlist.js';

/** The latest photos, which the stream loops over at its end or in an outage. */
const MAX_REMEMBERED = 1000;
/** With photos to fall back on, a slow page is waited for only this long. */
const PATIENCE_S = 2;

/** Shows a feed's photos, asking for a page only when the last has been used up. */
export class StreamPlaylist implements Playlist {
  readonly length = Infinity;
  failure: TrifoldError | undefined;
  readonly #stream: PhotoStream;
  readonly #remembered: Entry[] = [];
  readonly #loop = new ListPlaylist(this.#remembered);
  /** Not yet shown, the next one last. */
  #fresh: StreamPhoto[] = [];
  readonly #small: Entry[] = [];
  #hadPhotos = false;
  #fetching?: { done: Promise<void>; patience: Promise<void> };

  constructor(
    private readonly options: StreamOptions,
    private readonly report: (error: unknown) => void,
  ) {
    this.#stream = new PhotoStream(options);
  }

  async next(signal: AbortSignal, onEmpty: (error: TrifoldError) => void): Promise<Entry | undefined> {
    const stream = this.#stream;
    while (!this.#fresh.length && !signal.aborted) {
      const canLoop = this.#remembered.length > 0;
      if (this.#fetching || stream.wait <= 0) {
        const { done, patience } = (this.#fetching ??= {
          done: this.#fetch(signal),
          patience: sleep(PATIENCE_S, signal),
        });
        await (canLoop ? Promise.race([done, patience]) : done);
        if (this.#fetching) return this.#loop.next();
      } else if (canLoop) return this.#loop.next();
      else if (this.#small.length) this.#admitSmall();
      else {
        onEmpty(this.failure ?? this.#explainEmptiness());
        if (stream.wait === Infinity) return undefined;
        await sleep(stream.wait, signal);
      }
    }
    return signal.aborted ? undefined : this.#takeFresh();
  }

  drop(entry: Entry): void {
    this.#loop.drop(entry);
  }

  setAside(entry: Entry): void {
    if (this.#small.length < MAX_REMEMBERED) this.#small.push(entry);
  }

  /** A feed of nothing but small pictures, such as one of pixel art, is about those. */
  #admitSmall(): void {
    for (const entry of this.#small.splice(0)) this.#remembered.push({ ...entry, mayBeDecoration: false });
  }

  #takeFresh(): Entry {
    const photo = this.#fresh.pop()!;
    const entry = toEntry({ ...photo, tag: photo.tag ?? this.options.query.tag });
    entry.fallbackUrl = webUrl(photo.fallbackUrl, document.baseURI);
    entry.mayBeDecoration = photo.$mayBeDecoration;
    entry.access = (url) => this.#stream.accessFor(url);
    if (this.#remembered.push(entry) > MAX_REMEMBERED) this.drop(this.#remembered[0]);
    return entry;
  }

  async #fetch(signal: AbortSignal): Promise<void> {
    try {
      this.#fresh = (await this.#stream.fetchPage(signal)).reverse();
      this.#hadPhotos ||= this.#fresh.length > 0;
      this.failure = undefined;
    } catch (error) {
      if (!signal.aborted) this.report((this.failure = toTrifoldError(error)));
    }
    this.#fetching = undefined;
  }

  #explainEmptiness(): TrifoldError {
    const problem = this.#hadPhotos
      ? 'could be loaded, or were larger than icons.'
      : 'were found. Check the query or image-path, and that the server shows its posts to guests.';
    this.report(
      (this.failure = new TrifoldError('empty', `No photos from ${this.#stream.home ?? 'the provider'} ${problem}`)),
    );
    return this.failure;
  }
}

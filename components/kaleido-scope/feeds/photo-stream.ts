import { isTransient, toTrifoldError, TrifoldError, urlError } from '../../../common/errors.js';
import { HttpClient } from '../../../common/http/http-client.js';
import type { HttpRequest } from '../../../common/http/types.js';
import { resolveUrl } from '../../../common/http/url.js';
import { parseJson } from '../../../common/parsing/json.js';
import type { StreamPhoto } from './photo.js';
import type { Fetched, PhotoQuery, Provider } from './provider.js';

const MAX_FEED_BYTES = 20_000_000;
/** How many photos are remembered, to tell duplicates. */
const MAX_KNOWN = 5000;
/** After this many pages in a row with nothing to show, the stream rests as it does after a failure. */
const MAX_BARREN_PAGES = 5;
const FIRST_REST_S = 5;
const LONGEST_REST_S = 300;

export type Access = Pick<HttpRequest, 'headers' | 'credentials'>;

export interface StreamOptions extends Access {
  provider: Provider;
  query: PhotoQuery;
  /** Seconds from the stream's end until it looks for new photos. 0 is never. */
  refresh: number;
}

// One client for all streams, so that they share what each server says of its rate limit.
const http = new HttpClient({ maxBytes: MAX_FEED_BYTES });
const nowSeconds = (): number => performance.now() / 1000;

/** Pages through a provider, giving each photo once, and says when it is polite to ask again. */
export class PhotoStream {
  /** The origin of the first request: the only one that gets the page's headers. */
  #home?: string;
  #cursor: string | undefined;
  #resumeAt: string | undefined;
  #dueAt = 0;
  #rests = 0;
  #barrenPages = 0;
  #refreshing = false;
  readonly #cursorsSeen = new Set<string>();
  readonly #known = new Set<string>();

  constructor(private readonly options: StreamOptions) {}

  /** Seconds until `fetchPage` should be called; `Infinity` for never. */
  get wait(): number {
    return this.#dueAt - nowSeconds();
  }

  get home(): string | undefined {
    return this.#home;
  }

  accessFor(url: string): Access {
    const { headers, credentials } = this.options;
    return new URL(url).origin === this.#home ? { headers, credentials } : {};
  }

  /** The new photos of the next page. */
  async fetchPage(signal: AbortSignal): Promise<StreamPhoto[]> {
    const { provider, query } = this.options;
    try {
      const page = await provider({
        query,
        cursor: this.#cursor,
        get: (url) => this.#get(resolveUrl(url).href, signal),
      });
      if (!Array.isArray(page?.photos)) throw new TrifoldError('bad-value', 'A provider must return { photos, next }.');
      signal.throwIfAborted();
      const photos = page.photos.filter((photo) => this.#isNew(photo));
      this.#resumeAt = page.$resumeAt;
      this.#turnPage(page.next ?? undefined, photos.length > 0);
      return photos;
    } catch (error) {
      if (signal.aborted) throw error;
      if (isTransient(toTrifoldError(error))) this.#rest();
      else this.#end();
      throw error;
    }
  }

  #isNew(photo: StreamPhoto): boolean {
    if (!photo?.url) return false;
    const keys = photo.id ? [photo.url, `id ${photo.id}`] : [photo.url];
    if (keys.some((key) => this.#known.has(key))) return false;
    for (const key of keys) remember(this.#known, key);
    return true;
  }

  #turnPage(next: string | undefined, hadNews: boolean): void {
    // A refresh stops at the first page with nothing new, and a page that leads back to an earlier one is the last.
    if (next === undefined || this.#cursorsSeen.has(next) || (this.#refreshing && !hadNews)) return this.#end();
    remember(this.#cursorsSeen, (this.#cursor = next));
    if (hadNews) this.#rests = this.#barrenPages = 0;
    else if (++this.#barrenPages >= MAX_BARREN_PAGES) this.#rest();
  }

  #rest(): void {
    this.#dueAt = nowSeconds() + Math.min(LONGEST_REST_S, FIRST_REST_S * 2 ** this.#rests++);
  }

  #end(): void {
    this.#cursor = this.#resumeAt;
    this.#cursorsSeen.clear();
    this.#refreshing = this.#resumeAt === undefined;
    this.#rests = 0;
    this.#dueAt = nowSeconds() + (this.options.refresh || Infinity);
  }

  async #get(address: string, signal: AbortSignal): Promise<Fetched> {
    this.#home ??= new URL(address).origin;
    const { url, headers, data: text = '', error } = await http.get(address, { ...this.accessFor(address), signal });
    if (error) throw error;
    const json = (): unknown => {
      try {
        return parseJson(text);
      } catch (error) {
        throw urlError('format', url, `is not valid JSON: ${(error as Error).message}.`);
      }
    };
    return { url, headers, text, json };
  }
}

function remember(set: Set<string>, key: string): void {
  if (set.add(key).size > MAX_KNOWN) set.delete(set.values().next().value!);
}

import { isTransient, toTrifoldError, urlError, type TrifoldError } from '../errors.js';
import { abortWith, Semaphore, sleep } from '../waiting.js';
import { exchange, type Settled } from './exchange.js';
import { requestedPause } from './rate-limit.js';
import type { HttpBodies, HttpLimits, HttpRequest, HttpResponse } from './types.js';
import { resolveUrl } from './url.js';

export interface HttpClientOptions extends HttpLimits {
  /** Requests in flight at once. @default 6 */
  concurrency?: number;
  /** Requests that may wait their turn; one more fails with `queue-full`. @default 1_000 */
  maxQueued?: number;
}

const DEFAULTS: Required<HttpClientOptions> = {
  concurrency: 6,
  maxQueued: 1000,
  connectTimeout: 20,
  readTimeout: 20,
  retries: 2,
  retryDelay: 0.5,
  maxWait: 60,
  maxBytes: 100_000_000,
};

type Kind = keyof HttpBodies;
type Reply<Type extends Kind> = Promise<HttpResponse<HttpBodies[Type]>>;

const withoutUndefined = <T extends object>(options: T): T =>
  Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) as T;

/** `fetch` with a queue, time-outs, retries and readable errors. A request never rejects: see the response's `error`. */
export class HttpClient {
  readonly #options: Required<HttpClientOptions>;
  readonly #concurrency: Semaphore;
  readonly #tags = new Map<AbortController, unknown>();
  /** For each rate-limited origin, the `performance.now()` at which it may be asked again. */
  readonly #reopensAt = new Map<string, number>();

  constructor(options: HttpClientOptions = {}) {
    this.#options = { ...DEFAULTS, ...withoutUndefined(options) };
    this.#concurrency = new Semaphore(Math.max(1, this.#options.concurrency));
  }

  /** Sends a GET. */
  get<Type extends Kind = 'text'>(url: string | URL, options?: HttpRequest<Type>): Reply<Type> {
    return this.request(url, { ...options, method: 'GET' });
  }

  /** Sends a POST. */
  post<Type extends Kind = 'text'>(
    url: string | URL,
    body?: HttpRequest['body'],
    options?: HttpRequest<Type>,
  ): Reply<Type> {
    return this.request(url, { ...options, body, method: 'POST' });
  }

  /** Sends a PUT. */
  put<Type extends Kind = 'text'>(
    url: string | URL,
    body?: HttpRequest['body'],
    options?: HttpRequest<Type>,
  ): Reply<Type> {
    return this.request(url, { ...options, body, method: 'PUT' });
  }

  /** Sends a DELETE. */
  delete<Type extends Kind = 'text'>(url: string | URL, options?: HttpRequest<Type>): Reply<Type> {
    return this.request(url, { ...options, method: 'DELETE' });
  }

  /** Sends a request by the options' `method`. */
  async request<Type extends Kind = 'text'>(url: string | URL, options: HttpRequest<Type> = {}): Reply<Type> {
    const stop = new AbortController();
    const { signal } = stop;
    const unfollow = abortWith(stop, options.signal);
    const response: HttpResponse<HttpBodies[Type]> = {
      url: String(url),
      ok: false,
      status: 0,
      headers: new Headers(),
      data: undefined,
      tag: options.tag,
      ...(options.userData !== undefined && { userData: options.userData }),
      error: undefined,
    };
    this.#tags.set(stop, options.tag);
    try {
      await this.#retrying(resolveUrl(url), { ...this.#options, ...withoutUndefined(options), signal }, response);
      response.ok = true;
    } catch (error) {
      response.error = signal.aborted ? urlError('aborted', response.url, 'was aborted.') : toTrifoldError(error);
    }
    unfollow();
    this.#tags.delete(stop);
    return response;
  }

  /** @internal Keeps Vue from wrapping it in a proxy. */
  get [Symbol.toStringTag](): string {
    return 'HttpClient';
  }

  /** Aborts the requests with this tag, or all of them. */
  abort(tag?: unknown): void {
    for (const [stop, its] of this.#tags) if (tag === undefined || tag === its) stop.abort();
  }

  async #retrying(url: URL, request: Settled, response: HttpResponse): Promise<void> {
    const retries = (request.method ?? 'GET') === 'GET' ? request.retries : 0;
    for (let attempt = 0; ; attempt++) {
      try {
        return await this.#takeTurn(url, request, response);
      } catch (error) {
        const hopeless = !isTransient(toTrifoldError(error)) || (error as TrifoldError).code === 'queue-full';
        if (hopeless || attempt >= retries || this.#pauseLeft(url) > request.maxWait) throw error;
      }
      // The jitter keeps many clients from coming back together.
      await sleep(request.retryDelay * 2 ** attempt * (1 + Math.random() / 4), request.signal);
    }
  }

  async #takeTurn(url: URL, request: Settled, response: HttpResponse): Promise<void> {
    const send = async (): Promise<boolean> => {
      // A reply may have closed the origin while this request stood in line.
      if (this.#pauseLeft(url) > 0) return false;
      Object.assign(response, { status: 0, headers: new Headers(), data: undefined });
      await exchange(url, request, response).finally(() => {
        const pause = requestedPause(response.status, response.headers);
        if (pause) this.#reopensAt.set(url.origin, performance.now() + pause * 1000);
      });
      return true;
    };
    for (let sent = false; !sent;) {
      const pause = this.#pauseLeft(url);
      if (pause > request.maxWait) {
        throw urlError('http', url.href, `is rate-limited for ${Math.ceil(pause)} s more.`, 429);
      }
      if (pause > 0) await sleep(pause, request.signal);
      request.signal.throwIfAborted();
      if (!request.immediate && this.#concurrency.waiting >= Math.max(1, this.#options.maxQueued)) {
        throw urlError('queue-full', url.href, `was not sent: ${this.#concurrency.waiting} requests are waiting.`);
      }
      sent = await (request.immediate ? send() : this.#concurrency.run(send, request.signal));
    }
  }

  #pauseLeft({ origin }: URL): number {
    return ((this.#reopensAt.get(origin) ?? 0) - performance.now()) / 1000;
  }
}

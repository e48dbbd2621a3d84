import type { TrifoldError } from '../errors.js';

export interface HttpBodies {
  /** Decoded by its declared encoding. */
  text: string;
  /** Parsed. */
  json: unknown;
  /** As it came. */
  bytes: Uint8Array<ArrayBuffer>;
}

/** Defaults for a client, which each request can override. Times are seconds. */
export interface HttpLimits {
  /** The longest wait for the reply's headers. @default 20 */
  connectTimeout?: number;
  /** The longest silence while the body arrives. @default 20 */
  readTimeout?: number;
  /** Further tries of a GET that failed for a reason that may pass. @default 2 */
  retries?: number;
  /** The wait before the first retry; it doubles each time. @default 0.5 */
  retryDelay?: number;
  /** The longest rate-limit pause to sit out; a longer one fails the request. @default 60 */
  maxWait?: number;
  /** The largest body to accept. @default 100_000_000 */
  maxBytes?: number;
}

export interface HttpRequest<Type extends keyof HttpBodies = keyof HttpBodies> extends HttpLimits {
  /** For `request()`. @default 'GET' */
  method?: 'GET' | 'POST' | 'PUT' | 'DELETE';
  /** With any, redirects are followed only within the page's own origin. */
  headers?: HeadersInit | undefined;
  /** Whether cookies are sent, as in `fetch`. @default 'same-origin' */
  credentials?: RequestCredentials | undefined;
  /** A plain object or an array is sent as JSON. */
  body?: BodyInit | object | undefined;
  /** The form of the response's `data`. @default 'text' */
  responseType?: Type;
  /** Comes back on the response, and names the request to `abort(tag)`. */
  tag?: unknown;
  /** Anything of the caller's own. It is not sent, and comes back on the response. */
  userData?: unknown;
  /** Passes the queue. @default false */
  immediate?: boolean;
  /** Aborts it. */
  signal?: AbortSignal | undefined;
  /** `total` is 0 when the server does not say. */
  onProgress?: (loaded: number, total: number) => void;
}

export interface HttpResponse<Data = unknown> {
  /** After redirects. */
  url: string;
  /** Whether it succeeded. */
  ok: boolean;
  /** 0 when no reply came. */
  status: number;
  /** The reply's. */
  headers: Headers;
  /** The body, in the form that `responseType` asked for. */
  data: Data | undefined;
  /** The request's. */
  tag: unknown;
  /** The request's, if it had any. */
  userData?: unknown;
  /** Present exactly when `ok` is false. */
  error: TrifoldError | undefined;
}

import type { TrifoldError } from '../errors.js';

export interface HttpBodies {
  text: string;
  json: unknown;
  bytes: Uint8Array<ArrayBuffer>;
}

/** Defaults for a client, which each request can override. Times are seconds. */
export interface HttpLimits {
  /** The longest wait for the reply's headers. Default 20. */
  connectTimeout?: number;
  /** The longest silence while the body arrives. Default 20. */
  readTimeout?: number;
  /** Further tries of a GET that failed for a reason that may pass. Default 2. */
  retries?: number;
  /** The wait before the first retry; it doubles each time. Default 0.5. */
  retryDelay?: number;
  /** The longest rate-limit pause to sit out; a longer one fails the request. Default 60. */
  maxWait?: number;
  /** The largest body to accept. Default 100 MB. */
  maxBytes?: number;
}

export interface HttpRequest<Type extends keyof HttpBodies = keyof HttpBodies> extends HttpLimits {
  method?: 'GET' | 'POST' | 'PUT' | 'DELETE';
  headers?: HeadersInit | undefined;
  credentials?: RequestCredentials | undefined;
  /** A plain object or an array is sent as JSON. */
  body?: BodyInit | object | undefined;
  /** The form of the response's `data`. Default `text`. */
  responseType?: Type;
  /** Comes back on the response, and names the request to `abort(tag)`. */
  tag?: unknown;
  /** Passes the queue. */
  immediate?: boolean;
  signal?: AbortSignal | undefined;
  /** `total` is 0 when the server does not say. */
  onProgress?: (loaded: number, total: number) => void;
}

export interface HttpResponse<Data = unknown> {
  /** After redirects. */
  url: string;
  ok: boolean;
  /** 0 when no reply came. */
  status: number;
  headers: Headers;
  data: Data | undefined;
  tag: unknown;
  /** Present exactly when `ok` is false. */
  error: TrifoldError | undefined;
}

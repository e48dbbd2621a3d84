import { quote, TrifoldError, urlError } from '../../../common/errors.js';
import { parseUrl } from '../../../common/http/url.js';
import type { PhotoPage } from './photo.js';

/** What the element's attributes ask for. With no `tag` and no `near`, it is the popular photos. */
export interface PhotoQuery {
  /** What to search for. */
  tag?: string | undefined;
  /** The place to search round. */
  near?: { latitude: number; longitude: number } | undefined;
  /** Metres. */
  radius?: number | undefined;
  /** The oldest post to show: a time, or a post's id. */
  since?: Date | string | undefined;
  /** The newest post to show: a time, or a post's id. */
  until?: Date | string | undefined;
  /** The service's base URL, where it is not the usual one. */
  server?: string | undefined;
}

export interface Fetched {
  /** After redirects. */
  url: string;
  /** The reply's. */
  headers: Headers;
  /** Its body. */
  text: string;
  /** Parses the body, or throws. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- As `Response.json()` gives.
  json(): any;
}

export interface PageRequest {
  /** What the element asks for. */
  query: PhotoQuery;
  /** The `next` of the page before; absent for the first. */
  cursor: string | undefined;
  /** A GET with the element's limits, retries and feed headers. It throws on failure. */
  get(url: string | URL): Promise<Fetched>;
}

/** Gives one page of photos. It throws for a query that it cannot answer. */
export type Provider = (request: PageRequest) => Promise<PhotoPage> | PhotoPage;

export function lacks(service: string, what: string, cure: string): TrifoldError {
  return new TrifoldError('unsupported', `${service} has no ${what}. ${cure}`);
}

export function unexpectedReply(
  service: string,
  { url }: Fetched,
  detail = 'Check the server attribute.',
): TrifoldError {
  return urlError('format', url, `did not answer as ${service} does. ${detail}`);
}

/** An API's address from `server`, which may be a bare host, or hold the API's path already. */
export function endpoint(server: string, apiPath: string, rest = ''): URL {
  const base = /^(\w+:)?\//.test(server) ? server : `https://${server}`;
  const url = parseUrl(base, document.baseURI);
  if (!url) throw new TrifoldError('bad-value', `server cannot be ${quote(server)}. Use a URL.`);
  let path = url.pathname.replace(/\/$/, '');
  const steps = apiPath.split('/');
  const done = steps.map((_, i) => path.endsWith(steps.slice(0, i + 1).join('/'))).lastIndexOf(true);
  if (!path.endsWith('.php')) path = [path, ...steps.slice(done + 1)].join('/');
  url.pathname = path + rest;
  return url;
}

export function withParameters(url: URL | string, parameters: Record<string, string | number | undefined>): string {
  const result = new URL(url);
  for (const [name, value] of Object.entries(parameters))
    if (value !== undefined) result.searchParams.set(name, String(value));
  return result.href;
}

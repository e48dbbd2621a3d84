export type ErrorCode =
  | 'aborted'
  | 'bad-value'
  | 'cors'
  | 'decode'
  | 'empty'
  | 'format'
  | 'gpu'
  | 'http'
  | 'internal'
  | 'network'
  | 'queue-full'
  | 'timeout'
  | 'too-large'
  | 'unsupported';

/** The fields of an error, which unlike an `Error` subclass survive the trip between threads. */
export interface Failure {
  code: ErrorCode;
  message: string;
  url?: string | undefined;
  status?: number | undefined;
}

/** Every error of this package: a `code` for programs, and a `message` with the cause and the cure for people. */
export class TrifoldError extends Error implements Failure {
  override name = 'TrifoldError';

  constructor(
    /** The kind of failure. */
    readonly code: ErrorCode,
    message: string,

    /** What failed to load, without any secrets in its query. */
    readonly url?: string | undefined,

    /** The HTTP status, where there was a reply. */
    readonly status?: number | undefined,
  ) {
    super(message);
  }
}

/** Goes by the name, not `instanceof`: a page may hold two copies of the package. */
export function toTrifoldError(thrown: unknown): TrifoldError {
  if ((thrown as Error | undefined)?.name === 'TrifoldError') return thrown as TrifoldError;
  const error = new TrifoldError('internal', thrown instanceof Error ? thrown.message : String(thrown));
  error.cause = thrown;
  return error;
}

export const SERVE_THE_PAGE = 'Serve the page over http, as `npx http-server` does.';

/** Whether the same request could succeed later. */
export function isTransient({ code, status = 0 }: Failure): boolean {
  if (code === 'http') return status >= 500 || status === 429 || status === 408;
  return code === 'network' || code === 'timeout' || code === 'queue-full';
}

const SECRET_PARAMETER = /([?&#][^=&]*(?:token|key|secret|signature|password|auth)[^=&]*=)[^&#]*/gi;

/** A URL fit for an error or a log: no credentials, and no megabytes of `data:`. */
export function printableUrl(url: string): string {
  if (url.startsWith('data:')) return url.length > 64 ? `${url.slice(0, 64)}…` : url;
  return url.replace(/^(\w+:\/\/)[^/?#]*@/, '$1').replace(SECRET_PARAMETER, '$1…');
}

/** An error about what is at a URL. `problem` is the rest of a sentence that starts with that URL. */
export function urlError(code: ErrorCode, url: string, problem: string, status?: number): TrifoldError {
  return new TrifoldError(code, `${printableUrl(url)} ${problem}`, printableUrl(url), status);
}

/** A value as it should be quoted in a message. */
export function quote(value: unknown): string {
  const text = String(value);
  return `"${text.length > 80 ? `${text.slice(0, 80)}…` : text}"`;
}

/** `expected` completes "Use …". */
export function badValue(name: string, value: unknown, { expected }: { expected: string }): TrifoldError {
  return new TrifoldError('bad-value', `${name} cannot be ${quote(value)}. Use ${expected}.`);
}

export function notFinite(name: string, value: unknown): never {
  throw badValue(name, value, { expected: 'a finite number' });
}

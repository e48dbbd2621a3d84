import { TrifoldError, printableUrl, quote } from '../errors.js';

/** Nothing for text that is no URL. Safari 16 has no `URL.canParse`. */
export function parseUrl(url: string | URL, base?: string): URL | undefined {
  try {
    return new URL(url, base);
  } catch {
    return undefined;
  }
}

/** Resolves a URL as the page would. */
export function resolveUrl(url: string | URL, base = globalThis.document?.baseURI ?? globalThis.location?.href): URL {
  const resolved = parseUrl(url, base);
  if (!resolved) throw new TrifoldError('bad-value', `${quote(printableUrl(String(url)))} is not a URL.`);
  return resolved;
}

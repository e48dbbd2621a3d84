// Fetching and unpacking the files that add-ons read.
import { TrifoldError } from 'trifold-elements/extend';
import { HttpClient } from 'trifold-elements/sprite-stage/no-tags';

/** A URL fit for a message. A query may hold a secret. */
export const printable = (url: string): string => url.replace(/[?#].*|(?<=\/\/)[^/]*@/g, '').slice(0, 200);

/** A file that another names is beside it, and gets its query too, so that `?v=2` refreshes both. */
export function beside(ownerUrl: string, file: string): string {
  if (/^(https?|data|blob):/.test(file)) return file;
  const path = file.replaceAll('\\', '/');
  const isOnAuthorsDisk = /^(\w:|file:)?\//.test(path);
  const name = (isOnAuthorsDisk ? path.split('/').at(-1)! : path).replace(/[#?]|%(?![\da-f]{2})/gi, encodeURIComponent);
  // Nothing is beside a blob: or data: URL.
  const base = new URL(/^(data|blob):/.test(ownerUrl) ? document.baseURI : ownerUrl);
  return new URL(`./${name}${base.href === ownerUrl ? base.search : ''}`, base).href;
}

/** A file's text, and its URL after redirects. */
export async function fetchText(address: string | URL, maxBytes: number): Promise<{ url: string; text: string }> {
  const { error, data, url } = await new HttpClient({ maxBytes }).get(String(address));
  if (error) throw error;
  return { url, text: data! };
}

/**
 * Readers throw a `SyntaxError` for what is malformed and a `RangeError` for what is too large, with the cause alone.
 * This adds the file's name. `kind` is what the file should have been, such as "a Tiled map".
 */
export function fileError(thrown: unknown, url: string, kind: string): TrifoldError {
  const { name, message } = thrown as Error;
  if (name === 'TrifoldError') return thrown as TrifoldError;
  const file = printable(url);
  if (name === 'RangeError') return new TrifoldError('too-large', `${file} is too large: ${message}.`, file);
  return new TrifoldError('format', `${file} cannot be read as ${kind}: ${message}.`, file);
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  let letters: string;
  try {
    letters = atob(text);
  } catch {
    throw new SyntaxError('its data is not base64');
  }
  const bytes = new Uint8Array(letters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = letters.charCodeAt(i);
  return bytes;
}

/** Gathers what comes out of a decompressor, and stops it as soon as that is too much. */
export class Unpacked {
  readonly #parts: Uint8Array[] = [];
  #length = 0;

  constructor(private readonly maxBytes: number) {}

  get bytes(): Uint8Array<ArrayBuffer> {
    const whole = new Uint8Array(this.#length);
    let at = 0;
    for (const part of this.#parts) whole.set(part, (at += part.length) - part.length);
    return whole;
  }

  add(part: Uint8Array): void {
    this.#length += part.length;
    if (this.#length > this.maxBytes) throw new RangeError(`its data unpacks to more than ${this.maxBytes} bytes`);
    this.#parts.push(part);
  }
}

/** A decompressor may unpack all that it is given before it answers, and this much cannot become more than 17 MB. */
const FEED_BYTES = 16_384;

/** Unpacks gzip or zlib data. */
export async function inflate(packed: Uint8Array<ArrayBuffer>, maxBytes: number): Promise<Uint8Array<ArrayBuffer>> {
  if (typeof DecompressionStream === 'undefined')
    throw new TrifoldError('unsupported', 'This browser cannot unpack gzip or zlib data. Save the file uncompressed.');
  const isGzip = packed[0] === 0x1f;
  let fed = 0;
  const source = new ReadableStream<BufferSource>({
    pull: (stream) => (fed < packed.length ? stream.enqueue(packed.slice(fed, (fed += FEED_BYTES))) : stream.close()),
  });
  const reader = source.pipeThrough(new DecompressionStream(isGzip ? 'gzip' : 'deflate')).getReader();
  const unpacked = new Unpacked(maxBytes);
  try {
    for (let part = await reader.read(); !part.done; part = await reader.read()) unpacked.add(part.value);
  } catch (error) {
    reader.cancel().catch(() => {});
    throw error instanceof RangeError ? error : new SyntaxError('its compressed data is damaged');
  }
  return unpacked.bytes;
}

import { SERVE_THE_PAGE, urlError, type TrifoldError } from '../errors.js';
import { parseJson } from '../parsing/json.js';
import { decodeText } from '../parsing/text.js';
import { abortWith, startTimer } from '../waiting.js';
import type { HttpLimits, HttpRequest, HttpResponse } from './types.js';

export type Settled = HttpRequest & Required<HttpLimits> & { signal: AbortSignal };

const STATUS_CURES: Record<number, string> = {
  401: 'It needs credentials.',
  403: 'Access is refused.',
  404: 'Check the URL.',
  429: 'Too many requests; try again later.',
};

const isForeign = (url: URL): boolean => url.protocol.startsWith('http') && url.origin !== globalThis.origin;

function toFetchOptions(url: URL, { method = 'GET', credentials = 'same-origin', ...request }: Settled): RequestInit {
  const headers = new Headers(request.headers);
  const options: RequestInit = { method, headers, credentials };
  // fetch would carry custom headers through a redirect to any origin.
  if (credentials === 'include' || !headers.keys().next().done) {
    if (isForeign(url)) options.redirect = 'error';
    else options.mode = 'same-origin';
  }
  const { body } = request;
  const isJson = Array.isArray(body) || body?.constructor === Object;
  if (isJson && !headers.has('content-type')) headers.set('content-type', 'application/json');
  options.body = isJson ? JSON.stringify(body) : ((body as BodyInit | undefined) ?? null);
  return options;
}

/** fetch hides why it failed. A host that answers an opaque request is up, so what it lacks is CORS. */
async function explainRefusal(url: URL, options: RequestInit): Promise<TrifoldError> {
  if (url.protocol === 'file:')
    return urlError('unsupported', url.href, `is a local file, which a page may not read. ${SERVE_THE_PAGE}`);
  const redirect = options.redirect || options.mode ? ' A request with headers may not leave by a redirect.' : '';
  if (!isForeign(url)) return urlError('network', url.href, `could not be reached.${redirect}`);
  const cure = `must allow CORS, with an Access-Control-Allow-Origin header.${redirect}`;
  const probe: RequestInit = { method: 'HEAD', mode: 'no-cors', credentials: 'omit', signal: options.signal! };
  const isUp = options.method === 'GET' && (await fetch(url, probe).catch(() => false));
  return isUp
    ? urlError('cors', url.href, `is closed to this page. Its host ${cure}`)
    : urlError('network', url.href, `could not be reached. If its host is up, it ${cure}`);
}

async function readBody(reply: Response, request: Settled, onChunk: () => void): Promise<Uint8Array<ArrayBuffer>> {
  const total = Number(reply.headers.get('content-length'));
  const reader = reply.body?.getReader();
  const chunks: Uint8Array[] = [];
  let loaded = 0;
  while (reader) {
    if (Math.max(total, loaded) > request.maxBytes) {
      throw urlError('too-large', reply.url, `is over the limit of ${request.maxBytes / 1e6} MB. Use a smaller file.`);
    }
    onChunk();
    const { value } = await reader.read().catch(() => {
      throw urlError('network', reply.url, `was cut off after ${loaded} bytes.`, reply.status);
    });
    if (!value) break;
    chunks.push(value);
    loaded += value.length;
    // A compressed body outgrows its Content-Length.
    request.onProgress?.(loaded, total < loaded ? 0 : total);
  }
  const bytes = new Uint8Array(loaded);
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}

function interpret(bytes: Uint8Array, reply: Response, { responseType }: Settled): unknown {
  if (responseType === 'bytes') return bytes;
  const text = decodeText(bytes, reply.headers.get('content-type'));
  if (responseType !== 'json') return text;
  try {
    return text ? parseJson(text) : undefined;
  } catch (error) {
    if (reply.ok) throw urlError('format', reply.url, `is not valid JSON: ${(error as Error).message}.`);
    return undefined;
  }
}

/** One try at a request. Fills in `response` as far as it gets, and throws what stopped it. */
export async function exchange(url: URL, request: Settled, response: HttpResponse): Promise<void> {
  const stop = new AbortController();
  const { signal } = stop;
  const unfollow = abortWith(stop, request.signal);
  const options = { ...toFetchOptions(url, request), signal };
  let timer: ReturnType<typeof setTimeout> | undefined;
  const expectWithin = (seconds: number, problem: string): void => {
    clearTimeout(timer);
    timer = startTimer(seconds, () => stop.abort(urlError('timeout', url.href, `${problem} for ${seconds} s.`)));
  };
  try {
    expectWithin(request.connectTimeout, 'did not answer');
    const reply = await fetch(url, options).catch(async () => {
      throw await explainRefusal(url, options);
    });
    const { status, headers } = reply;
    Object.assign(response, { status, headers, url: reply.url || url.href });
    const bytes = await readBody(reply, request, () => expectWithin(request.readTimeout, 'stalled'));
    response.data = interpret(bytes, reply, request);
    if (!reply.ok) throw urlError('http', url.href, `answered ${status}. ${STATUS_CURES[status] ?? ''}`.trim(), status);
  } catch (error) {
    const reason: unknown = signal.aborted ? signal.reason : error;
    // Drops the connection of a body that was refused part-way.
    stop.abort();
    throw reason;
  } finally {
    unfollow();
    clearTimeout(timer);
  }
}

import { listen, sendFile } from '../../demo/server.mjs';

const CORS = {
  'access-control-allow-origin': '*',
  'access-control-expose-headers': '*',
  'cross-origin-resource-policy': 'cross-origin',
};

/**
 * A loopback server that plays scripts. A script is a list of replies: each request takes the next one whose `match`,
 * if it has one, is in the request's URL, and the last reply repeats. A reply has `status`, `headers`, `text` or
 * `base64`, and faults: `noCors`, `hold` (until released), `stall` or `cut` (after half the body), `endless`.
 * In text and headers, `{self}` stands for the script's URL. `files` is served under /files/.
 */
export async function startMockServer(files) {
  const scripts = new Map();
  const server = await listen(async (request, response, { pathname }) => {
    if (pathname.startsWith('/files/')) return sendFile(response, files, pathname.slice(6), CORS);
    const script = scripts.get(`${server.url}/${pathname.split('/')[1]}`);
    const { method, url, headers } = request;
    const cors = { ...CORS };
    if (headers.origin)
      Object.assign(cors, {
        'access-control-allow-origin': headers.origin,
        'access-control-allow-credentials': 'true',
      });
    if (method === 'OPTIONS') {
      const allowed = { 'access-control-allow-headers': headers['access-control-request-headers'] ?? '' };
      return response.writeHead(204, { ...cors, ...allowed, 'access-control-allow-methods': 'PUT, DELETE' }).end();
    }
    if (method === 'HEAD') return response.writeHead(200, CORS).end();
    script.log.push({ method, url, headers, at: Date.now(), body: Buffer.concat(await request.toArray()).toString() });
    const matches = script.replies.filter(({ match = '' }) => url.includes(match));
    const reply = matches.find(({ used }) => !used) ?? matches.at(-1) ?? { status: 404 };
    reply.used = true;
    if (reply.hold) await script.released;
    const fill = (text) => text.replaceAll('{self}', script.url);
    const body = reply.base64 ? Buffer.from(reply.base64, 'base64') : Buffer.from(fill(reply.text ?? ''));
    response.writeHead(reply.status ?? 200, {
      'cache-control': 'no-store',
      ...(reply.endless ? {} : { 'content-length': body.length }),
      ...(reply.noCors ? {} : cors),
      ...JSON.parse(fill(JSON.stringify(reply.headers ?? {}))),
    });
    if (reply.endless) {
      for (let megabytes = 0; megabytes < 200 && !response.destroyed; megabytes++) {
        await new Promise((resolve) => response.write(Buffer.alloc(1e6, ' '), resolve));
      }
    }
    if (!reply.stall && !reply.cut) return response.end(body);
    response.write(body.subarray(0, body.length / 2), () => reply.cut && response.socket.end());
  });
  return {
    ...server,
    script(replies) {
      const script = { replies, log: [], url: `${server.url}/script${scripts.size}` };
      script.released = new Promise((resolve) => (script.release = resolve));
      scripts.set(script.url, script);
      return script.url;
    },
    add: (url, replies) => scripts.get(url)?.replies.push(...replies),
    log: (url) => scripts.get(url)?.log ?? [],
    release: (url) => scripts.get(url)?.release(),
  };
}

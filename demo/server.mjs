import { createReadStream } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { PEER_FILES } from '../test/bench/peers.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));

const TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.mjs': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.jpg': 'image/jpeg',
};

/** With these a page has SharedArrayBuffer. */
export const ISOLATION_HEADERS = {
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-embedder-policy': 'require-corp',
};

/** Sends the file at a URL path under `folder`, or a 404. */
export async function sendFile(response, folder, path, headers = {}) {
  const file = join(folder, decodeURIComponent(path.endsWith('/') ? `${path}index.html` : path));
  const found = file.startsWith(join(folder, sep)) && (await stat(file).catch(() => undefined));
  if (!found || !found.isFile()) return response.writeHead(404, headers).end('Not found');
  const type = TYPES[extname(file).toLowerCase()] ?? 'application/octet-stream';
  response.writeHead(200, {
    'content-type': type,
    'content-length': found.size,
    'cache-control': 'no-cache',
    ...headers,
  });
  createReadStream(file)
    .on('error', () => response.destroy())
    .pipe(response);
}

/** Starts a server on loopback: on `port`, or on any free one if that is taken. */
export async function listen(handle, port = 0) {
  const server = createServer(async (request, response) => {
    try {
      await handle(request, response, new URL(request.url, 'http://localhost'));
    } catch (error) {
      if (!response.headersSent) response.writeHead(400);
      response.end(error.message);
    }
  });
  await new Promise((resolve, reject) => {
    server.on('error', (error) => (error.code === 'EADDRINUSE' ? server.listen(0, '127.0.0.1') : reject(error)));
    server.listen(port, '127.0.0.1', resolve);
  });
  const close = () => server.close().closeAllConnections();
  return { url: `http://localhost:${server.address().port}`, close };
}

async function listPhotos(folder) {
  const names = (await readdir(folder)).filter((name) => /^[^.].*\.(jpe?g|png|webp|avif|gif|svg|bmp)$/i.test(name));
  return names.sort().map((name) => ({ url: `photos/${encodeURIComponent(name)}`, credit: name }));
}

/** Serves the gallery, the built scripts and, if given, a folder of photos. */
export function serveDemo({ photos, port, headers = ISOLATION_HEADERS } = {}) {
  return listen(async (request, response, { pathname }) => {
    const [, top, rest] = /^\/([^/]*)(.*)$/.exec(pathname);
    if (top === 'dist') return sendFile(response, join(ROOT, 'dist'), rest, headers);
    if (top === 'peers')
      return sendFile(response, join(ROOT, 'node_modules'), `/${PEER_FILES[rest.slice(1, -3)]}`, headers);
    if (top === 'bench') return sendFile(response, join(ROOT, 'test/bench'), rest, headers);
    if (top === 'photos' && photos) return sendFile(response, photos, rest, headers);
    if (top !== 'photos.json') return sendFile(response, join(ROOT, 'demo'), pathname, headers);
    const list = JSON.stringify(photos ? await listPhotos(photos) : []);
    response.writeHead(200, { 'content-type': TYPES['.json'], ...headers }).end(list);
  }, port);
}

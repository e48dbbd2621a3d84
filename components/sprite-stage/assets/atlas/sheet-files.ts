// Finds and reads the files that make up an atlas.
import { printableUrl, quote, urlError } from '../../../../common/errors.js';
import { HttpClient } from '../../../../common/http/http-client.js';
import { parseUrl, resolveUrl } from '../../../../common/http/url.js';
import { decodeText, isEncodingGuessed } from '../../../../common/parsing/text.js';
import { warnOnce } from '../../../../common/warn.js';
import { readSheet } from './read-sheet.js';
import type { SheetData } from './sheet.js';

export interface SheetFile {
  /** After redirects. */
  url: string;
  sheet: SheetData;
}

const MAX_ATLAS_BYTES = 20_000_000;
const MAX_FILES = 256;

const http = new HttpClient({ maxBytes: MAX_ATLAS_BYTES });

/** A file beside the atlas. It gets the atlas's query too, so that `?v=2` refreshes both. */
function beside(atlasUrl: string, path: string): string {
  const base = new URL(atlasUrl);
  // A file's name is not a URL: these characters are its own.
  const url = resolveUrl(
    /^(https?|data|blob):/.test(path) ? path : `./${path.replace(/[#?]|%(?![\da-f]{2})/gi, encodeURIComponent)}`,
    atlasUrl,
  );
  if (url.origin === base.origin && url.protocol === base.protocol) url.search ||= base.search;
  return url.href;
}

/** Where a file that an atlas names may be: where it says, under its base name, or at one of the `other` paths. */
function placesOf(atlasUrl: string, named: string, other: (path: string) => string): string[] {
  const path = named.replaceAll('\\', '/');
  const isOnAuthorsDisk = /^(\w:|file:)?\//.test(path);
  const paths = [isOnAuthorsDisk ? '' : path, path.startsWith('data:') ? '' : path.split('/').at(-1)!, other(path)];
  // Nothing is beside a blob: or data: URL.
  const isUsable = (candidate: string): boolean =>
    candidate !== '' && !!parseUrl(candidate.includes(':') ? candidate : '.', atlasUrl);
  return [...new Set(paths.filter(isUsable).map((candidate) => beside(atlasUrl, candidate)))];
}

export function imageUrls(atlasUrl: string, named = '', isOnlyPage: boolean): string[] {
  const ownName = `${new URL(atlasUrl).pathname.replace(/^.*\/|\.\w+$/g, '')}.png`;
  return placesOf(atlasUrl, named, () => (isOnlyPage ? ownName : ''));
}

/** Cocos starts a path at the root of its resources, which is most often the folder above. */
const sheetUrls = (atlasUrl: string, named: string): string[] =>
  placesOf(atlasUrl, named, (path) => (/^\/|:/.test(path) ? '' : `../${path}`));

async function readFile(address: string): Promise<SheetFile> {
  const { data, error, url, headers } = await http.get(address, { responseType: 'bytes' });
  if (error) throw error;
  const type = headers.get('content-type');
  const sheet = readSheet(decodeText(data!, type), address);
  const names = [...sheet.animations.keys(), ...sheet.pages.flatMap(({ frames }) => frames.map(({ name }) => name))];
  const doubtful = names.find((name) => /[^ -~]/.test(name));
  if (doubtful && isEncodingGuessed(data!, type))
    warnOnce(
      `${printableUrl(address)} is not UTF-8 and declares no encoding, so names such as ${quote(doubtful)} may be garbled. Save it as UTF-8.`,
    );
  return { url, sheet };
}

/** Fails as the first of them does. */
async function readAnyOf([address, ...others]: string[]): Promise<SheetFile> {
  try {
    return await readFile(address);
  } catch (error) {
    if (!others.length) throw error;
    return readAnyOf(others).catch(() => Promise.reject(error));
  }
}

/** The file, and those that it names, each once. */
export async function readSheetFiles(first: string): Promise<SheetFile[]> {
  const files = new Map<string, SheetFile>();
  const wanted = new Map([[first, [first]]]);
  for (const places of wanted.values()) {
    if (wanted.size > MAX_FILES) throw urlError('too-large', first, `names more than ${MAX_FILES} other files.`);
    const file = await readAnyOf(places);
    if (!files.has(file.url)) files.set(file.url, file);
    for (const path of file.sheet.related) {
      const urls = sheetUrls(file.url, path);
      if (!urls.length) throw urlError('format', file.url, `names ${quote(path)}, but has no folder to find it in.`);
      if (!wanted.has(urls[0])) wanted.set(urls[0], urls);
    }
  }
  return [...files.values()];
}

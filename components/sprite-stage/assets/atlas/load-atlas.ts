import { isTransient, printableUrl, quote, toTrifoldError, TrifoldError, urlError } from '../../../../common/errors.js';
import { HttpClient } from '../../../../common/http/http-client.js';
import { parseUrl, resolveUrl } from '../../../../common/http/url.js';
import { number, parseOrThrow } from '../../../../common/parsing/values.js';
import { unknownName } from '../../../../common/suggest.js';
import { Frame, toFrame, type FrameData } from '../frame.js';
import { textureCache } from '../texture-cache.js';
import type { Texture, TextureSource } from '../texture.js';
import { Atlas, type Animation } from './atlas.js';
import { readSheet } from './read-sheet.js';
import type { PageData, SheetData } from './sheet.js';

type AtlasImage = string | URL | Texture | TextureSource;

export interface AtlasOptions {
  /** Replaces the image that the file names. Give a list for an atlas of several pages. */
  image?: AtlasImage | AtlasImage[] | undefined;
  /** Cuts an image into a grid of frames named 0, 1, 2 and so on, in place of reading an atlas file. */
  frameWidth?: number | undefined;
  /** Absent: the same as the width. */
  frameHeight?: number | undefined;
  /** Round the grid. @default 0 */
  margin?: number | undefined;
  /** Between the grid's frames. @default 0 */
  spacing?: number | undefined;
}

const MAX_ATLAS_BYTES = 20_000_000;
const MAX_FILES = 256;
const MAX_GRID_FRAMES = 100_000;

const http = new HttpClient({ maxBytes: MAX_ATLAS_BYTES });
const cache = new Map<string, Promise<Atlas>>();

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

/** Where an image may be: where the file says, under its base name, or under the atlas's own name. */
function imageUrls(atlasUrl: string, named = '', isOnlyPage: boolean): string[] {
  const path = named.replaceAll('\\', '/');
  const isOnAuthorsDisk = /^(\w:|file:)?\//.test(path);
  const ownName = `${new URL(atlasUrl).pathname.replace(/^.*\/|\.\w+$/g, '')}.png`;
  const paths = [
    isOnAuthorsDisk ? '' : path,
    path.startsWith('data:') ? '' : path.split('/').at(-1)!,
    isOnlyPage ? ownName : '',
  ];
  // Nothing is beside a blob: or data: URL.
  const isUsable = (candidate: string): boolean =>
    candidate !== '' && !!parseUrl(candidate.includes(':') ? candidate : '.', atlasUrl);
  return [...new Set(paths.filter(isUsable).map((candidate) => beside(atlasUrl, candidate)))];
}

async function loadImage(url: string, page: PageData, isOnlyPage: boolean, given?: AtlasImage): Promise<Texture> {
  let failure: TrifoldError | undefined;
  for (const candidate of given ? [given] : imageUrls(url, page.image, isOnlyPage)) {
    const { texture } = toFrame(candidate);
    if (!texture.loaded) texture.$premultiplied = !!page.premultiplied;
    try {
      return await texture.load();
    } catch (error) {
      failure ??= toTrifoldError(error);
      textureCache.removeWhenUnused(texture);
      if (isTransient(failure) && failure.code !== 'network') break;
    }
  }
  const cause = failure?.message ?? 'It names none.';
  throw new TrifoldError(
    failure?.code ?? 'format',
    `The image of ${printableUrl(url)} could not be loaded. ${cause} Name it with the image option.`,
    printableUrl(url),
  );
}

function checkInside(url: string, { name, x, y, width, height, turns = 0 }: FrameData, sheet: Texture): void {
  const [across, down] = turns % 2 ? [height, width] : [width, height];
  if (Math.min(x, y, width, height) >= 0 && x + across <= sheet.width + 0.5 && y + down <= sheet.height + 0.5) return;
  const problem = `has the frame ${quote(name)} (${across}×${down} at ${x},${y}) outside its ${sheet.width}×${sheet.height} image.`;
  throw urlError('format', url, `${problem} Check that the two belong together.`);
}

/** The file, and those that it names, each once. */
async function readFiles(first: string): Promise<{ url: string; sheet: SheetData }[]> {
  const files = [];
  const wanted = new Set([first]);
  for (const address of wanted) {
    if (wanted.size > MAX_FILES) throw urlError('too-large', first, `names more than ${MAX_FILES} other files.`);
    const { data = '', error, url } = await http.get(address);
    if (error) throw error;
    const sheet = readSheet(data, address);
    files.push({ url, sheet });
    for (const path of sheet.related) wanted.add(beside(url, path));
  }
  return files;
}

async function build(url: string, images: (AtlasImage | undefined)[]): Promise<Atlas> {
  const files = await readFiles(url);
  const pages = files.flatMap((file) => file.sheet.pages.map((page) => ({ ...file, page })));
  const textures = await Promise.all(
    pages.map((file, i) => loadImage(file.url, file.page, file.sheet.pages.length === 1, images[i])),
  );
  const frames = new Map<string, Frame>();
  pages.forEach(({ url: fileUrl, page }, i) => {
    for (const data of page.frames) {
      checkInside(fileUrl, data, textures[i]);
      const frame = new Frame(textures[i], data, page.scale);
      for (const name of [data.name, ...(data.aliases ?? [])]) if (!frames.has(name)) frames.set(name, frame);
    }
  });
  const frameNamed = (name: string): Frame => {
    if (!frames.has(name)) throw unknownName(`An animation in ${printableUrl(url)}`, 'frame', name, frames.keys());
    return frames.get(name)!;
  };
  const animations = files
    .flatMap(({ sheet }) => [...sheet.animations])
    .map(([name, { frames: names, durations, loops = 1, restoresFrame = false }]): [string, Animation] => [
      name,
      { frames: names.map(frameNamed), durations, loops, restoresFrame },
    ]);
  return new Atlas(url, frames, Object.fromEntries(animations), textures);
}

async function cutGrid(image: AtlasImage, options: AtlasOptions): Promise<Atlas> {
  const width = parseOrThrow(number(1), 'frameWidth', options.frameWidth);
  const height = parseOrThrow(number(1), 'frameHeight', options.frameHeight ?? width);
  const [margin, spacing] = (['margin', 'spacing'] as const).map((name) =>
    parseOrThrow(number(0), name, options[name] ?? 0),
  );
  const texture = await toFrame(image).texture.load();
  const url = texture.url ?? 'The image';
  const count = (whole: number, each: number): number =>
    Math.max(1, Math.floor((whole - margin + spacing) / (each + spacing)));
  const [columns, rows] = [count(texture.width, width), count(texture.height, height)];
  if (columns * rows > MAX_GRID_FRAMES)
    throw urlError('too-large', url, `would have more than ${MAX_GRID_FRAMES} frames. Make them larger.`);
  const frames = Array.from({ length: columns * rows }, (_, i): [string, Frame] => {
    const data = {
      name: String(i),
      x: margin + (i % columns) * (width + spacing),
      y: margin + Math.floor(i / columns) * (height + spacing),
      width,
      height,
    };
    checkInside(url, data, texture);
    return [data.name, new Frame(texture, data)];
  });
  return new Atlas(url, new Map(frames), {}, [texture]);
}

/** Loads an atlas and its images. One URL gives one atlas for as long as its textures are cached. */
export async function loadAtlas(source: AtlasImage, options: AtlasOptions = {}): Promise<Atlas> {
  if (options.frameWidth !== undefined || (typeof source !== 'string' && !(source instanceof URL)))
    return cutGrid(source, options);
  const url = resolveUrl(source).href;
  if (options.image) return build(url, [options.image].flat());
  const known = cache.get(url);
  if (known) {
    const atlas = await known;
    if (atlas.textures.every((texture) => textureCache.find(texture.url!) === texture)) return atlas;
    if (cache.get(url) !== known) return loadAtlas(url);
  }
  const loading = build(url, []);
  cache.set(url, loading);
  loading.catch(() => cache.delete(url));
  return loading;
}

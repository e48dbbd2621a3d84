import { isTransient, printableUrl, quote, toTrifoldError, TrifoldError, urlError } from '../../../../common/errors.js';
import { resolveUrl } from '../../../../common/http/url.js';
import { number, parseOrThrow } from '../../../../common/parsing/values.js';
import { unknownName } from '../../../../common/suggest.js';
import { defer } from '../../../../common/waiting.js';
import { Frame } from '../texture.js';
import { toFrame } from '../frame.js';
import type { FrameData } from '../sheet-part.js';
import { textureCache } from '../texture-cache.js';
import type { Texture, TextureSource } from '../texture.js';
import { Atlas, type Animation } from './atlas.js';
import { imageUrls, type SheetFile, readSheetFiles } from './sheet-files.js';
import type { PageData } from './sheet.js';

export type AtlasImage = string | URL | Texture | TextureSource;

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

/** Waits for the other atlases that are loading, and gives a way to find their frames. */
export type OtherFrames = () => Promise<(name: string) => Frame | undefined>;

const MAX_GRID_FRAMES = 100_000;

/** An atlas gives nothing here if it has turned out to borrow frames, since those depend on the stage and the moment. */
const cache = new Map<string, Promise<Atlas | undefined>>();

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

function framesOf({ url, sheet }: SheetFile, textures: Texture[]): [names: string[], frame: Frame][] {
  return sheet.pages.flatMap((page, i) =>
    page.frames.map((data): [string[], Frame] => {
      checkInside(url, data, textures[i]);
      return [[data.name, ...(data.aliases ?? [])], new Frame(textures[i], data, page.scale)];
    }),
  );
}

async function build(url: string, images: (AtlasImage | undefined)[], otherFrames: OtherFrames): Promise<Atlas> {
  const files = await readSheetFiles(url);
  const imagesLeft = [...images];
  const textures = await Promise.all(
    files.map(({ url: fileUrl, sheet: { pages } }) =>
      Promise.all(pages.map((page) => loadImage(fileUrl, page, pages.length === 1, imagesLeft.shift()))),
    ),
  );
  const framesByFile = files.map((file, i) => framesOf(file, textures[i]));
  const frames = new Map<string, Frame>();
  for (const [names, frame] of framesByFile.flat())
    for (const name of names) if (!frames.has(name)) frames.set(name, frame);

  // A Cocos animation file may name no sheet, and count on those that are loaded.
  const isForeign = (name: string | number): boolean => typeof name === 'string' && !frames.has(name);
  const borrows = files.some(({ sheet }) => [...sheet.animations.values()].some((one) => one.frames.some(isForeign)));
  const findOther = borrows ? await otherFrames() : undefined;
  const allTextures = new Set(textures.flat());
  const frameNamed = (name: string): Frame => {
    const frame = frames.get(name) ?? findOther?.(name);
    if (!frame && !frames.size)
      throw urlError('bad-value', url, `has no frame ${quote(name)}. Load the sheet that holds it first.`);
    if (!frame) throw unknownName(`An animation in ${printableUrl(url)}`, 'frame', name, frames.keys());
    allTextures.add(frame.texture);
    return frame;
  };
  const animations = files.flatMap(({ sheet }, i) =>
    [...sheet.animations].map(
      ([name, { frames: listed, durations, loops = 1, restoresFrame = false }]): [string, Animation] => [
        name,
        {
          frames: listed.map((one) => (typeof one === 'number' ? framesByFile[i][one][1] : frameNamed(one))),
          durations,
          loops,
          restoresFrame,
        },
      ],
    ),
  );
  return new Atlas(url, frames, Object.fromEntries(animations), [...allTextures]);
}

export async function cutGrid(image: AtlasImage, options: AtlasOptions): Promise<Atlas> {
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

export const isGrid = (source: AtlasImage, { frameWidth }: AtlasOptions): boolean =>
  frameWidth !== undefined || (typeof source !== 'string' && !(source instanceof URL));

/** Loads an atlas and its images. One URL gives one atlas for as long as its textures are cached. */
export async function loadAtlas(source: string | URL, options: AtlasOptions, otherFrames: OtherFrames): Promise<Atlas> {
  const url = resolveUrl(source).href;
  if (options.image) return build(url, [options.image].flat(), otherFrames);
  const known = cache.get(url);
  if (known) {
    const atlas = await known;
    if (atlas?.textures.every((texture) => textureCache.find(texture.url!) === texture)) return atlas;
    if (cache.get(url) !== known) return loadAtlas(url, options, otherFrames);
  }
  const borrowing = defer<undefined>();
  const loading = build(url, [], () => {
    borrowing.resolve(undefined);
    return otherFrames();
  });
  const atlas = Promise.race([borrowing.promise, loading]);
  cache.set(url, atlas);
  atlas.catch(() => cache.delete(url));
  return loading;
}

import { loadPixels, parseColor } from 'trifold-elements/extend';
import type { Bounds } from 'trifold-elements/sprite-stage/no-tags';
import { editPixels } from '../../shared/canvas.js';
import { beside } from '../../shared/files.js';
import { MAX_GID, type TileArt } from '../tile-table.js';
import {
  classOf,
  colorOf,
  fieldsOf,
  listOf,
  numberOf,
  propertiesOf,
  textOf,
  wholeOf,
  type Fields,
  type TiledFile,
} from './fields.js';
import { readShape } from './objects.js';

/** What reading a tileset needs of the map that it is for. */
export interface TilesetHost {
  readonly tileWidth: number;
  readonly tileHeight: number;
  readonly isIsometric: boolean;
  report(error: unknown): void;
}

export type TileImages = Map<string, Promise<OffscreenCanvas>>;

/** An image, with one colour made transparent if the file asks for that. */
export async function loadKeyedImage(url: string, key: string | undefined): Promise<OffscreenCanvas> {
  const canvas = await loadPixels(url);
  if (!key) return canvas;
  const [red, green, blue] = parseColor(key)!;
  editPixels(canvas.getContext('2d')!, (data, at) => {
    if (data[at] === red && data[at + 1] === green && data[at + 2] === blue) data[at + 3] = 0;
  });
  return canvas;
}

/** The point of a tile object that its position places, from 0 to 1. */
function alignmentOf(name: string, isIsometric: boolean): { x: number; y: number } {
  if (!name || name === 'unspecified') name = isIsometric ? 'bottom' : 'bottomleft';
  const share = (start: string, end: string): number => (name.includes(start) ? 0 : name.includes(end) ? 1 : 0.5);
  return { x: share('left', 'right'), y: share('top', 'bottom') };
}

/** As in Tiled, the image decides how many tiles there are. */
function cutIntoTiles(fields: Fields, image: OffscreenCanvas): Bounds[] {
  const [width, height] = ['tilewidth', 'tileheight'].map((name) => wholeOf(fields, name, 1));
  const [margin, spacing] = ['margin', 'spacing'].map((name) => wholeOf(fields, name, 0, 0));
  const fitting = (room: number, side: number): number =>
    Math.max(0, Math.floor((room - margin + spacing) / (side + spacing)));
  const [columns, rows] = [fitting(image.width, width), fitting(image.height, height)];
  if (columns * rows > MAX_GID) throw new RangeError(`it has more than ${MAX_GID} tiles`);
  return Array.from({ length: columns * rows }, (_, id) => ({
    x: margin + (id % columns) * (width + spacing),
    y: margin + Math.floor(id / columns) * (height + spacing),
    width,
    height,
  }));
}

/** A tile of a collection may be only a part of its image. */
const partOf = (tile: Fields, image: OffscreenCanvas): Bounds => ({
  x: wholeOf(tile, 'x', 0, 0),
  y: wholeOf(tile, 'y', 0, 0),
  width: wholeOf(tile, 'width', 1, image.width),
  height: wholeOf(tile, 'height', 1, image.height),
});

/** Before Tiled 1.2, JSON held tiles by their ids. */
function describedTiles({ tiles }: Fields): Map<number, Fields> {
  if (Array.isArray(tiles)) return new Map(listOf(tiles).map((tile) => [wholeOf(tile, 'id', 0), tile]));
  return new Map(Object.entries(fieldsOf(tiles)).map(([id, tile]) => [wholeOf({ id }, 'id', 0), fieldsOf(tile)]));
}

/** Gives a tileset's tiles. One whose image is missing is reported, and keeps its data. */
export async function readTileset(
  { url, fields }: TiledFile,
  firstGid: number,
  host: TilesetHost,
  images: TileImages,
): Promise<TileArt[]> {
  function imageOf(owner: Fields): Promise<OffscreenCanvas | void> | undefined {
    if (!owner.image) return undefined;
    const [address, key] = [beside(url, textOf(owner.image)), colorOf(owner.transparentcolor)];
    if (!images.has(key + address)) images.set(key + address, loadKeyedImage(address, key));
    return images.get(key + address)!.catch(host.report);
  }

  const described = describedTiles(fields);
  const sheet = await imageOf(fields);
  const parts = sheet ? cutIntoTiles(fields, sheet) : [];
  const offset = fieldsOf(fields.tileoffset);
  const common = {
    offset: { x: numberOf(offset, 'x', 0), y: numberOf(offset, 'y', 0) },
    alignment: alignmentOf(textOf(fields.objectalignment), host.isIsometric),
    keepsAspect: fields.fillmode === 'preserve-aspect-fit',
  };
  const tileset = {
    name: textOf(fields.name),
    class: textOf(fields.class),
    firstGid,
    properties: propertiesOf(fields),
  };
  const statedCount = fields.image && !sheet ? Math.min(MAX_GID, wholeOf(fields, 'tilecount', 0, 0)) : 0;
  const ids = new Set([...Array(parts.length || statedCount).keys(), ...described.keys()]);

  async function readTile(id: number): Promise<TileArt> {
    if (firstGid + id > MAX_GID) throw new RangeError(`it has a tile number above ${MAX_GID}`);
    const own = described.get(id) ?? {};
    const ownImage = own.image ? await imageOf(own) : undefined;
    const part = ownImage ? partOf(own, ownImage) : parts.at(id);
    const width = part?.width ?? numberOf(own, 'imagewidth', numberOf(fields, 'tilewidth', 1));
    const height = part?.height ?? numberOf(own, 'imageheight', numberOf(fields, 'tileheight', 1));
    const shapes = listOf(fieldsOf(own.objectgroup).objects).map((shape) => readShape(shape));
    return {
      ...common,
      tile: {
        gid: firstGid + id,
        id,
        tileset,
        class: classOf(own),
        properties: propertiesOf(own),
        width,
        height,
        shapes,
        frame: undefined,
      },
      source: part && { image: (ownImage ?? sheet)!, ...part },
      size: fields.tilerendersize === 'grid' ? { width: host.tileWidth, height: host.tileHeight } : { width, height },
      animation: listOf(own.animation).map((frame) => ({
        gid: firstGid + wholeOf(frame, 'tileid', 0),
        milliseconds: wholeOf(frame, 'duration', 0),
      })),
    };
  }
  return Promise.all([...ids].map(readTile));
}

import { TrifoldError } from 'trifold-elements/extend';
import type { Point } from 'trifold-elements/sprite-stage/no-tags';
import { beside, fileError, printable } from '../../shared/files.js';
import { toTexture } from '../../shared/to-texture.js';
import { Cells, CHUNK, GID_BITS } from '../cells.js';
import { Grid, ORIENTATIONS } from '../grid.js';
import type { LayerData, MapData, ObjectData, TextData } from '../map-data.js';
import { MAX_GID, TileTable, type TileArt } from '../tile-table.js';
import {
  choiceOf,
  colorOf,
  fieldsOf,
  flagOf,
  listOf,
  numberOf,
  propertiesOf,
  readTiledFile,
  textOf,
  wholeOf,
  type Fields,
  type TiledFile,
} from './fields.js';
import { patchesOf, readCells } from './layer-data.js';
import { readShape, withTemplate } from './objects.js';
import { loadKeyedImage, readTileset, type TileImages, type TilesetHost } from './tileset.js';

/** In all layers together: four of 4,096×4,096. */
const MAX_CELLS = 2 ** 26;
const MAX_LAYERS = 4096;
const MAX_OBJECTS = 100_000;
const MAX_TILESETS = 1024;
const MAX_DEPTH = 64;
const MAX_ERRORS = 100;
const LAYER_TYPES = ['tilelayer', 'objectgroup', 'imagelayer', 'group'];

function readGrid(map: Fields): Grid {
  return new Grid({
    orientation: choiceOf(map, 'orientation', ORIENTATIONS, 'orthogonal'),
    isInfinite: flagOf(map.infinite),
    columns: wholeOf(map, 'width', 0),
    rows: wholeOf(map, 'height', 0),
    tileWidth: wholeOf(map, 'tilewidth', 1),
    tileHeight: wholeOf(map, 'tileheight', 1),
    hexSide: numberOf(map, 'hexsidelength', 0),
    staggersColumns: map.staggeraxis === 'x',
    staggersEven: map.staggerindex === 'even',
    renderOrder: textOf(map.renderorder),
  });
}

function allLayersIn(group: Fields, depth = 0): Fields[] {
  if (depth > MAX_DEPTH) throw new RangeError(`its groups are more than ${MAX_DEPTH} deep`);
  return listOf(group.layers).flatMap((layer) => [layer, ...allLayersIn(layer, depth + 1)]);
}

/** Goes by what the file says of itself, so nothing has been unpacked or fetched when it refuses. */
function checkSize(map: Fields, { isInfinite }: Grid): void {
  const layers = allLayersIn(map);
  const patches = layers.flatMap((layer) => (layer.type === 'tilelayer' ? patchesOf(layer, isInfinite) : []));
  // A thin patch takes as much memory as the chunks that it crosses.
  const room = (side: number): number => Math.max(side, CHUNK / 2);
  const counts = {
    cells: [patches.reduce((sum, { width, height }) => sum + room(width) * room(height), 0), MAX_CELLS],
    layers: [layers.length, MAX_LAYERS],
    objects: [layers.reduce((sum, { objects }) => sum + listOf(objects).length, 0), MAX_OBJECTS],
    tilesets: [listOf(map.tilesets).length, MAX_TILESETS],
  };
  for (const [what, [count, most]] of Object.entries(counts))
    if (count > most) throw new RangeError(`it has ${count} ${what}, and there can be at most ${most}`);
}

function readText(fields: Fields): TextData {
  const style = `${flagOf(fields.italic) ? 'italic ' : ''}${flagOf(fields.bold) ? 'bold ' : ''}`;
  const family = textOf(fields.fontfamily ?? 'sans-serif');
  const isGeneric = /^(sans-serif|serif|monospace)$/.test(family);
  return {
    text: textOf(fields.text),
    font: `${style}${wholeOf(fields, 'pixelsize', 1, 16)}px ${isGeneric ? family : `"${CSS.escape(family)}", sans-serif`}`,
    color: colorOf(fields.color) ?? 'black',
    wraps: flagOf(fields.wrap),
    align: fields.halign === 'center' || fields.halign === 'right' ? fields.halign : 'left',
    down: fields.valign === 'center' ? 0.5 : Number(fields.valign === 'bottom'),
  };
}

/** Reads one map, with the files that it names. A part that fails is reported and left out. */
class MapReader implements TilesetHost {
  readonly tileWidth: number;
  readonly tileHeight: number;
  readonly isIsometric: boolean;
  readonly #grid: Grid;
  /** By their messages, so that each is there once. */
  readonly #errors = new Map<string, TrifoldError>();
  readonly #images: TileImages = new Map();
  readonly #tiles = new Map<number, TileArt>();
  /** The first tile number of each external tileset, by its URL. */
  readonly #firstGids = new Map<string, number>();
  /** Where each tileset's numbers start, and whether it could be read. */
  readonly #ranges: { firstGid: number; isRead: boolean }[] = [];
  readonly #templates = new Map<string, Promise<Fields>>();
  /** Tilesets that only a template names are numbered one after another. */
  #numbering: Promise<unknown> = Promise.resolve();

  constructor(private readonly file: TiledFile) {
    this.#grid = readGrid(file.fields);
    checkSize(file.fields, this.#grid);
    this.tileWidth = this.#grid.tileWidth;
    this.tileHeight = this.#grid.tileHeight;
    this.isIsometric = this.#grid.orientation === 'isometric';
  }

  async read(): Promise<MapData> {
    const { fields, url } = this.file;
    await Promise.all(
      listOf(fields.tilesets).map((tileset) =>
        this.#addTileset(
          wholeOf(tileset, 'firstgid', 1),
          tileset.source ? beside(url, textOf(tileset.source)) : tileset,
        ),
      ),
    );
    const layers = await this.#readLayers(fields);
    return {
      grid: this.#grid,
      tiles: new TileTable(this.#tiles, this.#grid.orientation === 'hexagonal'),
      layers,
      class: textOf(fields.class),
      properties: propertiesOf(fields),
      background: colorOf(fields.backgroundcolor),
      parallaxOrigin: { x: numberOf(fields, 'parallaxoriginx', 0), y: numberOf(fields, 'parallaxoriginy', 0) },
      errors: [...this.#errors.values()],
    };
  }

  readonly report = (thrown: unknown, part = 'an image'): void => {
    const { name, message, code = 'format', url, status } = thrown as TrifoldError;
    const map = printable(this.file.url);
    const cause = name === 'TrifoldError' ? message : `${message}.`;
    const error = new TrifoldError(code, `In ${map}, ${part} cannot be read: ${cause}`, url ?? map, status);
    if (this.#errors.size < MAX_ERRORS) this.#errors.set(error.message, error);
  };

  /** Something too large refuses the whole map. */
  async #attempt<T>(part: string, work: () => Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      if (error instanceof RangeError) throw new RangeError(`in ${part}, ${error.message}`);
      return void this.report(error, part);
    }
  }

  async #addTileset(firstGid: number, source: string | Fields): Promise<void> {
    const range = { firstGid, isRead: false };
    this.#ranges.push(range);
    if (typeof source === 'string') this.#firstGids.set(source, firstGid);
    await this.#attempt(`the tileset that starts at ${firstGid}`, async () => {
      const file =
        typeof source === 'string' ? await readTiledFile(source, 'tileset') : { url: this.file.url, fields: source };
      for (const art of await readTileset(file, firstGid, this, this.#images)) {
        // An image that has grown since the map was saved must not take the next tileset's numbers.
        if (this.#rangeOf(art.tile.gid) === range) this.#tiles.set(art.tile.gid, art);
      }
      range.isRead = true;
    });
  }

  #rangeOf(gid: number): { firstGid: number; isRead: boolean } | undefined {
    let found;
    for (const range of this.#ranges)
      if (range.firstGid <= gid && range.firstGid >= (found?.firstGid ?? 0)) found = range;
    return found;
  }

  /** The numbers of a tileset that is missing are not wrong: that has been reported already. */
  #isWrong(gid: number): boolean {
    return !this.#tiles.has(gid) && (this.#rangeOf(gid)?.isRead ?? true);
  }

  /** A template's object, with its tile under the map's number for it. */
  async #readTemplate(address: string): Promise<Fields> {
    const { url, fields } = await readTiledFile(address, 'template');
    const object = fieldsOf(fields.object);
    if (!object.gid) return object;
    const tileset = fieldsOf(fields.tileset);
    const source = beside(url, textOf(tileset.source));
    await (this.#numbering = this.#numbering.then(() => {
      let last = 0;
      for (const gid of [...this.#tiles.keys(), ...this.#firstGids.values()]) last = Math.max(last, gid);
      return this.#firstGids.has(source) ? undefined : this.#addTileset(last + 1, source);
    }));
    return {
      ...object,
      gid: wholeOf(object, 'gid', 1) - wholeOf(tileset, 'firstgid', 1) + this.#firstGids.get(source)!,
    };
  }

  async #readObject(own: Fields): Promise<ObjectData> {
    let fields = own;
    if (own.template) {
      const address = beside(this.file.url, textOf(own.template));
      if (!this.#templates.has(address))
        this.#templates.set(address, this.#attempt('a template', () => this.#readTemplate(address)).then(fieldsOf));
      fields = withTemplate(own, await this.#templates.get(address)!);
    }
    const cell = wholeOf(fields, 'gid', 0, 0);
    if (cell && this.#isWrong(cell & GID_BITS))
      this.report(new SyntaxError(`no tileset has tile ${cell & GID_BITS}`), `object ${textOf(fields.id)}`);
    return {
      shape: readShape(fields, (point: Point) => this.#grid.project(point)),
      id: numberOf(fields, 'id', 0),
      visible: flagOf(fields.visible, true),
      opacity: numberOf(fields, 'opacity', 1),
      cell,
      text: fields.text ? readText(fieldsOf(fields.text)) : undefined,
    };
  }

  async #readTiles(layer: Fields, part: string): Promise<Cells> {
    const cells = new Cells();
    await this.#attempt(part, () => readCells(layer, patchesOf(layer, this.#grid.isInfinite), cells));
    const wrong = cells.survey(MAX_GID).find(({ gid }) => this.#isWrong(gid));
    if (wrong)
      this.report(new SyntaxError(`no tileset has tile ${wrong.gid}`), `cell ${wrong.column}, ${wrong.row} of ${part}`);
    return cells;
  }

  async #readImage(layer: Fields): Promise<LayerData['image']> {
    const [url, key] = [beside(this.file.url, textOf(layer.image)), colorOf(layer.transparentcolor)];
    const texture = await toTexture(key ? await loadKeyedImage(url, key) : url, "A layer's image").load();
    return { texture, repeatsX: flagOf(layer.repeatx), repeatsY: flagOf(layer.repeaty) };
  }

  async #readLayer(layer: Fields, part: string): Promise<LayerData> {
    const type = choiceOf(layer, 'type', LAYER_TYPES);
    const objects = listOf(layer.objects).map((one) =>
      this.#attempt(`object ${textOf(one.id)}`, () => this.#readObject(one)),
    );
    return {
      objects: (await Promise.all(objects)).filter((object) => !!object),
      name: textOf(layer.name),
      class: textOf(layer.class),
      properties: propertiesOf(layer),
      x: numberOf(layer, 'offsetx', 0),
      y: numberOf(layer, 'offsety', 0),
      parallaxX: numberOf(layer, 'parallaxx', 1),
      parallaxY: numberOf(layer, 'parallaxy', 1),
      opacity: numberOf(layer, 'opacity', 1),
      visible: flagOf(layer.visible, true),
      tint: colorOf(layer.tintcolor),
      blend: (['add', 'multiply', 'screen'] as const).find((mode) => mode === layer.mode),
      sortsByY: layer.draworder !== 'index',
      cells: type === 'tilelayer' ? await this.#readTiles(layer, part) : undefined,
      image: layer.image ? await this.#attempt(`the image of ${part}`, () => this.#readImage(layer)) : undefined,
      layers: await this.#readLayers(layer),
    };
  }

  async #readLayers(group: Fields): Promise<LayerData[]> {
    const layers = listOf(group.layers).map((layer) => {
      const part = `layer "${textOf(layer.name).slice(0, 80)}"`;
      return this.#attempt(part, () => this.#readLayer(layer, part));
    });
    return (await Promise.all(layers)).filter((layer) => !!layer);
  }
}

export async function readMap(url: string | URL): Promise<MapData> {
  const file = await readTiledFile(url, 'map');
  try {
    return await new MapReader(file).read();
  } catch (error) {
    throw fileError(error, file.url, 'a Tiled map');
  }
}

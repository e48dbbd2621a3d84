import { applyOptions, beforeFrame, invalidate, TrifoldError, type FrameNeeds } from 'trifold-elements/extend';
import { Group, type NodeOptions, type Point, type Texture } from 'trifold-elements/sprite-stage/no-tags';
import { badValue } from '../shared/checks.js';
import type { Grid } from './grid.js';
import { isYUp } from './image-layer.js';
import type { MapData } from './map-data.js';
import type { MapLayer } from './map-layer.js';
import { MapNodes } from './map-nodes.js';
import { cellUnder, middleOf, TileLayer } from './tile-layer.js';
import { readMap } from './tiled/map-reader.js';
import type { Cell, MapObject, Properties, Tile } from './types.js';

export type TileMapOptions = Omit<NodeOptions<TileMap>, 'src'> & { src?: string | URL };

function named<Layer extends MapLayer>(layers: readonly Layer[], kind: string, name: string): Layer {
  const found = layers.find((layer) => layer.name === name);
  if (found) return found;
  const names = layers.slice(0, 20).map((layer) => `"${layer.name}"`);
  throw new TrifoldError('bad-value', `The map has no ${kind} named "${name}". It has ${names.join(', ') || 'none'}.`);
}

/** A map from Tiled. Its children are its layers, and `x` and `y` place the top left of the box round its grid. */
export class TileMap extends Group {
  private $src: string | undefined = undefined;
  private $loading: Promise<this> = Promise.resolve(this);
  private $nodes: MapNodes | undefined = undefined;
  /** One for each of `errors`, which is how the stage comes to report them. */
  private $failures: Promise<never>[] = [];

  constructor(options?: TileMapOptions) {
    super({ anchorX: 0, anchorY: 0, hitArea: 'none' });
    if (typeof options === 'string' || options instanceof URL)
      throw badValue("A map's options", options, 'new TileMap({ src }), or loadTileMap(url)');
    beforeFrame(this, (needs) => this.$ask(needs));
    applyOptions(this, options);
  }

  /** The URL of a `.tmx` or `.tmj` file. It shows the map that it had until the new one has loaded. */
  get src(): string | undefined {
    return this.$src;
  }

  set src(value: string | URL | undefined) {
    if (value != null && typeof value !== 'string' && !(value instanceof URL))
      throw badValue("A map's src", value, 'the URL of a Tiled map');
    this.$src = value ? String(value) : undefined;
    const loading: Promise<this> = (value ? readMap(value) : Promise.resolve(undefined)).then((data) => {
      if (this.$loading !== loading) return this.$loading;
      if (!this.destroyed) this.$show(data);
      return this;
    });
    // The stage reports a failure.
    loading.catch(() => {});
    this.$loading = loading;
    beforeFrame(this, (needs) => this.$ask(needs));
  }

  /** Settles when its `src` has loaded. */
  get loaded(): Promise<this> {
    return this.$loading;
  }

  /** What was left out of it, and why. Each also fires `error` on its stage. */
  get errors(): readonly TrifoldError[] {
    return this.$nodes?.data.errors ?? [];
  }

  /** The shape of its grid. */
  get orientation(): 'orthogonal' | 'isometric' | 'staggered' | 'hexagonal' {
    return this.$nodes?.data.grid.orientation ?? 'orthogonal';
  }

  /** Whether its cells go on in every direction. Its `width` and `height` are then 0. */
  get infinite(): boolean {
    return this.$nodes?.data.grid.isInfinite ?? false;
  }

  /** How many cells it has across. */
  get columns(): number {
    return this.$nodes?.data.grid.columns ?? 0;
  }

  /** How many cells it has down. */
  get rows(): number {
    return this.$nodes?.data.grid.rows ?? 0;
  }

  /** Of a cell. */
  get tileWidth(): number {
    return this.$nodes?.data.grid.tileWidth ?? 0;
  }

  /** Of a cell. */
  get tileHeight(): number {
    return this.$nodes?.data.grid.tileHeight ?? 0;
  }

  /** Empty if it has none. */
  get class(): string {
    return this.$nodes?.data.class ?? '';
  }

  /** Its custom properties. */
  get properties(): Properties {
    return this.$nodes?.data.properties ?? {};
  }

  /** The file's background colour, for the stage's `background`. The map does not draw it. */
  get background(): string | undefined {
    return this.$nodes?.data.background;
  }

  /** The one sheet that all its tiles are on. Set its `filter` to `nearest` for hard pixels. */
  get texture(): Texture | undefined {
    return this.$nodes?.data.tiles.texture;
  }

  /** Every tile of its tilesets, by `gid`. */
  get tiles(): Tile[] {
    return Array.from(this.$nodes?.data.tiles.byGid.values() ?? [], ({ tile }) => tile).sort((a, b) => a.gid - b.gid);
  }

  /** All its layers from the bottom up, with those in groups. */
  get layers(): readonly MapLayer[] {
    return this.$nodes?.layers ?? [];
  }

  /** The objects of all its layers. */
  get objects(): MapObject[] {
    return this.layers.flatMap(({ objects }) => objects);
  }

  /** The first layer with this name. An unknown name throws. */
  layer(name: string): MapLayer {
    return named(this.$loadedNodes.layers, 'layer', name);
  }

  /** As `layer()`, for a layer of tiles. */
  tileLayer(name: string): TileLayer {
    return named(
      this.$loadedNodes.layers.filter((layer) => layer instanceof TileLayer),
      'tile layer',
      name,
    );
  }

  /** The first object with this name, or with this `id`, as a property of type object holds. */
  findObject(nameOrId: string | number): MapObject | undefined {
    return this.objects.find(({ name, id }) => name === nameOrId || id === nameOrId);
  }

  /** The objects that have this class, or this name. */
  findObjects(classOrName: string): MapObject[] {
    return this.objects.filter((object) => object.class === classOrName || object.name === classOrName);
  }

  /** The middle of a cell, in the world. */
  cellToWorld(column: number, row: number): Point {
    return middleOf(this.$grid, this, column, row);
  }

  /** The cell at a point of the world. It may be outside the map. */
  worldToCell(x: number, y: number): Cell {
    return cellUnder(this.$grid, this, x, y);
  }

  private get $loadedNodes(): MapNodes {
    if (!this.$nodes) throw new TrifoldError('empty', 'The map has not loaded. Wait for its `loaded`.');
    return this.$nodes;
  }

  private get $grid(): Grid {
    this.$loadedNodes.orient(isYUp(this));
    return this.$loadedNodes.data.grid;
  }

  private $ask(needs: FrameNeeds): void {
    needs.waitFor(this.$loading);
    for (const failure of this.$failures) needs.waitFor(failure);
    this.$nodes?.update(needs);
  }

  private $show(map: MapData | undefined): void {
    const nodes = map && new MapNodes(this, map);
    this.$nodes?.orient(false);
    for (const layer of this.$nodes?.topLayers ?? []) layer.destroy();
    this.$nodes = nodes;
    Object.assign(this, map?.grid.size ?? { width: 0, height: 0 });
    // Under whatever the page has added meanwhile.
    nodes?.topLayers.forEach((layer, i) => this.add(layer, i));
    this.$failures = this.errors.map((error) => Promise.reject(error));
    for (const failure of this.$failures) failure.catch(() => {});
    invalidate(this);
  }
}

/** Loads a map with its tilesets, templates and images. One of those that is missing does not fail the load: see `errors`. */
export async function loadTileMap(url: string | URL, options?: Omit<TileMapOptions, 'src'>): Promise<TileMap> {
  if (!url) throw badValue("A map's URL", url, 'the URL of a Tiled map');
  return new TileMap({ ...options, src: url }).loaded;
}

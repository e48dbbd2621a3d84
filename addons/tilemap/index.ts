import { defineNodeTag, type NodeTag } from 'trifold-elements/extend';
import { TileMap } from './tile-map.js';

defineNodeTag('stage-tilemap', TileMap, { src: 'text' });

declare global {
  interface HTMLElementTagNameMap {
    'stage-tilemap': NodeTag<TileMap>;
  }
}

export type { MapLayer } from './map-layer.js';
export type { TileLayer } from './tile-layer.js';
export { loadTileMap } from './tile-map.js';
export type { MapObject, PlacedTile, Tile } from './types.js';
export { TileMap };

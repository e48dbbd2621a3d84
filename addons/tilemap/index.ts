import { defineNodeTag } from 'trifold-elements/extend';
import type { TagOf } from '../shared/tag.js';
import { TileMap } from './tile-map.js';

defineNodeTag('stage-tilemap', TileMap, { src: 'text' });

declare global {
  interface HTMLElementTagNameMap {
    'stage-tilemap': TagOf<TileMap, 'src'>;
  }
}

export type { MapLayer } from './map-layer.js';
export type { TileLayer } from './tile-layer.js';
export { loadTileMap } from './tile-map.js';
export type { MapObject, PlacedTile, Tile } from './types.js';
export { TileMap };

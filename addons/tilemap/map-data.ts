// A map as its files describe it, before it has any nodes.
import type { TrifoldError } from 'trifold-elements/extend';
import type { BlendMode, Point, Texture } from 'trifold-elements/sprite-stage/no-tags';
import type { Cells } from './cells.js';
import type { Grid } from './grid.js';
import type { TileTable } from './tile-table.js';
import type { Properties, Shape } from './types.js';

export interface TextData {
  text: string;
  font: string;
  color: string;
  wraps: boolean;
  align: 'left' | 'center' | 'right';
  /** Where it is in its box, from 0 at the top to 1. */
  down: number;
}

export interface ObjectData {
  /** In its layer's space. */
  shape: Shape;
  id: number;
  visible: boolean;
  opacity: number;
  /** A tile object's number, with its flips. */
  cell: number;
  text: TextData | undefined;
}

export interface LayerData {
  name: string;
  class: string;
  properties: Properties;
  x: number;
  y: number;
  parallaxX: number;
  parallaxY: number;
  opacity: number;
  visible: boolean;
  tint: string | undefined;
  blend: BlendMode | undefined;
  cells: Cells | undefined;
  image: { texture: Texture; repeatsX: boolean; repeatsY: boolean } | undefined;
  objects: ObjectData[];
  sortsByY: boolean;
  layers: LayerData[];
}

export interface MapData {
  grid: Grid;
  tiles: TileTable;
  layers: LayerData[];
  class: string;
  properties: Properties;
  background: string | undefined;
  parallaxOrigin: Point;
  errors: TrifoldError[];
}

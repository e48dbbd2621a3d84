import type { StageNode } from 'trifold-elements/extend';
import type { Frame, Point } from 'trifold-elements/sprite-stage/no-tags';

/** Custom properties by name. A colour is a CSS one, an object is its `id`, and a class is a record of its members. */
export type Properties = Record<string, unknown>;

/** A place in a map's grid. */
export interface Cell {
  /** From 0 at the left. On an infinite map it can be negative. */
  column: number;
  /** From 0 at the top. */
  row: number;
}

/** What Tiled's objects and collision shapes have in common. */
export interface Shape {
  /** Empty if it has none. */
  readonly name: string;
  /** Empty if it has none. Some releases of Tiled call it the type. */
  readonly class: string;
  /** Its own, over those of its template and its tile. */
  readonly properties: Properties;
  /** What kind it is. */
  readonly shape: 'rectangle' | 'ellipse' | 'capsule' | 'point' | 'polygon' | 'polyline' | 'tile' | 'text';
  /** What it turns round: the top left of a box, but the bottom left of a tile unless its tileset says otherwise. */
  readonly x: number;
  /** As `x`. */
  readonly y: number;
  /** As Tiled gives it. */
  readonly width: number;
  /** As `width`. */
  readonly height: number;
  /** Degrees clockwise. */
  readonly rotation: number;
  /** Its outline, in the same space as `x` and `y`, already turned. A curve is cut into straight pieces. */
  readonly points: readonly Point[];
}

export interface Tileset {
  /** As in Tiled. */
  readonly name: string;
  /** Empty if it has none. */
  readonly class: string;
  /** The map's number for its first tile. */
  readonly firstGid: number;
  /** Its custom properties. */
  readonly properties: Properties;
}

/** One tile of a tileset. */
export interface Tile {
  /** Its number in the map. */
  readonly gid: number;
  /** Its number in its tileset, as Tiled shows it. */
  readonly id: number;
  /** What it is from. */
  readonly tileset: Tileset;
  /** Empty if it has none. */
  readonly class: string;
  /** Its custom properties. */
  readonly properties: Properties;
  /** Of its image. */
  readonly width: number;
  /** As `width`. */
  readonly height: number;
  /** Its collision shapes, from the top left of its image. */
  readonly shapes: readonly Shape[];
  /** Its image, for a sprite. Absent if that could not be loaded. */
  frame: Frame | undefined;
}

/** How a tile lies in its cell. */
export interface TileFlips {
  /** Mirrors it left to right. @default false */
  flipX?: boolean;
  /** Mirrors it top to bottom. @default false */
  flipY?: boolean;
  /** Swaps x and y before the others apply, so with `flipX` it is a quarter turn clockwise. On a hexagonal map it turns by 60°. @default false */
  flipDiagonal?: boolean;
  /** On a hexagonal map, turns it by 120°. @default false */
  turn120?: boolean;
}

/** A tile in a cell. */
export type PlacedTile = Tile & Cell & Required<TileFlips>;

/** An object of a map. Its place is in pixels from the map's top left, with its layers' offsets and without parallax. */
export interface MapObject extends Shape {
  /** Unique in its map. */
  readonly id: number;
  /** As it was in Tiled. */
  readonly visible: boolean;
  /** A tile object's tile. */
  readonly tile: Tile | undefined;
  /** A text object's words. */
  readonly text: string | undefined;
  /** The `Sprite` or `Label` that draws it, if it is a tile or text. */
  readonly node: StageNode | undefined;
}

/** One of the outlines that `colliders()` gives. */
export interface Collider {
  /** In pixels from the map's top left. */
  readonly points: readonly Point[];
  /** False for a polyline or a point. */
  readonly isClosed: boolean;
  /** The shape's class, or else its tile's. */
  readonly class: string;
  /** The tile that it is from, or the leftmost of those that it joins. */
  readonly tile: PlacedTile;
}

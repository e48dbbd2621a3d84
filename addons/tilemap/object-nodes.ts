// The nodes that draw a map's tile objects and text.
import { Label, Sprite, type Point } from 'trifold-elements/sprite-stage/no-tags';
import { apply, turn } from '../shared/affine.js';
import { FLIP_DIAGONAL, TURN_120 } from './cells.js';
import type { TextData } from './map-data.js';
import { fitted, type TileArt, type TileTable } from './tile-table.js';
import { cornersOf } from './tiled/objects.js';
import type { Shape } from './types.js';

/** A point that is measured from an object's position before it is turned, in its layer. */
function inLayer({ x, y, rotation }: Shape, point: Point): Point {
  const turned = turn(point, rotation);
  return { x: x + turned.x, y: y + turned.y };
}

/** A tile object's shape. Where it has no size or class of its own, it has its tile's. */
export function withTile(shape: Shape, { tile, alignment }: TileArt): Shape {
  const [width, height] = [shape.width || tile.width, shape.height || tile.height];
  return {
    ...shape,
    width,
    height,
    class: shape.class || tile.class,
    properties: { ...tile.properties, ...shape.properties },
    points: cornersOf(-alignment.x * width, -alignment.y * height, width, height).map((point) => inLayer(shape, point)),
  };
}

/** Its anchor is the object's position, so it turns as it does in Tiled. One that is turned by its flags is anchored in its middle. */
export function spriteFor(shape: Shape, art: TileArt, cell: number, tiles: TileTable): Sprite {
  const { width, height } = fitted(art, shape);
  const matrix = tiles.matrixOf(art, cell, shape);
  const fromFoot = apply(matrix, 0.5, 0.5);
  const middle = {
    x: fromFoot.x - art.alignment.x * shape.width,
    y: fromFoot.y + (1 - art.alignment.y) * shape.height,
  };
  const [a, b, c, d] = matrix;
  const sprite = new Sprite(art.tile.frame, { width, height });
  if (cell & (FLIP_DIAGONAL | TURN_120)) {
    const rotation = shape.rotation + (Math.atan2(b, a) * 180) / Math.PI;
    return Object.assign(sprite, inLayer(shape, middle), {
      rotation,
      flipY: a * d < b * c,
      anchorX: 0.5,
      anchorY: 0.5,
    });
  }
  const anchor = { anchorX: 0.5 - middle.x / width, anchorY: 0.5 - middle.y / height };
  return Object.assign(sprite, anchor, {
    x: shape.x,
    y: shape.y,
    rotation: shape.rotation,
    flipX: a < 0,
    flipY: d < 0,
  });
}

export function labelFor(shape: Shape, { text, font, color, wraps, align, down }: TextData): Label {
  const across = { left: 0, center: 0.5, right: 1 }[align];
  const place = inLayer(shape, { x: across * shape.width, y: down * shape.height });
  const wrapWidth = wraps && shape.width ? shape.width : undefined;
  return new Label(text, {
    ...place,
    font,
    color,
    align,
    wrapWidth,
    rotation: shape.rotation,
    anchorX: across,
    anchorY: down,
  });
}

import { parseColor, type FrameNeeds, type StageNode } from 'trifold-elements/extend';
import type { BlendMode, Point, Sprite } from 'trifold-elements/sprite-stage/no-tags';
import { GID_BITS } from './cells.js';
import { isYUp, spriteOfImage, viewIn } from './image-layer.js';
import type { LayerData, MapData, ObjectData } from './map-data.js';
import { MapLayer } from './map-layer.js';
import { labelFor, spriteFor, withTile } from './object-nodes.js';
import { TileLayer } from './tile-layer.js';
import { TileField } from './tiles-in-view.js';
import type { MapObject } from './types.js';

/** What a layer gets from itself and its groups, where nodes would not inherit it. */
interface Inherited {
  offset: Point;
  /** Red, green and blue from 0 to 255, and alpha from 0 to 1. */
  tint: readonly number[];
  blend: BlendMode;
}

const WHITE = [255, 255, 255, 1];

const moved = ({ x, y }: Point, by: Point): Point => ({ x: x + by.x, y: y + by.y });

function paint<Node extends StageNode>(node: Node, { tint, blend }: Inherited): Node {
  return Object.assign(node, { blend, tint: `rgba(${tint.slice(0, 3).map(Math.round)}, ${tint[3].toFixed(4)})` });
}

/** The nodes that are made for one map, and what keeps them moving. */
export class MapNodes {
  readonly data: Omit<MapData, 'layers'>;
  /** Each group comes before the layers in it. */
  readonly layers: MapLayer[] = [];
  readonly topLayers: MapLayer[];
  /** Those that draw objects and images. */
  readonly #leaves: StageNode[] = [];
  readonly #animated: { sprite: Sprite; cell: number; shown: unknown }[] = [];
  #isYUp = false;

  constructor(
    private readonly map: StageNode,
    { layers, ...data }: MapData,
  ) {
    this.data = data;
    this.topLayers = layers.map((layer) =>
      this.#build(layer, { offset: { x: 0, y: 0 }, tint: WHITE, blend: 'normal' }),
    );
  }

  update(needs: FrameNeeds): void {
    const { tiles } = this.data;
    this.orient(isYUp(this.map));
    this.#applyParallax();
    tiles.seek(needs.time);
    for (const object of this.#animated) {
      const { sprite, cell, shown } = object;
      // A sprite that the page has given another image is the page's from then on.
      if (!sprite.stage || sprite.frame !== shown) continue;
      sprite.frame = object.shown = tiles.shownIn(cell)?.tile.frame;
      needs.animate();
    }
  }

  /** A map looks the same on a stage whose y is up, so there its nodes' places are turned over. */
  orient(yUp: boolean): void {
    const { map } = this;
    if (yUp === this.#isYUp) return;
    this.#isYUp = yUp;
    for (const layer of this.layers) {
      layer.$shiftBy({ x: 0, y: 0 });
      layer.y = (layer.parent === map ? map.height : 0) - layer.y;
    }
    for (const leaf of this.#leaves) if (!leaf.destroyed) leaf.y = -leaf.y;
    for (const node of [map, ...this.#leaves]) if (!node.destroyed) node.anchorY = 1 - node.anchorY;
  }

  /** As in Tiled, a layer is in its own place when the middle of the view is at the map's parallax origin. */
  #applyParallax(): void {
    const { parallaxOrigin } = this.data;
    let away: Point | undefined;
    for (const layer of this.layers) {
      const shift = { x: 1 - layer.parallaxX, y: 1 - layer.parallaxY };
      if (shift.x || shift.y) {
        if (!away) {
          const { x, y, width, height } = viewIn(this.map);
          away = { x: x + width / 2 - parallaxOrigin.x, y: y + height / 2 - parallaxOrigin.y };
        }
        shift.x *= away.x;
        shift.y *= this.#isYUp ? -away.y : away.y;
        // Its groups have moved it by their own share already.
        for (let group = layer.parent; group instanceof MapLayer; group = group.parent) {
          shift.x *= group.parallaxX;
          shift.y *= group.parallaxY;
        }
      }
      if (Number.isFinite(shift.x + shift.y)) layer.$shiftBy(shift);
    }
  }

  #build(data: LayerData, outer: Inherited): MapLayer {
    const { grid, tiles } = this.data;
    const ownTint = data.tint ? parseColor(data.tint)! : WHITE;
    const inherited = {
      offset: moved(outer.offset, data),
      tint: outer.tint.map((channel, i) => (channel * ownTint[i]) / WHITE[i]),
      blend: data.blend ?? outer.blend,
    };
    const layer = data.cells
      ? paint(new TileLayer(data, new TileField(grid, data.cells, tiles), inherited.offset), inherited)
      : new MapLayer(data);
    this.layers.push(layer);
    const objects = data.objects.map((object) => this.#buildObject(object, inherited.offset));
    Object.assign(layer, { objects });
    const drawn = data.sortsByY ? [...objects].sort((a, b) => a.y - b.y) : objects;
    for (const leaf of [data.image && spriteOfImage(data.image), ...drawn.map(({ node }) => node)])
      if (leaf) this.#leaves.push(layer.add(paint(leaf, inherited)));
    for (const child of data.layers) layer.add(this.#build(child, inherited));
    return layer;
  }

  #buildObject({ id, visible, opacity, cell, text, ...data }: ObjectData, offset: Point): MapObject {
    const { tiles } = this.data;
    const art = tiles.byGid.get(cell & GID_BITS);
    const shape = art ? withTile(data.shape, art) : data.shape;
    const sprite = art && spriteFor(shape, art, cell, tiles);
    const node = sprite ?? (text && labelFor(shape, text));
    if (node) Object.assign(node, { name: shape.name, visible, opacity });
    if (sprite && art.animation.length) this.#animated.push({ sprite, cell, shown: sprite.frame });
    const points = shape.points.map((point) => moved(point, offset));
    return { ...shape, ...moved(shape, offset), points, id, visible, tile: art?.tile, text: text?.text, node };
  }
}

import { Group, type Point } from 'trifold-elements/sprite-stage/no-tags';
import { invalidate } from 'trifold-elements/extend';
import { finite } from '../shared/checks.js';
import { field } from '../shared/field.js';
import type { LayerData } from './map-data.js';
import type { MapObject, Properties } from './types.js';

/** A layer of a map, of any kind. It is a group, so what is added to it is drawn over it and under the next. */
export class MapLayer extends Group {
  /** Empty if it has none. */
  readonly class: string;
  /** Its custom properties. */
  readonly properties: Properties;
  /** An object layer's own objects, in the file's order. */
  readonly objects: readonly MapObject[] = [];
  /** How fast it scrolls with the camera: 0 is not at all. It multiplies its group's, and is added to `x`. */
  @field(1, finite) parallaxX!: number;
  /** As `parallaxX`. */
  @field(1, finite) parallaxY!: number;

  /** Where it would be without parallax, and where that last left it. */
  private readonly $rest = { x: 0, y: 0 };
  private readonly $left = { x: 0, y: 0 };

  /** @internal */
  constructor({ name, x, y, opacity, visible, parallaxX, parallaxY, ...data }: LayerData) {
    super({ name, x, y, opacity, visible });
    this.class = data.class;
    this.properties = data.properties;
    this.parallaxX = parallaxX;
    this.parallaxY = parallaxY;
  }

  /** @internal */
  $changed(): void {
    invalidate(this);
  }

  /** @internal Moves it by its parallax, from wherever the page has put it. */
  $shiftBy(shift: Point): void {
    for (const axis of ['x', 'y'] as const) {
      this.$rest[axis] += this[axis] - this.$left[axis];
      const wanted = Math.fround(this.$rest[axis] + shift[axis]);
      if (this[axis] !== wanted) this[axis] = wanted;
      this.$left[axis] = wanted;
    }
  }
}

import type { Affine } from '../../common/geometry/affine.js';
import { addBox, emptyBox, isEmptyBox, transformBox, type Box } from '../../common/geometry/box.js';
import type { Size } from '../../common/geometry/plane.js';
import type { Canvas, FrameCost, Painter } from '../backend.js';
import type { InkGround, InkLine, InkScene } from './ink-scene.js';

export type InkLayer = 'settled' | 'shown';

/** Two images of one size, on one back end: the finished lines, and those with the live lines on top. Boxes are in pixels. */
export interface InkLayers {
  readonly bytes: number;
  /** Empties part of the settled layer, or fills part of the shown layer from the settled one. */
  reset(layer: InkLayer, box: Box): void;
  draw(layer: InkLayer, box: Box, lines: readonly InkLine[], transform: Affine): void;
  /** Puts the shown layer on the canvas, over its ground. */
  present(canvas: Canvas, ground: InkGround, cost: FrameCost): void;
  destroy(): void;
}

/** Past this many patches, one that covers them all is cheaper. */
const MAX_PATCHES = 160;

/** The box round all of a line's copies. */
export function reachOf(line: InkLine): Box {
  return line.copies.reduce((box, copy) => addBox(box, transformBox(line.bounds, copy)), emptyBox());
}

/** Repaints only what has changed, so that a frame costs the same however much has been drawn. */
export class InkPainter implements Painter<InkScene> {
  #kept?: { key: string; layers: InkLayers; lines: readonly InkLine[] };

  constructor(private readonly createLayers: (size: Size) => InkLayers) {}

  get bytes(): number {
    return this.#kept?.layers.bytes ?? 0;
  }

  paint(scene: InkScene, canvas: Canvas, cost: FrameCost): void {
    const { transform, settled, live, damage } = scene;
    const { width, height } = canvas;
    const whole = { left: 0, top: 0, right: width, bottom: height };
    const key = `${width} ${height} ${transform} ${scene.edition}`;
    if (damage && this.#kept?.key !== key) this.destroy();
    const kept = damage && this.#kept;
    const layers = kept?.layers ?? this.createLayers(canvas);
    const toPixels = (box: Box): Box => {
      const { left, top, right, bottom } = transformBox(box, transform);
      // One more pixel all round holds the antialiased edge.
      return {
        left: Math.max(0, Math.floor(left) - 1),
        top: Math.max(0, Math.floor(top) - 1),
        right: Math.min(width, Math.ceil(right) + 1),
        bottom: Math.min(height, Math.ceil(bottom) + 1),
      };
    };
    const pixelsOf = (boxes: readonly Box[]): Box => toPixels(boxes.reduce(addBox, emptyBox()));

    let patches = [whole];
    if (!kept) layers.draw('settled', whole, settled, transform);
    else {
      patches = damage.length > MAX_PATCHES ? [pixelsOf(damage)] : damage.map(toPixels);
      let same = settled === kept.lines ? settled.length : 0;
      while (same < settled.length && settled[same] === kept.lines[same]) same++;
      const changed = pixelsOf([...kept.lines.slice(same), ...settled.slice(same)].map(reachOf));
      if (!isEmptyBox(changed)) {
        // New lines go on top. To take one away, everything near it is drawn again.
        const hasRemovals = same < kept.lines.length;
        if (hasRemovals) layers.reset('settled', changed);
        layers.draw('settled', changed, hasRemovals ? settled : settled.slice(same), transform);
        patches.push(changed);
      }
    }
    for (const patch of patches) {
      if (isEmptyBox(patch)) continue;
      layers.reset('shown', patch);
      layers.draw('shown', patch, live, transform);
    }
    layers.present(canvas, scene, cost);
    if (damage) this.#kept = { key, layers, lines: settled };
    else layers.destroy();
  }

  destroy(): void {
    this.#kept?.layers.destroy();
    this.#kept = undefined;
  }
}

/** The part of a line, in its own units, that can touch a box of pixels. `toLine` undoes its placement. */
export function regionOf({ left, top, right, bottom }: Box, toLine: Affine): Box {
  return transformBox({ left: left - 1, top: top - 1, right: right + 1, bottom: bottom + 1 }, toLine);
}

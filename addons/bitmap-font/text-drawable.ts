import type { Drawable, FrameNeeds, GpuDrawing, Placement, StageNode } from 'trifold-elements/extend';
import type { Bounds } from 'trifold-elements/sprite-stage/no-tags';
import { isPixelated } from '../shared/canvas.js';
import type { BitmapFont } from './bitmap-font.js';
import { drawGlyphs } from './canvas-glyphs.js';
import { GpuGlyphs, type ShownText } from './gpu-glyphs.js';
import type { TextLayout } from './layout.js';

/** A label's glyphs, on both back ends. */
export class TextDrawable implements Drawable {
  shown: ShownText | undefined;
  #font: BitmapFont | undefined;
  /** How far glyphs lean out of the layout. */
  readonly #reach = { left: 0, top: 0, right: 0, bottom: 0 };
  readonly #bounds = { x: 0, y: 0, width: 0, height: 0 };

  constructor(private readonly node: StageNode) {}

  get bounds(): Bounds {
    const { left, top, right, bottom } = this.#reach;
    const bounds = this.#bounds;
    bounds.x = -left;
    bounds.y = -top;
    bounds.width = this.node.width + left + right;
    bounds.height = this.node.height + top + bottom;
    return bounds;
  }

  show(font: BitmapFont | undefined, layout: TextLayout | undefined): void {
    this.#font = font;
    this.shown = undefined;
    const reach = Object.assign(this.#reach, { left: 0, top: 0, right: 0, bottom: 0 });
    if (!font || !layout) return;
    const pages = Array.from(layout.pages.keys(), (index) => ({ index, pixels: undefined, isHard: false }));
    this.shown = { font: font.$data, layout, pages };
    for (const { glyph, x, y } of [...layout.pages.values()].flat()) {
      reach.left = Math.max(reach.left, -x);
      reach.top = Math.max(reach.top, -y);
      reach.right = Math.max(reach.right, x + layout.scale * glyph.width - layout.width);
      reach.bottom = Math.max(reach.bottom, y + layout.scale * glyph.height - layout.height);
    }
  }

  ask(needs: FrameNeeds): void {
    if (!this.shown) return;
    const { pages, font } = this.shown;
    for (let i = 0; i < pages.length; i++) {
      const texture = this.#font!.textures[pages[i].index];
      pages[i].pixels = needs.pixels(texture);
      pages[i].isHard = !font.distanceRange && isPixelated(this.node, texture);
    }
  }

  canvas2d(context: OffscreenCanvasRenderingContext2D, placement: Placement): void {
    if (this.shown) drawGlyphs(context, this.shown, placement);
  }

  webgpu(device: GPUDevice): GpuDrawing {
    return new GpuGlyphs(device, this);
  }
}

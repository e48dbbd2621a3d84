import type { GpuDrawing, GpuFrame } from 'trifold-elements/extend';
import { oncePer, Storage, storageLayout, textureGroups } from '../shared/gpu.js';
import type { FontData } from './font-data.js';
import code from './glyphs.wgsl';
import type { TextLayout } from './layout.js';

/** A page that some text uses, as the stage has it for this frame. */
export interface ShownPage {
  index: number;
  pixels: GPUTexture | OffscreenCanvas | undefined;
  isHard: boolean;
}

export interface ShownText {
  readonly font: FontData;
  readonly layout: TextLayout;
  /** In the order of the layout's. */
  readonly pages: readonly ShownPage[];
}

const layoutsOn = oncePer((device: GPUDevice) => [storageLayout(device), textureGroups(device).layout]);

function recordsOf({ font, layout }: ShownText): Float32Array<ArrayBuffer> {
  const { scale } = layout;
  const numbers = [font.distanceRange, Number(font.isOpaque), layout.width, layout.height];
  for (const glyphs of layout.pages.values()) {
    for (const { glyph, x, y } of glyphs) {
      numbers.push(x, y, x + scale * glyph.width, y + scale * glyph.height);
      numbers.push(glyph.x, glyph.y, glyph.x + glyph.width, glyph.y + glyph.height);
    }
  }
  return new Float32Array(numbers);
}

/** One draw for each page that a label uses. */
export class GpuGlyphs implements GpuDrawing {
  readonly #storage: Storage;
  #written: ShownText | undefined;

  constructor(
    private readonly device: GPUDevice,
    private readonly source: { readonly shown: ShownText | undefined },
  ) {
    this.#storage = new Storage(device);
  }

  draw(pass: GPURenderPassEncoder, frame: GpuFrame): void {
    const { shown } = this.source;
    if (!shown) return;
    if (shown !== this.#written) {
      const records = recordsOf((this.#written = shown));
      this.#storage.write(records, records.length);
    }
    pass.setPipeline(frame.pipeline(code, layoutsOn(this.device)));
    pass.setBindGroup(1, this.#storage.group);
    for (let i = 0, first = 0; i < shown.pages.length; i++) {
      const { index, pixels, isHard } = shown.pages[i];
      const count = shown.layout.pages.get(index)!.length;
      if (pixels) {
        pass.setBindGroup(2, textureGroups(this.device).of(pixels as GPUTexture));
        pass.draw(6 * count, 1, 6 * first, Number(isHard));
      }
      first += count;
    }
  }

  destroy(): void {
    this.#storage.destroy();
  }
}

import { memoryCanvas } from '../../common/canvas.js';
import { printableUrl, TrifoldError } from '../../common/errors.js';
import type { Size } from '../../common/geometry/plane.js';
import { fittedSize, type PixelBudget } from './scale.js';

/** What an `<img>` gives an SVG that states no size. */
export const DEFAULT_SVG_SIZE: Size = { width: 300, height: 150 };

async function decoded(src: string): Promise<HTMLImageElement> {
  const image = Object.assign(new Image(), { crossOrigin: 'anonymous', src });
  await image.decode();
  return image;
}

/** Browsers disagree on the natural size of an SVG with only a viewBox, so that is read here. */
function naturalSize(image: HTMLImageElement, markup: string): Size {
  const root = /<svg[\s>][^>]*/.exec(markup)?.[0] ?? '';
  const [, , width, height] =
    /\sviewBox\s*=\s*["']\s*([^"']+)/
      .exec(root)?.[1]
      .split(/[\s,]+/)
      .map(Number) ?? [];
  const statesSize = /\s(width|height)\s*=\s*["'][^"'%]+["']/.test(root);
  if (!statesSize && width > 0 && height > 0) return { width, height };
  return image.naturalWidth ? { width: image.naturalWidth, height: image.naturalHeight } : DEFAULT_SVG_SIZE;
}

/** Draws an SVG through an `<img>`, which runs none of its scripts. */
export async function rasterizeSvg(file: Blob, fit: PixelBudget, url?: string): Promise<ImageBitmap> {
  const markup = await file.text();
  // A data: URL never taints the canvas. Where a policy forbids those, the file's own URL may still be allowed.
  const image = await decoded(`data:image/svg+xml,${encodeURIComponent(markup)}`)
    .catch(() => decoded(url ?? ''))
    .catch(() => {
      const shown = url && printableUrl(url);
      throw new TrifoldError('decode', `${shown ?? 'The image'} is not a well-formed SVG.`, shown);
    });
  const size = fittedSize(naturalSize(image, markup), fit, Infinity);
  const context = memoryCanvas(size);
  context.drawImage(image, 0, 0, size.width, size.height);
  return context.canvas.transferToImageBitmap();
}

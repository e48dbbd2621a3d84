import { parseUrl } from '../../../common/http/url.js';
import { memoryBackend, type CanvasPicture } from '../../../gpu/canvas2d/canvas-picture.js';
import type { InkLine } from '../../../gpu/ink/ink-scene.js';
import { pictureOfImg } from '../../../gpu/upload.js';
import { MAX_IMAGE_BYTES } from './brushes.js';
import type { StyledLine } from './line.js';

/** The same lines, with stand-ins for the brush images that have yet to load. */
export function withStandIns(lines: readonly StyledLine[], images: ReadonlyMap<string, HTMLImageElement>): InkLine[] {
  const pictureOf = (img: HTMLImageElement): CanvasPicture =>
    pictureOfImg(memoryBackend, img, { maxBytes: MAX_IMAGE_BYTES }) as CanvasPicture;
  const pictures = new Map([...images].map(([url, img]) => [url, pictureOf(img)]));
  return lines.map((line) => {
    const picture = line.brush && pictures.get(parseUrl(line.style.brush!, document.baseURI)?.href ?? '');
    return picture ? { ...line, brush: { ...line.brush!, picture } } : line;
  });
}

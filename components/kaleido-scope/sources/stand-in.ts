import type { Size } from '../../../common/geometry/plane.js';
import type { Picture } from '../../../gpu/backend.js';
import { memoryBackend } from '../../../gpu/canvas2d/canvas-picture.js';
import { pictureOfImg } from '../../../gpu/upload.js';
import { ARTWORK_SIZE, paintArtwork } from '../../../workers/images/artwork.js';
import { fittedSize } from '../../../workers/images/scale.js';

/** A picture made at once, of an `<img>` or from the seed of a generated one, for printing an element that has none. */
export function standInPicture(origin: HTMLImageElement | number | undefined, cover: Size): Picture | undefined {
  if (typeof origin !== 'number') return origin && pictureOfImg(memoryBackend, origin, { cover });
  const artwork = paintArtwork(origin, fittedSize(ARTWORK_SIZE, { cover }, Infinity));
  const picture = memoryBackend.createPicture(artwork);
  picture.write(artwork);
  return picture;
}

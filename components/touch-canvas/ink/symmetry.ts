import { IDENTITY, type Affine } from '../../../common/geometry/affine.js';
import type { StrokeStyle } from '../drawing/stroke.js';

const ALONE = [IDENTITY];
let latest = { key: '', copies: ALONE };

/** Where a stroke's copies go: turned round the centre and, with `mirror`, also flipped left to right. */
export function copiesOf({ symmetry = 1, mirror, center }: StrokeStyle): readonly Affine[] {
  if (!center) return ALONE;
  // Neighbouring strokes share one list, which saves painters work.
  const key = `${symmetry} ${mirror} ${center}`;
  if (key === latest.key) return latest.copies;
  const [x, y] = center;
  const copies = (mirror ? [1, -1] : [1]).flatMap((flip) =>
    Array.from({ length: symmetry }, (_, i): Affine => {
      const [cos, sin] = [Math.cos((2 * Math.PI * i) / symmetry), Math.sin((2 * Math.PI * i) / symmetry)];
      return [flip * cos, flip * sin, -sin, cos, x - flip * cos * x + sin * y, y - flip * sin * x - cos * y];
    }),
  );
  latest = { key, copies };
  return copies;
}

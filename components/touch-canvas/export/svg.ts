import type { Rgba } from '../../../common/color.js';
import { IDENTITY } from '../../../common/geometry/affine.js';
import { addBox, emptyBox, sizeOfBox, type Box } from '../../../common/geometry/box.js';
import type { Size } from '../../../common/geometry/plane.js';
import { hash } from '../../../common/random.js';
import { wrappedTile } from '../../../gpu/canvas2d/wrapping.js';
import type { InkLine } from '../../../gpu/ink/ink-scene.js';
import { rounded } from '../drawing/stroke.js';
import { dataUrlOf } from './data-url.js';

// Only numbers and images made here are written. No text of the drawing's is, so none can become markup.

const short = (value: number): number => rounded(value, 100);
const rgb = ([red, green, blue]: readonly number[]): string => `rgb(${red},${green},${blue})`;

/** The same shapes that ink.wgsl draws, in `currentColor` unless a fill is given. */
function shapeOf({ joints, jointCount }: InkLine, paint: string): string {
  const end = 3 * jointCount;
  let isEven = true;
  let path = '';
  for (let i = 5; i < end; i += 3) isEven &&= joints[i] === joints[2];
  if (isEven) {
    for (let i = 0; i < end; i += 3) path += `${i ? ' ' : 'M'}${short(joints[i])} ${short(joints[i + 1])}`;
    return `<path d="${path}" fill="none" stroke="${paint}" stroke-width="${short(2 * joints[2])}"/>`;
  }
  for (let i = 0; i < end - 3; i += 3) {
    const heading = Math.atan2(joints[i + 4] - joints[i + 1], joints[i + 3] - joints[i]);
    const edge = (joint: number, side: number): string => {
      const radius = side * joints[joint + 2];
      return `${short(joints[joint] - radius * Math.sin(heading))} ${short(joints[joint + 1] + radius * Math.cos(heading))}`;
    };
    // An arc whose radius is too small grows into a half circle, whatever rounding has done to its ends.
    const cap = 'A.1.1 0 0 0';
    path += `M${edge(i, 1)} ${edge(i + 3, 1)}${cap} ${edge(i + 3, -1)}L${edge(i, -1)}${cap} ${edge(i, 1)}`;
  }
  return `<path d="${path}" fill="${paint}"/>`;
}

function patternOf(id: string, { picture, sampling }: NonNullable<InkLine['brush']>, users: InkLine[]): string {
  const { tile, x, y } = wrappedTile(
    picture!,
    sampling,
    users.reduce((box, line) => addBox(box, line.bounds), emptyBox()),
  );
  const { width, height } = tile;
  const box = `width="${width}" height="${height}"`;
  const rendering = sampling.mag === 'nearest' ? ' image-rendering="optimizeSpeed"' : '';
  return `<pattern id="${id}" patternUnits="userSpaceOnUse" x="${x}" y="${y}" ${box}><image ${box}${rendering} href="${dataUrlOf(tile)}"/></pattern>`;
}

export interface SvgPicture {
  lines: readonly InkLine[];
  /** The part of the drawing that it shows. */
  area: Box;
  size: Size;
  background: Rgba;
  /** The image under the ink, as a data URL. */
  image: { url: string; box: Box } | undefined;
}

function placeOf({ left, top, right, bottom }: Box): string {
  return `x="${short(left)}" y="${short(top)}" width="${short(right - left)}" height="${short(bottom - top)}"`;
}

export function toSvg({ lines, area, size, background, image }: SvgPicture): string {
  const { width, height } = sizeOfBox(area);
  // Ids differ between drawings, so that several can stand in one page.
  const prefix = `ink${lines.reduce((sum, { bounds }) => hash(sum + 100 * (bounds.left + 7 * bounds.bottom)), width).toString(36)}`;
  const box = placeOf(area);
  const patterns = new Map<InkLine['brush'], string>();
  let definitions = '';

  function paintOf({ brush, color, erases }: InkLine): string {
    if (erases || !brush?.picture) return erases ? '#000' : rgb(color);
    if (!patterns.has(brush)) {
      patterns.set(brush, `${prefix}-brush${patterns.size}`);
      definitions += patternOf(
        patterns.get(brush)!,
        brush,
        lines.filter((line) => line.brush === brush),
      );
    }
    return `url(#${patterns.get(brush)})`;
  }

  function markupOf(line: InkLine, index: number): string {
    let markup = shapeOf(line, paintOf(line));
    if (line.copies[0] !== IDENTITY || line.copies.length > 1) {
      definitions += `<g id="${prefix}-${index}">${markup}</g>`;
      markup = line.copies
        .map((copy) => `<use href="#${prefix}-${index}" transform="matrix(${copy.map((n) => rounded(n, 1e6))})"/>`)
        .join('');
    }
    return line.opacity < 1 ? `<g opacity="${rounded(line.opacity, 1000)}">${markup}</g>` : markup;
  }

  let ink = '';
  let erased = '';
  lines.forEach((line, index) => {
    const markup = markupOf(line, index);
    if (line.erases) erased += markup;
    else ink += markup;
    if (!erased || lines[index + 1]?.erases) return;
    // A run of eraser strokes masks everything before it, and nothing after.
    const id = `${prefix}-mask${index}`;
    definitions += `<mask id="${id}" maskUnits="userSpaceOnUse" ${box}><rect ${box} fill="#fff"/>${erased}</mask>`;
    ink = `<g mask="url(#${id})">${ink}</g>`;
    erased = '';
  });
  const ground = background[3] ? `<rect ${box} fill="${rgb(background)}" opacity="${background[3]}"/>` : '';
  const root = `xmlns="http://www.w3.org/2000/svg" width="${short(size.width)}" height="${short(size.height)}" viewBox="${[area.left, area.top, width, height].map(short).join(' ')}"`;
  const underlay = image ? `<image ${placeOf(image.box)} preserveAspectRatio="none" href="${image.url}"/>` : '';
  return `<svg ${root} stroke-linecap="round" stroke-linejoin="round"><defs>${definitions}</defs>${ground}${underlay}${ink}</svg>`;
}

import type { FrameData } from '../sheet-part.js';
import { inFrame, numberOf, scaleOf, type AnimationData, type PageData, type SheetData } from './sheet.js';

interface Section {
  name: string;
  fields: Map<string, string[]>;
}

/** Splits the file into pages, each a list of sections: the page's own, then its regions. */
function sectionsOf(text: string): Section[][] {
  const pages: Section[][] = [[]];
  for (const line of text.split(/\r\n?|\n/)) {
    const page = pages[pages.length - 1];
    const colon = line.indexOf(':');
    if (!line.trim()) pages.push([]);
    // A page's image may be a Windows path, whose colon makes no field.
    else if (colon < 0 || /^\w:[\\/]/.test(line)) page.push({ name: line.trim(), fields: new Map() });
    else
      page.at(-1)?.fields.set(
        line.slice(0, colon).trim(),
        line
          .slice(colon + 1)
          .split(',')
          .map((value) => value.trim()),
      );
  }
  return pages.filter(({ length }) => length);
}

function readRegion(name: string, fields: Section['fields']): FrameData {
  const numbers = (key: string, count: number, fallback?: number[]): number[] =>
    Array.from({ length: count }, (_, i) => numberOf(fields.get(key)?.[i], key, fallback?.[i]));
  const [x, y, width, height] = fields.has('bounds')
    ? numbers('bounds', 4)
    : [...numbers('xy', 2), ...numbers('size', 2)];
  const [left, bottom, ...full] = fields.has('offsets')
    ? numbers('offsets', 4)
    : [...numbers('offset', 2, [0, 0]), ...numbers('orig', 2, [0, 0])];
  const [fullWidth, fullHeight] = [full[0] || width, full[1] || height];
  const rotate = fields.get('rotate')?.[0] ?? 'false';
  const degrees = rotate === 'true' ? 90 : rotate === 'false' ? 0 : numberOf(rotate, 'rotate');
  if (degrees % 90) throw new SyntaxError(`rotate is ${degrees}, not a multiple of 90`);
  const split = fields.has('split') && numbers('split', 4);
  return {
    ...{ name, x, y, width, height, fullWidth, fullHeight, left },
    top: fullHeight - height - bottom,
    // This format turns its frames anticlockwise.
    turns: (-degrees / 90) & 3,
    borders: split ? { left: split[0], right: split[1], top: split[2], bottom: split[3] } : undefined,
  };
}

/** libGDX's and Spine's text format, old and new. Regions that share a name become `name_index`, and an animation. */
export function readLibGdx(text: string): SheetData {
  const series = new Map<string, { index: number; frame: PageData['frames'][number] }[]>();
  const pages = sectionsOf(text).map(([page, ...regions]): PageData => {
    const frames = regions.map(({ name, fields }) =>
      inFrame(name, () => {
        const index = numberOf(fields.get('index')?.[0], 'index', -1);
        const frame = readRegion(index < 0 ? name : `${name}_${index}`, fields);
        if (index < 0) return frame;
        if (!series.has(name)) series.set(name, []);
        series.get(name)!.push({ index, frame });
        return frame;
      }),
    );
    return {
      image: page.name,
      scale: scaleOf(page.fields.get('scale')?.[0]),
      premultiplied: page.fields.get('pma')?.[0] === 'true',
      frames,
    };
  });
  const animations = new Map<string, AnimationData>();
  for (const [name, members] of series) {
    members.sort((a, b) => a.index - b.index);
    members[0].frame.aliases = [name];
    animations.set(name, { frames: members.map(({ frame }) => frame.name) });
  }
  return { pages, animations, related: [] };
}

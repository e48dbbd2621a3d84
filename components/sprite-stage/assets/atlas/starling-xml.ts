import type { XmlElement } from '../../../../common/parsing/xml.js';
import type { FrameData } from '../sheet-part.js';
import { inFrame, numberOf, scaleOf, type SheetData } from './sheet.js';

function readFrame(name: string, attributes: XmlElement['attributes']): FrameData {
  const field = (key: string, fallback?: number): number => numberOf(attributes[key], key, fallback);
  const turns = /^(true|1)$/i.test(attributes.rotated ?? '') ? 1 : 0;
  // This format alone gives the size as it is stored.
  const [width, height] = (turns ? ['height', 'width'] : ['width', 'height']).map((key) => field(key));
  const isTrimmed = field('frameWidth', 0) > 0 && field('frameHeight', 0) > 0;
  const [fullWidth, fullHeight] = isTrimmed ? [field('frameWidth'), field('frameHeight')] : [width, height];
  const hasPivot = 'pivotX' in attributes || 'pivotY' in attributes;
  return {
    ...{ name, x: field('x'), y: field('y'), width, height, turns, fullWidth, fullHeight },
    left: isTrimmed ? -field('frameX', 0) : 0,
    top: isTrimmed ? -field('frameY', 0) : 0,
    anchor: hasPivot ? { x: field('pivotX', 0) / fullWidth || 0, y: field('pivotY', 0) / fullHeight || 0 } : undefined,
  };
}

/** Starling's and Sparrow's XML, which Kenney's sheets use too. */
export function readStarlingXml({ attributes, children }: XmlElement): SheetData {
  const frames = children
    .filter(({ name }) => name === 'SubTexture')
    .map(({ attributes: own }, i) => inFrame(own.name ?? String(i), () => readFrame(own.name ?? String(i), own)));
  return {
    pages: [{ image: attributes.imagePath, scale: scaleOf(attributes.scale), frames }],
    animations: new Map(),
    related: [],
  };
}

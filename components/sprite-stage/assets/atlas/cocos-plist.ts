import { listAt, textAt, valueAt } from '../../../../common/parsing/json-path.js';
import type { XmlElement } from '../../../../common/parsing/xml.js';
import type { FrameData } from '../sheet-part.js';
import { inFrame, numberOf, type AnimationData, type PageData, type SheetData } from './sheet.js';

type Dict = Record<string, unknown>;

/** A dictionary's entries in file order, which an object would lose for keys that look like numbers. */
const entriesOf = new WeakMap<object, [string, unknown][]>();

function toValue({ name, children, text }: XmlElement): unknown {
  if (name === 'array') return children.map(toValue);
  if (name !== 'dict') return name === 'true' || name === 'false' ? name === 'true' : text.trim();
  const entries = children.flatMap((key, i): [string, unknown][] =>
    key.name === 'key' && children[i + 1] ? [[key.text, toValue(children[i + 1])]] : [],
  );
  const dict = Object.fromEntries(entries);
  entriesOf.set(dict, entries);
  return dict;
}

const entries = (dict: unknown): [string, Dict][] => (entriesOf.get(dict as object) ?? []) as [string, Dict][];

/** The numbers in a string such as `{{1,2},{3,4}}`. */
function numbersIn(frame: Dict, key: string, count: number, fallback?: number[]): number[] {
  if (frame[key] === undefined && fallback) return fallback;
  const parts = String(frame[key] ?? '').match(/[^{},\s]+/g) ?? [];
  return Array.from({ length: count || parts.length }, (_, i) => numberOf(parts[i], key));
}

function polygonOf(frame: Dict): FrameData['polygon'] {
  if (!frame.triangles) return undefined;
  const [vertices, sheetVertices, triangles] = ['vertices', 'verticesUV', 'triangles'].map((key) =>
    numbersIn(frame, key, 0),
  );
  const isCorner = (index: number): boolean =>
    2 * index + 1 in vertices && 2 * index + 1 in sheetVertices && index % 1 === 0;
  if (!triangles.length || triangles.length % 3 || !triangles.every(isCorner))
    throw new SyntaxError('the triangles do not match the vertices');
  return { vertices, sheetVertices, triangles };
}

function readFrame(name: string, frame: Dict, format: number): PageData['frames'][number] {
  const field = (key: string, fallback?: number): number => numberOf(frame[key], key, fallback);
  let x, y, width, height, offset, full;
  if (format === 0) {
    [x, y, width, height] = ['x', 'y', 'width', 'height'].map((key) => field(key));
    offset = [field('offsetX', 0), field('offsetY', 0)];
    full = [Math.abs(field('originalWidth', 0)), Math.abs(field('originalHeight', 0))];
  } else {
    [x, y, width, height] = numbersIn(frame, format === 3 ? 'textureRect' : 'frame', 4);
    // Zwoptex swaps the size in `textureRect`.
    if (format === 3) [width, height] = numbersIn(frame, 'spriteSize', 2, [width, height]);
    offset = numbersIn(frame, format === 3 ? 'spriteOffset' : 'offset', 2, [0, 0]);
    full = numbersIn(frame, format === 3 ? 'spriteSourceSize' : 'sourceSize', 2, [0, 0]);
  }
  const [fullWidth, fullHeight] = [full[0] || width, full[1] || height];
  const anchor = numbersIn(frame, 'anchor', 2, []);
  return {
    ...{ name, x, y, width, height, fullWidth, fullHeight },
    turns: (frame.rotated ?? frame.textureRotated) === true ? 1 : 0,
    left: (fullWidth - width) / 2 + offset[0],
    top: (fullHeight - height) / 2 - offset[1],
    anchor: anchor.length ? { x: anchor[0], y: 1 - anchor[1] } : undefined,
    polygon: polygonOf(frame),
    aliases: listAt(frame, 'aliases').map(String),
  };
}

/** Version 1 lists names, and version 2 lists names with their own share of time. */
function readAnimation(animation: Dict): AnimationData {
  const unit = numberOf(animation.delayPerUnit ?? animation.delay, "an animation's delay");
  const frames = listAt(animation, 'frames');
  return {
    frames: frames.map((frame) => textAt(frame, 'spriteframe') ?? String(frame)),
    durations: frames.map((frame) => unit * numberOf(valueAt(frame, 'delayUnits'), 'delayUnits', 1)),
    loops: numberOf(animation.loops, 'loops', 1),
    restoresFrame: animation.restoreOriginalFrame === true,
  };
}

export function readPlist(root: XmlElement): SheetData {
  const plist = (root.children[0] ? toValue(root.children[0]) : {}) as Dict;
  if (!plist.frames && !plist.animations) throw new SyntaxError('the property list has no frames or animations');
  const format = numberOf(valueAt(plist, 'metadata.format'), 'metadata.format', 0);
  if (![0, 1, 2, 3].includes(format)) throw new SyntaxError(`it has plist format ${format}, and only 0 to 3 are known`);
  const page = {
    image: textAt(plist, 'metadata.textureFileName', 'metadata.realTextureFileName'),
    premultiplied: valueAt(plist, 'metadata.premultiplyAlpha') === true,
    frames: entries(plist.frames).map(([name, frame]) => inFrame(name, () => readFrame(name, frame, format))),
  };
  return {
    pages: plist.frames ? [page] : [],
    animations: new Map(entries(plist.animations).map(([name, animation]) => [name, readAnimation(animation)])),
    related: listAt(plist, 'properties.spritesheets').map(String),
  };
}

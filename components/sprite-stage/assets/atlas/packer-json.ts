// TexturePacker's JSON, and the Phaser and Aseprite formats that grew from it.
import { quote } from '../../../../common/errors.js';
import { listAt, textAt, valueAt } from '../../../../common/parsing/json-path.js';
import { parseJson } from '../../../../common/parsing/json.js';
import type { Borders, FrameData } from '../sheet-part.js';
import { inFrame, numberOf, scaleOf, type AnimationData, type PageData, type SheetData } from './sheet.js';

/**
 * Aseprite's tags count frames in file order. An object would sort keys that look like numbers, and merge frames that
 * share a name, so those keys are given a mark that tells each apart.
 */
const MARK = '\ue000';
const MARKED_PREFIX = /^\ue000\d+ /;
/** A string; then whether it is a key, and whether its value is a frame. */
const STRINGS = /"((?:[^"\\]+|\\.)*)"(?=(\s*:(\s*\{\s*"frame"\s*:\s*\{\s*"[xywh]")?)?)/g;

const withMarkedKeys = (text: string): string =>
  text.replace(STRINGS, (whole, name: string, isKey?: string, isFrame?: string, at?: number) =>
    isFrame || (isKey && /^\d+$/.test(name)) ? `"${MARK}${at} ${name}"` : whole,
  );

function entriesAt(json: unknown, path: string): [string, unknown][] {
  return Object.entries(valueAt(json, path) ?? {}).map(([key, value]) => [key.replace(MARKED_PREFIX, ''), value]);
}

function readFrame(name: string, frame: unknown): FrameData {
  const field = (path: string, fallback?: number): number =>
    numberOf(valueAt(frame, path) ?? undefined, path, fallback);
  const has = (path: string): boolean => !!valueAt(frame, path);
  const [x, y, width, height] = [...'xywh'].map((key) => field(`frame.${key}`));
  const [fullWidth, fullHeight] = [field('sourceSize.w', width), field('sourceSize.h', height)];
  const anchor = ['anchor', 'pivot'].find(has);
  let borders: Borders | undefined;
  if (has('borders')) {
    const [left, top, right, bottom] = ['left', 'top', 'right', 'bottom'].map((edge) => field(`borders.${edge}`));
    borders = { left, top, right, bottom };
  } else if (has('scale9Borders')) {
    const [left, top, across, down] = [...'xywh'].map((key) => field(`scale9Borders.${key}`));
    borders = { left, top, right: fullWidth - left - across, bottom: fullHeight - top - down };
  }
  return {
    ...{ name, x, y, width, height, fullWidth, fullHeight, borders },
    turns: has('rotated') ? 1 : 0,
    left: field('spriteSourceSize.x', 0),
    top: field('spriteSourceSize.y', 0),
    anchor: anchor ? { x: field(`${anchor}.x`), y: field(`${anchor}.y`) } : undefined,
  };
}

function namedFrames(page: unknown): [string, unknown][] {
  if (typeof (valueAt(page, 'frames') ?? 0) !== 'object') throw new SyntaxError('it has no "frames" or "textures"');
  return entriesAt(page, 'frames').map(([key, frame]) => [textAt(frame, 'filename') ?? key, frame]);
}

function readPage(page: unknown): PageData {
  return {
    image: textAt(page, 'meta.image', 'image'),
    scale: scaleOf(valueAt(page, 'meta.scale') ?? valueAt(page, 'scale')),
    frames: namedFrames(page).map(([name, frame]) => inFrame(name, () => readFrame(name, frame))),
  };
}

function readTag(tag: unknown, all: [string, unknown][]): AnimationData {
  const [from, to] = ['from', 'to'].map((key) => numberOf(valueAt(tag, key), `a tag's "${key}"`));
  if (!(from in all && to in all && from <= to))
    throw new SyntaxError(`the tag ${quote(textAt(tag, 'name'))} runs past the frames`);
  const direction = textAt(tag, 'direction') ?? 'forward';
  let frames = Array.from({ length: to - from + 1 }, (_, i) => from + i);
  if (direction.endsWith('reverse')) frames.reverse();
  let loops = numberOf(valueAt(tag, 'repeat'), 'repeat', 0);
  if (direction.startsWith('pingpong') && frames.length > 1) {
    // Aseprite counts each way as a repeat. With none, it is one trip there and back, ready to loop.
    const cycle = [...frames, ...frames.slice(1, -1).reverse()];
    const length = loops ? Math.min(loops, 1000) * (frames.length - 1) + 1 : cycle.length;
    frames = Array.from({ length }, (_, i) => cycle[i % cycle.length]);
    loops = 1;
  }
  return {
    frames,
    durations: frames.map((place) => numberOf(valueAt(all[place][1], 'duration'), 'duration', 100) / 1000),
    loops: loops || 1,
  };
}

function parseAtlasJson(text: string): unknown {
  try {
    return parseJson(text);
  } catch (error) {
    throw new SyntaxError(`its JSON is not valid, since ${(error as Error).message}`);
  }
}

export function readPackerJson(text: string): SheetData {
  // The first parse reports a mistake at its true position.
  let json = parseAtlasJson(text);
  const marked = withMarkedKeys(text);
  if (marked !== text) json = JSON.parse(marked);
  const pages = Array.isArray(valueAt(json, 'textures')) ? listAt(json, 'textures') : [json];
  const frames = pages.flatMap(namedFrames);
  const tags = listAt(json, 'meta.frameTags');
  // An Aseprite file with no tags is one animation.
  if (!tags.length && valueAt(frames[0]?.[1], 'duration'))
    tags.push({ name: 'default', from: 0, to: frames.length - 1 });
  return {
    pages: pages.map(readPage),
    animations: new Map<string, AnimationData>([
      ...entriesAt(json, 'animations').map(
        ([name, list]) => [name, { frames: listAt(list, '').map(String) }] as [string, AnimationData],
      ),
      ...tags.map((tag) => [textAt(tag, 'name') ?? '', readTag(tag, frames)] as const),
    ]),
    related: listAt(json, 'meta.related_multi_packs').map(String),
  };
}

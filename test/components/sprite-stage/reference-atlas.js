// A second reading of the atlas formats, by the browser's own parsers, to hold the package's against.
// A frame is { x, y, w, h } on its sheet with w and h upright, `turn` in quarters clockwise, and { left, top, W, H }.
import { canvasOf } from '../../support/index.js';

const numbersIn = (text = '') => text.match(/-?[\d.]+/g)?.map(Number) ?? [];

function readJson(json) {
  return (json.textures ?? [json]).flatMap(({ frames }) =>
    Object.entries(frames).map(([key, { filename = key, frame, rotated, spriteSourceSize, sourceSize }]) => ({
      name: filename,
      ...frame,
      turn: rotated ? 1 : 0,
      left: spriteSourceSize?.x ?? 0,
      top: spriteSourceSize?.y ?? 0,
      W: sourceSize?.w ?? frame.w,
      H: sourceSize?.h ?? frame.h,
    })),
  );
}

const pairsOf = (dict) =>
  [...(dict?.querySelectorAll(':scope > key') ?? [])].map((key) => [key.textContent, key.nextElementSibling]);

function readPlist(root) {
  return pairsOf(new Map(pairsOf(root.firstElementChild)).get('frames')).map(([name, dict]) => {
    const fields = Object.fromEntries(pairsOf(dict).map(([key, value]) => [key, value.textContent || value.tagName]));
    const read = (...keys) => keys.flatMap((key) => numbersIn(fields[key]));
    const [x, y, ...stored] = read('frame', 'textureRect', 'x', 'y', 'width', 'height');
    const [w, h] = fields.spriteSize ? read('spriteSize') : stored;
    const [W, H] = read('sourceSize', 'spriteSourceSize', 'originalWidth', 'originalHeight').map(Math.abs);
    const [right, up] = read('offset', 'spriteOffset', 'offsetX', 'offsetY');
    const turn = (fields.rotated ?? fields.textureRotated) === 'true' ? 1 : 0;
    return { name, x, y, w, h, W, H, turn, left: (W - w) / 2 + right, top: (H - h) / 2 - up };
  });
}

function readStarling(root) {
  return [...root.querySelectorAll('SubTexture')].map((element) => {
    const read = (key) => Number(element.getAttribute(key));
    const turn = element.getAttribute('rotated') === 'true' ? 1 : 0;
    const [w, h] = turn ? [read('height'), read('width')] : [read('width'), read('height')];
    const trim = {
      left: -read('frameX'),
      top: -read('frameY'),
      W: read('frameWidth') || w,
      H: read('frameHeight') || h,
    };
    return { name: element.getAttribute('name'), x: read('x'), y: read('y'), w, h, turn, ...trim };
  });
}

function readLibGdx(text) {
  const [, ...regions] = text.trim().split(/\r?\n(?![^\n]*:)/);
  return regions.map((region) => {
    const [name, ...lines] = region.split(/\r?\n/);
    const fields = Object.fromEntries(lines.map((line) => line.split(':').map((part) => part.trim())));
    const read = (...keys) => keys.flatMap((key) => numbersIn(fields[key]));
    const [x, y, w, h] = read('bounds', 'xy', 'size');
    const [left = 0, bottom = 0, W = w, H = h] = read('offsets', 'offset', 'orig');
    const turn = ['true', '90'].includes(fields.rotate) ? -1 : 0;
    return {
      name: fields.index >= 0 ? `${name}_${fields.index}` : name,
      x,
      y,
      w,
      h,
      W,
      H,
      turn,
      left,
      top: H - h - bottom,
    };
  });
}

export function referenceFrames(text) {
  if (/^\s*\{/.test(text)) return readJson(JSON.parse(text));
  if (!/^\s*</.test(text)) return readLibGdx(text);
  const root = new DOMParser().parseFromString(text, 'text/xml').documentElement;
  return root.tagName === 'plist' ? readPlist(root) : readStarling(root);
}

/** A frame's trimmed part, upright. */
export const cutFrame = (sheet, { x, y, w, h, turn }) =>
  canvasOf(w, h, (context) => {
    const [across, down] = turn ? [h, w] : [w, h];
    context.translate(w / 2, h / 2);
    context.rotate((-turn * Math.PI) / 2);
    context.drawImage(sheet, x, y, across, down, -across / 2, -down / 2, across, down);
  });

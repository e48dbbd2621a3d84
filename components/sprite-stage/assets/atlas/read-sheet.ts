import { urlError } from '../../../../common/errors.js';
import { parseXml } from '../../../../common/parsing/xml.js';
import { readPlist } from './cocos-plist.js';
import { readLibGdx } from './libgdx.js';
import { readPackerJson } from './packer-json.js';
import type { SheetData } from './sheet.js';
import { readStarlingXml } from './starling-xml.js';

function readByContent(text: string): SheetData {
  if (text.startsWith('bplist')) throw new SyntaxError('it is a binary plist. Export it as XML');
  // eslint-disable-next-line no-control-regex
  if (/[\0-\x08]/.test(text.slice(0, 2000)))
    throw new SyntaxError('it is a binary file. For an image, give a frameWidth and a frameHeight');
  if (/^\s*[{[]/.test(text)) return readPackerJson(text);
  if (/^\s*<(!doctype html|html)/i.test(text)) throw new SyntaxError('it is a web page');
  if (/^\s*</.test(text)) {
    const root = parseXml(text);
    if (root.name === 'plist') return readPlist(root);
    if (root.name === 'TextureAtlas') return readStarlingXml(root);
  } else if (/^[ \t]*(xy|bounds)[ \t]*:/m.test(text)) return readLibGdx(text);
  // JSON that starts with a comment, which its parser will point out.
  else if (/^\s*\/[/*]/.test(text)) return readPackerJson(text);
  throw new SyntaxError(
    'it is in no known format. Use Cocos plist, TexturePacker, Phaser or Aseprite JSON, Starling XML or libGDX',
  );
}

/** Tells an atlas file's format by its content, and reads it. */
export function readSheet(text: string, url: string): SheetData {
  try {
    const sheet = readByContent(text);
    if (!sheet.animations.size && !sheet.pages.some(({ frames }) => frames.length))
      throw new SyntaxError('it has no frames');
    return sheet;
  } catch (error) {
    throw urlError('format', url, `is not a usable atlas: ${(error as Error).message}.`);
  }
}

import { TrifoldError } from 'trifold-elements/extend';
import { HttpClient, type Texture } from 'trifold-elements/sprite-stage/no-tags';
import { badValue } from '../shared/checks.js';
import { beside, printable } from '../shared/files.js';
import { toTexture } from '../shared/to-texture.js';
import { toFontData, type FontData } from './font-data.js';
import { readRecords } from './records.js';

const MAX_FILE_BYTES = 16_000_000;

/** What `loadBitmapFont()` gives. */
export class BitmapFont {
  /** Its face. */
  readonly name: string;
  /** The size that it was made at. */
  readonly size: number;
  /** From one line to the next, at that size. */
  readonly lineHeight: number;

  /** @internal */
  constructor(
    /** @internal */
    readonly $data: FontData,
    /** One for each page. Set their `filter` to `nearest` for a font of hard pixels. */
    readonly textures: readonly Texture[],
  ) {
    this.name = $data.name;
    this.size = $data.size;
    this.lineHeight = $data.lineHeight;
  }

  /** @internal Keeps Vue from wrapping it in a proxy. */
  get [Symbol.toStringTag](): string {
    return 'BitmapFont';
  }
}

function parseFont(bytes: Uint8Array, url: string): FontData {
  try {
    return toFontData(readRecords(bytes));
  } catch (error) {
    const name = printable(url);
    const { message } = error as Error;
    if (error instanceof RangeError) throw new TrifoldError('too-large', `The font ${name} has ${message}.`, name);
    throw new TrifoldError('format', `${name} cannot be read as a BMFont file: ${message}.`, name);
  }
}

/** Loads a BMFont file in any of its forms, and its images. An image that is missing fires `error` on the stage that needs it. */
export async function loadBitmapFont(url: string | URL): Promise<BitmapFont> {
  if (typeof url !== 'string' && !(url instanceof URL)) throw badValue("A font's URL", url, 'the URL of a BMFont file');
  const response = await new HttpClient({ maxBytes: MAX_FILE_BYTES }).get(String(url), { responseType: 'bytes' });
  if (response.error) throw response.error;
  const data = parseFont(response.data!, response.url);
  const textures = data.files.map((file) => toTexture(beside(response.url, file), "A font's page"));
  await Promise.allSettled(textures.map((texture) => texture?.load()));
  return new BitmapFont(data, textures);
}

// What a scene can load before it is shown, and what each kind becomes.
import { badValue, toTrifoldError, TrifoldError, urlError } from '../../../common/errors.js';
import { HttpClient } from '../../../common/http/http-client.js';
import type { HttpBodies } from '../../../common/http/types.js';
import { resolveUrl } from '../../../common/http/url.js';
import type { Atlas } from '../assets/atlas/atlas.js';
import type { AtlasOptions } from '../assets/atlas/load-atlas.js';
import type { Texture } from '../assets/texture.js';
import type { TextureScope } from '../assets/textures.js';

/** A URL, told by its extension; an atlas with options; a file of another kind; or any promise, or a function that gives one. */
export type Asset =
  | string
  | (AtlasOptions & { url: string })
  | { json: string }
  | { text: string }
  | { bytes: string }
  | { font: string; family?: string }
  | PromiseLike<unknown>
  | (() => unknown);

export type AssetList = readonly Asset[] | Record<string, Asset>;

type AtlasExtension = 'json' | 'plist' | 'xml' | 'atlas' | 'txt';
const ATLAS_URL = /\.(json|plist|xml|atlas|txt)($|[?#])/i;

/** What an asset becomes. The type of a URL that is not `as const` says nothing of its extension, so it may be used as either. */
export type Loaded<Given> = Given extends string
  ? string extends Given
    ? Texture & Atlas
    : Given extends `${string}.${AtlasExtension}${'' | `?${string}`}`
      ? Atlas
      : Texture
  : Given extends { url: string }
    ? Atlas
    : Given extends { json: string }
      ? // As `JSON.parse` gives.
        // eslint-disable-next-line @typescript-eslint/no-explicit-any
        any
      : Given extends { text: string }
        ? string
        : Given extends { bytes: string }
          ? ArrayBuffer
          : Given extends { font: string }
            ? FontFace
            : Awaited<Given extends () => infer Result ? Result : Given>;

export type LoadedAssets<List> = { -readonly [Name in keyof List]: Loaded<List[Name]> };

const http = new HttpClient();
/** By family and URL. A font stays on the page, where other scenes' labels may use it. */
const fonts = new Map<string, Promise<FontFace>>();

async function fetchAs<Type extends keyof HttpBodies>(url: string, responseType: Type): Promise<HttpBodies[Type]> {
  const { data, error } = await http.get(url, { responseType });
  if (error) throw error;
  return data!;
}

async function fetchBuffer(url: string): Promise<ArrayBuffer> {
  const bytes = await fetchAs(url, 'bytes');
  return bytes.byteLength === bytes.buffer.byteLength ? bytes.buffer : bytes.slice().buffer;
}

async function addFont(url: string, family: string): Promise<FontFace> {
  const face = new FontFace(family, await fetchBuffer(url));
  await face.load().catch(() => Promise.reject(urlError('decode', url, 'is not a font. Use WOFF2, WOFF, TTF or OTF.')));
  document.fonts.add(face);
  return face;
}

function loadFont(url: string, family: string): Promise<FontFace> {
  const key = `${family} ${resolveUrl(url)}`;
  if (!fonts.has(key))
    fonts
      .set(key, addFont(url, family))
      .get(key)!
      .catch(() => fonts.delete(key));
  return fonts.get(key)!;
}

function loadUrl(url: string, scope: TextureScope): Promise<Texture | Atlas> {
  const withHint = (hint: string) => (thrown: unknown) => {
    const error = toTrifoldError(thrown);
    const isOtherKind = error.code === 'format' || error.code === 'decode';
    throw isOtherKind ? new TrifoldError(error.code, `${error.message} ${hint}`, error.url) : error;
  };
  return ATLAS_URL.test(url)
    ? scope.loadAtlas(url).catch(withHint('For data, preload { json: url } or { text: url }.'))
    : scope.load(url).catch(withHint('For a sound or a font, preload { bytes: url } or { font: url }.'));
}

/** `name` is the asset's key in `preload`. Gives its URL too, if it has one. */
export function loadAsset(
  asset: Asset,
  name: string,
  scope: TextureScope,
): { url?: string; loading: Promise<unknown> } {
  const tracked = (url: string | undefined, loading: Promise<unknown>): ReturnType<typeof loadAsset> => ({
    url,
    loading: scope.$track(loading),
  });
  if (typeof asset === 'string') return { url: asset, loading: loadUrl(asset, scope) };
  if (typeof asset === 'function') return tracked(undefined, Promise.resolve().then(asset));
  if (asset && typeof asset === 'object') {
    if ('then' in asset) return tracked(undefined, Promise.resolve(asset));
    if ('url' in asset) return { url: asset.url, loading: scope.loadAtlas(asset.url, asset) };
    if ('json' in asset) return tracked(asset.json, fetchAs(asset.json, 'json'));
    if ('text' in asset) return tracked(asset.text, fetchAs(asset.text, 'text'));
    if ('bytes' in asset) return tracked(asset.bytes, fetchBuffer(asset.bytes));
    if ('font' in asset) return tracked(asset.font, loadFont(asset.font, asset.family ?? name));
  }
  throw badValue(`preload's ${name}`, asset, {
    expected: 'a URL, a promise, or an object with url, json, text, bytes or font',
  });
}

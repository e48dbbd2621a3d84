import type { Affine } from '../../../common/geometry/affine.js';
import type { Bounds } from '../../../common/geometry/plane.js';
import { resolveUrl } from '../../../common/http/url.js';
import { memoryBackend, type CanvasPicture } from '../../../gpu/canvas2d/canvas-picture.js';
import { loadPicture } from '../../../gpu/upload.js';
import { FULL_SIZE, type Frame } from './texture.js';

/** Loads an image as a texture's is loaded, but into a canvas that is the caller's to read and change. */
export async function loadPixels(source: string | URL | Blob): Promise<OffscreenCanvas> {
  const url = source instanceof Blob ? undefined : resolveUrl(String(source)).href;
  const request = { origin: url ?? (source as Blob), url, ...FULL_SIZE };
  const { picture } = await loadPicture(memoryBackend, request, new AbortController().signal);
  return (picture as CanvasPicture).canvas;
}

/** Where a frame's pixels are. Its box and its texture both run from 0 to 1. */
export interface FrameGeometry {
  /** The part of its box that an atlas has not trimmed away. */
  readonly outline: Bounds;
  /** From its box to its texture. */
  readonly toTexture: Affine;
}

/** For a drawable that shows frames. It holds once the frame's texture has loaded. */
export function geometryOf(frame: Frame): FrameGeometry {
  const { left, top, right, bottom } = frame.$outline;
  return { outline: { x: left, y: top, width: right - left, height: bottom - top }, toTexture: frame.$toTexture };
}

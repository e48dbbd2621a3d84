// What all of an emitter's particles share, however old they are: their images, and their curves over life.
import { easingOf, geometryOf, parseColor } from 'trifold-elements/extend';
import type { Frame } from 'trifold-elements/sprite-stage/no-tags';
import { boundsThrough } from '../shared/affine.js';
import type { EmitterSettings } from './emitter-settings.js';
import { MAX_PALETTE } from './settings.js';

/** A curve is sampled at this many steps and both ends. */
export const STEPS = 128;

/** The layout of `Look` in shared.wgsl. */
export const [PALETTE_COUNT, FRAME_COUNT, PLAYS_FRAMES] = [0, 1, 2];
export const COLORS = 4;
export const SIZES = COLORS + 4 * (STEPS + 1);
export const PALETTE = SIZES + STEPS + 4;
export const FRAMES = PALETTE + 4 * MAX_PALETTE;
/** The layout of `Picture` there. */
export const [OUTLINE, REGION, TO_TEXTURE, NATURAL_SIZE, FRAME_FLOATS] = [0, 4, 8, 14, 16];

export type Look = Float32Array<ArrayBuffer>;

const unitColor = (css: string): number[] => parseColor(css)!.map((channel, i) => (i < 3 ? channel / 255 : channel));

/** Goes evenly through some stops. An easing that overshoots stays at the first or the last. */
function along(stops: readonly number[], progress: number): number {
  const place = Math.min(1, Math.max(0, progress)) * (stops.length - 1);
  const before = Math.floor(place);
  return stops[before] + (stops[Math.ceil(place)] - stops[before]) * (place - before);
}

function recordOf(frame: Frame): number[] {
  const { outline, toTexture } = geometryOf(frame);
  const region = boundsThrough(toTexture, outline);
  return [
    ...[outline.x, outline.y, outline.x + outline.width, outline.y + outline.height],
    ...[region.x, region.y, region.x + region.width, region.y + region.height],
    ...[...toTexture, frame.width, frame.height],
  ];
}

/** The frames' texture must have loaded. */
export function lookOf(from: EmitterSettings, frames: readonly Frame[]): Look {
  const look = new Float32Array(FRAMES + FRAME_FLOATS * frames.length);
  look.set([from.palette.length, frames.length, Number(from.frameOrder === 'life')]);
  const colors = from.colorOverLife.map(unitColor);
  const channels = [0, 1, 2, 3].map((channel) => colors.map((color) => color[channel]));
  const [colorEase, opacityEase, sizeEase] = [from.colorEase, from.opacityEase, from.sizeEase].map(easingOf);
  for (let step = 0; step <= STEPS; step++) {
    const progress = step / STEPS;
    channels.forEach((stops, channel) => (look[COLORS + 4 * step + channel] = along(stops, colorEase(progress))));
    look[COLORS + 4 * step + 3] *= along(from.opacityOverLife, opacityEase(progress));
    look[SIZES + step] = sizeEase(progress);
  }
  look.set(from.palette.flatMap(unitColor), PALETTE);
  look.set(frames.flatMap(recordOf), FRAMES);
  return look;
}

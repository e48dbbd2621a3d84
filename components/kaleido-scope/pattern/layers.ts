import { mat3, vec2 } from 'wgpu-matrix';
import type { Size } from '../../../common/geometry/plane.js';
import type { Picture } from '../../../gpu/backend.js';
import { FADE_S, type MirrorLayer } from '../../../gpu/mirror/mirror-layer.js';
import { samplingOf, type Sampling } from '../../../gpu/sampling.js';
import { mix } from '../../motion/interpolate.js';
import type { Drift } from './drift.js';
import { PLAIN, type Tiling } from './tilings.js';
import type { View } from '../../base/viewport.js';

/** The element's settings, resolved for its present size. */
export interface MirrorStyle {
  tiling: Tiling;
  sampling: Sampling;
  /** For the still, which never wraps. */
  stillSampling: Sampling;
  /** CSS pixels. */
  minSide: number;
  maxSide: number;
  /** The element's shorter side. */
  shortSide: number;
  /** Radians; absent while the grid turns by itself. */
  angle: number | undefined;
  zoom: number;
  /** What a person's input has added: shares of the photo, and radians. */
  offset: { x: number; y: number; turn: number };
}

const SMALLEST_SWELL = 0.8;
/** Leaves even the largest sample some room to slide. */
const MAX_MARGIN = 0.42;
/** More triangles than this across a view would be finer than pixels, and slow. */
const MAX_SIDES_ACROSS = 400;

/** The share of the photo's shorter side that a triangle's side shows: about life size, within what looks good. */
const sampleShare = (side: number, style: MirrorStyle): number =>
  Math.min(0.5, Math.max(0.22, (1.1 * side) / style.shortSide)) / style.zoom;

/** The shorter side, in CSS pixels, that a photo needs for its sample never to be enlarged. */
const sharpPhotoSide = (style: MirrorStyle): number =>
  style.maxSide / (sampleShare(style.maxSide, style) * SMALLEST_SWELL);

/** The box, in pixels, that a photo must cover to look sharp both in mirrors and plain. */
export function coverFor(style: MirrorStyle, { width, pixelWidth, pixelHeight }: View): Size {
  const side = (sharpPhotoSide(style) * pixelWidth) / width;
  return { width: Math.max(pixelWidth, side), height: Math.max(pixelHeight, side) };
}

export const sideOf = (drift: Drift, style: MirrorStyle): number => mix(style.minSide, style.maxSide, drift.side);

/** Reflects a number into 0 to 1. */
const bounce = (value: number): number => Math.abs(value - 2 * Math.round(value / 2));

const pair = vec2.create();
const xy = (x: number, y: number): typeof pair => vec2.set(x, y, pair);
const clipToGrid = mat3.create();

export function createLayer(): MirrorLayer {
  return {
    picture: undefined!,
    sampling: samplingOf('clamp', 'linear'),
    cell: PLAIN,
    gridToClip: new Float32Array(12),
    sampleToPicture: new Float32Array(12),
    firstColumn: 0,
    firstRow: 0,
    columns: 1,
    rows: 1,
    fade: FADE_S,
    fadeSeed: 0,
  };
}

function useOneCell(layer: MirrorLayer): void {
  layer.firstColumn = layer.firstRow = 0;
  layer.columns = layer.rows = 1;
}

/** Picks the cells that reach into the view, wherever the grid has turned. */
function coverView(layer: MirrorLayer): void {
  const { columnStep, rowStep } = layer.cell;
  mat3.inverse(layer.gridToClip, clipToGrid);
  // The view is centred on the grid's origin, so its furthest corner along each axis gives the reach both ways.
  const columnReach = Math.ceil((Math.abs(clipToGrid[0]) + Math.abs(clipToGrid[4])) / columnStep);
  const rowReach = Math.ceil((Math.abs(clipToGrid[1]) + Math.abs(clipToGrid[5])) / rowStep);
  layer.firstColumn = -columnReach;
  layer.firstRow = -rowReach;
  layer.columns = 2 * columnReach + 1;
  layer.rows = 2 * rowReach + 1;
}

/** Lengthens a rosette's wedges, and their samples with them, to reach past the view's corners. */
function stretchOverView(layer: MirrorLayer, reach: number): void {
  mat3.scale(layer.gridToClip, xy(reach, reach), layer.gridToClip);
  mat3.scale(layer.sampleToPicture, pair, layer.sampleToPicture);
  useOneCell(layer);
}

/** The photo itself, cover-fitted. */
export function layStill(layer: MirrorLayer, picture: Picture, style: MirrorStyle, view: Size): MirrorLayer {
  const scale = Math.max(view.width / picture.width, view.height / picture.height);
  const halfShown = xy(view.width / (2 * scale * picture.width), view.height / (2 * scale * picture.height));
  mat3.scaling(halfShown, layer.sampleToPicture);
  mat3.setTranslation(layer.sampleToPicture, xy(0.5, 0.5), layer.sampleToPicture);
  mat3.scaling(xy(1, -1), layer.gridToClip);
  layer.picture = picture;
  layer.sampling = style.stillSampling;
  layer.cell = PLAIN;
  layer.fade = FADE_S;
  layer.fadeSeed = 0;
  useOneCell(layer);
  return layer;
}

/** Writes the matrix from the sample's own coordinates to the photo's, 0 to 1. */
export function placeSample(matrix: Float32Array, photo: Size, drift: Drift, age: number, style: MirrorStyle): void {
  const { middle, radius } = style.tiling;
  const share = sampleShare(sideOf(drift, style), style) * mix(SMALLEST_SWELL, 1, drift.swell(age));
  const side = share * Math.min(photo.width, photo.height);
  // The sample stays inside the photo however it turns, unless it is too large to.
  const marginX = Math.min(photo.width * MAX_MARGIN, side * radius);
  const marginY = Math.min(photo.height * MAX_MARGIN, side * radius);
  const x = mix(marginX, photo.width - marginX, bounce(drift.x(age) + style.offset.x));
  const y = mix(marginY, photo.height - marginY, bounce(drift.y(age) + style.offset.y));
  mat3.scaling(xy(1 / photo.width, 1 / photo.height), matrix);
  mat3.translate(matrix, xy(x, y), matrix);
  mat3.rotate(matrix, drift.turn(age), matrix);
  mat3.scale(matrix, xy(side, side), matrix);
  mat3.translate(matrix, xy(-middle[0], -middle[1]), matrix);
}

/** The photo in mirrors, `age` seconds after it first showed. */
export function layMirrors(
  layer: MirrorLayer,
  picture: Picture,
  drift: Drift,
  age: number,
  style: MirrorStyle,
  view: Size,
): MirrorLayer {
  const { tiling } = style;
  const { gridToClip, sampleToPicture } = layer;
  const diagonal = Math.sqrt(view.width ** 2 + view.height ** 2);
  const side = Math.max(sideOf(drift, style), diagonal / MAX_SIDES_ACROSS);
  mat3.scaling(xy(2 / view.width, -2 / view.height), gridToClip);
  mat3.rotate(gridToClip, (style.angle ?? drift.gridTurn(age)) + style.offset.turn, gridToClip);
  mat3.scale(gridToClip, xy(side * tiling.unit[0], side * tiling.unit[1]), gridToClip);
  placeSample(sampleToPicture, picture, drift, age, style);
  layer.picture = picture;
  layer.sampling = style.sampling;
  layer.cell = tiling;
  layer.fade = FADE_S;
  layer.fadeSeed = drift.fadeSeed;
  if (tiling.columnStep) coverView(layer);
  else stretchOverView(layer, diagonal / side);
  return layer;
}

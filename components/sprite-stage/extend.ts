// The seam: all that a page or an add-on needs to bring a node, an effect, an action or an export of its own.
export type { Affine } from '../../common/geometry/affine.js';
export type {
  Drawable,
  Effect,
  EffectFrame,
  EffectPlacement,
  GpuDrawing,
  GpuFrame,
  Placement,
} from '../../gpu/sprites/drawable.js';
export { customAction, type ActionPlay } from '../motion/actions/custom.js';
export {
  beforeFrame,
  capture,
  invalidate,
  setClipping,
  setDrawable,
  setEffect,
  type EffectOptions,
} from './nodes/attachments.js';
export type { FrameNeeds } from './graph/graph-node.js';
export { StageNode } from './nodes/node.js';
export { TrifoldError } from '../../common/errors.js';
export { film, type FilmOptions } from '../base/film.js';
export type { TrifoldElement } from '../base/trifold-element.js';

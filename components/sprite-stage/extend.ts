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
  ageOf,
  beforeFrame,
  boxToWorld,
  capture,
  invalidate,
  setClipping,
  setDrawable,
  setEffect,
  type EffectOptions,
} from './nodes/attachments.js';
export type { FrameNeeds } from './graph/graph-node.js';
export { applyOptions, StageNode } from './nodes/node.js';
export { TrifoldError } from '../../common/errors.js';
export { film, type FilmOptions } from '../base/film.js';
export type { TrifoldElement } from '../base/trifold-element.js';
export { defineNodeTag, type AttributeKind } from './tags/define-node-tag.js';
export type { NodeTag } from './tags/node-tag.js';
export { breakLines } from './text/text-layout.js';
export { parseColor } from '../../common/color.js';
export { warnOnce } from '../../common/warn.js';
export { parseJson } from '../../common/parsing/json.js';
export { parseXml, type XmlElement } from '../../common/parsing/xml.js';
export { easingOf } from '../motion/easing.js';
export { geometryOf, loadPixels, type FrameGeometry } from './assets/pixels.js';

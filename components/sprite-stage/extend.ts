// The seam: all that a page or an add-on needs to bring a node, an effect, an action or an export of its own.
export type { Affine } from '../../common/geometry/affine.js';
export type { Drawable, Effect, GpuDrawing, GpuFrame, Placement } from '../../gpu/sprites/drawable.js';
export { customAction, type ActionPlay } from '../motion/actions/custom.js';
export { invalidate, setClipping, setDrawable, setEffect } from './nodes/attachments.js';
export { StageNode } from './nodes/node.js';
export { TrifoldError } from '../../common/errors.js';
export { film, type FilmOptions } from '../base/film.js';
export type { TrifoldElement } from '../base/trifold-element.js';

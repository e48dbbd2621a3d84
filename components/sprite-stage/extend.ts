// The seam: all that a page or an add-on needs to bring a node, an effect or an action of its own.
export type { Affine } from '../../common/geometry/affine.js';
export type { Drawable, Effect, GpuDrawing, GpuFrame, Placement } from '../../gpu/sprites/drawable.js';
export { customAction, type ActionPlay } from '../motion/actions/custom.js';
export { invalidate, setClipping, setDrawable, setEffect } from './nodes/attachments.js';
export { StageNode } from './nodes/node.js';

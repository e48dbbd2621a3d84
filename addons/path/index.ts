import { defineNodeTag } from 'trifold-elements/extend';
import type { TagOf } from '../shared/tag.js';
import { Path } from './path.js';

const ATTRIBUTES = {
  data: 'text',
  color: 'text',
  fillRule: 'text',
  strokeColor: 'text',
  strokeWidth: 'number',
  lineJoin: 'text',
  lineCap: 'text',
  miterLimit: 'number',
  dash: 'text',
  dashOffset: 'number',
} as const;

defineNodeTag('stage-path', Path, ATTRIBUTES);

declare global {
  interface HTMLElementTagNameMap {
    'stage-path': TagOf<Path, keyof typeof ATTRIBUTES>;
  }
}

export { linearGradient, radialGradient, type Gradient } from './paint.js';
export { setStroke } from './shape-stroke.js';
export { Path };

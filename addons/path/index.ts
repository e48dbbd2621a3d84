import { defineNodeTag, type NodeTag } from 'trifold-elements/extend';
import { Path } from './path.js';

defineNodeTag('stage-path', Path, {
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
});

declare global {
  interface HTMLElementTagNameMap {
    'stage-path': NodeTag<Path>;
  }
}

export { linearGradient, radialGradient, type Gradient } from './paint.js';
export { setStroke } from './shape-stroke.js';
export { Path };

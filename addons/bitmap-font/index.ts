import { defineNodeTag, type NodeTag } from 'trifold-elements/extend';
import { BitmapLabel } from './bitmap-label.js';

defineNodeTag('stage-bitmap-label', BitmapLabel, {
  text: 'content',
  font: 'text',
  size: 'number',
  color: 'text',
  align: 'text',
  wrapWidth: 'number',
  lineHeight: 'number',
  letterSpacing: 'number',
});

declare global {
  interface HTMLElementTagNameMap {
    'stage-bitmap-label': NodeTag<BitmapLabel>;
  }
}

export { loadBitmapFont, type BitmapFont } from './bitmap-font.js';
export { BitmapLabel };

import { defineNodeTag } from 'trifold-elements/extend';
import type { TagOf } from '../shared/tag.js';
import { BitmapLabel } from './bitmap-label.js';

const ATTRIBUTES = {
  text: 'content',
  font: 'text',
  size: 'number',
  color: 'text',
  align: 'text',
  wrapWidth: 'number',
  lineHeight: 'number',
  letterSpacing: 'number',
} as const;

defineNodeTag('stage-bitmap-label', BitmapLabel, ATTRIBUTES);

declare global {
  interface HTMLElementTagNameMap {
    'stage-bitmap-label': TagOf<BitmapLabel, keyof typeof ATTRIBUTES>;
  }
}

export { loadBitmapFont, type BitmapFont } from './bitmap-font.js';
export { BitmapLabel };

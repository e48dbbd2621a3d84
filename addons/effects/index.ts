import { defineNodeTag } from 'trifold-elements/extend';
import type { TagOf } from '../shared/tag.js';
import { bloom } from './bloom.js';
import { blur } from './blur.js';
import { adjust, colorMatrix } from './color.js';
import { displace } from './displace.js';
import { kaleidoscope } from './kaleidoscope.js';
import { Layer } from './layer.js';
import { outline } from './outline.js';
import { pixelate } from './pixelate.js';
import { shader } from './shader.js';
import { dropShadow, glow } from './shadow.js';

const EFFECTS = {
  adjust,
  bloom,
  blur,
  colorMatrix,
  displace,
  dropShadow,
  glow,
  kaleidoscope,
  outline,
  pixelate,
  shader,
};

defineNodeTag('stage-layer', Layer, { effects: EFFECTS, mask: 'node', invertMask: 'flag', cache: 'flag' });

declare global {
  interface HTMLElementTagNameMap {
    'stage-layer': TagOf<Layer, 'effects' | 'mask' | 'invertMask' | 'cache'>;
  }
}

export type { LayerEffect } from './layer-effect.js';
export { adjust, bloom, blur, colorMatrix, displace, dropShadow, glow, kaleidoscope, Layer, outline, pixelate, shader };

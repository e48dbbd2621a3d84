import { defineNodeTag, type AttributeKind, type StageNode } from 'trifold-elements/extend';
import type { TagOf } from '../shared/tag.js';
import type { EmitterSettings } from './emitter-settings.js';
import { Emitter } from './emitter.js';
import { PageConfetti } from './page-confetti.js';

const ATTRIBUTES = {
  number: 'rate count duration prewarm seed gravityX gravityY drag',
  flag: 'removeWhenDone alignToMotion',
  frames: 'frames',
  // The emitter reads ranges and lists from text itself.
  text: `src preset image space life shape angle speed radialAcceleration tangentialAcceleration radius endRadius orbitSpeed
    startRotation endRotation spin flutter size endSize sizeEase colorOverLife colorEase opacityOverLife opacityEase palette
    colorVariance endColorVariance frameOrder`,
};

const kinds = Object.entries(ATTRIBUTES).flatMap(([kind, names]) =>
  names.split(/\s+/).map((name) => [name, kind as AttributeKind]),
);
defineNodeTag('stage-emitter', Emitter, Object.fromEntries(kinds));
if (globalThis.document && !customElements.get('page-confetti')) customElements.define('page-confetti', PageConfetti);

declare global {
  interface HTMLElementTagNameMap {
    'stage-emitter': TagOf<
      Emitter,
      Exclude<keyof EmitterSettings, keyof StageNode> | 'src' | 'preset' | 'image' | 'frames'
    >;
    'page-confetti': PageConfetti;
  }
}

export { loadEmitter, type EmitterOptions } from './emitter.js';
export { Emitter, type PageConfetti };

import { define } from '../base/define.js';
import { SpriteStage, UpdateEvent } from './sprite-stage.js';

define('sprite-stage', SpriteStage);

declare global {
  interface HTMLElementTagNameMap {
    'sprite-stage': SpriteStage;
  }
}

export * from '../base/index.js';
export { SpriteStage, UpdateEvent };
export type { BlendMode } from '../../gpu/sprites/sprite-scene.js';
export { Texture } from '../../gpu/textures/texture.js';
export type { Easing } from '../motion/easing.js';
export type { Timeline } from '../motion/timeline.js';
export type { Animation, Atlas } from './atlas/atlas.js';
export type { AtlasOptions } from './atlas/load-atlas.js';
export type { Camera } from './scene/camera.js';
export type { Frame } from './scene/frame.js';
export { Group } from './scene/group.js';
export { Label } from './scene/label.js';
export { NineSlice } from './scene/nine-slice.js';
export type { Bounds, NodeOptions, Point, StageNode } from './scene/node.js';
export { Circle, Rectangle } from './scene/shapes.js';
export { Sprite } from './scene/sprite.js';
export { TilingSprite } from './scene/tiling-sprite.js';
export type { Textures, TextureScope } from './textures.js';

// The stage without the tags inside it, each of which would keep its kind of node in a bundle.
import { define } from '../base/define.js';
import { SpriteStage } from './sprite-stage.js';

define('sprite-stage', SpriteStage);

declare global {
  interface HTMLElementTagNameMap {
    'sprite-stage': SpriteStage;
  }
}

export * from '../base/index.js';
export { SpriteStage };
export { UpdateEvent, type SpriteStageEvents, type StageTagEvents } from './events.js';
export type { BlendMode } from '../../gpu/sprites/commands.js';
export { Texture } from './assets/texture.js';
export type { Keys } from '../input/keys.js';
export type { TouchPhase, TouchPoint } from '../input/touch-tracker.js';
export { TouchesEvent, type TouchesEvents } from '../input/touches-event.js';
export { Action } from '../motion/actions/action.js';
export * from '../motion/actions/index.js';
export type { Run } from '../motion/actions/run.js';
export { Button } from './widgets/button.js';
export { TextField } from './widgets/text-field.js';
export { Scene } from './scenes/scene.js';
export type { Scenes } from './scenes/scenes.js';
export type { TransitionActions, TransitionOptions } from './scenes/transitions.js';
export type { Easing } from '../motion/easing.js';
export type { Timeline } from '../motion/timeline.js';
export type { Animation, Atlas } from './assets/atlas/atlas.js';
export type { AtlasOptions } from './assets/atlas/load-atlas.js';
export type { Camera } from './nodes/camera.js';
export type { Frame } from './assets/texture.js';
export { Clip } from './nodes/clip.js';
export { Group } from './nodes/group.js';
export { Label } from './nodes/label.js';
export { NineSlice } from './nodes/nine-slice.js';
export type { Bounds, Point } from '../../common/geometry/plane.js';
export { StageEvent, StageNode, type NodeOptions } from './nodes/node.js';
export { Circle, Rectangle } from './nodes/shapes.js';
export { Sprite } from './nodes/sprite.js';
export { TilingSprite } from './nodes/tiling-sprite.js';
export type { Textures, TextureScope } from './assets/textures.js';
export type { FrameCache } from './assets/frame-cache.js';
export type { StagePointer } from './input/stage-pointer.js';
export { overlaps } from './nodes/overlap.js';
export { ScrollView } from './widgets/scroll-view.js';
export { NodeArray, type NodeField } from './nodes/node-array.js';

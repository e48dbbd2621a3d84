import { define } from '../base/define.js';
import { SpriteStage } from './sprite-stage.js';
import type {
  StageAtlas,
  StageButton,
  StageGroup,
  StageLabel,
  StageScene,
  StageSprite,
  StageTiling,
} from './tags/index.js';
import { defineTags } from './tags/index.js';

define('sprite-stage', SpriteStage);
defineTags();

declare global {
  interface HTMLElementTagNameMap {
    'sprite-stage': SpriteStage;
    'stage-atlas': StageAtlas;
    'stage-button': StageButton;
    'stage-group': StageGroup;
    'stage-label': StageLabel;
    'stage-scene': StageScene;
    'stage-sprite': StageSprite;
    'stage-tiling': StageTiling;
  }
}

export * from '../base/index.js';
export { SpriteStage };
export { UpdateEvent, type SpriteStageEvents, type StageTagEvents } from './events.js';
export type { BlendMode } from '../../gpu/sprites/sprite-scene.js';
export { Texture } from './assets/texture.js';
export type { StageAtlas, StageButton, StageGroup, StageLabel, StageScene, StageSprite, StageTiling };
export type { Keys } from '../input/keys.js';
export type { TouchPhase, TouchPoint } from '../input/touch-tracker.js';
export { TouchesEvent, type TouchesEvents } from '../input/touches-event.js';
export type { Action } from '../motion/actions/action.js';
export * from '../motion/actions/index.js';
export type { Run } from '../motion/actions/run.js';
export { Button } from './widgets/button.js';
export { StageEvent } from './nodes/node.js';
export { TextField } from './widgets/text-field.js';
export { Scene } from './scenes/scene.js';
export type { Scenes, TransitionOptions } from './scenes/scenes.js';
export type { Easing } from '../motion/easing.js';
export type { Timeline } from '../motion/timeline.js';
export type { Animation, Atlas } from './assets/atlas/atlas.js';
export type { AtlasOptions } from './assets/atlas/load-atlas.js';
export type { Camera } from './nodes/camera.js';
export type { Frame } from './assets/frame.js';
export { Group } from './nodes/group.js';
export { Label } from './nodes/label.js';
export { NineSlice } from './nodes/nine-slice.js';
export type { Bounds, Point } from '../../common/geometry/plane.js';
export type { NodeOptions, StageNode } from './nodes/node.js';
export { Circle, Rectangle } from './nodes/shapes.js';
export { Sprite } from './nodes/sprite.js';
export { TilingSprite } from './nodes/tiling-sprite.js';
export type { Textures, TextureScope } from './assets/textures.js';

import { define } from '../base/define.js';
import { SpriteStage } from './sprite-stage.js';
import { defineTags } from './tags/index.js';
import type {
  StageAtlas,
  StageButton,
  StageGroup,
  StageLabel,
  StageScene,
  StageSprite,
  StageTiling,
} from './tags/index.js';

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
export { Texture } from '../../gpu/textures/texture.js';
export type { StageAtlas, StageButton, StageGroup, StageLabel, StageScene, StageSprite, StageTiling };
export type { Keys } from '../input/keys.js';
export type { TouchPhase, TouchPoint } from '../input/touch-tracker.js';
export { TouchesEvent, type TouchesEvents } from '../input/touches-event.js';
export type { Action } from '../motion/actions/action.js';
export * from '../motion/actions/index.js';
export type { Run } from '../motion/actions/run.js';
export { Button } from './scene/button.js';
export { StageEvent } from './scene/stage-event.js';
export { TextField } from './scene/text-field.js';
export { Scene } from './scenes/scene.js';
export type { Scenes, TransitionOptions } from './scenes/scenes.js';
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

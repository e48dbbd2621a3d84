import './no-tags.js';
import {
  defineTags,
  type StageAtlas,
  type StageButton,
  type StageClip,
  type StageGroup,
  type StageLabel,
  type StageScene,
  type StageScroll,
  type StageSprite,
  type StageTiling,
} from './tags/index.js';

defineTags();

declare global {
  interface HTMLElementTagNameMap {
    'stage-atlas': StageAtlas;
    'stage-button': StageButton;
    'stage-clip': StageClip;
    'stage-group': StageGroup;
    'stage-label': StageLabel;
    'stage-scene': StageScene;
    'stage-scroll': StageScroll;
    'stage-sprite': StageSprite;
    'stage-tiling': StageTiling;
  }
}

export * from './no-tags.js';
export type {
  StageAtlas,
  StageButton,
  StageClip,
  StageGroup,
  StageLabel,
  StageScene,
  StageScroll,
  StageSprite,
  StageTiling,
};

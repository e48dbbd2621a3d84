import { define } from '../../base/define.js';
import { StageAtlas } from './atlas-tag.js';
import {
  StageButton,
  StageClip,
  StageGroup,
  StageLabel,
  StageScene,
  StageScroll,
  StageSprite,
  StageTiling,
} from './tags.js';

const TAGS = {
  'stage-atlas': StageAtlas,
  'stage-scene': StageScene,
  'stage-group': StageGroup,
  'stage-clip': StageClip,
  'stage-scroll': StageScroll,
  'stage-sprite': StageSprite,
  'stage-tiling': StageTiling,
  'stage-label': StageLabel,
  'stage-button': StageButton,
};

export function defineTags(): void {
  for (const [tag, element] of Object.entries(TAGS)) define(tag, element);
}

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

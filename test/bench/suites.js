import { firstFrame } from './first-frame.js';
import { garbage } from './garbage.js';
import * as kaleido from './kaleido-scope.js';
import * as sprites from './sprite-stage.js';
import * as ink from './touch-canvas.js';

export const SUITES = {
  'kaleido frame': kaleido.frame,
  'kaleido stream': kaleido.stream,
  'kaleido soak': kaleido.soak,
  'ink frame': ink.frame,
  'ink open': ink.open,
  'sprites moving': sprites.moving,
  'sprites creation': sprites.creation,
  'sprites actions': sprites.actions,
  'sprites hit test': sprites.hitTest,
  'sprites against Phaser': sprites.phaser,
  'sprites hierarchy': sprites.hierarchy,
  'sprites million': sprites.million,
  'first frame': firstFrame,
  garbage,
};

import * as actions from './actions.js';
import { withoutWebGpu } from './canvas-2d.js';
import { firstFrame } from './first-frame.js';
import { GAME_SUITES } from './games.js';
import { garbage } from './garbage.js';
import * as kaleido from './kaleido-scope.js';
import * as looks from './looks.js';
import * as sprites from './sprite-stage.js';
import * as worlds from './worlds.js';
import * as ink from './touch-canvas.js';

/** Each takes a scale: 1 for the workload that its target is set for, or 10. */
const SCALABLE = {
  'kaleido frame': kaleido.frame,
  'kaleido stream': kaleido.stream,
  'kaleido soak': kaleido.soak,
  'ink frame': ink.frame,
  'ink open': ink.open,
  'sprites moving': sprites.moving,
  'sprites creation': sprites.creation,
  'sprites actions': actions.againstTweens,
  'sprites hit test': sprites.hitTest,
  'sprites against Phaser': sprites.phaser,
  'sprites hierarchy': sprites.hierarchy,
  garbage,
};

const tenfold = (suite) =>
  async function* () {
    for await (const row of suite(10)) yield { ...row, target: undefined };
  };

export const SUITES = {
  ...Object.fromEntries(Object.entries(SCALABLE).map(([name, suite]) => [`usual ${name}`, () => suite(1)])),
  ...Object.fromEntries(Object.entries(GAME_SUITES).map(([name, suite]) => [`usual games ${name}`, suite])),
  'usual sprites Canvas 2D': withoutWebGpu,
  'usual first frame': firstFrame,
  'usual looks against PixiJS': looks.againstPixi,
  'usual looks cached': looks.cachedLayer,
  'usual worlds tile maps': worlds.tileMaps,
  'usual worlds particles': worlds.particles,
  'usual worlds million': worlds.millionParticles,
  'tenfold sprites million': sprites.million,
  'tenfold million under actions': actions.million,
  ...Object.fromEntries(Object.entries(SCALABLE).map(([name, suite]) => [`tenfold ${name}`, tenfold(suite)])),
};

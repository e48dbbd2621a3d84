export * from './kaleido-scope/index.js';
export * from './touch-canvas/index.js';
export * from './sprite-stage/index.js';

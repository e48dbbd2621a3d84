export * from '../../../dist/sprite-stage.js';
export { Layer } from '../../../dist/effects.js';

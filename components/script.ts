export * from './index.js';
export * from './sprite-stage/extend.js';

export * from './kaleido-scope/index.js';

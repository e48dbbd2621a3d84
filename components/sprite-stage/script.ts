// A script has one global, where the npm package has several entries.
export * from './index.js';
export * from './extend.js';

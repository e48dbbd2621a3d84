// trifold-all.js: the core, and every add-on.
export * from '../components/script.js';
export * from './effects/index.js';
export * from './path/index.js';
export * from './bitmap-font/index.js';
export * from './tilemap/index.js';
export * from './particles/index.js';
export * from './video/index.js';

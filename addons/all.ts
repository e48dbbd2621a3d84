// trifold-all.js: the core, and every add-on.
export * from '../components/script.js';
export * from './video/index.js';

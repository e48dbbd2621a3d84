// The libraries that users would otherwise pick, as their npm packages ship them for browsers.
export const PEER_FILES = {
  'perfect-freehand': 'perfect-freehand/dist/esm/index.mjs',
  signature_pad: 'signature_pad/dist/signature_pad.js',
  pixi: 'pixi.js/dist/pixi.min.mjs',
  phaser: 'phaser/dist/phaser.esm.min.js',
  // Not a rival: the gallery's platformer uses it.
  planck: 'planck/dist/planck.mjs',
  tween: '@tweenjs/tween.js/dist/tween.esm.js',
};

export const peerUrl = (name) => new URL(`../peers/${name}.js`, import.meta.url).href;

let copies = 0;

/** A fresh copy each time: PixiJS's renderers share state that is right for only one of them. */
export const loadPeer = (name) => import(`${peerUrl(name)}?copy=${copies++}`);

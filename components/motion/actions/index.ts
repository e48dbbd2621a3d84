// Every action, for scripts and for the `action` attribute alike.
export { delay, ease, repeat, repeatForever, reverse, sequence, spawn, speed } from './composites.js';
export { follow } from './endless.js';
export { animate, blink } from './frames.js';
export { call, destroySelf, flip, hide, place, removeSelf, show } from './instants.js';
export { bezierBy, bezierTo, jumpBy, jumpTo, moveBy, moveTo, splineBy, splineTo } from './paths.js';
export {
  fadeIn,
  fadeOut,
  fadeTo,
  rotateBy,
  rotateTo,
  scaleBy,
  scaleTo,
  skewBy,
  skewTo,
  tintBy,
  tintTo,
} from './properties.js';
export { shake } from './shake.js';
export { tween } from './tween.js';

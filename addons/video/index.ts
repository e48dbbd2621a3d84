export { toVideo, type VideoOptions } from './to-video.js';

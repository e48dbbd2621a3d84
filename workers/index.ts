// What a page's own worker needs.
export { FrameWriter, type FrameSource } from './ring/frame-writer.js';

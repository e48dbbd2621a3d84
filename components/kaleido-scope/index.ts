import { define } from '../base/define.js';
import { KaleidoScope } from './kaleido-scope.js';

define('kaleido-scope', KaleidoScope);

declare global {
  interface HTMLElementTagNameMap {
    'kaleido-scope': KaleidoScope;
  }
}

export * from '../base/index.js';
export { KaleidoScope };
export { PhaseChangeEvent, PhotoChangeEvent, type KaleidoScopeEvents } from './events.js';
export type { Photo } from './feeds/photo.js';
export type { Phase } from './cycle.js';
export type { KaleidoSource } from './sources/choose-playlist.js';
export type { PhotoInput } from './sources/entry.js';
export type { Pattern } from './pattern/tilings.js';
export type { PhotoPage, StreamPhoto } from './feeds/photo.js';
export type { PageRequest, PhotoQuery, Provider } from './feeds/provider.js';
export { addProvider } from './feeds/providers/registry.js';
export { FrameQueue, type FrameQueueOptions } from '../../workers/ring/frame-queue.js';
export { FrameWriter } from '../../workers/ring/frame-writer.js';

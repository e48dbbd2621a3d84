import { expose } from 'comlink';
import { FullImageService } from './full-service.js';

/** What the worker runs on a page with a kaleidoscope. */
export function serve(): void {
  expose(new FullImageService());
}

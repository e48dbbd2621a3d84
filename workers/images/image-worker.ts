import { expose } from 'comlink';
import { ImageService } from './image-service.js';

/** What the worker runs. */
export function serve(): void {
  expose(new ImageService());
}

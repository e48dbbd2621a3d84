import source from 'inline-worker:./full-worker.ts';
import { FullImageService } from './full-service.js';
import { workerHost } from './worker-host.js';

/** Makes the page's worker one that can also generate pictures and play animations. */
export const useFullWorker = (): void => workerHost().upgrade({ source, Service: FullImageService });

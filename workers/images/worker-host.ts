import { wrap, type Remote } from 'comlink';
import workerSource from 'inline-worker:./image-worker.ts';
import { pageSingleton } from '../page-singleton.js';
import { ImageService } from './image-service.js';

export interface Connection {
  service: Remote<ImageService> | ImageService;
  worker?: Worker;
}

/** CSP and Trusted Types refuse a worker by a throw or by an error event; either way the page does the work. */
async function connect(): Promise<Connection> {
  const url = URL.createObjectURL(new Blob([workerSource], { type: 'text/javascript' }));
  try {
    const worker = new Worker(url, { name: 'trifold images' });
    const service = wrap<ImageService>(worker);
    await new Promise((resolve, reject) => {
      worker.onerror = reject;
      service.ping().then(resolve, reject);
    });
    return { service, worker };
  } catch {
    return { service: new ImageService() };
  } finally {
    URL.revokeObjectURL(url);
  }
}

/** The page's one image worker. It starts on first use, and ends when nobody holds it. */
class WorkerHost {
  #connection?: Promise<Connection>;
  #holders = 0;
  #lastQueueId = 0;

  get connection(): Promise<Connection> {
    return (this.#connection ??= connect());
  }

  newQueueId(): number {
    return ++this.#lastQueueId;
  }

  hold(): void {
    this.#holders++;
  }

  release(): void {
    if (--this.#holders > 0) return;
    void this.#connection?.then(({ worker }) => worker?.terminate());
    this.#connection = undefined;
  }
}

export const workerHost = (): WorkerHost => pageSingleton('worker', () => new WorkerHost());

import { transfer, wrap, type Remote } from 'comlink';
import { pageSingleton } from '../../common/page-singleton.js';
import { ImageService } from './image-service.js';
import workerSource from './image-worker.ts?worker-text';

export interface Connection {
  service: Remote<ImageService> | ImageService;
  worker?: Worker;
}

const HEARTBEAT_MS = 1000;
/** Counted in beats, not by the clock, so that waking from sleep is not taken for silence. */
const MAX_SILENT_BEATS = 8;
/** After this many workers have died, the page does the work. */
const MAX_DEATHS = 3;

interface TrustedTypes {
  createPolicy(name: string, rules: { createScriptURL(url: string): string }): { createScriptURL(url: string): string };
}

/** The page's one image worker. It starts on first use, is replaced if it dies, and ends when nobody holds it. */
class WorkerHost {
  /** Called when the worker has died, and taken its queues with it. */
  readonly deathListeners = new Set<() => void>();
  /** Whether the page does the work, for want of a worker. */
  isOnMainThread = false;
  #connection: Promise<Connection> | undefined;
  #holders = 0;
  #lastQueueId = 0;
  #deaths = 0;
  #policy?: ReturnType<TrustedTypes['createPolicy']> | undefined;
  /** Addresses that this page may not start a worker from. */
  readonly #refused = new Set<string>();

  /** Hands the worker a queue's port. It is done here because only the Comlink that wrapped it can mark a transfer. */
  async open(port: MessagePort): Promise<Connection & { queueId: number }> {
    const queueId = ++this.#lastQueueId;
    const connection = await (this.#connection ??= this.#connect());
    void connection.service.open(queueId, transfer(port, [port]));
    return { ...connection, queueId };
  }

  hold(): void {
    this.#holders++;
  }

  release(): void {
    if (--this.#holders === 0) this.#end();
  }

  #replace(): void {
    this.#end();
    for (const listener of [...this.deathListeners]) listener();
  }

  #end(): void {
    void this.#connection?.then(({ worker }) => worker?.terminate());
    this.#connection = undefined;
  }

  /** CSP and Trusted Types refuse a worker by a throw or by an error event. The page's own file is tried first. */
  async #connect(): Promise<Connection> {
    const hosted = document.querySelector<HTMLMetaElement>('meta[name=trifold-worker]')?.content;
    // `#start` must see the promise that this call returns.
    await undefined;
    for (const address of hosted ? [hosted, ''] : ['']) {
      if (this.#deaths >= MAX_DEATHS || this.#refused.has(address)) continue;
      const url = address || URL.createObjectURL(new Blob([workerSource], { type: 'text/javascript' }));
      try {
        return await this.#start(url);
      } catch {
        this.#refused.add(address);
      } finally {
        URL.revokeObjectURL(url);
      }
    }
    this.isOnMainThread = true;
    return { service: new ImageService() };
  }

  #createWorker(url: string): Worker {
    try {
      const { trustedTypes } = globalThis as { trustedTypes?: TrustedTypes };
      this.#policy ??= trustedTypes?.createPolicy('trifold-worker', { createScriptURL: (same) => same });
    } catch {
      // The page allows no such policy, but it may not need one either.
    }
    return new Worker(this.#policy?.createScriptURL(url) ?? url);
  }

  #start(url: string): Promise<Connection> {
    const worker = this.#createWorker(url);
    const service = wrap<ImageService>(worker);
    const connection = this.#connection;
    let [silentBeats, hasAnswered] = [0, false];
    return new Promise((resolve, reject) => {
      const ping = async (): Promise<void> => {
        await service.ping();
        [silentBeats, hasAnswered] = [0, true];
        resolve({ service, worker });
      };
      const die = (): void => {
        worker.terminate();
        clearInterval(heartbeat);
        reject(new Error('The worker did not start.'));
        if (!hasAnswered || this.#connection !== connection) return;
        this.#deaths++;
        this.#replace();
      };
      // A worker that is killed says nothing, so it is asked for a sign of life while it has work.
      const heartbeat = setInterval(() => {
        if (hasAnswered && this.#connection !== connection) clearInterval(heartbeat);
        else if (silentBeats >= MAX_SILENT_BEATS) die();
        else if ((this.deathListeners.size || !hasAnswered) && silentBeats++ === 0) void ping();
      }, HEARTBEAT_MS);
      worker.onerror = die;
      void ping();
    });
  }
}

export const workerHost = (): WorkerHost => pageSingleton('worker', () => new WorkerHost());

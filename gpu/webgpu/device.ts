import { TrifoldError } from '../../common/errors.js';
import type { Size } from '../../common/geometry/plane.js';
import { pageSingleton } from '../../common/page-singleton.js';
import { sleep } from '../../common/waiting.js';
import type { Backend, Picture } from '../backend.js';
import { watchForErrors } from './errors.js';
import { GpuPicture } from './gpu-picture.js';

/** After a loss the browser may need a moment before it has an adapter again. */
const RETRY_DELAYS_S = [0.2, 0.6];
/** A GPU that is lost this often is given up on. */
const MAX_LOSSES = 20;
const LOSS_WINDOW_MS = 20_000;
const ADAPTER_TIMEOUT_S = 10;

export interface DeviceListener {
  lost(): void;
  /** The device has refused something, and there is no telling whose it was. */
  erred(reason: string): void;
}

export class GpuBackend implements Backend {
  readonly kind = 'webgpu';
  /** A set, not `device.lost.then`, which would keep removed elements alive. */
  readonly listeners = new Set<DeviceListener>();
  lost = false;

  constructor(readonly device: GPUDevice) {
    device.addEventListener('uncapturederror', ({ error }) => {
      for (const listener of [...this.listeners]) listener.erred(error.message);
    });
  }

  createPicture(size: Size, mipmaps?: boolean): Picture {
    return new GpuPicture(this.device, size, mipmaps);
  }

  watchForErrors(): () => Promise<string | undefined> {
    return watchForErrors(this.device);
  }

  caughtUp(): Promise<unknown> {
    return this.device.queue.onSubmittedWorkDone();
  }
}

interface Shared {
  opening?: Promise<GpuBackend> | undefined;
  lossTimes: number[];
}

async function requestAdapter(): Promise<GPUAdapter | null | void> {
  const answered = new AbortController();
  return Promise.race([navigator.gpu?.requestAdapter(), sleep(ADAPTER_TIMEOUT_S, answered.signal)]).finally(() =>
    answered.abort(),
  );
}

async function openDevice(shared: Shared): Promise<GpuBackend> {
  shared.lossTimes = shared.lossTimes.filter((time) => performance.now() - time < LOSS_WINDOW_MS);
  if (shared.lossTimes.length >= MAX_LOSSES) throw new TrifoldError('gpu', 'The GPU keeps being lost.');
  let adapter = await requestAdapter();
  if (shared.lossTimes.length) for (const delay of RETRY_DELAYS_S) adapter ??= await sleep(delay).then(requestAdapter);
  if (!adapter)
    throw new TrifoldError('gpu', isSecureContext ? 'This browser offers no adapter.' : 'It needs https or localhost.');
  const backend = new GpuBackend(await adapter.requestDevice({ label: 'trifold' }));
  void backend.device.lost.then(() => {
    backend.lost = true;
    shared.opening = undefined;
    shared.lossTimes.push(performance.now());
    for (const listener of [...backend.listeners]) listener.lost();
  });
  return backend;
}

/** The page's one device. After a loss or a failure, the next call asks for another. */
export function getGpuBackend(): Promise<GpuBackend> {
  const shared = pageSingleton('device', (): Shared => ({ lossTimes: [] }));
  if (!shared.opening) (shared.opening = openDevice(shared)).catch(() => (shared.opening = undefined));
  return shared.opening;
}

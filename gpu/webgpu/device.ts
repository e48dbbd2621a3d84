import { TrifoldError } from '../../workers/errors.js';
import type { Size } from '../../workers/images/scale.js';
import { pageSingleton } from '../../workers/page-singleton.js';
import type { Backend, Picture } from '../backend.js';
import { GpuPicture } from './gpu-picture.js';

export class GpuBackend implements Backend {
  readonly kind = 'webgpu';
  /** Called when the device is lost. A set, not `device.lost.then`, which would keep removed elements alive. */
  readonly lossListeners = new Set<() => void>();
  lost = false;

  constructor(readonly device: GPUDevice) {}

  createPicture(size: Size, mipmaps?: boolean): Picture {
    return new GpuPicture(this.device, size, mipmaps);
  }
}

async function openDevice(onLost: () => void): Promise<GpuBackend> {
  const adapter = await navigator.gpu?.requestAdapter();
  if (!adapter) {
    const cause = isSecureContext ? 'This browser offers no WebGPU adapter.' : 'WebGPU needs https or localhost.';
    throw new TrifoldError('gpu', cause);
  }
  const backend = new GpuBackend(await adapter.requestDevice({ label: 'trifold' }));
  void backend.device.lost.then(() => {
    backend.lost = true;
    onLost();
    for (const listener of [...backend.lossListeners]) listener();
  });
  return backend;
}

/** The page's one device. After a loss or a failure, the next call asks for another. */
export function getGpuBackend(): Promise<GpuBackend> {
  const shared = pageSingleton('device', (): { opening?: Promise<GpuBackend> } => ({}));
  const forget = (): void => (shared.opening = undefined);
  if (!shared.opening) (shared.opening = openDevice(forget)).catch(forget);
  return shared.opening;
}

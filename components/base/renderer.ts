import type { Backend, Painter } from '../../gpu/backend.js';
import { getGpuBackend, type GpuBackend } from '../../gpu/webgpu/device.js';
import { toTrifoldError, TrifoldError } from '../../workers/errors.js';

export const RENDERERS = ['auto', 'webgpu', 'canvas2d'] as const;
export type RendererChoice = (typeof RENDERERS)[number];

/** How one kind of element is drawn on each back end. */
export interface PainterKit<Scene> {
  webgpu(device: GPUDevice): Promise<Painter<Scene>>;
}

export interface Renderer<Scene> {
  backend: Backend;
  painter: Painter<Scene>;
  close(): void;
}

/** Finds a back end and makes a painter on it. `onLost` is called if that back end goes away before `close()`. */
export async function openRenderer<Scene>(
  choice: RendererChoice,
  kit: PainterKit<Scene>,
  onLost: () => void,
): Promise<Renderer<Scene>> {
  if (choice === 'canvas2d') throw new TrifoldError('unsupported', 'There is no Canvas 2D renderer yet. Use "auto".');
  for (;;) {
    let backend: GpuBackend | undefined;
    try {
      backend = await getGpuBackend();
      const painter = await kit.webgpu(backend.device);
      if (backend.lost) continue;
      const { lossListeners } = backend;
      lossListeners.add(onLost);
      const close = (): void => {
        lossListeners.delete(onLost);
        painter.destroy();
      };
      return { backend, painter, close };
    } catch (error) {
      if (!backend?.lost) throw new TrifoldError('gpu', `WebGPU could not start. ${toTrifoldError(error).message}`);
    }
  }
}

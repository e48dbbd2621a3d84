import { toTrifoldError, TrifoldError } from '../../common/errors.js';
import type { Backend, Painter } from '../../gpu/backend.js';
import { canvasBackend } from '../../gpu/canvas2d/canvas-picture.js';
import { getGpuBackend, type DeviceListener, type GpuBackend } from '../../gpu/webgpu/device.js';

export const RENDERERS = ['auto', 'webgpu', 'canvas2d'] as const;
export type RendererChoice = (typeof RENDERERS)[number];

/** @internal How one kind of element is drawn on each back end. */
export interface PainterKit {
  webgpu(device: GPUDevice): Promise<Painter<unknown>>;
  canvas2d(): Painter<unknown>;
}

/** @internal */
export interface Renderer {
  backend: Backend;
  painter: Painter<unknown>;
  close(): void;
}

async function openOnGpu(kit: PainterKit, listener: DeviceListener): Promise<Renderer> {
  for (;;) {
    let backend: GpuBackend | undefined;
    try {
      backend = await getGpuBackend();
      const painter = await kit.webgpu(backend.device);
      if (backend.lost) continue;
      const { listeners } = backend;
      // Its own object: an element may hold two renderers for a moment, and closing one must not deafen the other.
      const own = { ...listener };
      listeners.add(own);
      const close = (): void => {
        listeners.delete(own);
        painter.destroy();
      };
      return { backend, painter, close };
    } catch (error) {
      if (!backend?.lost) throw error;
    }
  }
}

/** @internal Finds a back end and makes a painter on it. `listener` hears of its device until `close()`. */
export async function openRenderer(
  choice: RendererChoice,
  kit: PainterKit,
  listener: DeviceListener,
): Promise<Renderer> {
  try {
    if (choice !== 'canvas2d') return await openOnGpu(kit, listener);
  } catch (error) {
    const message = `WebGPU could not start. ${toTrifoldError(error).message} Use renderer="auto" to fall back to Canvas 2D.`;
    if (choice === 'webgpu') throw new TrifoldError('gpu', message);
  }
  const painter = kit.canvas2d();
  return { backend: canvasBackend, painter, close: () => painter.destroy() };
}

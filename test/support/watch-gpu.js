// Counts what is alive, and catches validation errors, by wrapping the browser's own constructors.
const devices = new Set();
const live = { textures: new Set(), buffers: new Set(), workers: new Set() };
const errors = [];
/** Firefox may stop giving the whole page frames after `destroy()`, so there a loss is only announced. */
const announcers = new WeakMap();

function after(prototype, method, observe) {
  const original = prototype[method];
  prototype[method] = function (...args) {
    const result = original.apply(this, args);
    observe(result, this);
    return result;
  };
}

after(GPUAdapter.prototype, 'requestDevice', async (opening) => {
  const device = await opening;
  devices.add(device);
  if (navigator.userAgent.includes('Firefox')) {
    Object.defineProperty(device, 'lost', { value: new Promise((resolve) => announcers.set(device, resolve)) });
  }
  device.pushErrorScope('validation');
  device.addEventListener('uncapturederror', ({ error }) => errors.push(error.message));
});
// Either would send the element to Canvas 2D, where the test might well pass.
after(GPU.prototype, 'requestAdapter', async (asking) => (await asking) ?? errors.push('There is no WebGPU adapter.'));
for (const method of ['createRenderPipelineAsync', 'createComputePipelineAsync']) {
  after(GPUDevice.prototype, method, (compiling) => compiling.catch(({ message }) => errors.push(message)));
}
after(GPUDevice.prototype, 'createTexture', (texture) => live.textures.add(texture));
after(GPUTexture.prototype, 'destroy', (_, texture) => live.textures.delete(texture));
after(GPUDevice.prototype, 'createBuffer', (buffer) => live.buffers.add(buffer));
after(GPUBuffer.prototype, 'destroy', (_, buffer) => live.buffers.delete(buffer));
after(Worker.prototype, 'terminate', (_, worker) => live.workers.delete(worker));
globalThis.Worker = class extends Worker {
  constructor(...args) {
    super(...args);
    live.workers.add(this);
  }
};

export const gpu = {
  live,
  get deviceCount() {
    return devices.size;
  },
  counts: () => ({ textures: live.textures.size, buffers: live.buffers.size, workers: live.workers.size }),
  async loseDevice() {
    errors.push(...(await gpu.takeErrors()));
    for (const device of [...devices]) {
      devices.delete(device);
      if (announcers.has(device)) announcers.get(device)({ reason: 'unknown', message: 'Lost by a test.' });
      else device.destroy();
      await device.lost;
      device.queue.submit = () => errors.push('A lost device was drawn with.');
    }
  },
  async takeErrors() {
    for (const device of devices) {
      const popped = device.popErrorScope();
      device.pushErrorScope('validation');
      const error = await popped;
      if (error) errors.push(error.message);
    }
    return errors.splice(0);
  },
};

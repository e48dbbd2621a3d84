export const nextFrame = () => new Promise(requestAnimationFrame);

export function quantile(samples, share) {
  const sorted = [...samples].sort((a, b) => a - b);
  const at = (sorted.length - 1) * share;
  return sorted[Math.floor(at)] + (sorted[Math.ceil(at)] - sorted[Math.floor(at)]) * (at % 1);
}

export const median = (samples) => quantile(samples, 0.5);

export function time(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** Puts an element in the arena, at the benchmark's standard size. */
export function place(element, properties = {}, [width, height] = [1280, 720]) {
  if (typeof element === 'string') element = document.createElement(element);
  // A silent fallback would measure the wrong thing.
  if ('renderer' in element) element.renderer = properties.renderer ?? 'webgpu';
  element.style.cssText = `position: absolute; left: 0; top: 0; width: ${width}px; height: ${height}px`;
  return document.querySelector('#arena').appendChild(Object.assign(element, properties));
}

const devices = [];
if (globalThis.GPUQueue) {
  const { submit } = GPUQueue.prototype;
  GPUQueue.prototype.submit = function (buffers) {
    if (!devices.includes(this)) devices.push(this);
    submit.call(this, buffers);
  };
}

/** Waits for every WebGPU queue on the page to finish its work. */
export const gpuIdle = () => Promise.allSettled(devices.map((queue) => queue.onSubmittedWorkDone()));

/**
 * Times one frame of each contender in turn, round after round, so that all meet the same conditions. A contender is
 * a function, or `{ frame, finish }` where `finish` waits for a GPU that is not WebGPU's. Gives milliseconds for each:
 * `main` on the main thread, and `whole` until the GPU is done.
 */
export async function interleave(contenders, { rounds = 30, warmUp = 8 } = {}) {
  const results = Object.fromEntries(Object.keys(contenders).map((name) => [name, { main: [], whole: [] }]));
  for (let round = -warmUp; round < rounds; round++) {
    for (const [name, contender] of Object.entries(contenders)) {
      await nextFrame();
      await gpuIdle();
      const start = performance.now();
      const main = time(contender.frame ?? contender);
      await (contender.finish ?? gpuIdle)();
      if (round < 0) continue;
      results[name].main.push(main);
      results[name].whole.push(performance.now() - start);
    }
  }
  return results;
}

/** Bytes on the JavaScript heap, typed arrays included. Exact only in `npm run bench`, which can force a collection. */
export async function heapBytes() {
  for (let i = 0; i < 3; i++) {
    await nextFrame();
    globalThis.gc?.();
  }
  return performance.memory?.usedJSHeapSize ?? NaN;
}

/** The least that a WebGPU frame can do: it clears a canvas. */
export async function bareFrame(size) {
  const device = await (await navigator.gpu.requestAdapter()).requestDevice();
  const context = place('canvas', { width: size[0], height: size[1] }, size).getContext('webgpu');
  context.configure({ device, format: navigator.gpu.getPreferredCanvasFormat(), alphaMode: 'premultiplied' });
  const pass = { colorAttachments: [{ loadOp: 'clear', storeOp: 'store' }] };
  return () => {
    const encoder = device.createCommandEncoder();
    pass.colorAttachments[0].view = context.getCurrentTexture().createView();
    encoder.beginRenderPass(pass).end();
    device.queue.submit([encoder.finish()]);
  };
}

let copies = 0;

/** A copy of a module for one library. Shared code would see every library's objects, and be slow for all. */
export const importOwn = (path) => import(`${path}?copy=${copies++}`);

/** The two times that `interleave` gives, each with its name in a row. */
export const MEASURES = [
  ['main', 'main thread'],
  ['whole', 'whole frame'],
];

/** A count as a row's name gives it. */
export const counted = (count) => count.toLocaleString('en');

/** A row that compares samples with a peer's. `target` is the highest ratio allowed. */
export const versus = (name, ours, peerName, peer, target, unit = 'ms') => ({
  name,
  ours,
  peerName,
  peer,
  target,
  unit,
});

/** A row with a limit of its own. */
export const bounded = (name, ours, target, unit) => ({ name, ours: [ours].flat(), target, unit });

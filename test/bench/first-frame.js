import { versus } from './measure.js';
import { peerUrl } from './peers.js';

// Each runs in an empty frame of its own, and gives the time from before its script loads until the GPU has drawn.

async function withTrifold(image, script) {
  let queue;
  const { submit } = GPUQueue.prototype;
  GPUQueue.prototype.submit = function (buffers) {
    submit.call((queue = this), buffers);
  };
  await new Promise((onload) =>
    document.head.append(Object.assign(document.createElement('script'), { src: script, onload })),
  );
  const stage = document.body.appendChild(document.createElement('sprite-stage'));
  stage.add(new Trifold.Sprite(image, { x: 50, y: 50 }));
  await stage.ready;
  await queue.onSubmittedWorkDone();
}

async function withPixi(image, script) {
  const { Application, Assets, Sprite } = await import(script);
  const app = new Application();
  const [, texture] = await Promise.all([app.init({ width: 300, height: 150, autoStart: false }), Assets.load(image)]);
  document.body.append(app.canvas);
  app.stage.addChild(new Sprite(texture));
  app.render();
  const { gl } = app.renderer;
  gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
}

async function timeInFrame(start, ...args) {
  const frame = Object.assign(document.createElement('iframe'), { width: 400, height: 200 });
  const srcdoc = `<!doctype html><body><script>start = ${start}</script>`;
  await new Promise((onload) => document.querySelector('#arena').append(Object.assign(frame, { srcdoc, onload })));
  await new Promise((resolve) => setTimeout(resolve, 300));
  const before = performance.now();
  await frame.contentWindow.start(...args);
  const milliseconds = performance.now() - before;
  frame.remove();
  return milliseconds;
}

export async function* firstFrame() {
  const canvas = Object.assign(document.createElement('canvas'), { width: 64, height: 64 });
  canvas.getContext('2d').fillRect(0, 0, 64, 64);
  const [image, script] = [canvas.toDataURL(), new URL('../dist/cdn/sprite-stage.js', import.meta.url).href];
  const [ours, peer] = [[], []];
  for (let round = 0; round < 9; round++) {
    ours.push(await timeInFrame(withTrifold, image, script));
    peer.push(await timeInFrame(withPixi, image, peerUrl('pixi')));
  }
  yield versus('Script load to first sprite', ours, 'PixiJS', peer, 0.5);
}

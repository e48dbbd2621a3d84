// Sprites where there is no WebGPU.
import { counted, interleave, MEASURES, place, versus } from './measure.js';
import { HEIGHT, image, ownWorkloads, pixiRig, startOf, trifoldRig, WIDTH } from './sprite-rigs.js';
import { allMoving } from './sprite-stage.js';

const COUNT = 10_000;

/** Canvas 2D only records its calls at first. Reading a pixel has it carry them out. */
const finishing = (canvas) => () => canvas.getContext('2d').getImageData(0, 0, 1, 1);

async function bareLoop() {
  // Said outright, so that the browser does not change its mind once it has seen some reading.
  const canvas = place('canvas', { width: WIDTH, height: HEIGHT });
  const context = canvas.getContext('2d', { willReadFrequently: false });
  const { move } = await ownWorkloads();
  const sprites = Array.from({ length: COUNT }, (_, i) => ({ x: startOf(i)[0], y: startOf(i)[1], rotation: 0 }));
  function frame() {
    move(sprites);
    context.resetTransform();
    context.clearRect(0, 0, WIDTH, HEIGHT);
    for (const { x, y, rotation } of sprites) {
      const angle = (rotation * Math.PI) / 180;
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      context.setTransform(cos, sin, -sin, cos, x, y);
      context.drawImage(image, -2, -2);
    }
  }
  return { frame, finish: finishing(canvas) };
}

async function onCanvas2d(spread = 1) {
  const rig = await allMoving(trifoldRig({ renderer: 'canvas2d' }), COUNT);
  rig.stage.camera.zoom = spread;
  return Object.assign(rig, { finish: finishing(rig.stage.shadowRoot.querySelector('canvas')) });
}

export async function* withoutWebGpu() {
  const rigs = {
    ours: await onCanvas2d(),
    bare: await bareLoop(),
    zoomed: await onCanvas2d(4),
    pixi: await allMoving(pixiRig('webgl'), COUNT),
  };
  const { ours, bare, zoomed, pixi } = await interleave(rigs, { rounds: 20, warmUp: 10 });
  const title = `${counted(COUNT)} turning sprites on Canvas 2D`;
  for (const [measure, label] of MEASURES) {
    yield versus(`${title}, ${label}`, ours[measure], 'a bare drawImage loop', bare[measure], 1.2);
    yield versus(`${title}, ${label}`, ours[measure], 'PixiJS on WebGL', pixi[measure]);
  }
  yield versus(`${title}, 1 in 16 on screen, main thread`, zoomed.main, 'all on screen', ours.main);
}

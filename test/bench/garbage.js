import { bareFrame, bounded, counted, gpuIdle, heapBytes, median, nextFrame, place } from './measure.js';
import { allMoving } from './sprite-stage.js';
import { image, trifoldRig } from './sprite-rigs.js';

/** Bytes allocated by one call. A collection in the middle gives a negative sample, which the median passes over. */
async function garbageOf(frame, warmUp = 40) {
  const samples = [];
  for (let round = -warmUp; round < 11; round++) {
    await nextFrame();
    await gpuIdle();
    if (!round) await heapBytes();
    const before = performance.memory?.usedJSHeapSize;
    frame();
    if (round >= 0) samples.push(performance.memory?.usedJSHeapSize - before);
  }
  return median(samples);
}

const row = (name, bytes, target) => bounded(`Garbage in a frame: ${name}`, bytes, target, 'B');

/** An action of each kind that is worked out inside the package. */
function assortedActions() {
  const { bezierBy, blink, fadeIn, fadeOut, jumpBy, moveBy, rotateBy, scaleBy, sequence, spawn, speed, tintBy } =
    Trifold;
  const andBack = (there) => sequence(there, there.reverse());
  return [
    andBack(moveBy(1, 40, 30).ease('quad-in-out')),
    andBack(spawn(jumpBy(0.7, 20, 0, 9), scaleBy(0.4, 1.5).ease('bounce-out'))),
    andBack(sequence(bezierBy(0.5, 0, 9, 9, 9, 9, 0), Trifold.splineBy(0.6, [4, 4, 9, 0])).ease('sine-out')),
    speed(rotateBy(1, 90), 1.3),
    sequence(fadeOut(0.4), fadeIn(0.4), blink(0.3, 2), andBack(tintBy(0.3, -40, -40, 0))),
  ].map(Trifold.repeatForever);
}

/** Code that runs once a frame boxes every fraction until V8 has compiled it, which takes a minute's worth of frames. */
async function warmUp() {
  for (const tag of ['kaleido-scope', 'touch-canvas', 'sprite-stage']) {
    const element = place(tag, { paused: true, mirrorDuration: 1e6 }, [32, 18]);
    element.add?.(new Trifold.Sprite(image));
    await element.ready;
    for (let frame = 0; frame < 3600; frame++) {
      element.step(1 / 60);
      if (frame % 50 === 0) await gpuIdle();
    }
    element.remove();
  }
}

/** WebGPU itself makes an encoder, a pass, a view and a command buffer for every frame, so 0 cannot be reached. */
export async function* garbage(scale) {
  await warmUp();
  if (scale === 1) {
    yield row('a bare WebGPU frame', await garbageOf(await bareFrame([320, 180])));
    const scope = place('kaleido-scope', { paused: true, size: 30, mirrorDuration: 1e6 }, [320, 180]);
    await scope.ready;
    yield row('kaleidoscope', await garbageOf(() => scope.step(1 / 60)), 0);
    const pad = place('touch-canvas', {}, [320, 180]);
    await pad.ready;
    yield row('drawing, stepped with no input', await garbageOf(() => pad.step(1 / 60)), 0);
  }
  const count = 10_000 * scale;
  const rig = await allMoving(trifoldRig(), count);
  yield row(`${counted(count)} moving sprites`, await garbageOf(rig.frame), 0);
  const actions = assortedActions();
  rig.sprites.forEach((sprite, i) => sprite.run(actions[i % actions.length]));
  yield row(
    `${counted(count)} sprites with assorted actions`,
    await garbageOf(() => rig.draw(0.1), scale > 1 ? 20 : 120),
    0,
  );
  rig.close();
}

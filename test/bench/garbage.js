import { bounded, gpuIdle, heapBytes, median, nextFrame, place } from './measure.js';
import { allMoving } from './sprite-stage.js';
import { trifoldRig } from './sprite-rigs.js';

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

/** WebGPU itself makes an encoder, passes, a view and a command buffer for every frame, so 0 cannot be reached. */
export async function* garbage() {
  const row = (name, bytes) => bounded(`Garbage in a frame: ${name}`, bytes, 0, 'B');
  const scope = place('kaleido-scope', { paused: true, size: 30, mirrorDuration: 1e6 }, [320, 180]);
  await scope.ready;
  yield row('kaleidoscope', await garbageOf(() => scope.step(1 / 60)));
  const pad = place('touch-canvas', {}, [320, 180]);
  await pad.ready;
  yield row('drawing, stepped with no input', await garbageOf(() => pad.step(1 / 60)));
  for (const count of [100, 10_000]) {
    const rig = await allMoving(trifoldRig(), count);
    yield row(`${count.toLocaleString('en')} moving sprites`, await garbageOf(rig.frame));
    const there = Trifold.moveBy(1, 40, 30).ease('quad-in-out');
    for (const sprite of rig.sprites) sprite.run(Trifold.repeatForever(Trifold.sequence(there, there.reverse())));
    yield row(`${count.toLocaleString('en')} sprites with actions`, await garbageOf(() => rig.draw(0.1)));
    rig.close();
  }
}

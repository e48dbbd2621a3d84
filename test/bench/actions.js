// Many sprites under actions, on the GPU and on the CPU.
import { bounded, counted, interleave, MEASURES, time, versus } from './measure.js';
import { loadPeer } from './peers.js';
import { phaserRig, pixiRig, startOf, trifoldRig } from './sprite-rigs.js';
import { COUNT, turns } from './sprite-stage.js';

const durationOf = (i) => 1 + (i % 97) / 97;

async function swaying(count, easing) {
  const { moveBy, repeatForever, sequence } = Trifold;
  const rig = await trifoldRig();
  rig.add(count);
  const actions = Array.from({ length: 97 }, (_, i) => {
    const there = moveBy(durationOf(i), 40, 30).ease(easing);
    return repeatForever(sequence(there, there.reverse()));
  });
  rig.sprites.forEach((sprite, i) => sprite.run(actions[i % actions.length]));
  return Object.assign(rig, { frame: () => rig.draw(0.1) });
}

async function tweened(count) {
  const [rig, TWEEN] = [await pixiRig('webgl'), await loadPeer('tween')];
  const group = new TWEEN.Group();
  rig.add(count);
  rig.sprites.forEach(({ position }, i) => {
    const tween = new TWEEN.Tween(position, group).to({ x: position.x + 40, y: position.y + 30 }, 1000 * durationOf(i));
    tween.easing(TWEEN.Easing.Quadratic.InOut).repeat(Infinity).yoyo(true).start(0);
  });
  let now = 0;
  return Object.assign(rig, { frame: () => (group.update((now += 100)), rig.draw()) });
}

export async function* againstTweens(scale) {
  const count = COUNT * scale;
  const rigs = {
    gpu: await swaying(count, 'quad-in-out'),
    // The same curve as a function of the page's, which only the CPU can call.
    cpu: await swaying(count, (t) => (t < 0.5 ? 2 * t * t : 1 - 2 * (1 - t) * (1 - t))),
    peer: await tweened(count),
  };
  const { gpu, cpu, peer } = await interleave(rigs, turns(scale, 20, 6));
  const title = `${counted(count)} sprites, each with a repeating eased move`;
  yield versus(`${title}, on the GPU`, gpu.main, 'PixiJS and tween.js', peer.main, 0.15);
  yield versus(`${title}, on the CPU`, cpu.main, 'PixiJS and tween.js', peer.main, 0.15);
  rigs.peer.close();
}

async function phaserLayer(count) {
  const rig = await phaserRig();
  const layer = rig.scene.add.spriteGPULayer('dot', count);
  for (let i = 0; i < count; i++) {
    const sway = (base, amplitude) => ({ base, amplitude, duration: 1000 * durationOf(i), ease: 'Quad.easeInOut' });
    const [x, y] = startOf(i);
    layer.addMember({ x: sway(x, 40), y: sway(y, 30) });
  }
  return { frame: rig.draw, finish: rig.finish };
}

export async function* million() {
  const count = 10 * COUNT;
  const still = await trifoldRig();
  still.add(count);
  const ours = await swaying(count, 'quad-in-out');
  const title = `${counted(count)} sprites under actions`;
  const own = await interleave({ ours, still: () => still.draw(0.1) }, { rounds: 9, warmUp: 4 });
  yield versus(`${title}, main thread`, own.ours.main, 'as many still ones', own.still.main, 3);
  const hitTests = [];
  for (let round = 0; round < 5; round++) {
    ours.frame();
    await ours.finish();
    hitTests.push(time(() => ours.stage.hitTest(200 + 97 * round, 300)));
  }
  yield bounded(`A hit test among ${title}`, hitTests, undefined, 'ms');
  // Apart, since each of Phaser's frames takes a software adapter half a minute.
  const results = await interleave({ ours, phaser: await phaserLayer(count) }, { rounds: 3, warmUp: 1 });
  for (const [measure, label] of MEASURES)
    yield versus(`${title}, ${label}`, results.ours[measure], "Phaser's SpriteGPULayer", results.phaser[measure]);
}

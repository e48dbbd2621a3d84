import { bounded, heapBytes, interleave, median, nextFrame, time, versus } from './measure.js';
import { loadPeer } from './peers.js';
import { ownWorkloads, phaserRig, pixiRig, trifoldRig } from './sprite-rigs.js';

const COUNT = 100_000;

/** A rig with `count` sprites, whose frame moves them all. */
export async function allMoving(rigging, count) {
  const [rig, { move }] = [await rigging, await ownWorkloads()];
  rig.add(count);
  return Object.assign(rig, { move, frame: () => (move(rig.sprites), rig.draw()) });
}

export async function* moving() {
  const rigs = {
    ours: await allMoving(trifoldRig(), COUNT),
    WebGL: await allMoving(pixiRig('webgl'), COUNT),
    WebGPU: await allMoving(pixiRig('webgpu'), COUNT),
    particles: await allMoving(pixiRig('webgl', { particles: true }), COUNT),
  };
  const { ours } = rigs;
  const results = await interleave(rigs, { rounds: 12, warmUp: 5 });
  for (const [measure, title, target] of [
    ['main', 'main thread', 0.2],
    ['whole', 'whole frame', 1],
  ]) {
    const [faster] = ['WebGL', 'WebGPU'].sort((a, b) => median(results[a][measure]) - median(results[b][measure]));
    yield versus(
      `100,000 moving sprites, ${title}`,
      results.ours[measure],
      `PixiJS Sprite on ${faster}`,
      results[faster][measure],
      target,
    );
  }
  yield versus(
    '100,000 moving sprites, main thread',
    results.ours.main,
    'PixiJS ParticleContainer',
    results.particles.main,
    1,
  );
  for (const rig of Object.values(rigs)) if (rig !== ours) rig.close();

  const { moveNumbers } = await ownWorkloads();
  const numbers = new Float32Array(4 * COUNT);
  let turn = 0;
  function swapOne() {
    const index = (++turn * 7919) % COUNT;
    ours.sprites[index].remove();
    ours.sprites[index] = ours.attach(ours.make());
    ours.draw();
  }
  const contenders = {
    all: ours,
    few: () => (ours.move(ours.sprites, 100), ours.draw()),
    swapOne,
    floor: () => moveNumbers(numbers),
    none: () => ours.draw(),
  };
  const own = await interleave(contenders, { rounds: 12, warmUp: 4 });
  yield versus('100,000 moving sprites, main thread', own.all.main, 'a bare typed-array loop', own.floor.main);
  yield versus('1% of them moving', own.few.main, 'all moving', own.all.main, 0.1);
  yield versus('One added and one removed', own.swapOne.main, 'all moving', own.all.main, 0.1);
  yield versus('A forced frame with no change', own.none.main, 'all moving', own.all.main);
  ours.stage.paused = false;
  await nextFrame();
  await nextFrame();
  const drawn = ours.stage.stats.frames;
  for (let i = 0; i < 20; i++) await nextFrame();
  yield bounded('Frames drawn with none moving', ours.stage.stats.frames - drawn, 0, 'frames');
}

export async function* creation() {
  const [times, bytes] = [{ ours: [], peer: [] }, {}];
  for (let round = 0; round < 5; round++) {
    for (const [name, rigging] of Object.entries({ ours: trifoldRig, peer: () => pixiRig('webgl') })) {
      const rig = await rigging();
      const before = await heapBytes();
      times[name].push(time(() => rig.add(COUNT)));
      // Later rounds reuse the records that the first one made room for, so only the first shows their cost.
      if (!round) {
        rig.draw();
        await rig.finish();
        bytes[name] = ((await heapBytes()) - before) / COUNT;
      }
      rig.close();
    }
  }
  yield versus('Creating 100,000 sprites', times.ours, 'PixiJS Sprite', times.peer, 0.333);
  yield bounded('Memory for a sprite, typed arrays included', bytes.ours, 250, 'B');
  yield versus('Memory for a sprite', [bytes.ours], 'PixiJS Sprite', [bytes.peer], undefined, 'B');
}

export async function* million() {
  const rigs = { few: await allMoving(trifoldRig(), COUNT), many: await allMoving(trifoldRig(), 10 * COUNT) };
  const { few, many } = await interleave(rigs, { rounds: 3, warmUp: 2 });
  yield versus('1,000,000 moving sprites, main thread', many.main, '100,000', few.main, 12);
  const hitTimes = ({ stage }) => Array.from({ length: 9 }, (_, i) => time(() => stage.hitTest(-9, i)));
  yield versus('A hit test among 1,000,000', hitTimes(rigs.many), '100,000', hitTimes(rigs.few));
  const endless = Trifold.repeatForever(Trifold.moveBy(1, 40, 30).ease('quad-in-out'));
  for (const rig of Object.values(rigs)) {
    for (const sprite of rig.sprites) sprite.run(endless);
    rig.frame = () => rig.draw(0.1);
  }
  const acting = await interleave(rigs, { rounds: 3, warmUp: 1 });
  yield versus('1,000,000 sprites with actions, main thread', acting.many.main, '100,000', acting.few.main);
}

export async function* actions() {
  const [ours, peer, TWEEN] = [await trifoldRig(), await pixiRig('webgl'), await loadPeer('tween')];
  const { moveBy, repeatForever, sequence } = Trifold;
  const group = new TWEEN.Group();
  const durationOf = (i) => 1 + (i % 97) / 97;
  for (const rig of [ours, peer]) rig.add(COUNT);
  ours.sprites.forEach((sprite, i) => {
    const there = moveBy(durationOf(i), 40, 30).ease('quad-in-out');
    sprite.run(repeatForever(sequence(there, there.reverse())));
  });
  peer.sprites.forEach(({ position }, i) => {
    const tween = new TWEEN.Tween(position, group).to({ x: position.x + 40, y: position.y + 30 }, 1000 * durationOf(i));
    tween.easing(TWEEN.Easing.Quadratic.InOut).repeat(Infinity).yoyo(true).start(0);
  });
  let now = 0;
  const contenders = {
    ours: () => ours.draw(0.1),
    peer: { finish: peer.finish, frame: () => (group.update((now += 100)), peer.draw()) },
  };
  const results = await interleave(contenders, { rounds: 12, warmUp: 4 });
  yield versus(
    '100,000 sprites, each with a repeating eased move',
    results.ours.main,
    'PixiJS and tween.js',
    results.peer.main,
    0.333,
  );
  peer.close();
}

export async function* hitTest() {
  const [ours, peer] = [await trifoldRig(), await pixiRig('webgl')];
  for (const rig of [ours, peer]) rig.add(COUNT);
  for (const sprite of ours.sprites) sprite.addEventListener('click', () => {});
  for (const sprite of peer.sprites) Object.assign(sprite, { eventMode: 'static' }).on('click', () => {});
  peer.draw();
  await peer.finish();
  const boundary = new peer.PIXI.EventBoundary(peer.root);
  const times = { ours: [], peer: [] };
  for (let round = 0; round < 25; round++) {
    // Just off the sprites, so that every one of them has to be ruled out.
    times.ours.push(time(() => ours.stage.hitTest(-9, 20 * round)));
    times.peer.push(time(() => boundary.hitTest(-9, 20 * round)));
  }
  yield versus('A hit test among 100,000 listening sprites', times.ours, 'PixiJS', times.peer, 1);
  peer.close();
}

export async function* phaser() {
  const rigs = { ours: await allMoving(trifoldRig(), COUNT / 10), peer: await allMoving(phaserRig(), COUNT / 10) };
  const { ours, peer } = await interleave(rigs, { rounds: 10, warmUp: 6 });
  yield versus('10,000 moving sprites, main thread', ours.main, 'Phaser', peer.main, 0.25);
}

/** Chains of 100 sprites, each the child of the last, in which every sprite or only each chain's first one turns. */
export async function* hierarchy() {
  const rigs = { ours: await allMoving(trifoldRig(), 0), peer: await allMoving(pixiRig('webgl'), 0) };
  for (const rig of Object.values(rigs)) {
    for (let i = 0; i < COUNT / 10; i++) {
      const [sprite, parent] = [rig.make(), rig.sprites.at(-1)];
      if (i % 100 === 0) rig.attach(Object.assign(sprite, { x: (i * 7) % 1280, y: 360 }));
      else (parent.addChild ?? parent.add).call(parent, Object.assign(sprite, { x: 2 }));
      rig.sprites.push(sprite);
    }
  }
  for (const [title, stride] of [
    ['all moving', 1],
    ['only the tops moving', 100],
  ]) {
    for (const rig of Object.values(rigs)) rig.frame = () => (rig.move(rig.sprites, stride), rig.draw());
    const { ours, peer } = await interleave(rigs, { rounds: 10, warmUp: 5 });
    yield versus(`10,000 sprites 100 deep, ${title}, main thread`, ours.main, 'PixiJS', peer.main);
    if (stride === 1) yield versus(`10,000 sprites 100 deep, ${title}, whole frame`, ours.whole, 'PixiJS', peer.whole);
  }
}

import { bareFrame, bounded, counted, heapBytes, interleave, median, nextFrame, time, versus } from './measure.js';
import { HEIGHT, ownWorkloads, phaserRig, pixiRig, trifoldRig, WIDTH } from './sprite-rigs.js';

export const COUNT = 100_000;

/** A rig with `count` sprites, whose frame moves them all. */
export async function allMoving(rigging, count) {
  const [rig, { move }] = [await rigging, await ownWorkloads()];
  rig.add(count);
  return Object.assign(rig, { move, frame: () => (move(rig.sprites), rig.draw()) });
}

async function movingInBulk(count) {
  const [rig, { moveTriples }] = [await trifoldRig(), await ownWorkloads()];
  rig.add(count);
  const array = new Trifold.NodeArray(rig.sprites, ['x', 'y', 'rotation']);
  const numbers = array.read();
  return Object.assign(rig, { frame: () => (moveTriples(numbers), array.write(numbers), rig.draw()) });
}

/** A tenfold frame takes a software adapter seconds, so there are fewer of them. */
export const turns = (scale, rounds, warmUp) => (scale > 1 ? { rounds: 3, warmUp: 2 } : { rounds, warmUp });

export async function* moving(scale) {
  const count = COUNT * scale;
  const title = `${counted(count)} moving sprites`;
  // A million of PixiJS's sprites take over a gigabyte, so there is room for only one of its back ends.
  const backEnds = scale > 1 ? ['WebGL'] : ['WebGL', 'WebGPU'];
  const ours = await allMoving(trifoldRig(), count);
  const peers = { particles: await allMoving(pixiRig('webgl', { particles: true }), count) };
  for (const name of backEnds) peers[name] = await allMoving(pixiRig(name.toLowerCase()), count);
  const bulk = await movingInBulk(count);
  const results = await interleave({ ours, bulk, ...peers }, turns(scale, 25, 6));
  for (const [measure, label, target] of [
    ['main', 'main thread', 0.2],
    ['whole', 'whole frame', 1],
  ]) {
    const [faster] = backEnds.toSorted((a, b) => median(results[a][measure]) - median(results[b][measure]));
    yield versus(
      `${title}, ${label}`,
      results.ours[measure],
      `PixiJS Sprite on ${faster}`,
      results[faster][measure],
      target,
    );
  }
  yield versus(`${title}, main thread`, results.ours.main, 'PixiJS ParticleContainer', results.particles.main, 1);
  yield versus(
    `${title} in a NodeArray, main thread`,
    results.bulk.main,
    'PixiJS ParticleContainer',
    results.particles.main,
    0.4,
  );
  for (const rig of [bulk, ...Object.values(peers)]) rig.close();
  yield* mostlyStill(ours, title, turns(scale, 20, 6));
}

async function* mostlyStill(rig, title, options) {
  const { sprites, stage } = rig;
  const { moveTriples } = await ownWorkloads();
  const numbers = new Float32Array(3 * sprites.length);
  let turn = 0;
  function swapOne() {
    const index = (++turn * 7919) % sprites.length;
    sprites[index].remove();
    sprites[index] = rig.attach(rig.make());
    rig.draw();
  }
  const { all, few, swap, none, loop, bare } = await interleave(
    {
      all: rig,
      few: () => (rig.move(sprites, 100), rig.draw()),
      swap: swapOne,
      none: () => rig.draw(),
      bare: await bareFrame([WIDTH, HEIGHT]),
      loop: () => moveTriples(numbers),
    },
    options,
  );
  const among = `among ${counted(sprites.length)}`;
  yield versus(`${title}, main thread`, all.main, 'a bare typed-array loop', loop.main);
  yield versus(`1% moving ${among}`, few.main, 'all moving', all.main, 0.1);
  yield versus(`One added and one removed ${among}`, swap.main, 'all moving', all.main, 0.1);
  yield versus(`A forced frame with no change ${among}`, none.main, 'a bare WebGPU frame', bare.main);
  stage.paused = false;
  await nextFrame();
  await nextFrame();
  const drawn = stage.stats.frames;
  for (let i = 0; i < 20; i++) await nextFrame();
  yield bounded(`Frames drawn with none moving ${among}`, stage.stats.frames - drawn, 0, 'frames');
}

export async function* creation(scale) {
  const count = COUNT * scale;
  const [times, bytes] = [{ ours: [], peer: [] }, {}];
  for (let round = 0; round < (scale > 1 ? 2 : 5); round++) {
    for (const [name, rigging] of Object.entries({ ours: trifoldRig, peer: () => pixiRig('webgl') })) {
      const rig = await rigging();
      const before = await heapBytes();
      times[name].push(time(() => rig.add(count)));
      // Later rounds reuse the records that the first one made room for, so only the first shows their cost.
      if (!round) {
        rig.draw();
        await rig.finish();
        bytes[name] = ((await heapBytes()) - before) / count;
      }
      rig.close();
    }
  }
  const memory = `Memory for each of ${counted(count)} sprites`;
  yield versus(`Creating ${counted(count)} sprites`, times.ours, 'PixiJS Sprite', times.peer, 0.333);
  yield versus(memory, [bytes.ours], 'PixiJS Sprite', [bytes.peer], undefined, 'B');
  if (scale === 1) yield bounded(`${memory}, typed arrays included`, bytes.ours, 250, 'B');
}

export async function* million() {
  const rigs = { few: await allMoving(trifoldRig(), COUNT), many: await allMoving(trifoldRig(), 10 * COUNT) };
  const { few, many } = await interleave(rigs, { rounds: 3, warmUp: 2 });
  yield versus('1,000,000 moving sprites, main thread', many.main, '100,000', few.main, 12);
}

/** One takes less time than the clock can tell. */
const TESTS_A_SAMPLE = 20;

/** Points on the stage that none of the sprites covers. */
function gapsAmong(sprites) {
  const points = Array.from({ length: 200 }, (_, i) => [(i * 613.3) % WIDTH, (i * 271.7) % HEIGHT]);
  return points.filter(([x, y]) => sprites.every((one) => Math.abs(one.x - x) > 2 || Math.abs(one.y - y) > 2));
}

export async function* hitTest(scale) {
  const [ours, peer] = [await trifoldRig(), await pixiRig('webgl')];
  for (const rig of [ours, peer]) rig.add(COUNT * scale);
  for (const sprite of ours.sprites) sprite.addEventListener('click', () => {});
  for (const sprite of peer.sprites) Object.assign(sprite, { eventMode: 'static' }).on('click', () => {});
  peer.draw();
  await peer.finish();
  const boundary = new peer.PIXI.EventBoundary(peer.root);
  const among = `among ${counted(COUNT * scale)}`;
  const { move } = await ownWorkloads();
  const times = { still: [], peer: [], moving: [], box: [] };
  const hitTimes = (test) => time(() => Array.from({ length: TESTS_A_SAMPLE }, test)) / TESTS_A_SAMPLE;
  // In the crowd, but between its sprites, so that every one of them has to be ruled out.
  const gaps = gapsAmong(ours.sprites);
  for (let round = 0; round < 25; round++) {
    times.still.push(hitTimes((_, i) => ours.stage.hitTest(...gaps[(round + i) % gaps.length])));
    times.box.push(hitTimes(() => ours.stage.nodesIn({ x: 40 * round, y: 20 * round, width: 32, height: 32 })));
    times.peer.push(time(() => boundary.hitTest(...gaps[round % gaps.length])));
  }
  for (let round = 0; round < 25; round++) {
    move(ours.sprites);
    ours.draw();
    await ours.finish();
    times.moving.push(time(() => ours.stage.hitTest(-9, 20 * round)));
  }
  yield versus(`A hit test ${among} still sprites`, times.still, 'PixiJS', times.peer, 0.02);
  yield versus(`nodesIn, for 32×32 ${among} still sprites`, times.box, "PixiJS's hit test", times.peer);
  yield versus(`A hit test ${among} sprites that have all moved`, times.moving, 'PixiJS', times.peer, 0.17);
  peer.close();
}

export async function* phaser(scale) {
  const rigs = {
    ours: await allMoving(trifoldRig(), (COUNT / 10) * scale),
    peer: await allMoving(phaserRig(), (COUNT / 10) * scale),
  };
  const { ours, peer } = await interleave(rigs, scale > 1 ? { rounds: 10, warmUp: 5 } : { rounds: 60, warmUp: 40 });
  yield versus(`${counted(10_000 * scale)} moving sprites, main thread`, ours.main, 'Phaser', peer.main, 0.25);
}

/** Chains of 100 sprites, each the child of the last, in which every sprite or only each chain's first one turns. */
export async function* hierarchy(scale) {
  const rigs = { ours: await allMoving(trifoldRig(), 0), peer: await allMoving(pixiRig('webgl'), 0) };
  for (const rig of Object.values(rigs)) {
    for (let i = 0; i < (COUNT / 10) * scale; i++) {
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
    const { ours, peer } = await interleave(rigs, turns(scale, 30, 20));
    yield versus(`${counted(10_000 * scale)} sprites 100 deep, ${title}, main thread`, ours.main, 'PixiJS', peer.main);
    if (stride === 1)
      yield versus(
        `${counted(10_000 * scale)} sprites 100 deep, ${title}, whole frame`,
        ours.whole,
        'PixiJS',
        peer.whole,
      );
  }
}

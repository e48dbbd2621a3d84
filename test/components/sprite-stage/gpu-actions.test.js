import * as A from '../../../dist/modules/components/motion/actions/index.js';
import { looks, poses } from '../../../dist/modules/components/sprite-stage/graph/tables.js';
import { Group, Layer, Sprite, Texture } from './everything.js';
import { difference, expect, exported, gpu, replaceForTest, screenshot, seededRandom } from '../../support/index.js';
import { randomAction } from '../motion/random-action.js';
import { lettersAt, newStage, quarters } from './support.js';

const { call, delay, moveBy, repeatForever, rotateBy, sequence, spawn } = A;
const DAY_S = 86_400;
const NUMBERS = ['x', 'y', 'rotation', 'opacity', 'scaleX', 'scaleY', 'skewX', 'skewY'];
const FAMILIES = ['quad', 'cubic', 'quart', 'quint', 'sine', 'expo', 'circ', 'back', 'elastic', 'bounce'];
const EASINGS = FAMILIES.flatMap((family) => ['in', 'out', 'in-out'].map((way) => `${family}-${way}`));

const sheet = Texture.from(quarters(16, 16));
const FRAMES = [0, 1, 2, 3].map((i) => sheet.frame({ x: 8 * (i & 1), y: 8 * (i >> 1), width: 8, height: 8 }));

const isOffloaded = (run) => run.$offload?.isPlaying === true;
const andBack = (there) => sequence(there, there.reverse());

/** A stage with enough runs on it that new ones go to the GPU. */
async function busyStage(attributes) {
  const stage = await newStage(attributes);
  for (let i = 0; i < 200; i++) stage.add(new Group()).run(repeatForever(rotateBy(1, 90)));
  return stage;
}

/** The same action in a form that only the CPU can play. */
const onCpu = (action) => spawn(action, A.blink(0, 0));

/** Gives a function that reads what the GPU has worked out for each node. Call it before the first stage is made. */
function watchTables() {
  const { createBuffer } = GPUDevice.prototype;
  const { writeBuffer } = GPUQueue.prototype;
  const buffers = new Map();
  let device;
  replaceForTest(GPUDevice.prototype, 'createBuffer', function (options) {
    device = this;
    const isTable = options.label === 'sprite table';
    return createBuffer.call(this, { ...options, usage: options.usage | (isTable ? GPUBufferUsage.COPY_SRC : 0) });
  });
  replaceForTest(GPUQueue.prototype, 'writeBuffer', function (buffer, offset, data, ...range) {
    for (const table of [poses, looks]) if (data === table.words) buffers.set(table, buffer);
    writeBuffer.call(this, buffer, offset, data, ...range);
  });
  async function readBack(table) {
    const { size } = buffers.get(table);
    const copy = device.createBuffer({ size, usage: GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ });
    const encoder = device.createCommandEncoder();
    encoder.copyBufferToBuffer(buffers.get(table), 0, copy, 0, size);
    device.queue.submit([encoder.finish()]);
    await copy.mapAsync(GPUMapMode.READ);
    const bytes = copy.getMappedRange().slice(0);
    copy.destroy();
    return bytes;
  }
  return async () => {
    const [pose, look] = await Promise.all([poses, looks].map(readBack));
    return ({ $id }) => {
      const [scaleX, scaleY, , , skewX, skewY] = new Float32Array(look, 48 * $id, 6);
      return {
        numbers: [...new Float32Array(pose, 16 * $id, 4), scaleX, scaleY, skewX, skewY],
        piece: new Uint32Array(look, 48 * $id + 36, 1)[0],
        tint: [...new Uint8Array(look, 48 * $id + 40, 4)],
      };
    };
  };
}

const stateOnCpu = (node) => ({
  numbers: NUMBERS.map((key) => node[key]),
  piece: node.frame.$cut().first,
  tint: [0, 8, 16, 24].map((shift) => (node.$packedTint >> shift) & 255),
});

/** Both sides keep 32-bit floats, so the tolerance grows with a number. */
function expectSame(actual, expected, label) {
  expected.numbers.forEach((value, i) =>
    expect(actual.numbers[i], `${label} ${NUMBERS[i]}`).to.be.closeTo(value, 0.05 + 2e-5 * Math.abs(value)),
  );
  expected.tint.forEach((value, i) => expect(actual.tint[i], `${label} tint`).to.be.closeTo(value, 1));
  expect(actual.piece, `${label} frame`).to.equal(expected.piece);
}

const moreLeaves =
  (random) =>
  ({ time, n, pick }) => [
    () => moveBy(random(0.1, 1), n(), n()).ease(pick(EASINGS)),
    () => A.rotateTo(time(), 9 * n()),
    () => A.jumpTo(time(), n(), n(), 15, 3),
    () => A.bezierTo(time(), n(), n(), n(), n(), n(), n()),
    () => A.splineTo(time(), [n(), n(), n(), n(), n(), n()], 0.3),
    () => A.skewTo(time(), n() / 2, n() / 2),
    () => A.repeat(A.scaleBy(random(0.1, 0.4), -1, pick([1, -1])), pick([2, 3])),
    () => A.tintTo(time(), 128 + n(), 128 + 2 * n(), 200),
    () => A.tintBy(time(), -40, 9, -5),
    () => A.animate(random(0.2, 1), [pick(FRAMES), pick(FRAMES), pick(FRAMES)]),
  ];

describe('Actions on the GPU', () => {
  for (const origin of ['top-left', 'bottom-left']) {
    it(`shows and reports what the CPU would, for random trees, from the ${origin}`, async () => {
      const readGpu = watchTables();
      const stage = await newStage(`origin="${origin}"`);
      const cases = Array.from({ length: 500 }, (_, i) => {
        const seed = i + (origin === 'top-left' ? 0 : 1000);
        const random = seededRandom(seed);
        const logs = [[], []];
        let names = 0;
        const logAs = (name) => (node) => logs[Number(node.name)].push(`${name} ${stage.timeline.time.toFixed(4)}`);
        const onCall = seed % 3 ? undefined : () => logAs(names++);
        const action = randomAction(random, 4, { onCall, moreLeaves: moreLeaves(random) });
        const start = { x: random(0, 300), y: random(0, 150), rotation: random(0, 360) };
        const [node, twin] = ['0', '1'].map((name) => stage.add(new Sprite(FRAMES[0], { ...start, name })));
        const runs = [node.run(action), twin.run(onCpu(action))];
        for (const run of runs) run.speed = seed % 5 ? 1 : 1.7;
        return { seed, node, twin, logs, runs };
      });
      const random = seededRandom(1);
      for (let step = 0; step < 24; step++) {
        stage.step(random(0.01, 0.4));
        if (!step) expect(cases.filter(({ runs }) => isOffloaded(runs[0])).length).to.be.above(200);
        const stateOnGpu = await readGpu();
        for (const { seed, node, twin } of cases) {
          expectSame(stateOnGpu(node), stateOnCpu(twin), `GPU, seed ${seed}, step ${step}:`);
          if (step % 5 === 4) expectSame(stateOnCpu(node), stateOnCpu(twin), `read, seed ${seed}, step ${step}:`);
        }
      }
      for (const { seed, logs, runs } of cases)
        expect([logs[0], runs[0].$stopped], `seed ${seed}`).to.eql([logs[1], runs[1].$stopped]);
    });
  }

  it('flips a coin for as many rounds as it is asked to', async () => {
    const readGpu = watchTables();
    const stage = await busyStage();
    const flip = A.scaleBy(0.5, -1, 1);
    const coin = stage.add(new Sprite(FRAMES[0], { scale: 2 }));
    const run = coin.run(repeatForever(sequence(flip, flip)));
    for (const seconds of [1.125, 100]) {
      stage.step(seconds);
      expect([isOffloaded(run), (await readGpu())(coin).numbers[4], coin.scaleX]).to.eql([true, 1, 1]);
    }
  });

  it('keeps time after a day, for runs that began before it and after it', async () => {
    const readGpu = watchTables();
    const stage = await newStage();
    // A tree with no form stays on the CPU, which leaves out all but 10,000 rounds of such a step.
    const roundWithForm = (random) => {
      const there = sequence(randomAction(random, 3, { reversible: true, multiplies: false }), rotateBy(0.3, 9));
      return andBack(there).$form ? andBack(there) : roundWithForm(random);
    };
    const start = (first) =>
      Array.from({ length: 250 }, (_, i) => {
        const round = roundWithForm(seededRandom(first + i));
        const node = stage.add(new Sprite(FRAMES[0]));
        const run = Object.assign(node.run(repeatForever(round)), { speed: i % 2 ? 1 : 0.731 });
        return { node, run, round, seed: first + i, began: stage.timeline.time };
      });
    const cases = start(0);
    stage.step(0.1);
    stage.step(DAY_S);
    cases.push(...start(500));
    for (const seconds of [0.0167, 0.3, 1.234]) {
      stage.step(seconds);
      const stateOnGpu = await readGpu();
      for (const { node, run, round, seed, began } of cases) {
        // Each round ends where it began, so only the present one counts.
        const twin = new Sprite(FRAMES[0]);
        twin.run(round).$step(((stage.timeline.time - began) * run.speed) % round.duration);
        expectSame(stateOnGpu(node), stateOnCpu(twin), `GPU, seed ${seed}:`);
        expectSame(stateOnCpu(node), stateOnCpu(twin), `read, seed ${seed}:`);
      }
    }
    expect(cases.filter(({ run }) => isOffloaded(run)).length).to.be.above(450);
  });

  it('uploads nothing for them in a frame, and draws, exports and recovers the same picture as the CPU', async () => {
    const stages = [await newStage(), await newStage()];
    stages.forEach((stage, isCpu) => {
      for (let i = 0; i < 300; i++) {
        const sprite = stage.add(new Sprite(FRAMES[0], { x: 15 * (i % 20), y: 10 * Math.floor(i / 20) }));
        const action = spawn(andBack(A.jumpBy(1 + i / 300, 9, 0, 6)), A.animate(2, FRAMES), A.fadeTo(2, 0.5));
        sprite.run(repeatForever(isCpu ? onCpu(action) : action));
      }
      for (let i = 0; i < 3; i++) stage.step(0.41);
    });
    expect(stages[0].stats.uploadedBytes).to.be.below(200);
    expect(stages[1].stats.uploadedBytes).to.be.above(4000);
    const expected = await screenshot(stages[1]);
    expect(difference(await screenshot(stages[0]), expected).mean).to.be.below(0.2);
    await gpu.loseDevice();
    expect(difference(await exported(stages[0], {}, 'white'), expected).mean).to.be.below(0.5);
  });

  it('is hit where it is now, with its children', async () => {
    const stage = await busyStage();
    const sprite = stage.add(new Sprite(FRAMES[0], { x: 10, y: 50 }));
    const child = sprite.add(new Sprite(FRAMES[1], { y: 30 }));
    const run = sprite.run(moveBy(10, 200, 0));
    stage.step(1);
    stage.step(4);
    expect(lettersAt(await exported(stage), [110, 50], [110, 80], [30, 50])).to.equal('rg.');
    expect([stage.hitTest(110, 80), stage.hitTest(110, 50), stage.hitTest(30, 50)]).to.eql([child, sprite, undefined]);
    stage.step(1);
    expect(child.toWorld()).to.eql({ x: 130, y: 80 });
    stage.step(1);
    expect(sprite.bounds.x).to.equal(146);
    expect(isOffloaded(run)).to.equal(true);
  });

  const MEDDLING = {
    'a write to what it moves': ({ sprite }) => (sprite.x += 7),
    'a write to something else': ({ sprite }) => (sprite.scale = 2),
    'a new frame': ({ sprite }) => (sprite.frame = FRAMES[3]),
    'a new tint': ({ sprite }) => (sprite.tint = 'red'),
    'a second move': ({ sprite }) => sprite.run(moveBy(3, -20, 9)),
    'a pause': ({ run }) => (run.paused = !run.paused),
    'a new speed': ({ run }) => (run.speed *= 1.5),
    'a stop': ({ run }) => run.stop(),
    'leaving and coming back': ({ sprite, stage }) => (sprite.parent ? sprite.remove() : stage.add(sprite)),
    'a new parent': ({ sprite, stage }) => stage.add(new Group({ x: 5 })).add(sprite),
    'a cached layer': ({ sprite, stage }) => stage.add(new Layer({ cache: true })).add(sprite),
    'a cache on its own parent': ({ sprite }) => (sprite.parent.cache = !sprite.parent.cache),
  };
  for (const [name, meddle] of Object.entries(MEDDLING)) {
    it(`answers ${name} as on the CPU`, async () => {
      const action = spawn(moveBy(4, 160, 40), A.animate(4, FRAMES), A.tintTo(4, 255, 200, 100));
      const sides = [];
      for (const given of [action, onCpu(action)]) {
        const stage = await busyStage();
        const sprite = stage.add(new Layer()).add(new Sprite(FRAMES[0], { x: 20, y: 20 }));
        sides.push({ stage, sprite, run: sprite.run(given) });
      }
      for (let step = 0; step < 6; step++) {
        for (const side of sides) {
          if (step === 2 || step === 4) meddle(side);
          side.stage.step(0.4);
        }
        if (!step) expect(sides.map(({ run }) => isOffloaded(run))).to.eql([true, false]);
        if (step % 2)
          expect(difference(...(await Promise.all(sides.map(({ stage }) => exported(stage))))).worst).to.be.below(3);
      }
      expectSame(...sides.map(({ sprite }) => stateOnCpu(sprite)), name);
    });
  }

  it('calls back in the step that is due, in the order the runs began, and then rests', async () => {
    const stage = await newStage();
    const log = [];
    const runs = Array.from({ length: 300 }, (_, i) => {
      const action = sequence(
        moveBy(1, 10, 0),
        call(({ x }) => log.push([i, x])),
        delay(0.5),
      );
      return stage.add(new Sprite(FRAMES[0])).run(i % 3 ? action : onCpu(action));
    });
    stage.step(0.99);
    expect([log.length, runs.filter(isOffloaded).length]).to.eql([0, 200]);
    stage.step(0.01);
    expect(log).to.eql(runs.map((_, i) => [i, 10]));
    stage.step(0.5);
    expect(await Promise.all(runs.map(({ finished }) => finished))).to.eql(runs.map(() => true));
    expect(runs.some(isOffloaded)).to.equal(false);
  });

  it('plays them on Canvas 2D too', async () => {
    const stage = await busyStage('renderer="canvas2d"');
    stage.add(new Sprite(FRAMES[0], { x: 10, y: 50 })).run(spawn(moveBy(4, 200, 0), A.animate(4, FRAMES)));
    stage.step(1);
    stage.step(1.5);
    expect(lettersAt(await exported(stage), [135, 50], [60, 50])).to.equal('b.');
  });
});

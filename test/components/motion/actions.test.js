import * as A from '../../../dist/modules/components/motion/actions/index.js';
import { parseAction } from '../../../dist/modules/components/motion/actions/parse-action.js';
import { Group, Rectangle, Sprite } from '../../../dist/sprite-stage.js';
import { canvasOf, errorsOf, expect, frames, seededRandom, until } from '../../support/index.js';
import { newStage } from '../sprite-stage/support.js';
import { randomAction } from './random-action.js';

const { call, delay, moveBy, repeat, repeatForever, sequence, spawn } = A;
const NUMBERS = ['x', 'y', 'rotation', 'scaleX', 'scaleY', 'skewX', 'opacity'];

/** Plays an action with no stage. Gives the node, with `step` and the run. */
function play(action, options) {
  const node = new Sprite(undefined, options);
  const run = node.run(action);
  const step = (seconds) => (run.$stopped || run.$step(seconds), node);
  return Object.assign(node, { step, handle: run });
}

function expectState(node, state, tolerance = 1e-3, label = '') {
  for (const [key, value] of Object.entries(state)) {
    if (typeof value === 'number') expect(node[key], `${label} ${key}`).to.be.closeTo(value, tolerance);
    else expect(node[key], `${label} ${key}`).to.equal(value);
  }
}

const stateOf = (node) => Object.fromEntries(NUMBERS.map((key) => [key, node[key]]));

describe('actions', () => {
  const START = { x: 10, y: 20, rotation: 350, scale: 2, opacity: 0.5, tint: '#8080f0' };
  const HALFWAY = [
    [A.moveTo(2, 110, 0), { x: 60, y: 10 }],
    [moveBy(2, 10, -10), { x: 15, y: 15 }],
    [A.jumpBy(2, 100, 0, 30, 1), { x: 60, y: -10 }],
    [A.jumpBy(4, 0, 0, 30, 1), { y: -2.5 }],
    [A.jumpTo(2, 110, 20, 30, 2), { x: 60, y: 20 }],
    [A.bezierBy(2, [0, 80], [80, 80], { x: 80, y: 0 }), { x: 50, y: 80 }],
    [A.bezierTo(2, 10, 100, 90, 100, 90, 20), { x: 50, y: 80 }],
    [
      A.splineBy(2, [
        [0, 0],
        [30, 40],
        [90, 0],
      ]),
      { x: 40, y: 60 },
    ],
    [
      A.splineTo(2, [
        [30, 40],
        [90, 0],
      ]),
      { x: 30, y: 40 },
    ],
    [A.rotateBy(2, 400), { rotation: 550 }],
    [A.rotateTo(2, 30), { rotation: 10 }],
    [A.scaleBy(2, 3, 0.5), { scaleX: 4, scaleY: 1.5 }],
    [A.scaleTo(2, 4), { scaleY: 3 }],
    [A.skewBy(2, 10, 20), { skewX: 5, skewY: 10 }],
    [A.skewTo(2, 10), { skewX: 5 }],
    [A.fadeIn(2), { opacity: 0.75 }],
    [A.fadeOut(2), { opacity: 0.25 }],
    [A.fadeTo(2, 0.7), { opacity: 0.6 }],
    [A.tintTo(2, 'black'), { tint: '#404078' }],
    [A.tintTo(2, 0, 128, 0), { tint: '#408078' }],
    [A.tintBy(2, -400, 0, 100), { tint: '#0080ff' }],
    [A.tween(2, { width: 10, tint: 'black' }, { ease: 'quad-in' }), { width: 2.5, tint: '#6060b4' }],
    [A.tween(0.2, { x: 110 }, { yoyo: true, repeat: Infinity }), { x: 110 }],
    [A.tween(0.8, { x: 110 }, { repeat: 1 }), { x: 35 }],
    [A.place(1, 2), { x: 1, y: 2 }],
    [A.hide(), { visible: false }],
    [sequence(A.hide(), A.show(), A.flip('y')), { visible: true, flipY: true }],
    [A.speed(moveBy(8, 80, 0), 4), { x: 50 }],
    [A.ease(moveBy(2, 100, 0), 'quad-out'), { x: 85 }],
    [spawn(moveBy(1, 10, 0), A.jumpBy(2, 20, 0, 5), moveBy(2, 0, 8)), { x: 30, y: 19 }],
    [sequence(moveBy(0.5, 90, 0), A.moveTo(1, 0, 20)), { x: 50 }],
  ];
  it('has each action where it should be after a second', () => {
    HALFWAY.forEach(([action, state], i) => expectState(play(action, START).step(1), state, 1e-3, `row ${i}`));
  });

  it('blinks, hidden first, and puts visibility back at its end or when stopped', () => {
    const node = play(A.blink(2, 2));
    expect([0, 0.5, 0.5, 0.5, 0.5].map((seconds) => node.step(seconds).visible)).to.eql([
      false,
      true,
      false,
      true,
      true,
    ]);
    const stopped = play(A.blink(2, 2)).step(0.1);
    stopped.handle.stop();
    expect([stopped.visible, play(A.blink(1, 1), { visible: false }).step(1).visible]).to.eql([true, false]);
  });

  it('animates by an atlas’s durations, forwards and backwards', () => {
    const list = [1, 2, 3].map((width) => canvasOf(width, 1));
    const animation = { frames: list, durations: [0.1, 0.3, 0.2], loops: 2, restoresFrame: true };
    const widths = (action, steps) =>
      ((node) => steps.map((seconds) => node.step(seconds).width).join(''))(play(action, { frame: canvasOf(9, 1) }));
    expect(widths(A.animate(animation), [0, 0.1, 0.29, 0.01, 0.2, 0.6])).to.equal('122319');
    expect(widths(A.animate(animation).reverse(), [0, 0.2, 0.3])).to.equal('321');
    expect(widths(A.animate(3, list), [0, 1, 1, 1])).to.equal('1233');
  });

  it('fires each call exactly once', () => {
    const countOf = (make, seconds = 9) => {
      let calls = 0;
      play(make(call(() => calls++)))
        .step(seconds)
        .step(seconds);
      return calls;
    };
    expect([
      countOf((f) => repeat(sequence(f, delay(1)), 3)),
      countOf((f) => repeat(f, 1)),
      countOf((f) => spawn(f, f, f)),
    ]).to.eql([3, 1, 3]);
    expect(
      countOf((f) => repeatForever(f)),
      'once a step',
    ).to.equal(2);
    expect(countOf((f) => repeatForever(spawn(delay(1e-6), repeatForever(f))), 1e9)).to.be.within(1, 30_000);
    expect(countOf((f) => spawn(delay(5), repeatForever(sequence(delay(1e-6), f))), 1e9)).to.be.within(1, 30_000);
    let calls = 0;
    const bouncing = play(
      sequence(
        moveBy(0.9, 9, 0),
        call(() => calls++),
        moveBy(0.1, 1, 0),
      ).ease('bounce-out'),
    );
    for (let i = 0; i < 100; i++) bouncing.step(0.01);
    expectState({ calls, x: bouncing.x }, { calls: 1, x: 10 });
  });

  it('ends one large step where many small ones end, with the same calls in the same order', () => {
    for (let seed = 0; seed < 400; seed++) {
      const [log, random] = [[], seededRandom(seed)];
      let names = 0;
      const action = randomAction(random, 4, {
        onCall: () =>
          (
            (name) => () =>
              log.push(name)
          )(names++),
      });
      const time = action.duration * (seed % 2 ? random() : 1.01);
      const results = [1, 97].map((steps) => {
        const node = play(action);
        for (let i = 0; i < steps; i++) node.step(time / steps);
        return [stateOf(node), log.splice(0), node.handle.$stopped];
      });
      expectState(results[0][0], results[1][0], 0.05, `seed ${seed}`);
      expect(results[0].slice(1), `seed ${seed}`).to.eql(results[1].slice(1));
    }
  });

  it('lets a part of a spawn that has ended give way to one that plays on, at any step', () => {
    const clash = spawn(A.scaleTo(0.5, 3), A.scaleTo(0, 9));
    for (const lead of [0.1, 0.3, 0.7]) {
      const node = play(spawn(sequence(delay(lead), delay(0.2), clash), A.blink(lead + 0.2 - 1e-12, 0)));
      expect(node.step(lead + 0.45).scaleX, `after ${lead}`).to.be.closeTo(2, 1e-3);
    }
  });

  it('retraces any tree exactly in reverse, easing included', () => {
    for (let seed = 0; seed < 300; seed++) {
      const random = seededRandom(seed);
      const action = randomAction(random, 3, { reversible: true, onCall: () => () => {} });
      if (!action.duration) continue;
      const time = random(0.01, 0.99) * action.duration;
      const back = play(action.reverse(), stateOf(play(action).step(action.duration)));
      expectState(back.step(action.duration - time), stateOf(play(action).step(time)), 0.01, `seed ${seed}`);
      expectState(back.step(time + 1), stateOf(new Sprite()), 0.01, `seed ${seed}`);
    }
  });

  it('says what is wrong', () => {
    expect(() => sequence(delay(1), A.moveTo(1, 0, 0)).reverse()).to.throw('moveTo cannot be reversed');
    expect(() => moveBy(-1, 0, 0)).to.throw("moveBy's duration");
    expect(() => moveBy(1, 5)).to.throw("moveBy's dy");
    expect(() => sequence(A.fadeIn)).to.throw('a function');
    expect(() => repeatForever(delay(1)).ease('quad-in')).to.throw('endless');
  });
});

describe('actions on a stage', () => {
  it('lets many nodes share one, each with its own handle', async () => {
    const stage = await newStage();
    const action = A.moveTo(4, 100, 0);
    const nodes = [0, 20, 60, 80].map((x) => stage.add(new Sprite(undefined, { x })));
    const [plain, paused, fast, stopped] = nodes.map((node) => node.run(action));
    stage.step(1);
    paused.pause();
    fast.speed = 2;
    stopped.stop();
    stage.step(1);
    expect(nodes.map(({ x }) => x)).to.eql([50, 40, 90, 85]);
    paused.resume();
    stage.step(3);
    expect(await Promise.all([plain, paused, fast, stopped].map(({ finished }) => finished))).to.eql([
      true,
      true,
      true,
      false,
    ]);
  });

  it('runs nothing more once stopped or destroyed from its own callback', async () => {
    const [stage, log] = [await newStage(), []];
    const after = call(() => log.push('ran'));
    const run = stage.add(new Group()).run(
      repeat(
        sequence(
          call(() => run.stop()),
          after,
        ),
        5,
      ),
    );
    const doomed = stage.add(new Group());
    doomed.run(
      spawn(
        call((node) => node.destroy()),
        after,
      ),
    );
    doomed.add(new Group()).schedule(() => log.push('child'));
    const chain = () => stage.root.run(sequence(delay(1), call(chain)));
    chain();
    stage.step(1e9);
    expect(log).to.eql([]);
  });

  it('waits while its node is off the stage, and follows the timeline’s pause and speed', async () => {
    const [stage, ticks] = [await newStage(), []];
    const node = stage.add(new Group());
    node.run(sequence(moveBy(10, 100, 0), A.removeSelf()));
    node.schedule((dt) => ticks.push(dt), 2);
    stage.addEventListener('update', ({ dt }) => ticks.push(`u${dt}`), { once: true });
    const xAfter = (change) => (change(), stage.step(1), node.x);
    const changes = [
      () => {},
      () => node.remove(),
      () => stage.add(node),
      () => (stage.timeline.paused = true),
      () => Object.assign(stage.timeline, { paused: false, speed: 8 }),
    ];
    expect(changes.map(xAfter)).to.eql([10, 10, 20, 20, 100]);
    expect([ticks, node.parent]).to.eql([['u1', 2], undefined]);
  });

  it('jumps upward under either origin, and has the camera follow within bounds', async () => {
    const stage = await newStage('origin="bottom-left"');
    const hero = stage.add(new Group({ y: 500 }));
    stage.camera.run(A.follow(hero, { bounds: { x: 0, y: 0, width: 1000, height: 1000 } }));
    hero.run(A.jumpBy(2, 1000, 0, 40));
    stage.step(1);
    expect([hero.y, stage.camera.x, stage.camera.y]).to.eql([540, 350, 465]);
    stage.step(1);
    expect(stage.camera.x).to.equal(700);
  });

  it('plays by itself, reports a throw, and then rests', async () => {
    const stage = await newStage();
    const node = stage.add(new Rectangle({ width: 5, height: 5 }));
    node.run(call(() => node.missing()));
    stage.paused = false;
    await node.run(moveBy(0.05, 50, 0)).finished;
    expect((await errorsOf(stage))[0].message).to.include('missing');
    await frames(2);
    const drawn = stage.stats.frames;
    await frames(4);
    expect([node.x, stage.stats.frames]).to.eql([50, drawn]);
    let updates = 0;
    stage.addEventListener('update', () => updates++);
    await until(() => updates > 3);
  });
});

describe('the action language', () => {
  const SOURCE = `repeat( sequence(moveBy(1, -2.5e1, .5).ease('quad-in').reverse(), [tintTo(0, 0xff0000)], tween(1, { "y": 9, x: 1 }, {yoyo: false,})), 2)`;

  it('reads what JavaScript would', () => {
    const node = play(parseAction(SOURCE, A));
    expectState(node.step(0.5), { x: 18.75 });
    expectState(node.step(1.5), { x: 1, y: 9, tint: '#ff0000' });
  });

  it('gives the position of a mistake', () => {
    const mistakes = {
      'sequence(moveby(1, 2, 3))': 'character 10: It has no function "moveby". Did you mean "moveBy"?',
      'moveBy(1, 2 3)': 'character 13: expected "," or ")"',
      'spawn(delay(1), moveBy(1, 2))': "character 17: moveBy's dy",
      'delay(1).constructor("alert(1)")': 'character 10',
      'delay(1) x': 'expected the end',
      'fadeIn(': 'the end',
      42: 'expected an action',
      ['['.repeat(9999)]: 'too deeply',
    };
    for (const [source, message] of Object.entries(mistakes)) expect(() => parseAction(source, A)).to.throw(message);
  });

  it('gives an action or a position for any damage', () => {
    const random = seededRandom(6);
    for (let round = 0; round < 2000; round++) {
      const at = Math.floor(random(0, SOURCE.length));
      try {
        expect(
          parseAction(SOURCE.slice(0, at) + "(),.'[{:x9"[round % 10] + SOURCE.slice(at + (round % 3)), A).duration,
        ).to.be.at.least(0);
      } catch (error) {
        expect(error.message).to.match(/mistake at character \d+/);
      }
    }
  });
});

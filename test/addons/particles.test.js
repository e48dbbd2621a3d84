import { blur, Layer } from '../../dist/effects.js';
import { Emitter } from '../../dist/particles.js';
import { Group, moveBy, Texture } from '../../dist/sprite-stage.js';
import { inkBox, lettersAt, newStage, onEachBackEnd } from '../components/sprite-stage/support.js';
import { expectAlike } from '../support/alike.js';
import {
  canvasOf,
  difference,
  errorsOf,
  expect,
  expectColor,
  exported,
  fill,
  frames,
  gpu,
  input,
  mount,
  quarters,
  replaceForTest,
  seededRandom,
  show,
  until,
} from '../support/index.js';
import { urlOf } from './map-files.js';

const square = canvasOf(4, 4, fill('white'));
const ONE = { x: 100, y: 100, rate: 0, count: 1, life: 10, speed: 0, angle: 0, seed: 1 };

async function middleOf(stage) {
  const [left, top, width, height] = inkBox(await exported(stage));
  return [left + width / 2, top + height / 2];
}

async function expectAt(stage, expected, label) {
  const actual = await middleOf(stage);
  expect(Math.hypot(actual[0] - expected[0], actual[1] - expected[1]), `${label}: at ${actual}`).to.be.below(1.1);
}

function randomSettings(random) {
  const range = (most, least = -most) => [random(least, most), random(least, most)];
  const sometimes = (value) => (random() < 0.5 ? value : undefined);
  return {
    ...{
      x: 100,
      y: 100,
      seed: random(0, 99),
      rate: random(20, 90),
      count: sometimes(9),
      life: range(2, 0.3),
      speed: range(80),
    },
    ...{
      shape: ['box', 'disc', 'ring'][Math.floor(random(0, 3))],
      width: random(20, 60),
      height: random(20, 60),
      rotation: random(0, 360),
    },
    ...{
      angle: sometimes(range(180)),
      gravityY: random(-50, 50),
      drag: sometimes(random(0, 3)),
      scaleX: sometimes(-1.2),
    },
    ...{
      radialAcceleration: sometimes(range(60, 0)),
      tangentialAcceleration: sometimes(range(60)),
      duration: sometimes(1.1),
    },
    ...{
      radius: sometimes(range(20)),
      endRadius: sometimes(range(20)),
      orbitSpeed: range(200),
      spin: range(200),
      flutter: sometimes(range(200)),
    },
    ...{
      size: range(24, 10),
      endSize: sometimes(range(24, 4)),
      sizeEase: 'back-out',
      alignToMotion: random() < 0.5,
      endRotation: sometimes(90),
    },
    ...{
      colorOverLife: ['gold', 'crimson', 'teal'],
      opacityOverLife: [1, 0.8, 0],
      colorVariance: sometimes([0.3, 0.3, 0.3]),
      blend: sometimes('add'),
    },
  };
}

onEachBackEnd('An emitter', (renderer) => {
  it('follows a canvas that is drawn on again, or resized', async () => {
    const stage = await newStage(renderer);
    const canvas = canvasOf(8, 8, fill('red'));
    stage.add(new Emitter(canvas, ONE));
    stage.step(0.1);
    for (const [color, side, letters] of [
      ['lime', 8, 'g.'],
      ['blue', 30, 'bb'],
    ]) {
      canvas.width = canvas.height = side;
      fill(color)(canvas.getContext('2d'), side, side);
      Texture.from(canvas).update();
      expect(lettersAt(await exported(stage), [100, 100], [110, 100])).to.equal(letters);
    }
  });

  it('keeps its image while another file loads', async () => {
    const stage = await newStage(renderer);
    // The file gives no colours, which means transparent ones.
    const unfading = { size: 8, colorOverLife: ['white'], opacityOverLife: [1] };
    const emitter = stage.add(new Emitter(canvasOf(8, 8, fill('red')), { ...ONE, ...unfading }));
    stage.step(0.1);
    emitter.src = urlOf(
      '<particleEmitterConfig><maxParticles value="9"/><particleLifeSpan value="1"/></particleEmitterConfig>',
    );
    stage.step(0.1);
    expect(stage.stats.textureBytes).to.be.above(0);
    await emitter.loaded;
    expect(lettersAt(await exported(stage), [100, 100])).to.equal('r');
  });

  const stageOf = (more = '') => newStage(`${renderer} width="200" height="200" ${more}`);
  async function after(seconds, options, image = square, stage) {
    stage ??= await stageOf();
    stage.root.clear();
    stage.add(new Emitter(image, { ...ONE, ...options }));
    stage.step(seconds);
    return stage;
  }

  it('moves particles as the formulas say', async () => {
    const stage = await stageOf();
    const cases = [
      [{ speed: 30, angle: -90 }, [100, 40]],
      [{ speed: 20, gravityX: -5, gravityY: 30 }, [130, 160]],
      [{ speed: 80, drag: 1 }, [100 + 80 * (1 - Math.exp(-2)), 100]],
      [{ gravityY: 40, drag: 2 }, [100, 100 + 20 * (2 - (1 - Math.exp(-4)) / 2)]],
      [{ speed: 10, radialAcceleration: 20 }, [160, 100]],
      [{ radius: 50, endRadius: 100, orbitSpeed: 45 }, [100, 160]],
      [{ speed: 10, gravityY: 10, rotation: 180, scale: 2 }, [60, 140]],
    ];
    for (const [options, place] of cases)
      await expectAt(await after(2, options, square, stage), place, JSON.stringify(options));
    expect((await middleOf(await after(2, { speed: 10, tangentialAcceleration: 20 }, square, stage)))[1]).to.be.above(
      120,
    );
  });

  it('keeps up as up on a stage whose y is up', async () => {
    const stage = await after(
      2,
      { speed: 30, angle: -90, gravityX: 10, gravityY: 5, size: 20 },
      quarters(20, 20),
      await stageOf('origin="bottom-left"'),
    );
    expect(lettersAt(await exported(stage), [115, 45], [125, 55])).to.equal('ry');
  });

  it('starts particles in a box, a disc or a ring', async () => {
    const stage = await stageOf();
    const spots = [
      [100, 100],
      [52, 72],
      [149, 100],
      [100, 60],
    ];
    for (const [shape, letters] of Object.entries({ box: 'www.', disc: 'w.w.', ring: '..w.' }))
      expect(
        lettersAt(
          await exported(await after(0, { shape, width: 100, height: 60, count: 5000 }, square, stage)),
          ...spots,
        ),
        shape,
      ).to.equal(letters);
  });

  it('changes size, colour and opacity over life, along easings', async () => {
    const looks = {
      size: 20,
      endSize: 100,
      sizeEase: 'quad-in',
      colorOverLife: ['red', 'lime', 'blue'],
      colorEase: 'quad-out',
      opacityOverLife: [1, 0.5],
    };
    const image = await exported(await after(5, looks));
    expect(inkBox(image)).to.eql([80, 80, 40, 40]);
    expectColor(image.at(100, 100), [0, 128, 128, 191], 8);
  });

  it('spins particles, and can face them along their way', async () => {
    const corners = [
      [95, 95],
      [105, 95],
    ];
    expect(lettersAt(await exported(await after(2, { spin: 45 }, quarters(20, 20))), ...corners)).to.equal('br');
    expect(
      lettersAt(
        await exported(await after(0, { speed: 1, angle: 180, alignToMotion: true }, quarters(20, 20))),
        ...corners,
      ),
    ).to.equal('yb');
  });

  it('shows frames at random, or in turn over life', async () => {
    const sheet = Texture.from(quarters(16, 16));
    const list = [0, 8].map((x) => sheet.frame({ x, y: 0, width: 8, height: 8 }));
    const stage = await after(4, { frameOrder: 'life', size: 60 }, list);
    expect(lettersAt(await exported(stage), [71, 71], [129, 129])).to.equal('rr');
    stage.step(2);
    expect(lettersAt(await exported(stage), [71, 71], [129, 129])).to.equal('gg');
    const image = await exported(await after(0, { count: 200, width: 200 }, list, stage));
    expect(lettersAt(image, ...Array.from({ length: 200 }, (_, x) => [x, 100])))
      .to.match(/r.*g.*r/)
      .and.not.match(/b|y/);
  });

  it("takes an atlas's turned and trimmed frames by name, as a tag", async () => {
    const image = URL.createObjectURL(await quarters(20, 40).convertToBlob());
    const frame = {
      frame: { x: 0, y: 0, w: 40, h: 20 },
      rotated: true,
      trimmed: true,
      spriteSourceSize: { x: 0, y: 20, w: 40, h: 20 },
      sourceSize: { w: 40, h: 40 },
    };
    const atlas = `<stage-atlas src="${urlOf({ frames: { leaf_1: frame }, meta: { image } })}"></stage-atlas>`;
    const [particle, sprite] = [
      '<stage-emitter frames="leaf" x="50" y="50" count="1" rate="0" speed="0"></stage-emitter>',
      '<stage-sprite frame="leaf_1" x="50" y="50"></stage-sprite>',
    ].map((tag) => show(`<sprite-stage paused ${renderer} width="100" height="100">${tag}${atlas}</sprite-stage>`));
    expect(inkBox(await exported(await particle))).to.eql([30, 50, 40, 20]);
    expect(difference(await exported(await particle), await exported(await sprite)).worst).to.be.below(2);
  });

  it('blends as its node does', async () => {
    expectColor(
      (await exported(await after(0, { count: 2, blend: 'add', tint: '#640000', palette: 'white' }))).at(100, 100),
      [200, 0, 0, 255],
    );
  });

  it('leaves particles behind in an even trail, or carries them along', async () => {
    const stage = await stageOf();
    const carrier = stage.add(new Group({ x: 20, y: 100 }));
    carrier.run(moveBy(1, 160, 0));
    const emitter = carrier.add(new Emitter(square, { rate: 4, life: 9, speed: 0 }));
    stage.step(1);
    expect(lettersAt(await exported(stage), ...[20, 60, 80, 100, 140, 180].map((x) => [x, 100]))).to.equal('.w.www');
    carrier.x = 20;
    emitter.clear().skipTrail();
    stage.step(1);
    expect(inkBox(await exported(stage))).to.eql([18, 98, 4, 4]);
    emitter.clear().space = 'local';
    stage.step(1);
    carrier.y = 30;
    expect(inkBox(await exported(stage))).to.eql([18, 28, 4, 4]);
  });

  it('leaves live particles as they were when a setting changes', async () => {
    const stage = await after(1, { speed: 20 });
    const [emitter] = stage.root.children;
    Object.assign(emitter, { angle: 90, speed: 50 }).burst(1);
    stage.step(1);
    expect(lettersAt(await exported(stage), [140, 100], [100, 150])).to.equal('ww');
  });

  it('gives the same picture after one large step as after many small ones', async () => {
    const random = seededRandom(3);
    const [large, small] = [await stageOf(), await stageOf()];
    for (let round = 0; round < 6; round++) {
      const settings = randomSettings(random);
      for (const stage of [large, small])
        stage.root
          .clear()
          .add(new Emitter(undefined, settings))
          .run(moveBy(2, 40 * (round % 2), 0));
      large.step(1.5);
      for (let left = 1.5, seconds; left > 0; left -= seconds) small.step((seconds = Math.min(left, random(0, 0.15))));
      const image = await exported(large);
      expect(image.data.some(Boolean)).to.equal(true);
      expect(difference(image, await exported(small)).mean, JSON.stringify(settings)).to.be.below(0.01);
    }
  });

  it('is whole inside a layer with an effect', async () => {
    const stage = await stageOf();
    stage
      .add(new Layer({ effects: blur(0.5) }))
      .add(new Emitter(square, { ...ONE, life: 2.01, speed: 20, gravityX: 22, size: 10 }));
    stage.step(2);
    await expectAt(stage, [184, 100]);
  });
});

describe('An emitter', () => {
  const stageOn = (renderer) => newStage(`renderer="${renderer}" width="200" height="200"`);

  it('looks alike on both back ends, with any settings and every preset', async () => {
    const random = seededRandom(9);
    const stages = [await stageOn('webgpu'), await stageOn('canvas2d')];
    const presets = ['fire', 'smoke', 'sparks', 'snow', 'confetti'].map((preset) => ({
      preset,
      blend: 'normal',
      seed: 1,
      x: 100,
      y: preset === 'snow' ? 0 : 180,
    }));
    for (const settings of [...presets, ...Array.from({ length: 12 }, () => randomSettings(random))]) {
      for (const stage of stages) stage.root.clear().add(new Emitter(undefined, settings)).stage.step(0.9);
      const [a, b] = [await exported(stages[0]), await exported(stages[1])];
      expect(a.data.some(Boolean)).to.equal(true);
      expectAlike(a, b);
    }
  });

  it('shows the same after the device is lost, after a restart, and a day later', async () => {
    const stage = await stageOn('webgpu');
    const emitter = stage.add(
      new Emitter(undefined, {
        x: 100,
        y: 100,
        seed: 4,
        life: [1, 2],
        radialAcceleration: -90,
        tangentialAcceleration: 30,
      }),
    );
    for (let i = 0; i < 10; i++) stage.step(0.25);
    const first = await exported(stage);
    await gpu.loseDevice();
    expect(difference(first, await exported(stage)).worst).to.equal(0);
    stage.step(86_400);
    expect(emitter.particleCount).to.be.within(65, 85);
    emitter.restart();
    stage.step(2.5);
    expect(difference(first, await exported(stage)).mean).to.be.below(0.01);
  });

  it('counts by its rate, its duration and the time that it is on stage', async () => {
    const stage = await stageOn('canvas2d');
    const emitter = stage.add(new Emitter(square, { rate: 60, life: 100, duration: 2, count: 5 }));
    for (let i = 0; i < 60; i++) stage.step(1 / 60);
    emitter.remove();
    stage.step(50);
    stage.add(emitter);
    expect([emitter.particleCount, emitter.emitting]).to.eql([65, true]);
    stage.timeline.cue(0.5, () => (emitter.rate = 10));
    stage.step(5);
    expect([emitter.particleCount, emitter.emitting]).to.eql([100, false]);
    emitter.emitting = true;
    stage.step(1);
    expect(emitter.particleCount).to.equal(115);
  });

  it('rests while it is dead in a pool, and starts afresh when it is taken out', async () => {
    const stage = await stageOn('canvas2d');
    const pool = stage.add(new Group());
    const take = () => pool.obtain(() => new Emitter(square, { rate: 10, count: 5, life: 100 }));
    const emitter = take();
    stage.step(1);
    emitter.kill();
    stage.step(3);
    expect([emitter.particleCount, emitter.emitting]).to.eql([0, false]);
    expect(take()).to.equal(emitter);
    stage.step(1);
    expect(emitter.particleCount).to.equal(15);
  });

  it('draws no frames when it is idle, wakes for a burst, and can remove itself', async () => {
    const stage = await show('<sprite-stage></sprite-stage>');
    const emitter = stage.add(new Emitter(square, { rate: 0, life: 0.2, removeWhenDone: true }));
    const isIdle = async () => {
      const drawn = stage.stats.frames;
      await frames(4);
      return stage.stats.frames === drawn;
    };
    await until(isIdle);
    expect(emitter.destroyed).to.equal(false);
    emitter.burst(5);
    expect(await isIdle()).to.equal(false);
    await until(() => emitter.destroyed);
    await until(isIdle);
  });

  it('sends the GPU as little for a million particles as for ten', async () => {
    const stage = await newStage('renderer="webgpu" width="16" height="16"');
    let sent = 0;
    const { writeBuffer } = GPUQueue.prototype;
    replaceForTest(GPUQueue.prototype, 'writeBuffer', function (buffer, offset, data, from, count = data.length) {
      sent += count;
      writeBuffer.call(this, buffer, offset, data, from, count);
    });
    const costs = [10, 1e6].map((rate) => {
      stage.root.clear().add(new Emitter(square, { rate, prewarm: 1, x: -500 }));
      stage.step(0.1);
      sent = 0;
      stage.step(0.1);
      return sent;
    });
    expect(costs[1]).to.equal(costs[0]).and.be.below(100);
    await exported(stage);
  });

  it('lets its own settings win over a preset, in any order, and reads attributes', async () => {
    const stage = await show(
      '<sprite-stage paused><stage-emitter rate="7" width="3" preset="fire" life="1, 2" palette="rgb(1, 2, 3) red"></stage-emitter></sprite-stage>',
    );
    const { node } = stage.firstChild;
    expect([node.rate, node.width, node.height, node.blend, node.life, node.palette]).to.eql([
      7,
      3,
      12,
      'add',
      [1, 2],
      ['rgb(1, 2, 3)', 'red'],
    ]);
    stage.firstChild.preset = 'snow';
    expect([node.rate, node.width, node.height, node.blend]).to.eql([7, 3, 0, 'normal']);
  });

  it('refuses bad values, and too many particles', async () => {
    const faults = [
      [{ life: -1 }, /life cannot be "-1"/],
      [{ speed: [1, 2, 3] }, /speed cannot be "1,2,3"/],
      [{ preset: 'rain' }, /fire, smoke/],
      [{ sizeEase: 'wobble' }, /not an easing/],
      [{ colorOverLife: ['red', 'nope'] }, /"nope". Use a CSS colour/],
      [{ frames: [square, quarters()] }, /one texture/],
      [{ rate: 1e6, life: 3 }, /at most 2097152 particles/],
    ];
    for (const [options, message] of faults) expect(() => new Emitter(undefined, options)).to.throw(message);
    expect(() => new Emitter({ preset: 'fire' })).to.throw(/takes its image first/);
    expect(() => new Emitter().burst(5, 10, 20)).to.throw(/place cannot be "10"/);
    expect(() => new Emitter().burst(1e7)).to.throw(/burst's count/);
    const stage = await stageOn('canvas2d');
    stage
      .add(new Emitter(square, { visible: false, rate: 0 }))
      .burst(2e6)
      .burst(2e6);
    stage.step(0.1);
    expect((await errorsOf(stage))[0].message).to.match(/at most 2097152 particles/);
  });
});

describe('<page-confetti>', () => {
  const overlay = () => document.querySelector('html > sprite-stage');

  async function playOut() {
    await until(overlay);
    const stage = Object.assign(overlay(), { paused: true });
    await stage.ready;
    stage.step(0.5);
    const facts = {
      count: stage.root.children.reduce((sum, { particleCount }) => sum + particleCount, 0),
      box: inkBox(await exported(stage)),
      under: document.elementFromPoint(9, 9),
    };
    for (const seconds of [5, 0.1]) stage.step(seconds);
    await until(() => !overlay());
    return facts;
  }

  it('throws confetti over the window as it appears, and leaves nothing', async () => {
    mount('<page-confetti count="200"></page-confetti>');
    const { count, box } = await playOut();
    expect([count, box[2] > innerWidth / 2, box[3] > innerHeight / 3]).to.eql([200, true, true]);
  });

  it('waits for a click on what it holds, and blocks no input', async () => {
    const tag = mount('<page-confetti><button style="width: 300px; height: 500px">Done</button></page-confetti>');
    await frames(2);
    expect(overlay()).to.equal(null);
    await input(['mouse', 'click', 50, 50]);
    expect(await playOut()).to.include({ count: 160, under: tag.firstChild });
  });

  it('throws downwards from the top of the window', async () => {
    mount('<page-confetti><button>Done</button></page-confetti>').fire({ x: 300, y: 5 });
    expect((await playOut()).box[3]).to.be.above(120);
  });

  it('does nothing under reduced motion', async () => {
    replaceForTest(window, 'matchMedia', () => ({ matches: true }));
    await mount('<page-confetti></page-confetti>').fire();
    expect(overlay()).to.equal(null);
  });
});

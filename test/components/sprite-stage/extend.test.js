import {
  ageOf,
  beforeFrame,
  customAction,
  invalidate,
  setDrawable,
  setEffect,
  StageNode,
} from '../../../dist/extend.js';
import { Clip, delay, Group, Rectangle, repeat, sequence, Sprite } from '../../../dist/sprite-stage.js';
import { difference, errorsOf, expect, expectColor, exported, frames, gpu, screenshot } from '../../support/index.js';
import { inkBox, lettersAt, newStage, onEachBackEnd, quarters } from './support.js';

const WEDGE_CODE = `
@group(1) @binding(0) var<uniform> reach: f32;
@vertex fn vertex(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
  return project(reach * vec2f(f32(index & 1), f32(index >> 1)));
}
@fragment fn fragment() -> @location(0) vec4f { return placement.color; }`;

/** The top left half of a square. */
class Wedge {
  reach = 40;
  code = WEDGE_CODE;
  made = 0;
  destroyed = 0;

  contains(x, y) {
    return x + y < this.reach;
  }

  canvas2d(context) {
    context.fill(new Path2D(`M0 0H${this.reach}L0 ${this.reach}`));
  }

  webgpu(device) {
    this.made++;
    const buffer = device.createBuffer({ size: 4, usage: GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST });
    const layout = device.createBindGroupLayout({
      entries: [{ binding: 0, visibility: GPUShaderStage.VERTEX, buffer: {} }],
    });
    const group = device.createBindGroup({ layout, entries: [{ binding: 0, resource: { buffer } }] });
    return {
      prepare: () => device.queue.writeBuffer(buffer, 0, Float32Array.of(this.reach)),
      draw: (pass, frame) => {
        pass.setPipeline(frame.pipeline(this.code, [layout]));
        pass.setBindGroup(1, group);
        pass.draw(3);
      },
      destroy: () => {
        this.destroyed++;
        buffer.destroy();
      },
    };
  }
}

class Own extends StageNode {
  constructor(drawable, options) {
    super();
    setDrawable(this, drawable);
    Object.assign(this, { x: 50, y: 50, width: 40, height: 40, tint: 'red', ...options });
  }
}

/** Moves its subtree 10 of its node's units to the right. */
const SHIFT = {
  canvas2d: (context, source, { scale }) => context.drawImage(source, 10 * scale, 0),
  webgpu: () => ({
    draw(pass, frame) {
      pass.setPipeline(
        frame.pipeline(`
          @vertex fn vertex(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
            return project(2 * placement.size * vec2f(f32(index & 1), f32(index >> 1)));
          }
          @fragment fn fragment(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
            let spot = pixel.xy - vec2f(10 * placement.scale, 0);
            return placement.color * textureSample(source, sourceSampler, spot / placement.size);
          }`),
      );
      pass.draw(3);
    },
  }),
};

const square = (color, options) => new Rectangle({ x: 50, y: 50, width: 20, height: 20, color, ...options });
const withEffect = (effect, node) => (setEffect(node, effect), node);

onEachBackEnd('a drawable', (renderer) => {
  it('draws in its node’s box, in order among sprites', async () => {
    const stage = await newStage(renderer);
    stage.add(square('blue', { width: 60, height: 60 }));
    const node = stage.add(new Own(new Wedge()));
    node.add(new Sprite(quarters(4, 4), { x: -10, y: -10 }));
    stage.add(square('lime', { x: 32, y: 60, width: 4, height: 4 }));
    expect(lettersAt(await screenshot(stage), [32, 32], [60, 60], [41, 41], [32, 60])).to.equal('rbyg');
    node.flipX = true;
    expect(lettersAt(await exported(stage), [67, 58], [33, 50])).to.equal('rb');
    Object.assign(node, { flipX: false, rotation: 180 });
    expect(lettersAt(await exported(stage, { width: 600 }), [136, 136], [70, 70])).to.equal('rb');
    node.rotation = 0;
    stage.origin = 'bottom-left';
    expect(lettersAt(await exported(stage), [40, 83], [60, 110])).to.equal('rb');
    node.visible = false;
    expect(lettersAt(await exported(stage), [40, 83])).to.equal('b');
  });

  it('takes its node’s tint, opacity and blend mode, and its clips', async () => {
    const stage = await newStage(`${renderer} background="rgb(200 100 0)"`);
    const shared = new Wedge();
    const group = stage.add(new Group({ opacity: 0.5 }));
    ['normal', 'add', 'multiply', 'screen'].forEach((blend, i) => {
      group.add(new Own(shared, { x: 30 + 50 * i, y: 30, tint: '#336699', blend }));
      group.add(square('#336699', { x: 15 + 50 * i, y: 70, blend }));
    });
    stage.add(new Clip({ x: 40, y: 115, width: 10, height: 10, rotation: 45 })).add(new Own(shared, { x: 10, y: 10 }));
    const pixels = await exported(stage);
    for (let i = 0; i < 4; i++) expectColor(pixels.at(15 + 50 * i, 15), pixels.at(15 + 50 * i, 70), 1);
    expectColor(pixels.at(15, 15), [126, 101, 77], 1);
    expect([lettersAt(pixels, [40, 115]), pixels.at(40, 105)]).to.eql(['r', [200, 100, 0, 255]]);
  });

  it('is drawn again only when it says that it has changed', async () => {
    const stage = await newStage(renderer);
    const wedge = new Wedge();
    const node = stage.add(new Own(wedge));
    await frames(3);
    wedge.reach = 80;
    expect(lettersAt(await screenshot(stage), [60, 60])).to.equal('w');
    invalidate(node);
    expect(lettersAt(await screenshot(stage), [60, 60])).to.equal('r');
    setDrawable(node, undefined);
    expect(lettersAt(await screenshot(stage), [32, 32])).to.equal('w');
  });

  it('is reported once if it throws, and the rest of the stage draws', async () => {
    const stage = await newStage(renderer);
    const fail = () => {
      throw new Error('Broken on purpose');
    };
    stage.add(new Own({ canvas2d: fail, webgpu: () => ({ draw: fail }) }));
    stage.add(new Own({ canvas2d: fail, webgpu: fail }));
    stage.add(withEffect({ canvas2d: fail, webgpu: fail }, square('blue')));
    for (let i = 0; i < 3; i++) stage.step();
    expect(lettersAt(await screenshot(stage), [50, 50])).to.equal('b');
    expect((await errorsOf(stage)).map(({ message }) => message)).to.eql(Array(3).fill('Broken on purpose'));
  });
});

onEachBackEnd('an effect', (renderer) => {
  it('gets its subtree as an image, at any scale, nested and clipped', async () => {
    const stage = await newStage(renderer);
    const outer = stage.add(withEffect(SHIFT, new Group()));
    outer.add(square('red'));
    outer.add(withEffect(SHIFT, square('blue', { y: 100 })));
    stage.add(square('lime', { x: 200 }));
    expect(lettersAt(await screenshot(stage), [49, 50], [50, 50], [59, 100], [60, 100], [190, 50])).to.equal('wrwbg');
    expect(lettersAt(await exported(stage, { width: 900 }), [149, 150], [150, 150])).to.equal('.r');
    stage.root.children[1].remove();
    // What is outside a clip can be brought into it.
    stage
      .add(new Clip({ x: 62, y: 40, anchorX: 0, anchorY: 0, width: 50, height: 30 }))
      .add(Object.assign(outer, { x: -62, y: -40 }));
    expect(inkBox(await exported(stage))).to.eql([62, 40, 8, 20]);
    outer.visible = false;
    expect((await exported(stage)).data.some(Boolean)).to.equal(false);
  });

  it('fades and blends its subtree as one', async () => {
    const stage = await newStage(renderer);
    const group = stage.add(new Group({ opacity: 0.5 })).add(withEffect({}, new Group({ opacity: 0.8 })));
    group.add(square('red'));
    group.add(square('blue', { x: 60 }));
    expectColor((await exported(stage)).at(55, 50), [0, 0, 255, 102], 1);
    stage.background = 'lime';
    group.blend = 'add';
    expectColor((await exported(stage)).at(55, 50), [0, 255, 102, 255], 1);
    stage.step();
    expect(stage.stats.textureBytes).to.equal(4 * 300 * 150);
    setEffect(group, undefined);
    expectColor((await screenshot(stage)).at(55, 50), [61, 92, 102], 2);
    expect(stage.stats.textureBytes).to.equal(0);
  });
});

describe('drawables and effects', () => {
  it('give bounds and hits', async () => {
    const stage = await newStage();
    const boxed = stage.add(new Own(new Wedge()));
    const wedge = Object.assign(new Wedge(), { bounds: { x: 0, y: 0, width: 40, height: 40 } });
    const free = stage.add(new Own(wedge, { x: 200, width: 0, height: 0, scale: 2 }));
    expect([stage.hitTest(35, 35), stage.hitTest(60, 60), stage.hitTest(270, 55), stage.hitTest(195, 55)]).to.eql([
      boxed,
      undefined,
      free,
      undefined,
    ]);
    expect(free.bounds).to.eql({ x: 200, y: 50, width: 80, height: 80 });
    expect(lettersAt(await exported(stage), [270, 55], [195, 55])).to.equal('r.');
  });

  it('are made again after a lost device, and freed when they leave', async () => {
    const stage = await newStage();
    const wedge = new Wedge();
    const group = stage.add(withEffect(SHIFT, new Group()));
    for (const x of [50, 100]) group.add(new Own(wedge, { x }));
    const before = await screenshot(stage);
    await gpu.loseDevice();
    await stage.ready;
    expect(difference(await screenshot(stage), before).worst).to.equal(0);
    expect([wedge.made, wedge.destroyed]).to.eql([2, 1]);
    group.children[0].destroy();
    stage.step();
    expect(wedge.destroyed).to.equal(1);
    group.remove();
    stage.step();
    expect(wedge.destroyed).to.equal(2);
  });

  it('name the line of a mistake in their WGSL, and spoil nothing else', async () => {
    const stage = await newStage();
    stage.add(new Own(Object.assign(new Wedge(), { code: WEDGE_CODE.replace('project(', 'porject(') })));
    stage.add(new Own(new Wedge(), { x: 150, tint: 'blue' }));
    const errors = await errorsOf(stage);
    expect(errors.map(({ code }) => code)).to.eql(['gpu']);
    expect(errors[0].message).to.include('porject').and.to.include('line 4');
    expect(lettersAt(await screenshot(stage), [35, 35], [135, 35])).to.equal('wb');
  });

  it('are left out if the device refuses their draw', async () => {
    const stage = await newStage();
    stage.add(square('blue'));
    stage.add(new Own({ canvas2d() {}, webgpu: () => ({ draw: (pass) => pass.draw(3) }) }));
    expect((await errorsOf(stage))[0].code).to.equal('gpu');
    expect(lettersAt(await screenshot(stage), [50, 50])).to.equal('b');
  });

  it('are refused when they are not what they should be', () => {
    expect(() => setDrawable(new Group(), { canvas2d() {} })).to.throw('webgpu()');
    expect(() => setDrawable({}, new Wedge())).to.throw('another node');
    expect(() => setEffect(new Group(), 'blur')).to.throw('"blur"');
  });
});

describe('customAction', () => {
  const heal = (seconds, amount, log = []) =>
    customAction(
      seconds,
      (node) => {
        const { health } = node;
        return { update: (progress) => (node.health = health + amount * progress), cancel: () => log.push('cancel') };
      },
      () => heal(seconds, -amount),
    );

  it('combines, eases and reverses, with one large step equal to many small ones', async () => {
    const stage = await newStage();
    const there = heal(1, 8).ease('quad-in');
    const action = sequence(delay(0.5), repeat(there, 2), there.reverse());
    for (const steps of [1, 30]) {
      const node = stage.add(new Group({ health: 0 }));
      const run = node.run(action);
      for (let i = 0; i < steps; i++) stage.step(3 / steps);
      expect(node.health).to.be.closeTo(10, 1e-6);
      stage.step(1);
      expect([node.health, await run.finished]).to.eql([8, true]);
    }
  });

  it('hears of a stop part-way, and names its mistakes', async () => {
    const [stage, log] = [await newStage(), []];
    const node = stage.add(new Group({ health: 0 }));
    for (const seconds of [1, 0.1]) node.run(sequence(heal(seconds, 1, log), delay(1)));
    node.run(customAction(1, () => {}));
    stage.step(0.5);
    node.stopAll();
    expect(log).to.eql(['cancel']);
    expect((await errorsOf(stage))[0].message).to.include('update(progress)');
    expect(() => customAction(1, () => {}).reverse()).to.throw('cannot be reversed');
    expect(() => customAction(-1, () => {})).to.throw('duration');
  });
});

describe('beforeFrame', () => {
  it('is first called before the clock moves, and `ageOf` counts only the time on stage', async () => {
    const stage = await newStage();
    stage.step(5);
    const [node, ages] = [stage.add(new Rectangle()), []];
    beforeFrame(node, () => ages.push(ageOf(node)));
    stage.step(1);
    node.remove();
    stage.step(5);
    stage.add(node);
    stage.step(2);
    expect([...new Set(ages)]).to.eql([0, 1, 3]);
  });

  it('shows what it adds in the same frame', async () => {
    const stage = await newStage('width="20" height="20"');
    const node = stage.add(new Rectangle({ width: 0, height: 0 }));
    beforeFrame(node, () => node.children.length || node.add(new Rectangle({ width: 40, height: 40, color: 'red' })));
    stage.step();
    expect(stage.stats.drawCalls).to.equal(1);
    expect(lettersAt(await exported(stage), [9, 9])).to.equal('r');
  });
});

import { adjust, Layer, shader } from '../../dist/effects.js';
import { Sprite } from '../../dist/sprite-stage.js';
import { inkBox, lettersAt, newStage, quarters } from '../components/sprite-stage/support.js';
import {
  errorsOf,
  expect,
  expectColor,
  exported,
  frames,
  gpu,
  mock,
  replaceForTest,
  screenshot,
  show,
  solid,
  until,
} from '../support/index.js';

const effectOf = (body) => `fn effect(uv: vec2f) -> vec4f {\n${body}\n}`;
const CORNERS = [
  [40, 45],
  [60, 45],
  [40, 55],
  [60, 55],
];

async function stageWith(effects, attributes) {
  const stage = await newStage(attributes);
  stage.add(new Layer({ effects })).add(new Sprite(quarters(), { x: 50, y: 50 }));
  return stage;
}

describe('shader()', () => {
  it('reads its layer across its bounds, in the first export and after a lost device', async () => {
    const stage = await stageWith(shader(effectOf('return source(1 - uv);')));
    const pixels = await exported(stage);
    expect([lettersAt(pixels, ...CORNERS), inkBox(pixels)]).to.eql(['ybgr', [30, 40, 40, 20]]);
    await gpu.loseDevice();
    await stage.ready;
    expect(lettersAt(await screenshot(stage), ...CORNERS)).to.equal('ybgr');
  });

  it('takes numbers, vectors, colours and textures, which can be set and tweened', async () => {
    const { url } = await mock({ body: await solid('rgb(0 0 40)') });
    const values = { gain: 0.5, shift: { x: 0.2, y: 0 }, mixed: [0, 0.2, 0], ink: 'rgb(100 0 0)', paper: url };
    const body =
      'return vec4f(values.gain * values.ink.rgb + values.mixed + vec3f(values.shift, 0) + values.paper(uv).rgb, 1);';
    const effect = shader(effectOf(body), values, { padding: 5 });
    const stage = await stageWith(effect);
    const pixels = await exported(stage);
    expectColor(pixels.at(50, 50), [101, 51, 40, 255], 1);
    expect(inkBox(pixels)).to.eql([25, 35, 50, 30]);
    stage.timeline.tween(effect.values, { gain: 1, mixed: [0, 1, 0], ink: 'black' }, { duration: 1 });
    stage.step(1);
    expectColor((await screenshot(stage)).at(50, 50), [51, 255, 40, 255], 1);
  });

  it('follows the stage’s clock, and keeps the stage drawing only while it shows', async () => {
    const stage = await stageWith(shader(effectOf('return vec4f(fract(time), 0, 0, 1);')));
    const [layer] = stage.root.children;
    layer.cache = true;
    await stage.ready;
    for (let i = 0; i < 3; i++) stage.step(0.2);
    expectColor((await screenshot(stage)).at(50, 50), [153, 0, 0, 255], 1);
    stage.paused = false;
    const drawn = stage.stats.frames;
    await until(() => stage.stats.frames > drawn + 3);
    layer.visible = false;
    await frames(3);
    const resting = stage.stats.frames;
    await frames(3);
    expect(stage.stats.frames).to.equal(resting);
  });

  it('reports a mistake at its line, and is left out of a layer that draws on', async () => {
    const stage = await stageWith([shader(effectOf('let a = 1.;\nreturn sorce(uv);')), adjust({ brightness: 0 })]);
    expect((await exported(stage)).at(50, 50)).to.eql([0, 0, 0, 255]);
    const errors = await errorsOf(stage);
    expect(errors.length).to.equal(1);
    expect(errors[0].message).to.include('line 3').and.to.include('sorce');
    stage.root.children[0].effects = shader('fn main() {}');
    expect(lettersAt(await exported(stage), ...CORNERS)).to.equal('rgby');
    expect((await errorsOf(stage))[0].message).to.include('fn effect(uv: vec2f)');
  });

  it('draws plain without WebGPU, and says so once', async () => {
    const warnings = [];
    replaceForTest(console, 'warn', (text) => warnings.push(text));
    const stage = await stageWith(
      [1, 2].map(() => shader(effectOf('return vec4f(1);'))),
      'renderer="canvas2d"',
    );
    expect(lettersAt(await exported(stage), ...CORNERS)).to.equal('rgby');
    expect(warnings.map((text) => text.includes('needs WebGPU'))).to.eql([true]);
  });

  it('is written in a tag', async () => {
    const stage =
      await show(`<sprite-stage><stage-layer effects="shader('fn effect(uv: vec2f) -> vec4f { return values.ink; }', { ink: 'blue' })">
      <stage-label x="50" y="50">Words</stage-label></stage-layer></sprite-stage>`);
    expect(lettersAt(await screenshot(stage), [50, 50])).to.equal('b');
  });

  it('refuses values that it cannot use', () => {
    expect(() => shader('', { ink: 'reed' })).to.throw('ink cannot be "reed"');
    expect(() => shader('', { on: true })).to.throw('value on');
    expect(() => shader('', { 'a b': 1 })).to.throw('"a b"');
    expect(() => (shader('', { at: [1, 2] }).values.at = [1, 2, 3])).to.throw('2 numbers');
    expect(() => shader(() => {})).to.throw('WGSL');
  });
});

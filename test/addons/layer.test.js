import { blur, dropShadow, Layer } from '../../dist/effects.js';
import { Button, Circle, Clip, Group, Label, moveBy, Rectangle, Sprite, Texture } from '../../dist/sprite-stage.js';
import { inkBox, lettersAt, newStage, onEachBackEnd, quarters } from '../components/sprite-stage/support.js';
import {
  canvasOf,
  difference,
  errorsOf,
  expect,
  expectColor,
  exported,
  fill,
  gpu,
  input,
  pixelsOf,
  record,
  screenshot,
  seededRandom,
  show,
} from '../support/index.js';

const square = (color, options) => new Rectangle({ x: 50, y: 50, width: 20, height: 20, color, ...options });

function layerOf(stage, options, ...children) {
  const layer = stage.add(new Layer(options));
  for (const child of children) layer.add(child);
  return layer;
}

/** How many draws a frame takes after a change. */
const drawsAfter = (stage, change) => (change?.(), stage.step(), stage.stats.drawCalls);

onEachBackEnd('a Layer', (renderer) => {
  it('looks as a group does, turned, clipped and nested, at the sharpness of an export', async () => {
    const pictures = [];
    for (const Kind of [Group, Layer]) {
      const stage = await newStage(renderer);
      const outer = stage.add(new Kind({ x: 140, y: 70, rotation: 20, scale: 1.5 }));
      outer.add(new Sprite(quarters(), { x: -40 }));
      outer.add(new Kind({ x: 30 })).add(new Label('Sharp', { font: '20px sans-serif' }));
      outer
        .add(new Clip({ y: 30, width: 60, height: 12 }))
        .add(new Kind())
        .add(new Circle({ x: 30, radius: 20, color: 'teal' }));
      pictures.push(await exported(stage, { width: 900 }));
    }
    expect(difference(...pictures).mean).to.be.below(0.05);
    expect(inkBox(pictures[1])).to.eql(inkBox(pictures[0]));
  });

  it('fades as one, and uses an image of about the size that shows', async () => {
    const stage = await newStage(renderer);
    const layer = layerOf(stage, { opacity: 0.5 }, square('red'), square('blue', { x: 60 }));
    expectColor((await exported(stage)).at(55, 50), [0, 0, 255, 128], 1);
    const bytesAfter = (change) => (change(), stage.step(), stage.step(), stage.stats.textureBytes);
    expect(bytesAfter(() => {})).to.equal(4 * 32 * 32);
    expect(bytesAfter(() => layerOf(stage, { x: 100 }, square('red')))).to.equal(4 * 32 * 32);
    expect(bytesAfter(() => (layer.x = 5000))).to.equal(4 * 32 * 32);
    expect(bytesAfter(() => layer.add(square('red', { width: 1e5, height: 1e5 })))).to.equal(4 * (320 * 160 + 32 * 32));
  });

  it('is masked by any node’s alpha, or by what that leaves', async () => {
    const stage = await newStage(renderer);
    const ramp = canvasOf(100, 100, (context) => {
      context.fillStyle = context.createLinearGradient(0, 0, 100, 0);
      for (const [at, color] of [
        [0, '#0000'],
        [1, '#000'],
      ])
        context.fillStyle.addColorStop(at, color);
      context.fillRect(0, 0, 100, 100);
    });
    const mask = new Group();
    mask.add(new Sprite(ramp, { x: 60, y: 60 }));
    mask.add(square('#0f0c', { x: 200, y: 75, width: 80, height: 80 }));
    const layer = layerOf(stage, { mask }, square('red', { x: 150, y: 75, width: 280, height: 130 }));
    for (const operation of ['destination-in', 'destination-out']) {
      const shape = canvasOf(300, 150, (context) => {
        context.drawImage(ramp, 10, 10);
        Object.assign(context, { fillStyle: '#0f0c' }).fillRect(160, 35, 80, 80);
      });
      const wanted = canvasOf(300, 150, (context) => {
        Object.assign(context, { fillStyle: 'red' }).fillRect(10, 10, 280, 130);
        Object.assign(context, { globalCompositeOperation: operation }).drawImage(shape, 0, 0);
      });
      layer.invertMask = operation === 'destination-out';
      expect(difference(await exported(stage), await pixelsOf(wanted)).worst).to.be.below(3);
    }
    layer.mask = undefined;
    expect([lettersAt(await exported(stage), [200, 75]), mask.parent]).to.eql(['r', undefined]);
  });

  it('shares a mask that is elsewhere on the stage, which is not drawn there and can change', async () => {
    const stage = await newStage(renderer);
    const mask = stage.add(new Sprite(quarters(), { x: 50, y: 50 }));
    const outer = layerOf(stage, { cache: true });
    const layers = [layerOf(stage, { mask }, square('red', { x: 40 })), outer.add(new Layer({ mask }))];
    layers[1].add(square('blue', { x: 60, height: 90 }));
    const spots = [
      [40, 50],
      [60, 50],
      [60, 80],
    ];
    expect(lettersAt(await screenshot(stage), ...spots)).to.equal('rbw');
    mask.y = 80;
    expect(lettersAt(await screenshot(stage), ...spots)).to.equal('wwb');
    mask.frame = canvasOf(40, 100, fill('lime'));
    expect(lettersAt(await screenshot(stage), ...spots)).to.equal('rbb');
    for (const layer of layers) layer.destroy();
    expect(lettersAt(await screenshot(stage), ...spots)).to.equal('ggg');
  });

  it('with cache, is drawn again only when something in it changes', async () => {
    const stage = await newStage(renderer);
    const children = ['normal', 'add', 'screen', 'normal'].map((blend) => square('red', { blend }));
    const layer = layerOf(stage, { cache: true, effects: blur(1) }, ...children);
    const outside = stage.add(new Label(0));
    const full = drawsAfter(stage);
    const kept = drawsAfter(stage);
    expect([full, kept]).to.eql([kept + children.length, 2]);
    const harmless = [
      () => (layer.x += 30.3),
      () => (stage.camera.y += 7),
      () => (layer.opacity = 0.5),
      () => (outside.text = '1'),
      () => (outside.z = 3),
    ];
    for (const change of harmless) expect(drawsAfter(stage, change), String(change)).to.equal(kept);
    for (const change of [() => (children[0].x += 1), () => (layer.scale = 2), () => (children[1].tint = 'blue')])
      expect(drawsAfter(stage, change), String(change)).to.equal(full);
  });

  it('with cache, shows what it would without, through any changes', async () => {
    const stages = [await newStage(renderer), await newStage(renderer)];
    const sheet = quarters(16, 16);
    const worlds = stages.map((stage, i) => {
      const outer = layerOf(stage, { cache: i > 0, effects: dropShadow(3, 3, 1) });
      const inner = outer.add(new Layer({ cache: i > 0 }));
      return {
        stage,
        outer,
        inner,
        nodes: [outer.add(new Label('a', { x: 90, y: 40 })), inner.add(new Sprite(sheet, { x: 30, y: 30 }))],
      };
    });
    const changes = [
      ({ nodes, inner, outer }, n) =>
        nodes.push((n % 2 ? inner : outer).add(square(n % 3 ? 'red' : 'blue', { x: 4 * n, y: 2 * n }))),
      ({ nodes }, n) => nodes.length > 2 && nodes.splice(2 + (n % (nodes.length - 2)), 1)[0].destroy(),
      ({ nodes }, n) => (nodes[n % nodes.length].x = 5 * n),
      ({ nodes }, n) => (nodes[n % nodes.length].z = n % 3),
      ({ nodes }, n) => (nodes[n % nodes.length].visible = n % 4 > 0),
      ({ nodes }, n) => (nodes.at(-1).fixed = n % 2 > 0),
      ({ nodes }, n) => (nodes[0].text = String(n)),
      ({ nodes, stage }, n) => stage.add(nodes[n % nodes.length]),
      ({ nodes, inner }, n) => inner.add(nodes[n % nodes.length]),
      ({ nodes, stage }) => (nodes[1].run(moveBy(1, 4, 0)), stage.step(1)),
      ({ inner }, n) => inner.sort('y', n % 2 ? 'ascending' : 'descending'),
      ({ inner }, n) => (inner.opacity = 0.3 + n / 100),
      ({ outer }, n) => (outer.effects[0].x = n % 20),
      ({ outer }, n) => (outer.x = 8 * n - 240),
      ({ stage }, n) => (stage.camera.x = 130 + n),
      (_, n) => (fill(n % 2 ? 'lime' : 'gold')(sheet.getContext('2d'), 8, 8), Texture.from(sheet).update()),
    ];
    const random = seededRandom(15);
    for (let round = 0; round < 70; round++) {
      const [change, n] = [changes[Math.floor(random(0, changes.length))], Math.floor(random(0, 60))];
      const pictures = [];
      for (const world of worlds) change(world, n);
      for (const stage of stages) {
        stage.step();
        stage.step();
        pictures.push(await pixelsOf(stage.shadowRoot.querySelector('canvas')));
      }
      expect(difference(...pictures).worst, `round ${round}: ${change}`).to.be.below(4);
    }
  });

  it('is a live texture for other sprites, of parts that are off screen too', async () => {
    const stage = await newStage(renderer);
    const far = square('blue', { x: 900, y: 100, width: 200, height: 200 });
    const world = layerOf(stage, { rotation: 5 }, square('red', { x: 100, y: 100, width: 200, height: 200 }), far);
    const map = new Sprite(world.createTexture({ x: 0, y: 0, width: 1000, height: 400 }, 0.05), { x: 250, y: 20 });
    layerOf(stage, { cache: true }, map);
    const spots = [
      [230, 15],
      [270, 15],
      [270, 25],
      [50, 50],
    ];
    expect(lettersAt(await screenshot(stage), ...spots)).to.equal('rbwr');
    far.y = 300;
    world.opacity = 0;
    expect(lettersAt(await screenshot(stage), ...spots)).to.equal('rwbw');
    expect(lettersAt(await exported(stage), ...spots)).to.equal('r.b.');
  });
});

describe('layers', () => {
  it('let input through as a group does, whatever their mask', async () => {
    const stage = await newStage();
    const button = new Button(quarters(), { x: 50, y: 50 });
    layerOf(stage, { cache: true, effects: blur(2), mask: new Circle({ x: 50, y: 50, radius: 30 }) }).add(button, 0);
    const clicks = record(button, 'click');
    stage.step();
    await input(['mouse', 'move', 50, 50], ['mouse', 'down'], ['mouse', 'up']);
    expect([clicks.length, stage.hitTest(50, 75)]).to.eql([1, undefined]);
  });

  it('come back after a lost device, and free their images when they go', async () => {
    const stage = await newStage();
    const mask = new Circle({ x: 50, y: 50, radius: 12 });
    const layer = layerOf(stage, { cache: true, effects: [blur(6), dropShadow()], mask }, square('red'));
    const before = await screenshot(stage);
    await gpu.loseDevice();
    await stage.ready;
    expect(difference(await screenshot(stage), before).worst).to.equal(0);
    const textures = (stage.step(), stage.step(), gpu.counts().textures);
    layer.destroy();
    for (let i = 0; i < 2; i++) stage.step();
    expect([stage.stats.textureBytes, gpu.counts().textures]).to.eql([0, textures - 3]);
  });

  it('are tags, with effects and a mask', async () => {
    const stage =
      await show(`<sprite-stage><stage-layer effects="blur(2px), adjust({ invert: 1 })" mask="hole" invert-mask cache>
      <stage-label x="50" y="50" font="80px monospace" color="yellow">██</stage-label>
      <stage-label id="hole" x="30" y="50" font="20px monospace">█</stage-label></stage-layer></sprite-stage>`);
    expect(lettersAt(await exported(stage), [30, 50], [70, 50])).to.equal('.b');
    const tag = stage.firstElementChild;
    for (const name of ['mask', 'effects']) tag.removeAttribute(name);
    await stage.ready;
    expect([tag.node.mask, tag.node.effects, tag.node.cache]).to.eql([undefined, [], true]);
    tag.setAttribute('effects', 'blurr(2)');
    tag.setAttribute('mask', 'nothing');
    const messages = (await errorsOf(stage, 2)).map(({ message }) => message);
    expect(messages[0]).to.include('character 1').and.to.include('"blur"');
    expect(messages[1]).to.include('"nothing"');
  });

  it('name what is wrong, and stay as they were', () => {
    const [parent, layer] = [new Group(), new Layer({ effects: [blur()] })];
    parent.add(layer);
    expect(() => (layer.effects = ['blur'])).to.throw('An effect cannot be "blur"');
    expect(() => (layer.mask = parent)).to.throw('A mask cannot');
    expect(() => (layer.mask = 'circle')).to.throw('"circle"');
    expect(() => layer.createTexture({ x: 0, y: 0, width: 9000, height: 10 })).to.throw('4096');
    expect([layer.effects.length, layer.mask]).to.eql([1, undefined]);
  });
});

import { Button, Clip, Group, Rectangle, Scene, Sprite, TextField } from '../../../dist/sprite-stage.js';
import {
  canvasOf,
  difference,
  expect,
  expectColor,
  exported,
  gpu,
  input,
  pixelsOf,
  record,
  screenshot,
  seededRandom,
  show,
} from '../../support/index.js';
import { inkBox, lettersAt, newStage, onEachBackEnd, quarters } from './support.js';

const flood = (color, options) => new Rectangle({ width: 2000, height: 2000, color, ...options });

/** Clips and rectangles, nested at random. Every other seed turns and skews them. */
function randomTree(root, seed) {
  const random = seededRandom(seed);
  const parents = [root];
  for (let i = 0; i < 16; i++) {
    const parent = parents[Math.floor(random(0, parents.length))];
    const [x, y] = parent === root ? [random(60, 240), random(40, 110)] : [random(-30, 30), random(-25, 25)];
    const whole = (value) => 2 * Math.round(value / 2);
    const box = { x: whole(x), y: whole(y), width: whole(random(50, 130)), height: whole(random(40, 100)) };
    const pose = seed % 2 ? { rotation: random(0, 360), skewX: random(-15, 15) } : { rotation: 90 * (i % 4) };
    if (i % 2 === 0) parents.push(parent.add(new Clip({ ...box, ...pose, visible: random() < 0.9 })));
    else parent.add(new Rectangle({ ...box, color: `hsl(${23 * i} 80% 50%)`, blend: i % 3 ? 'normal' : 'multiply' }));
  }
}

/** The same tree, by the browser's own clipping. */
function drawWithCanvas(context, node) {
  if (!node.visible) return;
  context.save();
  context.translate(node.x, node.y);
  context.rotate((node.rotation * Math.PI) / 180);
  context.transform(1, 0, Math.tan((node.skewX * Math.PI) / 180), 1, 0, 0);
  const box = new Path2D();
  box.rect(-node.width / 2, -node.height / 2, node.width, node.height);
  if (node instanceof Clip) context.clip(box);
  context.globalCompositeOperation = node.blend === 'normal' ? 'source-over' : node.blend;
  if (node instanceof Rectangle) Object.assign(context, { fillStyle: node.color }).fill(box);
  for (const child of node.children) drawWithCanvas(context, child);
  context.restore();
}

onEachBackEnd('Clip', (renderer) => {
  it('cuts its children to a box that is sized and anchored as a rectangle’s', async () => {
    const stage = await newStage(renderer);
    const clip = stage.add(new Clip({ x: 100, y: 60, width: 80, height: 40 }));
    clip.add(flood('red'));
    clip.add(flood('blue', { z: -1 }));
    stage.add(new Rectangle({ x: 250, y: 60, width: 10, height: 10, color: 'lime' }));
    expect(lettersAt(await screenshot(stage), [60, 40], [59, 40], [139, 79], [139, 80], [250, 60])).to.equal('rwrwg');
    stage.root.children[1].remove();
    Object.assign(clip, { anchorX: 0, anchorY: 1, scale: 1.5 });
    expect(inkBox(await exported(stage))).to.eql([100, 0, 120, 60]);
    expect(inkBox(await exported(stage, { width: 600 }))).to.eql([200, 0, 240, 120]);
    expect(clip.bounds).to.eql({ x: 100, y: 0, width: 120, height: 60 });
    stage.origin = 'bottom-left';
    expect(inkBox(await exported(stage))).to.eql([100, 90, 120, 60]);
    clip.width = 0;
    expect((await exported(stage)).data.some(Boolean)).to.equal(false);
  });

  it('draws random nests, upright and turned, as the browser’s clip() does', async () => {
    const stage = await newStage(`${renderer} background="white"`);
    for (let seed = 0; seed < 10; seed++) {
      randomTree(stage.root.clear(), seed);
      const expected = canvasOf(300, 150, (context) => {
        Object.assign(context, { fillStyle: 'white' }).fillRect(0, 0, 300, 150);
        drawWithCanvas(context, stage.root);
      });
      const { worst, worstBlock } = difference(await exported(stage), await pixelsOf(expected));
      // On WebGPU the rectangles' own turned edges are not as smooth as the browser's.
      if (seed % 2) expect(worstBlock, `seed ${seed}`).to.be.below(12);
      else expect(worst, `seed ${seed}`).to.be.at.most(2);
    }
  });

  it('has a smooth edge when it is turned, and leaves what is behind it alone', async () => {
    const stage = await newStage(renderer);
    stage.add(flood('rgba(0, 0, 255, 0.5)'));
    stage.add(new Clip({ x: 150, y: 75, width: 100, height: 60, rotation: 20 })).add(flood('red'));
    const { data, at } = await exported(stage);
    expectColor(at(98, 32), [0, 0, 255, 128], 1);
    const redArea = data.reduce((sum, value, i) => sum + (i % 4 ? 0 : (value / 255) * (data[i + 3] / 255)), 0);
    // A twentieth of a pixel, all along its edge.
    expect(redArea).to.be.closeTo(6000, 320 / 20);
    expect(data.filter((value, i) => i % 4 === 0 && value > 40 && value < 215).length).to.be.above(100);
  });

  it('takes children that come and go while it shows, and follows the camera', async () => {
    const stage = await newStage(renderer);
    const clip = stage.add(new Clip({ x: 100, y: 60, width: 40, height: 40 }));
    stage.step();
    const first = clip.add(flood('red'));
    expect(inkBox(await exported(stage))).to.eql([80, 40, 40, 40]);
    stage.add(new Sprite(quarters(), { x: 200, y: 60 }));
    stage.camera.x = 50;
    expect(lettersAt(await exported(stage), [30, 60], [70, 60], [135, 55])).to.equal('r.r');
    stage.add(first, 0);
    clip.remove();
    expect(lettersAt(await exported(stage), [5, 5], [165, 65])).to.equal('ry');
  });

  it('keeps each sliding scene to the stage’s size, wherever the camera is', async () => {
    const stage = await newStage(renderer);
    const sceneOf = (color) =>
      new Scene({
        onLoad() {
          this.add(flood(color, { x: 900, width: 9000 }));
        },
      });
    Object.assign(stage.camera, { x: 700, zoom: 0.8 });
    await stage.scenes.push(sceneOf('red'));
    const done = stage.scenes.replace(sceneOf('blue'), { transition: 'slide-left', duration: 2 });
    stage.step(1);
    expect(lettersAt(await exported(stage), [0, 75], [149, 75], [150, 75], [299, 75])).to.equal('rrbb');
    expect(stage.hitTest(100, 75).color).to.equal('#ff0000');
    stage.step(1);
    await done;
    expect([lettersAt(await exported(stage), [0, 0], [299, 149]), stage.stats.drawCalls]).to.eql(['bb', 1]);
  });
});

describe('Clip', () => {
  it('is a tag too', async () => {
    const stage = await show(`<sprite-stage paused><stage-clip x="50" y="50" width="20" height="30">
      <stage-button color="red" width="200" height="200"></stage-button></stage-clip></sprite-stage>`);
    expect(inkBox(await exported(stage))).to.eql([40, 35, 20, 30]);
  });

  it('comes back after the device is lost, and frees its targets once nothing is turned', async () => {
    const stage = await newStage();
    randomTree(stage.root, 3);
    const before = await screenshot(stage);
    await gpu.loseDevice();
    await stage.ready;
    expect(difference(await screenshot(stage), before).worst).to.equal(0);
    expect(stage.stats.textureBytes).to.be.at.least(4 * 300 * 150);
    randomTree(stage.root.clear(), 2);
    stage.step();
    expect(stage.stats.textureBytes).to.equal(0);
  });

  it('lets through exactly the hits on what shows', async () => {
    const stage = await newStage();
    const random = seededRandom(5);
    for (let seed = 0; seed < 6; seed++) {
      randomTree(stage.root.clear(), seed);
      const setUp = (node) => {
        Object.assign(node, node instanceof Clip ? { hitArea: 'none' } : { blend: 'normal' }).children.forEach(setUp);
      };
      setUp(stage.root);
      const { at } = await exported(stage);
      for (let i = 0; i < 300; i++) {
        const [x, y] = [Math.floor(random(2, 298)), Math.floor(random(2, 148))];
        const around = [at(x - 1, y - 1), at(x + 1, y - 1), at(x - 1, y + 1), at(x + 1, y + 1)];
        if (around.some((color) => `${color}` !== `${at(x, y)}`)) continue;
        const shown = at(x, y)[3]
          ? `#${at(x, y)
              .slice(0, 3)
              .map((value) => value.toString(16).padStart(2, '0'))
              .join('')}`
          : undefined;
        expect(stage.hitTest(x + 0.5, y + 0.5)?.color, `seed ${seed} at ${x},${y}`).to.equal(shown);
      }
    }
  });

  it('takes a real click on a button only where the button shows', async () => {
    const stage = await newStage();
    const button = stage
      .add(new Clip({ x: 100, y: 50, width: 40, height: 40 }))
      .add(new Button({ width: 160, height: 40 }));
    const clicks = record(button, 'click', ({ x }) => x);
    stage.step();
    await input(['mouse', 'click', 150, 50], ['mouse', 'click', 110, 50]);
    expect(clicks).to.eql([110]);
  });

  it('cuts a text field, for the eye and for the pointer', async () => {
    const stage = await newStage();
    const outer = stage.add(new Clip({ x: 100, y: 75, width: 80, height: 200 }));
    const inner = outer.add(new Clip({ width: 400, height: 20, rotation: 20 }));
    const field = inner
      .add(new Group({ rotation: -20 }))
      .add(new TextField({ width: 280, height: 100, background: 'red' }));
    const focuses = record(field, 'focus');
    expect(lettersAt(await screenshot(stage), [100, 75], [135, 88], [145, 91], [135, 70], [65, 62])).to.equal('rrwwr');
    await input(['mouse', 'click', 135, 60]);
    expect(focuses).to.have.length(0);
    await input(['mouse', 'click', 135, 88]);
    expect(focuses).to.have.length(1);
    field.blur();
    outer.width = 0;
    expect(lettersAt(await screenshot(stage), [100, 75])).to.equal('w');
    stage.add(Object.assign(field, { x: 150, y: 75 }));
    expect(lettersAt(await screenshot(stage), [30, 40], [270, 110])).to.equal('rr');
  });
});

import { Rectangle, Sprite } from '../../dist/trifold.js';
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
  mount,
  rejection,
  replaceForTest,
  screenshot,
  show,
  solid,
  until,
  WHITE,
} from '../support/index.js';
import { expectAlike, MAX_MEAN_DIFFERENCE } from '../support/alike.js';
import { photo, SCENES, showScene } from './scenes.js';

describe('both back ends', () => {
  for (const name of Object.keys(SCENES)) {
    it(`draw ${name} alike`, async () => {
      const element = await showScene(name, mount);
      const onGpu = await exported(element, {}, 'white');
      await Object.assign(element, { renderer: 'canvas2d' }).ready;
      expect(element.backend).to.equal('canvas2d');
      expectAlike(onGpu, await screenshot(element));
      expectAlike(onGpu, await exported(element, {}, 'white'));
    });
  }

  it('are told apart by one faint 20×20 object, wherever it is', async () => {
    const element = await show('<sprite-stage paused background="white"></sprite-stage>');
    const without = await exported(element);
    const faint = element.add(new Rectangle({ width: 20, height: 20, color: '#ddd' }));
    for (let offset = 0; offset < 10; offset++) {
      Object.assign(faint, { x: 50 + offset, y: 70 + offset });
      const withIt = await exported(element);
      expect(() => expectAlike(withIt, without)).to.throw('worst block');
    }
  });
});

describe('Canvas 2D', () => {
  it('leaves no seam in the kaleidoscope, opaque or translucent', async () => {
    const element = mount('<kaleido-scope paused renderer="canvas2d" size="41" seed="11"></kaleido-scope>');
    for (const [color, alpha] of [
      ['red', 255],
      ['rgba(255, 255, 255, 0.5)', 128],
    ]) {
      for (const pattern of ['hex', 'square', 'triangle', 'star', 'radial']) {
        await Object.assign(element, { source: await solid(color), pattern }).ready;
        const { data } = await exported(element);
        expect(
          data.reduce((worst, value, i) => (i % 4 === 3 ? Math.max(worst, Math.abs(value - alpha)) : worst), 0),
          pattern,
        ).to.be.at.most(3);
      }
    }
    for (let seed = 1; seed <= 40; seed++) {
      const { data } = await exported(Object.assign(element, { pattern: 'star', seed }));
      expect(
        data.some((value, i) => i % 4 === 3 && Math.abs(value - 128) > 3),
        `seed ${seed}`,
      ).to.equal(false);
    }
    expectColor((await screenshot(element)).at(9, 9), WHITE);
  });

  it('shows no neighbour’s pixels from an unpadded sheet', async () => {
    const element = await show('<sprite-stage paused renderer="canvas2d"></sprite-stage>');
    const sheet = canvasOf(
      30,
      10,
      (context) => (
        fill('red')(context, 30, 10),
        Object.assign(context, { fillStyle: 'blue' }).fillRect(10, 0, 10, 10)
      ),
    );
    const frame = (await element.loadAtlas(sheet, { frameWidth: 10 })).frame(1);
    for (const scale of [0.3, 2.7, 6.1]) element.add(new Sprite(frame, { x: 30.4 * scale, y: 70.7, scale }));
    expect(new Set((await exported(element)).data.filter((_, i) => i % 4 === 0))).to.eql(new Set([0]));
  });
});

describe('a GPU that fails', () => {
  it('is replaced again and again, and then by Canvas 2D', async () => {
    const elements = [];
    for (const [tag, attributes, build] of [SCENES['hex mirrors'], SCENES.brushes, SCENES.transforms]) {
      await build(elements[elements.push(mount(`<${tag} paused ${attributes}></${tag}>`)) - 1]);
    }
    const pictures = () => Promise.all(elements.map(async (element) => (await element.ready, exported(element))));
    const before = await pictures();
    for (let loss = 1; loss <= 5; loss++) {
      if (loss === 5) replaceForTest(GPU.prototype, 'requestAdapter', async () => null);
      await gpu.loseDevice();
      (await pictures()).forEach((picture, i) =>
        expect(difference(picture, before[i]).mean).to.be.at.most(loss < 5 ? 0 : MAX_MEAN_DIFFERENCE),
      );
      expect(elements.map(({ backend }) => backend)).to.eql(Array(3).fill(loss < 5 ? 'webgpu' : 'canvas2d'));
    }
  }).timeout(60_000);

  it('falls back when a pipeline fails, unless WebGPU was demanded', async () => {
    replaceForTest(GPUDevice.prototype, 'createRenderPipelineAsync', () =>
      Promise.reject(new Error('The driver said no.')),
    );
    await gpu.loseDevice();
    expect((await show('<touch-canvas></touch-canvas>')).backend).to.equal('canvas2d');
    const strict = mount('<sprite-stage renderer="webgpu"></sprite-stage>');
    expect((await rejection(strict.ready)).message).to.include('The driver said no.');
    expect((await errorsOf(strict))[0].code).to.equal('gpu');
    await gpu.loseDevice();
  });

  it('gets fewer pixels of the kaleidoscope while it is slow, and all of them at rest', async () => {
    const element = await show('<kaleido-scope></kaleido-scope>', { source: photo });
    const canvas = element.shadowRoot.querySelector('canvas');
    replaceForTest(GPUQueue.prototype, 'onSubmittedWorkDone', () => new Promise((resolve) => setTimeout(resolve, 400)));
    await until(() => canvas.width < 200);
    element.pause();
    await frames(3);
    expect(canvas.width).to.equal(300);
  });
});

// One list of scenes, drawn by WebGPU and by Canvas 2D. docs/hosting.md states the tolerance.
import { Circle, Clip, Label, NineSlice, Rectangle, Sprite, TilingSprite } from '../../dist/trifold.js';
import {
  canvasOf,
  dataUrlOf,
  difference,
  eachPixel,
  errorsOf,
  expect,
  expectColor,
  exported,
  fill,
  frames,
  gpu,
  mount,
  pngOf,
  rejection,
  replaceForTest,
  screenshot,
  show,
  solid,
  until,
  WHITE,
} from '../support/index.js';
import { mapPhoto } from './kaleido-scope/reference.js';
import { quarters } from './sprite-stage/support.js';

const MAX_MEAN_DIFFERENCE = 3;
/** Of pixels that differ by more than a quarter: those on edges, which only Canvas 2D antialiases. */
const MAX_SHARE_FAR_OFF = 0.03;

/** Of a 10×10 block's colour. The other two are over the whole picture, where a small object is lost. */
const MAX_BLOCK_DIFFERENCE = 24;

function expectAlike(a, b) {
  const { mean, share, worstBlock } = difference(a, b, 64);
  expect(mean, 'mean').to.be.below(MAX_MEAN_DIFFERENCE);
  expect(share, 'share').to.be.below(MAX_SHARE_FAR_OFF);
  expect(worstBlock, 'worst block').to.be.below(MAX_BLOCK_DIFFERENCE);
}

const photo = await mapPhoto();
const waves = await pngOf(
  300,
  200,
  eachPixel((x, y) => [128 + 120 * Math.sin(x / 9), 128 + 120 * Math.cos(y / 7), x / 2]),
);
const checks = canvasOf(
  200,
  200,
  eachPixel((x, y) => Array(3).fill(((x + y) % 2) * 255)),
);
const image = quarters();
const imageUrl = await dataUrlOf(await image.convertToBlob());
const glow = canvasOf(
  40,
  40,
  eachPixel((x, y) => [255, 6 * x, 99, 6 * y]),
);

const scope = (attributes, source = photo, after) => [
  'kaleido-scope',
  `seed="2" ${attributes}`,
  (element) => (element.source = source),
  after,
];
const pad = (attributes, ...strokes) => [
  'touch-canvas',
  attributes,
  (element) => strokes.forEach((stroke) => element.addStroke({ points: WIGGLE, ...stroke })),
];
const stage = (attributes, build) => [
  'sprite-stage',
  attributes,
  async (element) => [await build(element)].flat().forEach((node) => element.add(node)),
];
const WIGGLE = [
  [20, 20, 0.2],
  [120, 130, 1],
  [250, 30, 0.5],
  [60, 80, 0.1],
  [280, 120, 0.9],
];
const row = (items, make) => items.map((item, i) => make(item, { x: 45 + 70 * i, y: 75 }));
const ROTATED = {
  frames: {
    a: {
      frame: { x: 0, y: 0, w: 20, h: 40 },
      rotated: true,
      spriteSourceSize: { x: 4, y: 2 },
      sourceSize: { w: 30, h: 44 },
    },
  },
};
const TRIANGLES = `<plist><dict><key>frames</key><dict><key>a</key><dict>${Object.entries({
  frame: '{{0,0},{40,20}}',
  vertices: '0 0 40 0 30 20 0 20',
  verticesUV: '0 0 40 0 30 20 0 20',
  triangles: '0 1 2 0 2 3',
})
  .map(([key, value]) => `<key>${key}</key><string>${value}</string>`)
  .join('')}</dict></dict><key>metadata</key><dict><key>format</key><integer>2</integer></dict></dict></plist>`;
const frameOf = async (element, text) =>
  (await element.loadAtlas(URL.createObjectURL(new Blob([text])), { image })).frame('a');

const SCENES = {
  ...Object.fromEntries(
    ['hex', 'square', 'triangle', 'star', 'radial'].map((pattern) => [
      `${pattern} mirrors`,
      scope(`pattern="${pattern}" size="70"`, waves),
    ]),
  ),
  ...Object.fromEntries(
    ['clamp', 'repeat', 'mirror clamp'].map((wrap) => [
      `mirrors wrapped by ${wrap}`,
      scope(`size="200" zoom="0.2" wrap="${wrap}"`),
    ]),
  ),
  'mirrors, magnified by nearest': scope('size="150" zoom="30" filter="nearest"', waves),
  'mirrors, minified': scope('size="60" zoom="0.3"', await checks.convertToBlob()),
  'a still': scope('mirror-duration="0"'),
  'a fade': scope('size="60" still-duration="1"', photo, (element) => element.step(5.6)),
  'ink and eraser': pad(
    'background="ivory"',
    { size: 9 },
    { tool: 'marker', color: 'red', size: 20, symmetry: 3, mirror: true },
    {
      tool: 'eraser',
      points: [
        [0, 60],
        [300, 70],
      ],
      size: 12,
    },
  ),
  brushes: pad(`tool="brush" brush="${imageUrl}" size="30"`, { wrap: 'mirror clamp' }, { symmetry: 2, size: 12 }),
  transforms: stage('origin="bottom-left"', () =>
    row(
      [0, 30, 90, 200],
      (rotation, place) =>
        new Sprite(imageUrl, {
          ...place,
          rotation,
          skewX: rotation / 9,
          scale: 1.5,
          flipY: rotation > 50,
          opacity: 0.8,
        }),
    ),
  ),
  'tint and blend': stage('background="#468"', () =>
    row(
      ['normal', 'add', 'multiply', 'screen'],
      (blend, place) => new Sprite(glow, { ...place, blend, tint: '#fc6', scale: 1.5 }),
    ),
  ),
  filters: stage('', () => [
    ...row(['linear', 'nearest'], (filter, place) => new Sprite(quarters(4, 4), { ...place, filter, scale: 16 })),
    new Sprite(checks, { x: 230, y: 75, scale: 0.3 }),
  ]),
  tiling: stage('', async (element) => {
    const frame = await frameOf(element, JSON.stringify(ROTATED));
    return row(
      [
        [image, 'repeat'],
        [image, 'mirror clamp'],
        [frame, 'repeat'],
        [frame, 'mirror'],
      ],
      ([source, wrap], place) =>
        new TilingSprite(source, { ...place, wrap, width: 64, height: 140, tileX: 13, tileY: -9 }),
    );
  }),
  'frames, polygons and slices': stage('width="150" height="75"', async (element) => [
    new Sprite(await frameOf(element, JSON.stringify(ROTATED)), { x: 20, y: 30 }),
    new Sprite(await frameOf(element, TRIANGLES), { x: 60, y: 30 }),
    new NineSlice(image, { x: 115.3, y: 40.2, width: 55, height: 60, borders: 6 }),
  ]),
  clips: stage('', () => {
    const clip = new Clip({ x: 150, y: 75, width: 160, height: 80, rotation: 15 });
    clip.add(new TilingSprite(image, { width: 400, height: 400 }));
    clip.add(new Clip({ x: 70, width: 60, height: 60, rotation: -15 })).add(new Circle({ radius: 36, color: 'teal' }));
    return clip;
  }),
  'shapes, labels and the camera': stage('', (element) => {
    Object.assign(element.camera, { zoom: 1.3, rotation: 10 });
    return [
      new Circle({ x: 90, y: 70, radius: 30, color: 'teal' }),
      new Rectangle({ x: 190, y: 70, width: 80, height: 50, radius: 9, color: '#f008' }),
      new Label('Both', { x: 60, y: 20, font: '30px serif', fixed: true }),
    ];
  }),
};

describe('both back ends', () => {
  for (const [name, [tag, attributes, build, after]] of Object.entries(SCENES)) {
    it(`draw ${name} alike`, async () => {
      const element = mount(`<${tag} paused style="width: 300px; height: 150px" ${attributes}></${tag}>`);
      await build(element);
      await element.ready;
      after?.(element);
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

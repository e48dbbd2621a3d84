// A broad list of scenes, which every back end and engine must draw alike. docs/hosting.md states the tolerance.
import { Circle, Clip, Label, NineSlice, Rectangle, Sprite, TilingSprite } from '../../dist/trifold.js';
import { canvasOf, dataUrlOf, eachPixel, pngOf, quarters } from '../support/pixels.js';
import { mapPhoto } from './kaleido-scope/reference.js';

export const photo = await mapPhoto();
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

export const SCENES = {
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
      new Label('Both', { x: 60, y: 20, font: '30px DejaVu Sans', fixed: true }),
    ];
  }),
};

/** Puts a scene on the page with `mount(markup)`, and gives its element once it has been drawn. */
export async function showScene(name, mount) {
  const [tag, attributes, build, after] = SCENES[name];
  const element = mount(`<${tag} paused style="width: 300px; height: 150px" ${attributes}></${tag}>`);
  await build(element);
  await element.ready;
  after?.(element);
  return element;
}

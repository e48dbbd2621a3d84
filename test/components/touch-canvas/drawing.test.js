import '../../../dist/kaleido-scope.js';
import {
  BLACK,
  BLUE,
  CLEAR,
  dataUrlOf,
  difference,
  eachPixel,
  errorsOf,
  expect,
  expectColor,
  exported,
  mock,
  pixelsOf,
  pngOf,
  record,
  RED,
  screenshot,
  seededRandom,
  show,
  until,
  WHITE,
} from '../../support/index.js';
import { describeAnyElement } from '../any-element.js';
import { line, pad, widthIn } from './support.js';

/** Red on the left and blue on the right, 40 px wide. */
const brush = await dataUrlOf(
  await pngOf(
    40,
    30,
    eachPixel((x) => (x < 20 ? RED : BLUE)),
  ),
);

function scribble(element, seed, count = 12) {
  const random = seededRandom(seed);
  for (let i = 0; i < count; i++) {
    const points = Array.from({ length: random(1, 9) }, () => [random(0, 300), random(0, 150), i % 2 ? random() : 0.5]);
    const tool = ['pen', 'marker', 'brush', 'eraser', 'pen'][i % 5];
    const color = `hsl(${random(0, 360)} 80% 45% / ${i % 3 ? 1 : 0.5})`;
    element.addStroke({
      points,
      tool,
      color,
      size: random(1, 16),
      symmetry: i % 4 ? 1 : 3,
      mirror: i % 8 === 0,
      brush,
      wrap: i > 5 ? 'clamp' : 'mirror',
    });
  }
}

async function svgPixels(element) {
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(element.toSVG())}` });
  await image.decode();
  return pixelsOf(image);
}

describeAnyElement('touch-canvas', (element) => element.addStroke(line(60, { tool: 'brush', brush })), {
  takesInput: true,
});

describe('<touch-canvas> ink', () => {
  it('is exactly `size` wide, antialiased, with round caps', async () => {
    const element = await pad();
    for (const size of [0.5, 1, 3.5, 10]) {
      element.clear();
      element.addStroke(line(75.3, { size }));
      expect(widthIn(await exported(element), 150)).to.be.closeTo(size, 0.02);
    }
    const { at } = await exported(element);
    expect([at(283, 75)[3], at(284, 79)[3]]).to.eql([255, 0]);
  });

  it('smooths sparse points into a curve, but keeps corners', async () => {
    const element = await pad('size="3"');
    const onCircle = (turns) => [75 + 60 * Math.cos(turns * 2 * Math.PI), 75 + 60 * Math.sin(turns * 2 * Math.PI)];
    element.addStroke({ points: Array.from({ length: 11 }, (_, i) => onCircle(i / 8)) });
    element.addStroke({
      points: [
        [160, 20],
        [280, 20],
        [280, 130],
      ],
    });
    const { at } = await exported(element);
    for (let i = 0; i < 100; i++) expect(at(...onCircle(i / 100))[3]).to.be.above(128);
    for (const place of [
      [220, 20],
      [279, 20],
      [280, 70],
    ])
      expectColor(at(...place), BLACK);
  });

  it('layers marker, eraser and background', async () => {
    const element = await pad('background="yellow"');
    for (const y of [30, 34]) element.addStroke(line(y, { tool: 'marker', color: 'blue' }));
    element.addStroke({
      tool: 'eraser',
      size: 10,
      points: [
        [150, 0],
        [150, 100],
      ],
    });
    const { at } = await exported(element);
    expectColor(at(50, 26), [153, 153, 102, 255]);
    expectColor(at(50, 32), [92, 92, 163, 255]);
    expectColor(at(150, 32), [255, 255, 0, 255]);
  });

  it('shows white ink at 50% as white, and follows the page’s colours', async () => {
    const element = await pad('style="color: blue; --ink: red"');
    ['rgba(255, 255, 255, 0.5)', 'currentColor', 'var(--ink)'].forEach((color, i) =>
      Object.assign(element, { color }).addStroke(line(20 + 40 * i)),
    );
    const { at } = await screenshot(element);
    [WHITE, BLUE, RED].forEach((color, i) => expectColor(at(99, 20 + 40 * i), color, 1));
  });

  it('paints with an image, by wrap and filter', async () => {
    const element = await pad(`tool="brush" brush="${brush}"`);
    ['repeat', 'mirror', 'clamp'].forEach((wrap, i) => element.addStroke(line(20 + 30 * i, { wrap })));
    element.addStroke(line(110, { filter: 'nearest' }));
    const { at } = await exported(element);
    expect([20, 50, 80].map((y) => [50, 70, 90].map((x) => (at(x, y)[0] ? 'r' : 'b')).join(''))).to.eql([
      'rbr',
      'brr',
      'bbb',
    ]);
    const large = await exported(element, { width: 2400 });
    expect(large.at(480, 160)[0]).to.be.within(50, 200);
    expectColor(large.at(480, 880), BLUE);
  });

  it('falls back to the colour when the brush is missing', async () => {
    const element = await pad('color="red" tool="brush"');
    element.brush = (await mock({ status: 404 })).url;
    element.addStroke(line(20));
    expect((await errorsOf(element))[0].url).to.equal(element.brush);
    expectColor((await exported(element)).at(99, 20), RED);
  });

  it('draws mandalas, and shows them live in a kaleidoscope', async () => {
    const element = await pad('id="pad" symmetry="6" mirror');
    const scope = await show('<kaleido-scope for="pad" paused></kaleido-scope>');
    const at = (degrees) => [
      150 + 50 * Math.sin((degrees * Math.PI) / 180),
      75 + 50 * Math.cos((degrees * Math.PI) / 180),
    ];
    element.addStroke({ points: [at(10)], size: 6 });
    const pixels = await exported(element);
    for (let turn = 0; turn < 360; turn += 60)
      expect([-10, 0, 10, 30].map((angle) => pixels.at(...at(turn + angle))[3])).to.eql([255, 0, 255, 0]);
    element.addStroke({ points: [[150, 75]], size: 900, color: 'red' });
    await until(async () => (await exported(scope)).at(9, 9)[0] === 255);
  });

  it('keeps painter’s order past the depth buffer’s 32,768 lines', async () => {
    const element = await pad();
    const dot = (i) => ({ color: i % 2 ? 'blue' : 'red', size: 3, points: [5.5 + (i % 59) * 4, 5.5, 0.5, 0] });
    element.fromJSON({ version: 1, strokes: Array.from({ length: 33_040 }, (_, i) => dot(i)) });
    const { at } = await exported(element);
    for (let i = 33_040 - 59; i < 33_040; i++) expectColor(at(5 + (i % 59) * 4, 5), i % 2 ? BLUE : RED);
  }).timeout(120_000);
});

describe('<touch-canvas> as data', () => {
  it('undoes and redoes strokes and clears, and says so', async () => {
    const element = await pad();
    const events = record(element, 'input change', ({ type }) => type);
    for (const y of [20, 60]) element.addStroke(line(y));
    const full = await screenshot(element);
    element.clear();
    expect([element.isEmpty, element.undo(), element.strokes.length]).to.eql([true, true, 2]);
    expect(difference(await screenshot(element), full).worst).to.equal(0);
    element.undo();
    expectColor((await screenshot(element)).at(99, 60), WHITE);
    expect([element.redo(), element.redo(), element.isEmpty, element.redo()]).to.eql([true, true, true, false]);
    element.undo();
    element.addStroke(line(99));
    expect(element.canRedo).to.equal(false);
    expect(events.join(' ')).to.equal(Array(9).fill('input change').join(' '));
  });

  it('loses nothing to resizing', async () => {
    const element = await pad();
    scribble(element, 1);
    const before = await exported(element, {}, 'white');
    for (const size of ['width: 40px; height: 300px', 'width: 0', 'width: 700px', '']) {
      element.style.cssText = size;
      element.step();
    }
    expect(difference(await screenshot(element), before).worst).to.be.at.most(2);
  });

  it('replays in time, and leaves the drawing whole', async () => {
    const element = await pad('paused');
    element.addStroke({
      size: 10,
      points: [
        [20, 20, 0.5, 0],
        [150, 20, 0.5, 1],
        [280, 20, 0.5, 2],
      ],
    });
    element.addStroke(line(60, { time: 500 }));
    const finished = element.replay({ speed: 2 });
    const inkAfter = async (seconds) => {
      element.step(seconds);
      const { at } = await screenshot(element);
      return [at(99, 20), at(250, 20), at(99, 60)].map(([red]) => (red ? '-' : 'x')).join('');
    };
    expect([
      await inkAfter(0),
      await inkAfter(0.5),
      await inkAfter(0.5),
      element.strokes.length,
      await inkAfter(0.6),
    ]).to.eql(['---', 'x--', 'xx-', 2, 'xxx']);
    expect(await finished).to.equal(true);
    const cut = element.replay();
    element.undo();
    expect([await cut, await inkAfter(0)]).to.eql([false, 'xx-']);
  });

  it('round-trips JSON exactly, on an element of any size', async () => {
    const [first, second] = [await pad(), await pad('style="width: 500px"')];
    for (let seed = 0; seed < 20; seed++) {
      first.clear();
      scribble(first, seed);
      second.fromJSON(seed % 2 ? JSON.stringify(first) : first.toJSON());
      expect(second.toJSON()).to.eql(first.toJSON());
      expect(second.value).to.equal(JSON.stringify(first));
    }
    second.style.width = '';
    expect(difference(await exported(second), await exported(first)).worst).to.equal(0);
  });

  it('opens format version 1 as it was released', async () => {
    const stored = await (await fetch(new URL('../../released/59faf06/drawings/first.json', import.meta.url))).json();
    const element = await pad();
    element.fromJSON(stored);
    expect(element.toJSON().strokes).to.eql(stored.strokes);
    const pixels = await exported(element);
    expect([widthIn(pixels, 30), widthIn(pixels, 70)].map(Math.round)).to.eql([14, 0]);
    expectColor(pixels.at(120, 40), [255, 0, 0, 102]);
    expectColor(pixels.at(180, 110), [255, 0, 0, 102]);
  });

  it('opens what the real signature_pad saves, and looks like it', async () => {
    const { default: SignaturePad } = await import('signature_pad');
    const wave = (y) =>
      Array.from({ length: 50 }, (_, i) => ({
        x: 20 + 5 * i,
        y: y + 20 * Math.sin(i / 5),
        time: 1.7e12 + 16 * i,
        pressure: 0.5,
      }));
    const style = {
      penColor: 'rgb(0, 0, 255)',
      dotSize: 4,
      minWidth: 1,
      maxWidth: 4,
      velocityFilterWeight: 0.7,
      compositeOperation: 'source-over',
    };
    const canvas = document.createElement('canvas');
    const peer = new SignaturePad(canvas);
    peer.fromData([
      { ...style, points: wave(40) },
      { ...style, points: wave(120).slice(9, 10) },
      { ...style, compositeOperation: 'destination-out', points: wave(50) },
    ]);
    const element = await pad();
    element.fromJSON(peer.toData());
    expect(difference(await exported(element), await pixelsOf(canvas), 128).share).to.be.below(0.005);
    element.fromJSON([[{ x: 9, y: 9, time: 1, color: 'red' }]]);
    expectColor((await exported(element)).at(9, 9), RED.slice(0, 3));
  });

  it('gives SVG that matches the pixels, erasing, symmetry and brushes included', async () => {
    const element = await pad();
    for (let seed = 0; seed < 4; seed++) {
      element.clear();
      element.background = seed % 2 ? 'ivory' : undefined;
      scribble(element, seed);
      const { mean, share } = difference(await exported(element), await svgPixels(element), 80);
      expect(mean).to.be.below(3);
      expect(share).to.be.below(0.002);
    }
  });

  it('exports at any size, trimmed to what is left of the ink, and JPEG on white', async () => {
    const element = await pad();
    element.addStroke(line(75));
    expectColor((await exported(element, { type: 'image/jpeg' })).at(5, 5), WHITE);
    expectColor((await exported(element, { width: 3000 })).at(1500, 799), BLACK);
    expectColor((await exported(element, { width: 3000 })).at(1500, 800), CLEAR);
    element.addStroke({
      tool: 'eraser',
      size: 100,
      points: [
        [200, 75],
        [300, 75],
      ],
    });
    const { width, height } = await exported(element, { trim: true });
    // The ink is 135 by 10, and gets a pixel of margin.
    expect([Math.abs(width - 137) <= 1, height]).to.eql([true, 12]);
    expect(await exported(element, { trim: true, height: 120 })).to.include({ width: 10 * width });
    element.addStroke(line(75, { tool: 'eraser', size: 40 }));
    expect(element.isEmpty).to.equal(true);
  });

  it('refuses bad drawings by cause, and keeps the present one', async () => {
    const element = await pad();
    element.addStroke(line(75));
    const { value } = element;
    const withStroke = (stroke) => ({
      version: 1,
      strokes: [{ color: 'red', size: 1, points: [1, 1, 0.5, 0], ...stroke }],
    });
    const bad = [
      ['{"version":1,', 'not valid JSON'],
      [null, 'version'],
      [{ version: 2, strokes: [] }, 'newer'],
      [withStroke({ points: [1, NaN, 0.5, 0] }), 'the y of point 0 in strokes[0]'],
      [withStroke({ points: ['left', 1, 0.5, 0] }), 'the x of point 0 in strokes[0] is the text "left"'],
      ['{"version":1,"strokes":[{"color":"red","size":1,"points":[1e999,1,0,0]}]}', 'Infinity'],
      [withStroke({ points: [1, 1, 1] }), 'points must list'],
      [withStroke({ size: Infinity }), 'strokes[0].size'],
      [withStroke({ color: '"/><script>alert(1)</script>' }), 'CSS colour'],
      [withStroke({ tool: 'brush', brush: 'javascript:alert(1)' }), 'URL of an image'],
      [withStroke({ points: new Array(20_000_004).fill(0) }), '5 million'],
      [[{ points: [{ x: 'a', y: 1 }] }], 'the x of point 0'],
    ];
    for (const [data, cause] of bad) expect(() => element.fromJSON(data)).to.throw(cause);
    expect(() => element.addStroke({ points: [[1]] })).to.throw('the y of point 0');
    element.value = '{';
    expect((await errorsOf(element))[0].code).to.equal('format');
    expect([element.value, element.canUndo]).to.eql([value, true]);
  });

  it('opens or clearly refuses any damaged file, and none of its text reaches the SVG', async () => {
    const element = await pad();
    element.addStroke({ ...line(9), symmetry: 2, color: 'rgb(255 /*"><script>*/ 0 0)' });
    const [text, random] = [element.value, seededRandom(9)];
    expect(element.toSVG()).to.include('rgb(255,0,0)').and.not.to.include('script');
    for (let round = 0; round < 600; round++) {
      const at = Math.floor(random(0, text.length));
      try {
        element.fromJSON(
          text.slice(0, at) + ['null', '-', '[]', '"', '9e9', '{}', ''][round % 7] + text.slice(at + (round % 4)),
        );
        expect(element.toSVG()).not.to.match(/NaN|undefined|script/);
      } catch (error) {
        expect(error.name, error.stack).to.equal('TrifoldError');
      }
    }
  });
});

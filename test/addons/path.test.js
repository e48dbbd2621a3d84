import { Layer } from '../../dist/effects.js';
import { linearGradient, Path, radialGradient, setStroke } from '../../dist/path.js';
import { Circle, Rectangle, Sprite } from '../../dist/sprite-stage.js';
import { inkBox, lettersAt, newStage, onEachBackEnd } from '../components/sprite-stage/support.js';
import {
  canvasOf,
  difference,
  errorsOf,
  expect,
  expectColor,
  exported,
  gpu,
  pixelsOf,
  screenshot,
  seededRandom,
  show,
} from '../support/index.js';

const STAR = 'M150 10 190 135 85 58 215 58 110 135z';
const SHAPES = {
  'lines, relative and not': 'M20 20h60v40H50V90l-30-10zm100 0L160 20 140 60 170,90 120 90Z l-20 30 30 10',
  'curves, smooth and not':
    'M10 80C40 10 65 10 95 80S150 150 180 80s40-60 60 0Q260 130 280 80T250 20t-60 0q-20 20-40 0c-9-9-40 0-50 9',
  'arcs of every kind':
    'M30 60A25 25 0 1 0 60 60a30 15 30 0140 20a30 15 -20 1 1 40 0A5 5 0 0 0 220 90a0 9 0 0 0 30-40a20 40 0 0 0 30 60',
  'numbers that run together': 'M.2e2.3e2l1e2-.5 20.5.5E+2-90+40z',
  'a crossing, and a hole': `${STAR}M10 10h60v60h-60zM25 25v30h30v-30z`,
};

/** The browser's own drawing of a path. It is made larger and then shrunk, since not all browsers smooth edges exactly. */
async function byTheBrowser(
  data,
  { color, fillRule, strokeColor, strokeWidth = 1, dash = [], dashOffset = 0, ...line },
  transform,
) {
  const FINE = 4;
  const fine = await pixelsOf(
    canvasOf(300 * FINE, 150 * FINE, (context) => {
      context.scale(FINE, FINE);
      transform?.(context);
      const paint = (ink) => (typeof ink === 'function' ? ink(context) : ink);
      if (color) Object.assign(context, { fillStyle: paint(color) }).fill(new Path2D(data), fillRule);
      context.setLineDash(dash);
      Object.assign(context, {
        strokeStyle: paint(strokeColor),
        lineWidth: strokeWidth,
        lineDashOffset: dashOffset,
        ...line,
      });
      if (strokeColor) context.stroke(new Path2D(data));
    }),
  );
  const shrunk = new Float32Array(4 * 300 * 150);
  for (let i = 0; i < fine.data.length; i += 4) {
    const at = 4 * (Math.floor(i / 4 / fine.width / FINE) * 300 + Math.floor(((i / 4) % fine.width) / FINE));
    for (let c = 0; c < 3; c++) shrunk[at + c] += (fine.data[i + c] * fine.data[i + 3]) / FINE ** 2;
    shrunk[at + 3] += fine.data[i + 3] / FINE ** 2;
  }
  return {
    width: 300,
    height: 150,
    data: shrunk.map((value, i) => (i % 4 < 3 ? value / (shrunk[i - (i % 4) + 3] || 1) : value)),
  };
}

function expectSame(ours, theirs, label) {
  const { worstBlock, share } = difference(ours, theirs, 96);
  expect(worstBlock, `worst block of ${label}`).to.be.below(12);
  expect(share, `share of ${label}`).to.be.below(0.0005);
}

onEachBackEnd('a Path', (renderer) => {
  async function expectAsTheBrowser(data, ...styles) {
    const stage = await newStage(renderer);
    for (const style of styles) {
      stage.root.clear();
      stage.add(new Path(data, style));
      expectSame(await exported(stage), await byTheBrowser(data, style), JSON.stringify(style));
    }
  }

  for (const [name, data] of Object.entries(SHAPES)) {
    it(`fills and strokes ${name}`, () =>
      expectAsTheBrowser(
        data,
        { color: 'red' },
        { color: 'teal', fillRule: 'evenodd', strokeColor: '#00f8', strokeWidth: 7 },
      ));
  }

  it('has every join and cap, and is one tone where it crosses itself', () =>
    expectAsTheBrowser(
      'M30 120 60 30 90 120 20 70M120 40h50v4h-40M200 120l20-90 4 90h30c50 0-10-60 20-90',
      ...[
        ['miter', 'butt'],
        ['round', 'round'],
        ['bevel', 'square'],
      ].map(([lineJoin, lineCap]) => ({ strokeColor: '#0008', strokeWidth: 14, lineJoin, lineCap })),
      { strokeColor: 'black', strokeWidth: 14, miterLimit: 2 },
      { strokeColor: 'black', strokeWidth: 1.5 },
    ));

  it('has dashes and dots, which go round the start of a closed line', () =>
    expectAsTheBrowser(
      'M20 20h100v100h-100zM150 120 200 30 280 110',
      { strokeColor: 'black', strokeWidth: 8, dash: [30, 10], dashOffset: 15 },
      { strokeColor: 'black', strokeWidth: 8, dash: [17], dashOffset: -40, lineCap: 'square' },
      { strokeColor: 'black', strokeWidth: 8, dash: [0, 13], lineCap: 'round' },
    ));

  it('has linear and radial gradients', async () => {
    const stage = await newStage(renderer);
    const stops = [
      [0, 'red'],
      [0.4, '#0f08'],
      [0.4, 'navy'],
      [1, 'gold'],
    ];
    const withStops = (gradient) => (stops.forEach((stop) => gradient.addColorStop(...stop)), gradient);
    stage.add(
      new Path(STAR, {
        color: radialGradient(150, 75, 50, stops),
        strokeColor: linearGradient(100, 20, 200, 90, stops),
        strokeWidth: 6,
      }),
    );
    const color = (context) => withStops(context.createRadialGradient(150, 75, 0, 150, 75, 50));
    const strokeColor = (context) => withStops(context.createLinearGradient(100, 20, 200, 90));
    expectSame(await exported(stage), await byTheBrowser(STAR, { color, strokeColor, strokeWidth: 6 }), 'gradients');
  });

  it('is sharp and smooth at any zoom, turned and stretched', async () => {
    const stage = await newStage(renderer);
    for (const [radius, scaleX, scaleY] of [
      [0.05, 1000, 1000],
      [5000, 0.01, 0.01],
      [10, 9, 2],
    ]) {
      const data = `M${-radius} 0a${radius} ${radius} 0 0 0 ${2 * radius} 0L0 ${-radius}z`;
      const style = { color: 'red', strokeColor: 'blue', strokeWidth: radius / 8 };
      stage.root.clear();
      stage.add(new Path(data, { ...style, x: 150, y: 75, rotation: 30, scaleX, scaleY }));
      const place = (context) => (
        context.translate(150, 75),
        context.rotate(Math.PI / 6),
        context.scale(scaleX, scaleY)
      );
      expectSame(await exported(stage), await byTheBrowser(data, style, place), `radius ${radius}`);
    }
  });

  it('follows random points from frame to frame', async () => {
    const [stage, random] = [await newStage(renderer), seededRandom(3)];
    const style = { strokeColor: 'black', strokeWidth: 3, lineJoin: 'round' };
    const line = stage.add(Path.line([], style));
    for (const count of [2, 12, 90, 5]) {
      line.points = Array.from({ length: count }, (_, i) => [5 + (290 * i) / count, random(10, 140)]);
      expectSame(await exported(stage), await byTheBrowser(`M${line.points}`, style), `${count} points`);
    }
  });

  it('is in its node’s own space, with its tint and opacity, under either origin', async () => {
    const stage = await newStage(renderer);
    const path = stage.add(
      Path.polygon([0, 0, 40, 0, 0, 20], { x: 100, y: 50, color: 'yellow', tint: 'cyan', opacity: 0.5 }),
    );
    expectColor((await exported(stage)).at(105, 55), [0, 255, 0, 128], 1);
    stage.origin = 'bottom-left';
    expectColor((await exported(stage)).at(105, 95), [0, 255, 0, 128], 1);
    expect([path.bounds, stage.hitTest(105, 55), stage.hitTest(105, 45)]).to.eql([
      { x: 100, y: 50, width: 40, height: 20 },
      path,
      undefined,
    ]);
  });

  it('is a mask, and shows in a minimap at the same time as on screen', async () => {
    const stage = await newStage(renderer);
    const world = stage.add(new Layer());
    world.add(new Layer({ mask: new Path('M0 0h100L0 100z') })).add(new Path('M0 0h200v100H0z', { color: 'red' }));
    stage.add(new Sprite(world.createTexture({ x: 0, y: 0, width: 100, height: 100 }, 0.2), { x: 210, y: 110 }));
    expect(lettersAt(await screenshot(stage), [20, 20], [80, 80], [204, 104], [216, 116])).to.equal('rwrw');
  });

  it('outlines a rectangle or a circle, in its own colour and at any later size', async () => {
    const stage = await newStage(renderer);
    const box = setStroke(stage.add(new Rectangle({ x: 50, y: 50, width: 40, height: 20, color: 'red' })), 'blue', 4);
    const ring = setStroke(stage.add(new Circle({ x: 200, y: 75, radius: 10, color: 'transparent' })), 'lime', 6);
    ring.radius = 30;
    expect(lettersAt(await exported(stage), [50, 50], [28, 38], [27, 50], [200, 75], [230, 75], [221, 96])).to.equal(
      'rb..gg',
    );
    expect(
      [
        [50, 50],
        [29, 50],
        [200, 75],
        [228, 103],
      ].map((spot) => stage.hitTest(...spot)),
    ).to.eql([box, box, ring, undefined]);
    ring.destroy();
    setStroke(box);
    expect(inkBox(await exported(stage))).to.eql([30, 40, 40, 20]);
  });
});

describe('paths', () => {
  it('are hit where the browser’s are', async () => {
    const [stage, random] = [await newStage(), seededRandom(9)];
    const context = Object.assign(canvasOf(1, 1).getContext('2d'), { lineWidth: 9 });
    for (const data of Object.values(SHAPES)) {
      stage.root.clear();
      stage.add(new Path(data, { color: 'red', fillRule: 'evenodd', strokeWidth: 9 }));
      const isIn = (x, y) =>
        context.isPointInPath(new Path2D(data), x, y, 'evenodd') || context.isPointInStroke(new Path2D(data), x, y);
      for (let i = 0; i < 200; i++) {
        const [x, y] = [random(0, 300), random(0, 150)];
        const around = [
          [-0.4, 0],
          [0.4, 0],
          [0, -0.4],
          [0, 0.4],
        ].map(([dx, dy]) => isIn(x + dx, y + dy));
        if (new Set(around).size === 1) expect(!!stage.hitTest(x, y), `${x},${y} of ${data}`).to.equal(around[0]);
      }
    }
  });

  it('name the place of a mistake, and stay as they were', () => {
    const path = new Path('M0 0h9v9z');
    const mistakes = {
      'L1 1': 1,
      'M0 0 L5': 8,
      'M0 0 X1': 6,
      'M0 0A1 1 0 2 0 5 5': 12,
      'M0 0z 4': 7,
      'M0 NaN': 4,
      'M1e99 0': 2,
    };
    for (const [data, place] of Object.entries(mistakes))
      expect(() => (path.data = data), data).to.throw(`character ${place}:`);
    expect(() => (path.points = [0, 0, 5])).to.throw('point 1');
    expect(() => (path.points = new Float32Array(1e6))).to.throw('at most 200000');
    expect(() => (path.data = ' '.repeat(3e6))).to.throw('at most 2000000');
    expect(() => (path.lineCap = 'flat')).to.throw('butt, round, square');
    expect(() => linearGradient(0, 0, 1, 1, ['reed'])).to.throw('"reed"');
    expect([path.data, path.bounds]).to.eql(['M0 0h9v9z', { x: 0, y: 0, width: 9, height: 9 }]);
  });

  it('either read damaged data or refuse it with a position, and never draw what is not a number', () => {
    const [random, letters] = [seededRandom(5), 'MmLHVCSQTAaz 0019.,-e'];
    const pick = (list) => list[Math.floor(random(0, list.length))];
    for (let round = 0; round < 600; round++) {
      const data = [...pick(Object.values(SHAPES))]
        .map((letter) => (random() < 0.02 ? pick(letters) : letter))
        .join('');
      let bounds;
      try {
        ({ bounds } = new Path(data, { strokeWidth: 3, dash: [4, 1] }));
      } catch (error) {
        expect(error.message, data).to.include('at character');
      }
      expect(Object.values(bounds ?? {}).every(Number.isFinite), data).to.equal(true);
    }
  });

  it('come back after a lost device, and free their buffers when they go', async () => {
    const stage = await newStage();
    const path = stage.add(new Path(STAR, { color: 'red', strokeColor: 'blue' }));
    const before = await screenshot(stage);
    await gpu.loseDevice();
    await stage.ready;
    expect(difference(await screenshot(stage), before).worst).to.equal(0);
    const { buffers } = gpu.counts();
    path.remove();
    stage.step();
    expect(gpu.counts().buffers).to.equal(buffers - 1);
  });

  it('are tags', async () => {
    const stage = await show(
      '<sprite-stage><stage-path data="M0 0h60" x="20" y="20" stroke-color="red" stroke-width="8" dash="20 20"></stage-path></sprite-stage>',
    );
    expect(lettersAt(await exported(stage), [30, 20], [50, 20], [70, 20])).to.equal('r.r');
    stage.firstChild.setAttribute('data', 'M0 0h');
    expect((await errorsOf(stage))[0].message).to.include('character 6');
    expect(lettersAt(await exported(stage), [30, 20])).to.equal('r');
  });
});

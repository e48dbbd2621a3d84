import '../../../dist/kaleido-scope.js';
import {
  canvasOf,
  difference,
  eachPixel,
  expect,
  exported,
  pixelsOf,
  pngOf,
  rejection,
  screenshot,
  seededRandom,
  show,
  solid,
} from '../../support/index.js';
import { expectedMap, mapPhoto, MIRRORS, photoPlace } from './reference.js';

const PATTERNS = [...Object.keys(MIRRORS), 'radial'];
const BOX = { width: 240, height: 160 };
const scope = (attributes, source) =>
  show(`<kaleido-scope paused seed="1" style="width: 240px; height: 160px" ${attributes}></kaleido-scope>`, { source });
const reference = (...args) => pixelsOf(canvasOf(BOX.width, BOX.height, expectedMap(...args)));
const alphas = ({ data }) => new Set(data.filter((_, i) => i % 4 === 3));

describe('<kaleido-scope> pattern', () => {
  it('puts the reference kaleidoscope on the screen, in one draw', async () => {
    const element = await scope('size="60" angle="0"', await mapPhoto());
    expect(element.backend).to.equal('webgpu');
    expect(element.stats.drawCalls).to.equal(1);
    expect(difference(await screenshot(element), await reference(photoPlace(element, BOX))).worst).to.be.at.most(3);
  });

  for (const pattern of PATTERNS) {
    it(`matches the ${pattern} reference at random sizes, angles and times`, async () => {
      const element = await scope(`pattern="${pattern}"`, await mapPhoto());
      const random = seededRandom(3);
      for (const segments of [2, 3, 7, 12, 64]) {
        Object.assign(element, { segments, size: random(50, 300), angle: random(-360, 360) }).step(random(0, 50));
        const wedge = [
          [0, 0],
          [1, 0],
          [Math.cos(Math.PI / segments), Math.sin(Math.PI / segments)],
        ];
        const place =
          pattern === 'radial' ? photoPlace(element, BOX, wedge, 2) : photoPlace(element, BOX, MIRRORS[pattern]);
        expect(difference(await exported(element), await reference(place)).worst).to.be.at.most(3);
        expect(element.stats.drawCalls).to.equal(1);
      }
    });
  }

  for (const pattern of Object.keys(MIRRORS)) {
    it(`gives a ${pattern} tile that repeats without a seam`, async () => {
      const element = await scope(`pattern="${pattern}" size="40" angle="0"`, await mapPhoto());
      const tile = await createImageBitmap(await element.toTile());
      expect([tile.width, tile.height]).to.eql(pattern === 'hex' || pattern === 'star' ? [120, 69] : [80, 80]);
      // Laid side by side, copies of the tile must be the endless pattern itself.
      const wallpaper = canvasOf(BOX.width, 3 * tile.height, (context, width, height) => {
        context.fillStyle = context.createPattern(tile, 'repeat');
        context.fillStyle.setTransform(new DOMMatrix().translate((width - tile.width) / 2, 0));
        context.fillRect(0, 0, width, height);
      });
      const endless = canvasOf(
        wallpaper.width,
        wallpaper.height,
        expectedMap(photoPlace(element, wallpaper, MIRRORS[pattern])),
      );
      expect(difference(await pixelsOf(wallpaper), await pixelsOf(endless)).worst).to.be.at.most(3);
      expect((await pixelsOf(await element.toTile({ width: 1000 }))).width).to.equal(1000);
    });
  }

  it('gives back the plain picture', async () => {
    const element = await scope('', await mapPhoto());
    expect(difference(await pixelsOf(await element.toStill()), await pixelsOf(await mapPhoto())).worst).to.be.at.most(
      1,
    );
  });

  it('says that a rosette has no tile', async () => {
    const element = await scope('pattern="radial"', await mapPhoto());
    expect((await rejection(element.toTile())).message).to.include('does not repeat');
  });

  it('exports at 8192 px from the full photo, not from the small one on screen', async () => {
    const stripes = await pngOf(
      2000,
      100,
      eachPixel((x) => Array(3).fill(x % 4 < 2 ? 0 : 255)),
    );
    const element = await show(
      '<kaleido-scope paused mirror-duration="0" size="4" style="width: 200px; height: 10px"></kaleido-scope>',
      { source: stripes },
    );
    const { width, data } = await exported(element, { width: 8192 });
    expect(width).to.equal(8192);
    expect(new Set(data.subarray(0, 400))).to.include(0);
  });

  it('leaves no seam, overlap or bare corner at any size or angle', async () => {
    const element = await scope('', await solid('rgba(255, 0, 0, 0.4)'));
    const random = seededRandom(4);
    for (let round = 0; round < 40; round++) {
      element.style.cssText = `width: ${random(1, 500)}px; height: ${random(1, 400)}px`;
      element.pattern = PATTERNS[round % 5];
      Object.assign(element, { size: 2 * 1000 ** random(), angle: round % 4 ? random(0, 360) : 15 * round }).step(1);
      expect([...alphas(await exported(element))], element.style.cssText).to.eql([102]);
    }
  });

  for (const wrap of ['clamp', 'repeat', 'mirror', 'repeat clamp', 'clamp mirror']) {
    it(`wraps by "${wrap}"`, async () => {
      const element = await scope(
        `size="200" angle="10" zoom="0.15" filter="nearest" wrap="${wrap}"`,
        await mapPhoto(),
      );
      const [actual, place] = [await exported(element), photoPlace(element, BOX)];
      expect(difference(actual, await reference(place, ...wrap.split(' ')), 4).share).to.be.below(0.002);
      const other = wrap === 'repeat' ? 'mirror' : 'repeat';
      expect(difference(actual, await reference(place, other), 4).share).to.be.above(0.05);
    });
  }

  for (const [filter, smoothSmall, smoothLarge] of [
    ['linear', true, true],
    ['nearest', false, false],
    ['linear nearest', true, false],
    ['nearest linear', false, true],
  ]) {
    it(`filters by "${filter}"`, async () => {
      const checks = await pngOf(
        100,
        100,
        eachPixel((x, y) => Array(3).fill(((x + y) % 2) * 255)),
      );
      const element = await scope(`size="100" filter="${filter}"`, checks);
      const shareOf = async (zoom, test) => {
        element.zoom = zoom;
        const { data } = await exported(element);
        return data.filter((value, i) => i % 4 === 0 && test(value)).length / (data.length / 4);
      };
      // Only mipmaps turn small checks into one even grey.
      expect(await shareOf(0.05, (red) => Math.abs(red - 128) < 6)).to.equal(smoothSmall ? 1 : 0);
      expect(await shareOf(10, (red) => red > 0 && red < 255)).to.be.closeTo(smoothLarge ? 1 : 0, 0.02);
    });
  }

  it('slides, turns and scales the sample inside the photo while the grid turns', async () => {
    const element = await scope('size="60"', await pngOf(100, 100));
    const poses = Array.from({ length: 50 }, () => {
      element.step(3);
      const [a, b] = element.sample;
      for (const { x, y } of element.sample)
        expect(Math.max(Math.abs(x - 0.5), Math.abs(y - 0.5))).to.be.at.most(0.5001);
      return [a.x, a.y, Math.atan2(b.y - a.y, b.x - a.x), 10 * Math.hypot(b.y - a.y, b.x - a.x)];
    });
    for (let i = 0; i < 4; i++)
      expect(Math.max(...poses.map((pose) => pose[i])) - Math.min(...poses.map((pose) => pose[i]))).to.be.above(0.3);
  });

  it('repeats a run for a seed, however it is stepped', async () => {
    const [a, b, other] = await Promise.all(
      ['moss', 'moss', 'fern'].map((seed) => show(`<kaleido-scope paused seed="${seed}"></kaleido-scope>`)),
    );
    for (const element of [a, other]) element.step(4);
    for (let i = 0; i < 8; i++) b.step(0.5);
    expect(difference(await exported(a), await exported(b)).worst).to.equal(0);
    expect(difference(await exported(a), await exported(other)).mean).to.be.above(20);
    expect(
      new Set(new Uint32Array((await exported(a)).data.buffer)).size,
      'colours in a generated picture',
    ).to.be.above(2000);
  });
});

import '../../../components/kaleido-scope/index.ts';
import {
  canvasOf,
  difference,
  eachPixel,
  expect,
  exported,
  pixelsOf,
  pngOf,
  screenshot,
  seededRandom,
  show,
  solid,
} from '../../support/index.js';
import { expectedMap, mapPhoto, photoPlace } from './reference.js';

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

  it('matches the reference at random sizes, angles and times', async () => {
    const element = await scope('', await mapPhoto());
    const random = seededRandom(3);
    for (let round = 0; round < 8; round++) {
      Object.assign(element, { size: random(15, 300), angle: random(-360, 360) }).step(random(0, 50));
      expect(difference(await exported(element), await reference(photoPlace(element, BOX))).worst).to.be.at.most(3);
    }
  });

  it('leaves no seam, overlap or bare corner at any size or angle', async () => {
    const element = await scope('', await solid('rgba(255, 0, 0, 0.4)'));
    const random = seededRandom(4);
    for (let round = 0; round < 40; round++) {
      element.style.cssText = `width: ${random(1, 500)}px; height: ${random(1, 400)}px`;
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

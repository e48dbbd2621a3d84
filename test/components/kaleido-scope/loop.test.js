import '../../../dist/kaleido-scope.js';
import { createDrift } from '../../../dist/modules/components/kaleido-scope/pattern/drift.js';
import { difference, expect, exported, nextEvent, seededRandom, show } from '../../support/index.js';

const scope = (attributes) => show(`<kaleido-scope paused seed="3" ${attributes}></kaleido-scope>`);

function after(element, seconds) {
  element.step(seconds);
  return exported(element);
}

describe('<kaleido-scope loop>', () => {
  for (const attributes of [
    ...['hex', 'square', 'triangle', 'star', 'radial'].map((name) => `pattern="${name}"`),
    'speed="0.7"',
  ]) {
    it(`repeats exactly, with no jolt at the join, with ${attributes}`, async () => {
      const element = await scope(`loop="8s" ${attributes}`);
      const [first, middle, last] = [await exported(element), await after(element, 4), await after(element, 3.98)];
      const [again, next] = [await after(element, 0.02), await after(element, 0.02)];
      expect(difference(first, again).worst).to.be.at.most(1);
      expect(difference(first, middle).mean).to.be.above(10);
      expect(difference(last, again).mean / difference(again, next).mean).to.be.closeTo(1, 0.1);
    });
  }

  it('holds its photo until next(), and cycles again without it', async () => {
    const element = await scope('loop="2s"');
    const first = await exported(element);
    expect(difference(first, await after(element, 60)).worst).to.be.at.most(1);
    element.next();
    await nextEvent(element, 'photochange');
    const second = await exported(element);
    expect(difference(first, second).mean).to.be.above(10);
    expect(difference(second, await after(element, 2)).worst).to.be.at.most(1);
    element.loop = undefined;
    element.step(3.5);
    expect(element.phase).to.equal('fade-out');
  });

  it('closes every path, smoothly and within its range, for any seed and length', () => {
    const random = seededRandom(13);
    const wrapped = (angle) => Math.atan2(Math.sin(angle), Math.cos(angle));
    for (let seed = 0; seed < 300; seed++) {
      const loop = 0.1 * 36_000 ** random();
      const drift = createDrift(seed, loop);
      for (const name of ['x', 'y', 'swell', 'turn', 'gridTurn']) {
        const time = random(0, loop);
        expect(wrapped(drift[name](time + loop) - drift[name](time))).to.be.closeTo(0, 1e-9);
        expect(Math.abs(wrapped(drift[name](time + 0.01) - drift[name](time)))).to.be.within(1e-12, 0.004);
        if (!/turn/i.test(name)) expect(drift[name](time)).to.be.within(0, 1);
      }
    }
  });
});

import { parseColor } from '../../../dist/modules/common/color.js';
import { carry } from '../../../dist/modules/components/motion/carrier.js';
import { toEasingCurve } from '../../../dist/modules/components/motion/easing.js';
import { Timeline } from '../../../dist/modules/components/motion/timeline.js';
import { expect, expectColor, seededRandom } from '../../support/index.js';

function toEasingFunction(name) {
  const curve = toEasingCurve(name);
  return (progress) => curve(carry(progress)).value;
}

describe('easing', () => {
  it('runs from 0 to 1 without a jump in every family', () => {
    for (const family of 'quad cubic quart quint sine expo circ back elastic bounce'.split(' ')) {
      for (const form of ['in', 'out', 'in-out']) {
        const ease = toEasingFunction(`${family}-${form}`);
        expect([ease(0), ease(1)]).to.eql([0, 1]);
        for (let i = 0; i < 1000; i++) expect(ease((i + 1) / 1000) - ease(i / 1000), family).to.be.closeTo(0, 0.05);
      }
    }
  });

  it('has the well-known values', () => {
    const known = {
      'quad-in': 0.25,
      ' Quint-OUT ': 0.96875,
      'bounce-out': 0.765625,
      'back-in': -0.0876975,
      'elastic-out': 1.015625,
    };
    for (const [name, value] of Object.entries(known)) expect(toEasingFunction(name)(0.5)).to.be.closeTo(value, 1e-6);
    expect(() => toEasingFunction('wobbly')).to.throw('"wobbly" is not an easing');
  });
});

describe('colours', () => {
  it('reads any CSS colour', () => {
    expect(parseColor('rebeccapurple')).to.eql([102, 51, 153, 1]);
    expect(parseColor('hsl(120 100% 50% / 0.5)')).to.eql([0, 255, 0, 0.5]);
    expectColor(
      parseColor('oklch(0.628 0.2577 29.23 / 0.25)').map((c, i) => (i < 3 ? c : c * 100)),
      [255, 0, 0, 25],
      1,
    );
    expect(parseColor('redd')).to.equal(undefined);
  });
});

describe('timeline', () => {
  it('tweens numbers, points and colours', () => {
    const [timeline, start] = [new Timeline(), { x: 0, y: 10 }];
    const target = { n: 0, point: start, pair: [0, 2], color: 'transparent' };
    timeline.tween(target, { n: 10, point: { x: 4, y: 20 }, pair: [2, 4], color: 'red' }, { duration: 2 });
    timeline.step(1);
    expect(target).to.eql({ n: 5, point: { x: 2, y: 15 }, pair: [1, 3], color: 'rgba(255, 0, 0, 0.5)' });
    expect(start).to.eql({ x: 0, y: 10 });
    timeline.step(1);
    expect(target.color).to.equal('red');
    expect(timeline.idle).to.equal(true);
  });

  it('honours delay, from, easing and callbacks', async () => {
    const [timeline, target, log] = [new Timeline(), { n: 99 }, []];
    const { finished } = timeline.tween(
      target,
      { n: 4 },
      {
        from: { n: 0 },
        delay: 1,
        ease: 'quad-in',
        onStart: () => log.push('start'),
        onUpdate: (progress) => log.push([progress, target.n]),
        onFinish: () => log.push('finish'),
      },
    );
    for (const seconds of [0.5, 1, 1, 1]) timeline.step(seconds);
    expect(log).to.eql(['start', [0.5, 1], [1, 4], 'finish']);
    expect(await finished).to.equal(true);
  });

  it('pauses, changes speed and stops', async () => {
    const [timeline, target] = [new Timeline(), { n: 0 }];
    const tween = timeline.tween(target, { n: 8 }, { duration: 8 });
    timeline.paused = true;
    timeline.step(1);
    Object.assign(timeline, { paused: false, speed: 2 }).step(1);
    tween.stop();
    timeline.step(1);
    expect([target.n, await tween.finished]).to.eql([2, false]);
  });

  it('gives the same events for one large step as for many small ones', () => {
    function run(seed, steps) {
      const [timeline, random, log, target] = [new Timeline(), seededRandom(seed), [], { a: 0, b: 0 }];
      const chain = (key) =>
        timeline.tween(
          target,
          { [key]: random() },
          {
            delay: random(0, 0.3),
            duration: random(0, 1),
            onFinish() {
              timeline.cue(random(0, 1), () => log.push(key + timeline.time.toFixed(6)));
              chain(key);
            },
          },
        );
      ['a', 'b'].forEach(chain);
      for (let i = 0; i < steps; i++) timeline.step(10 / steps);
      return [log, target.a.toFixed(6), target.b.toFixed(6)];
    }
    for (let seed = 0; seed < 30; seed++) expect(run(seed, 1)).to.eql(run(seed, 333));
  });

  for (const duration of [0, 1]) {
    it(`ends a huge step when each ${duration} s tween starts another`, () => {
      const timeline = new Timeline();
      const chain = () => timeline.tween({ n: 0 }, { n: 1 }, { duration, onFinish: chain });
      chain();
      timeline.step(1e12);
      expect([timeline.time, timeline.idle]).to.eql([1e12, false]);
    });
  }

  it('names what is wrong, and goes on after a callback throws', () => {
    const timeline = new Timeline();
    expect(() => timeline.step(NaN)).to.throw('NaN');
    expect(() => timeline.cue(-1, () => {})).to.throw('delay');
    timeline.tween({ n: 0 }, { n: 'red' });
    let fired = false;
    timeline.cue(0.5, () => (fired = true));
    expect(() => timeline.step(1)).to.throw('Cannot tween n');
    timeline.step(1);
    expect(fired).to.equal(true);
  });
});

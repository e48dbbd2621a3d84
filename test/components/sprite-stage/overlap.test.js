import { Circle, Clip, Group, overlaps, Rectangle } from '../../../dist/sprite-stage.js';
import { expect, exported, seededRandom } from '../../support/index.js';
import { newStage } from './support.js';

const box = (options) => new Rectangle({ width: 20, height: 20, ...options });

describe('overlaps() and nodesIn()', () => {
  for (const origin of ['top-left', 'bottom-left']) {
    it(`agree with the pixels for turned boxes, circles and ellipses, from the ${origin}`, async () => {
      const stage = await newStage(`origin="${origin}" renderer="canvas2d" style="width: 120px; height: 120px"`);
      const random = seededRandom(14);
      const verdicts = [];
      for (let round = 0; round < 120; round++) {
        stage.root.clear();
        stage.camera.x = random(-5, 5);
        const [a, b] = ['red', 'lime'].map((color) => {
          const pose = { x: random(35, 85), y: random(35, 85), rotation: random(0, 360), fixed: random() < 0.2 };
          const size = random() < 0.3 ? { radius: random(5, 20) } : { width: random(4, 50), height: random(4, 50) };
          const look = { color, blend: 'add', ...size };
          const isCircle = size.radius || random() < 0.3;
          // A true ellipse is a circle under an uneven scale.
          const shape = isCircle
            ? new Circle({ color, blend: 'add', radius: size.radius ?? size.width / 2, scaleY: size.radius ? 1 : 0.5 })
            : new Rectangle(look);
          return stage.add(new Group(pose)).add(shape);
        });
        const { data } = await exported(stage);
        const most = data.reduce(
          (best, red, i) => (i % 4 ? best : Math.max(best, (Math.min(red, data[i + 1]) * data[i + 3]) / 255)),
          0,
        );
        // Edges that share a pixel could be on either side.
        if (most > 0 && most < 250) continue;
        expect([overlaps(a, b), stage.overlaps(b, a)], `Round ${round}`).to.eql([most > 0, most > 0]);
        verdicts.push(most > 0);
      }
      for (const verdict of [true, false]) expect(verdicts.filter((one) => one === verdict).length).to.be.above(25);
    });
  }

  it('leave out children, mere touching, and the dead', () => {
    const [hero, wall, coin] = [box(), box({ x: 20 }), new Circle({ radius: 2, visible: false })];
    hero.add(box({ x: 20 }));
    expect([overlaps(hero, wall), overlaps(hero, coin), overlaps(hero, coin.kill())]).to.eql([false, true, false]);
    expect(() => overlaps(hero, hero.bounds)).to.throw('a node');
  });

  it('find what shows in a box of the world, topmost first', async () => {
    const stage = await newStage();
    stage.camera.x = 500;
    for (const options of [
      { name: 'top', z: 1 },
      { name: 'turned', x: -12, rotation: 45 },
      { x: -12 },
      { visible: false },
    ])
      stage.add(box(options));
    stage.add(new Clip({ x: 200, width: 10, height: 10 })).add(box({ x: -200 }));
    for (const area of [
      { x: 0, y: 0, width: 9, height: 9 },
      { x: 9, y: 9, width: -9, height: -9 },
    ])
      expect(stage.nodesIn(area).map(({ name }) => name)).to.eql(['top', 'turned']);
  });

  it('leave out the parts of a killed node, but overlaps() counts a hidden one', () => {
    const [enemy, zone] = [new Group(), box({ visible: false })];
    const hitBox = enemy.add(box());
    expect(overlaps(hitBox, zone)).to.equal(true);
    enemy.kill();
    expect(overlaps(hitBox, zone)).to.equal(false);
  });
});

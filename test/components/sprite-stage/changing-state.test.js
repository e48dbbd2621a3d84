import {
  blink,
  call,
  delay,
  destroySelf,
  follow,
  shake,
  spawn,
  Group,
  moveBy,
  Rectangle,
  repeatForever,
  rotateBy,
  sequence,
  show,
} from '../../../dist/sprite-stage.js';
import { expect, exported } from '../../support/index.js';
import { lettersAt, newStage } from './support.js';

const box = (options) => new Rectangle({ width: 20, height: 20, color: 'red', ...options });

describe('State that changes in mid-action', () => {
  it('ends a pooled node’s finite actions when it is obtained again', async () => {
    const stage = await newStage();
    const shots = stage.add(new Group());
    const flight = sequence(
      moveBy(1, 100, 0),
      call((self) => self.kill()),
    );
    const shot = shots.obtain(box);
    shot.run(repeatForever(rotateBy(1, 100)));
    const first = shot.run(flight);
    stage.step(0.5);
    shot.kill();
    expect(shots.obtain(box, { x: 0 })).to.equal(shot);
    shot.run(flight);
    stage.step(0.75);
    expect([shot.x, shot.alive, shot.rotation, await first.finished]).to.eql([75, true, 125, false]);
  });

  it('keeps a killed node hidden, whatever its actions do', async () => {
    const stage = await newStage();
    const [blinker, stopped, shown] = [0, 1, 2].map(() => stage.add(box()));
    blinker.run(blink(1, 2));
    const run = stopped.run(blink(1, 2));
    shown.run(sequence(delay(0.2), show()));
    stage.step(0.1);
    for (const node of [blinker, stopped, shown]) node.kill();
    run.stop();
    for (const seconds of [0.2, 1]) {
      stage.step(seconds);
      expect(stage.root.children.map(({ visible }) => visible)).to.eql([false, false, false]);
    }
  });

  it('follows on time inside another action, and adds moves to that', async () => {
    const stage = await newStage();
    const hero = stage.add(box({ x: 150, y: 75 }));
    stage.camera.run(spawn(follow(hero), rotateBy(9, 0)));
    stage.addEventListener('update', ({ dt }) => (hero.x += 100 * dt));
    stage.step(0.5);
    expect(stage.camera.x).to.equal(50);
    stage.camera.run(moveBy(1, 40, -20));
    for (const seconds of [0.5, 0.5, 0.5]) stage.step(seconds);
    expect([stage.camera.x, stage.camera.y]).to.eql([240, -20]);
    stage.camera.x = 9000;
    stage.step(0);
    expect(stage.camera.x).to.equal(240);
  });

  it('shakes a node or a following camera, and leaves it where it would have been', async () => {
    const stage = await newStage();
    const [hero, { camera }] = [stage.add(box({ x: 10, y: 10 })), stage];
    camera.run(follow(hero, { bounds: { x: 0, y: 0, width: 900, height: 900 }, lag: 0.2 }));
    hero.run(moveBy(1, 32, 0));
    const runs = [camera.run(shake(1, 10)), hero.run(shake(9, 3))];
    const xs = Array.from({ length: 70 }, () => (stage.step(1 / 60), camera.x));
    expect(Math.min(...xs)).to.be.within(-10, -4);
    expect(Math.max(...xs)).to.be.within(4, 10);
    runs[1].stop();
    for (const [value, rest] of [
      [camera.x, 0],
      [camera.y, 0],
      [hero.x, 42],
      [hero.y, 10],
    ])
      expect(value).to.be.closeTo(rest, 1e-3);
  });

  it('destroys a node from its own action', async () => {
    const stage = await newStage();
    const node = stage.add(box());
    const run = node.run(sequence(delay(1), destroySelf()));
    stage.step(2);
    expect([node.destroyed, stage.root.length, await run.finished]).to.eql([true, 0, false]);
  });

  it('runs an action on a track only if it is not running there already', async () => {
    const stage = await newStage();
    const hero = stage.add(box());
    const [right, down] = [moveBy(1, 100, 0), moveBy(1, 0, 100)];
    const runs = [right, right, down, down].map((action) => [hero.run(action, { track: 'legs' }), stage.step(0.25)][0]);
    expect([hero.x, hero.y, new Set(runs).size]).to.eql([50, 50, 2]);
  });

  it('stops the actions of a whole subtree', async () => {
    const stage = await newStage();
    const parent = stage.add(box());
    const nodes = [parent, parent.add(box()).add(box()), stage.add(box())];
    for (const node of nodes) node.run(moveBy(1, 8, 0));
    parent.stopAll({ descendants: true });
    stage.step(1);
    expect(nodes.map(({ x }) => x)).to.eql([0, 0, 8]);
  });

  it('fires an update listener that adds itself again with `once` in every frame', async () => {
    const stage = await newStage();
    let calls = 0;
    const listener = () => ++calls < 3 && stage.addEventListener('update', listener, { once: true });
    stage.addEventListener('update', listener, { once: true });
    for (let frame = 0; frame < 5; frame++) stage.step(0.1);
    expect(calls).to.equal(3);
  });

  it('takes a proxy of a node for the node', async () => {
    const stage = await newStage();
    const [a, b, c] = ['red', 'lime', 'blue'].map((color, i) => stage.add(box({ color, x: 20 + 30 * i, y: 20 })));
    const [proxy, root] = [b, stage.root].map((node) => new Proxy(node, {}));
    expect([root.indexOf(proxy), root.contains(proxy)]).to.eql([1, true]);
    proxy.remove();
    expect(stage.root.children).to.have.ordered.members([a, c]);
    root.add(proxy);
    root.remove(a);
    expect(() => proxy.add(b)).to.throw('itself');
    expect(lettersAt(await exported(stage), [20, 20], [50, 20], [80, 20])).to.equal('.gb');
    b.remove();
    expect(stage.root.children).to.have.ordered.members([c]);
  });
});

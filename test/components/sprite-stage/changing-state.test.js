import {
  blink,
  call,
  delay,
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
});

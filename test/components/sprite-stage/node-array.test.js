import { moveBy, NodeArray, Sprite } from '../../../dist/sprite-stage.js';
import { canvasOf, expect, exported, fill, until } from '../../support/index.js';
import { lettersAt, newStage, onEachBackEnd } from './support.js';

const red = canvasOf(10, 10, fill('red'));
const spritesOn = (stage, count) => Array.from({ length: count }, () => stage.add(new Sprite(red)));

onEachBackEnd('NodeArray', (renderer) => {
  it('moves, draws and hits its nodes, in any order', async () => {
    const stage = await newStage(renderer);
    const [a, b, c] = spritesOn(stage, 3);
    const array = new NodeArray([c, a], ['x', 'y', 'scaleX', 'opacity']);
    stage.step();
    const drawn = stage.stats.frames;
    array.write(new Float64Array([50, 20, 4, 7, 100, 60, 1, 0]));
    await until(() => stage.stats.frames > drawn);
    expect(lettersAt(await exported(stage), [68, 20], [100, 60], [2, 2])).to.equal('r.r');
    expect([stage.hitTest(68, 20), b.x, a.y, c.opacity]).to.eql([c, 0, 60, 1]);
    expect([...array.read()]).to.eql([50, 20, 4, 1, 100, 60, 1, 0]);
  });
});

describe('NodeArray', () => {
  it('reads and writes nodes that the GPU moves, as their properties do', async () => {
    const stage = await newStage();
    const sprites = spritesOn(stage, 300);
    const array = new NodeArray(sprites);
    const values = array.read(new Float64Array(600));
    for (const sprite of sprites) sprite.run(moveBy(4, 40, 80));
    stage.step(1);
    stage.step(1);
    expect([...array.read(values).slice(-2)]).to.eql([20, 40]);
    array.write(values.fill(100));
    stage.step(1);
    expect(lettersAt(await exported(stage), [110, 120], [30, 60])).to.equal('r.');
  });

  it('writes a row of nodes, or one, and leaves their neighbours alone', async () => {
    const sprites = spritesOn(await newStage(), 6);
    const fields = ['scaleY', 'opacity', 'y'];
    new NodeArray(sprites.slice(1, 4), fields).write([2, -1, 10, 3, 0.5, 20, 4, 7, 30, 99, 99, 99]);
    new NodeArray([sprites[5]], fields).write([5, 0.25, 40]);
    expect(sprites.map(({ scaleY, opacity, y }) => `${scaleY} ${opacity} ${y}`)).to.eql([
      '1 1 0',
      '2 0 10',
      '3 0.5 20',
      '4 1 30',
      '1 1 0',
      '5 0.25 40',
    ]);
  });

  it('says what is wrong, and then writes nothing', async () => {
    const sprites = spritesOn(await newStage(), 2);
    const array = new NodeArray(sprites);
    expect(() => new NodeArray([sprites[0], {}])).to.throw('node 1');
    expect(() => new NodeArray(sprites, ['angle'])).to.throw('rotation');
    expect(() => array.write([1, 2, 3])).to.throw('at least 4');
    expect(() => array.write([1, 2, 3, NaN])).to.throw('The y of node 1');
    expect([...array.read()]).to.eql([0, 0, 0, 0]);
  });
});

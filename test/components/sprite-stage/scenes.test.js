import { moveBy, Rectangle, Scene, Sprite } from '../../../dist/sprite-stage.js';
import { errorsOf, expect, expectColor, exported, mock, record, rejection, solid } from '../../support/index.js';
import { lettersAt, newStage } from './support.js';

function sceneOf(color, log = []) {
  const scene = new Scene({
    name: color,
    onLoad: () => scene.add(new Rectangle({ x: 150, y: 75, width: 300, height: 150, color })),
  });
  for (const type of ['load', 'enter', 'entered', 'leaving', 'exit'])
    scene.addEventListener(type, () => log.push(`${color} ${type}`));
  return scene;
}

describe('scenes', () => {
  it('knows its stage from onLoad until it leaves the stack', async () => {
    const [stage, seen] = [await newStage(), []];
    const scene = new Scene({ keep: true, onLoad: () => seen.push(scene.stage === stage) });
    await stage.scenes.push(scene);
    await stage.scenes.pop();
    expect([...seen, scene.stage]).to.eql([true, undefined]);
  });

  it('pushes, pops and replaces, with hooks in order', async () => {
    const [stage, log] = [await newStage(), []];
    const [red, blue, green] = ['red', 'blue', 'lime'].map((color) => sceneOf(color, log));
    await stage.scenes.push(red);
    red.run(moveBy(10, 10, 0));
    log.length = 0;
    const pushed = stage.scenes.push(blue, 'fade');
    expect(log.splice(0)).to.eql(['blue load', 'red leaving', 'blue enter']);
    stage.step(0.5);
    expect(log.splice(0)).to.eql(['red exit', 'blue entered']);
    await pushed;
    stage.step(5);
    stage.scenes.replace(green);
    await stage.scenes.pop();
    expect([stage.scenes.current, stage.scenes.length, red.x, red.destroyed, blue.destroyed, green.destroyed]).to.eql([
      red,
      1,
      0.5,
      false,
      true,
      true,
    ]);
    expect([lettersAt(await exported(stage), [150, 75]), log.at(-1)]).to.eql(['r', 'red entered']);
    expect((await rejection(stage.scenes.push(red))).message).to.include('already');
    await errorsOf(stage);
  });

  it('slides, fades and zooms', async () => {
    const stage = await newStage();
    const midway = async (transition, seconds) => {
      await stage.scenes.replace(sceneOf('red'));
      const done = stage.scenes.replace(sceneOf('blue'), { transition, duration: 2 });
      stage.step(seconds);
      const pixels = await exported(stage);
      stage.step(2);
      await done;
      expect(lettersAt(await exported(stage), [0, 0], [299, 149])).to.equal('bb');
      return pixels;
    };
    expect(lettersAt(await midway('slide', 1), [149, 75], [150, 75])).to.equal('rb');
    expect(lettersAt(await midway('slide-down', 1), [9, 74], [9, 75])).to.equal('br');
    expectColor((await midway('fade', 0.5)).at(9, 9), [255, 0, 0, 223]);
    const zooming = await midway('zoom', 1.2);
    expect([zooming.at(9, 9)[3], zooming.at(150, 75)[2]]).to.eql([0, 255]);
  });

  it('preloads with progress, frees its textures on leaving, and does not reload shared ones', async () => {
    const stage = await newStage();
    const server = await mock([
      { match: 'gone', status: 404 },
      { match: 'png', body: await solid('red') },
    ]);
    const [own, both, next] = ['own', 'both', 'next'].map((name) => `${server.url}/${name}.png`);
    const first = new Scene({ preload: { own, both }, onLoad: () => first.add(new Sprite(first.assets.own)) });
    const progress = record(first, 'progress', ({ loaded, total }) => loaded / total);
    await stage.scenes.push(first);
    await rejection(stage.scenes.replace(new Scene({ preload: [`${server.url}/gone.jpg`] })));
    await errorsOf(stage);
    expect([progress, stage.scenes.current, lettersAt(await exported(stage), [2, 2])]).to.eql([[0.5, 1], first, 'r']);
    await stage.scenes.replace(new Scene({ preload: [both, next] }));
    expect([own, both, next].map((url) => !!stage.textures.get(url))).to.eql([false, true, true]);
    expect(await server.requests()).to.have.length(4);
  });
});

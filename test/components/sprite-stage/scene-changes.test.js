import {
  Button,
  fadeIn,
  Label,
  moveBy,
  place,
  Rectangle,
  repeatForever,
  Scene,
  sequence,
} from '../../../dist/sprite-stage.js';
import {
  errorsOf,
  expect,
  exported,
  input,
  mock,
  record,
  rejection,
  replaceForTest,
  solid,
  until,
} from '../../support/index.js';
import { squareFont } from '../../support/square-font.js';
import { lettersAt, newStage } from './support.js';

function sceneOf(color) {
  const scene = new Scene();
  scene.add(new Rectangle({ x: 150, y: 75, width: 300, height: 150, color }));
  return scene;
}

describe('A change of scene', () => {
  it('takes no input from its start to its end, so two clicks give one level', async () => {
    const [stage, server] = [await newStage(), await mock({ body: await solid('red'), hold: true })];
    const [menu, changes] = [new Scene(), []];
    const start = () => changes.push(stage.scenes.push(new Scene({ preload: [server.url] })));
    const button = menu.add(new Button({ text: 'Play', x: 50, y: 50, onClick: start }));
    menu.addEventListener('keydown', start);
    stage.addEventListener('tap', start);
    stage.addEventListener('update', () => stage.keys.wasPressed('Enter') && start());
    await stage.scenes.push(menu);
    await input(['mouse', 'click', 50, 50], ['mouse', 'click', 50, 50], ['mouse', 'click', 200, 50]);
    button.focus();
    await input(['keyboard', 'press', 'Enter']);
    stage.step(0.1);
    await server.release();
    await Promise.all(changes);
    expect([changes.length, stage.scenes.length]).to.eql([1, 2]);
  });

  it('can be a pair of actions, which play while the game is paused', async () => {
    const stage = await newStage();
    await stage.scenes.push(sceneOf('red'));
    stage.timeline.paused = true;
    const change = stage.scenes.replace(sceneOf('blue'), {
      leave: moveBy(0.5, 0, 100),
      enter: sequence(place(300, 0), moveBy(1, -290, 0)),
    });
    const seen = [];
    for (const seconds of [0, 0.5, 0.5]) {
      stage.step(seconds);
      seen.push(lettersAt(await exported(stage), [5, 5], [5, 140], [200, 140]));
    }
    await change;
    expect(seen).to.eql(['rrr', '.rb', 'bbb']);
    const refusal = await rejection(stage.scenes.pop({ leave: repeatForever(fadeIn(1)) }));
    expect([refusal.message, stage.scenes.length]).to.eql([(await errorsOf(stage))[0].message, 1]);
  });

  it('preloads data, fonts and promises in one progress bar', async () => {
    const { url } = await mock([
      { match: 'level', json: { rows: 3 } },
      { match: 'story', text: 'Once' },
      { match: 'sound', base64: btoa('RIFF') },
      { match: 'sky', body: await solid('blue') },
    ]);
    const stage = await newStage();
    const progress = record(stage, 'progress', ({ loaded, total }) => `${loaded}/${total}`);
    const scene = new Scene({
      preload: {
        sky: `${url}/sky`,
        level: { json: `${url}/level.json` },
        story: { text: `${url}/story` },
        sound: { bytes: `${url}/sound` },
        score: Promise.resolve(7),
        later: async () => 'made',
      },
    });
    await stage.scenes.push(scene);
    const { sky, sound, ...rest } = scene.assets;
    expect([sky.width, sound.byteLength, progress.at(-1)]).to.eql([16, 4, '6/6']);
    expect(rest).to.eql({ level: { rows: 3 }, story: 'Once', score: 7, later: 'made' });
    const failures = [
      [`${url}/level.json`, '{ json: url }'],
      [{ font: `${url}/story` }, 'is not a font'],
      [7, "preload's it"],
    ];
    for (const [it, cause] of failures) {
      await rejection(stage.scenes.replace(new Scene({ preload: { it } })));
      expect((await errorsOf(stage))[0].message).to.include(cause);
    }
    expect(stage.scenes.current).to.equal(scene);
  });

  it('preloads a font under its name, for the labels in onLoad', async () => {
    const { url } = await mock({ base64: squareFont() });
    const stage = await newStage();
    let width;
    const onLoad = () => (width = new Label('AAAA', { font: '50px Squares' }).width);
    await stage.scenes.push(new Scene({ preload: { Squares: { font: url } }, onLoad }));
    expect(width).to.equal(200);
    document.fonts.delete(stage.scenes.current.assets.Squares);
  });

  it('says why nothing happens when onLoad awaits the next change', async () => {
    const [stage, warnings] = [await newStage(), []];
    replaceForTest(console, 'warn', (text) => warnings.push(text));
    void stage.scenes.push(new Scene({ onLoad: () => stage.scenes.replace(new Scene()) }));
    await until(() => warnings.length);
    expect(warnings[0]).to.include('leave out the `await`');
  });
});

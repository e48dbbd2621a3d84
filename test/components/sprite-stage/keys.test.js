import { Button, Group, Rectangle, Scene, Sprite, TextField } from '../../../dist/sprite-stage.js';
import { errorsOf, expect, input, mock, record, replaceForTest, solid } from '../../support/index.js';
import { newStage } from './support.js';

const press = (key) => input(['keyboard', 'press', key]);

describe('Keys on a stage', () => {
  it('reach a scene and its nodes for as long as those are on the stage', async () => {
    const stage = await newStage();
    const scene = new Scene({ name: 'scene' });
    const hero = scene.add(new Group({ name: 'hero' }));
    const seen = [];
    for (const node of [scene, hero])
      for (const type of ['keydown', 'keyup'])
        node.addEventListener(type, ({ code }) => seen.push(`${node.name} ${type} ${code}`));
    await stage.scenes.push(scene);
    stage.focus();
    await press('a');
    hero.kill();
    await stage.scenes.push(new Scene());
    await press('b');
    await stage.scenes.pop();
    await press('c');
    await stage.scenes.pop();
    await press('d');
    expect(seen).to.eql([
      'hero keydown KeyA',
      'scene keydown KeyA',
      'hero keyup KeyA',
      'scene keyup KeyA',
      'scene keydown KeyC',
      'scene keyup KeyC',
    ]);
  });

  it('count a tap between two frames, for one frame', async () => {
    const stage = await newStage();
    const { keys } = stage;
    const frames = record(stage, 'update', () =>
      [keys.wasPressed('KeyW'), keys.isDown('KeyW'), keys.wasReleased('KeyW')].map(Number).join(''),
    );
    stage.focus();
    for (const ways of [['press'], [], ['down'], ['down'], ['up'], []]) {
      await input(...ways.map((way) => ['keyboard', way, 'w']));
      stage.step(0.1);
    }
    expect(frames).to.eql(['101', '000', '110', '010', '001', '000']);
  });

  it('include gamepads’ buttons and sticks', async () => {
    const stage = await newStage();
    const pads = [
      null,
      { buttons: Array.from({ length: 17 }, () => ({ pressed: false, value: 0 })), axes: [0.1, 0, 0, 0] },
    ];
    replaceForTest(navigator, 'getGamepads', () => pads);
    const { keys } = stage;
    const read = () => [
      keys.wasPressed('GamepadA'),
      keys.isDown('Gamepad2A'),
      keys.isDown('Gamepad1A'),
      keys.wasReleased('GamepadA'),
      keys.axis('GamepadLeftX'),
    ];
    const frames = record(stage, 'update', () => read().map(Number));
    const changes = [
      () => {},
      () => (pads[1].buttons[0] = { pressed: true, value: 1 }),
      () => (pads[1].axes[0] = -1),
      () => pads.pop(),
    ];
    for (const change of changes) stage.step((change(), 0.1));
    expect(frames).to.eql([
      [0, 0, 0, 0, 0],
      [1, 1, 0, 0, 0],
      [0, 1, 0, 0, -1],
      [0, 0, 0, 1, 0],
    ]);
  });

  for (const [title, act] of Object.entries({ hides: { visible: false }, disables: { disabled: true } })) {
    it(`stay with the stage when a button ${title} itself`, async () => {
      const stage = await newStage();
      const button = stage.add(new Button({ text: 'Go', x: 99, y: 50, onClick: () => Object.assign(button, act) }));
      const seen = record(stage, 'keydown', ({ code }) => code);
      button.focus();
      // Not Enter, which Firefox's driver sends from the number pad.
      await press(' ');
      stage.step();
      await press('a');
      expect([seen, document.activeElement]).to.eql([['Space', 'KeyA'], stage]);
    });
  }
});

describe('A text field', () => {
  it('takes back an insert that a listener vetoes, and has a placeholder colour', async () => {
    const stage = await newStage();
    const field = stage.add(new TextField({ x: 150, y: 50, placeholder: 'PIN', placeholderColor: 0xff0000 }));
    field.addEventListener('insert', (event) => /\D/.test(event.text) && event.preventDefault());
    const values = record(field, 'input', () => field.value);
    field.focus();
    await input(['keyboard', 'type', '1a3'], ['keyboard', 'press', 'ArrowLeft'], ['keyboard', 'type', 'b2']);
    expect(values).to.eql(['1', '13', '123']);
    expect(getComputedStyle(stage.shadowRoot.querySelector('input'), '::placeholder').color).to.equal('rgb(255, 0, 0)');
  });
});

describe('Another engine’s name', () => {
  const MISTAKES = {
    '`opacity`': () => new Rectangle({ alpha: 0.5 }),
    '`rotation`': () => new Group().add(new Group()).parent.setAll('angle', 9),
    '`anchorX` and `anchorY`': () => new Sprite(undefined, { anchor: 0 }),
    'Use "touchbegan"': () => new Group().addEventListener('pointerdown', () => {}),
    'Use "KeyW"': (stage) => stage.keys.isDown('w'),
    'Use "ArrowLeft"': (stage) => stage.keys.wasPressed('LEFT'),
    'Did you mean "GamepadStart"': (stage) => stage.keys.isDown('GamepadStrat'),
    'kill()': () => (new Group().alive = false),
    'onLoad()': (stage) =>
      stage.scenes.push(
        new (class extends Scene {
          create() {}
        })(),
      ),
    '`preload` a field': (stage) =>
      stage.scenes.push(
        new (class extends Scene {
          preload() {}
        })(),
      ),
    async 'stage.frames.get("walk_1.png")'(stage) {
      const frames = { 'walk_1.png': { frame: { x: 0, y: 0, w: 4, h: 4 } } };
      const { url } = await mock([
        { match: '.png', body: await solid('red') },
        { match: 'hero', json: { frames, meta: { image: 'a.png' } } },
      ]);
      await stage.loadAtlas(`${url}/hero`);
      if (stage.root.length) return;
      stage.add(new Sprite('walk_1.png'));
      await errorsOf(stage);
    },
  };
  for (const [cure, mistake] of Object.entries(MISTAKES)) {
    it(`gives one warning, with ${cure}`, async () => {
      const [stage, warnings] = [await newStage(), []];
      replaceForTest(console, 'warn', (text) => warnings.push(text));
      await mistake(stage);
      await mistake(stage);
      expect(warnings).to.have.length(1);
      expect(warnings[0]).to.include(cure);
    });
  }

  it('is a page’s own where its class has it', () => {
    const warnings = [];
    replaceForTest(console, 'warn', (text) => warnings.push(text));
    class Card extends Group {
      zIndex = 0;
    }
    expect([new Group().obtain(Card, { zIndex: 3 }).zIndex, warnings]).to.eql([3, []]);
  });
});

import { Button, Circle, Group, Rectangle, Sprite, TextField } from '../../../dist/sprite-stage.js';
import {
  canvasOf,
  expect,
  exported,
  fill,
  frames,
  input,
  isFirefox,
  mount,
  record,
  screenshot,
  until,
} from '../../support/index.js';
import { lettersAt, newStage } from './support.js';

const PHASES = 'touchbegan touchmoved touchended touchcancelled';
const box = (options) => new Rectangle({ x: 100, y: 75, width: 80, height: 60, ...options });
const click = (x, y, options = {}) => ['mouse', 'click', x, y, options];
const drag = (from, to) => [
  ['mouse', 'move', ...from],
  ['mouse', 'down'],
  ['mouse', 'move', ...to],
  ['mouse', 'up'],
];
const keys = (...names) => names.map((name) => ['keyboard', 'press', name]);
const focused = (stage) => stage.shadowRoot.activeElement;

function log(entries, name, target, types = PHASES) {
  for (const type of types.split(' '))
    target.addEventListener(type, () => entries.push(`${name} ${type.replace('touch', '')}`));
}

describe('<sprite-stage> input', () => {
  it('hit-tests through rotation, scale, z, the camera and pixels', async () => {
    const stage = await newStage();
    const bar = stage.add(box({ name: 'bar', width: 100, height: 10, rotation: 45, scale: 2 }));
    bar.add(new Circle({ name: 'behind', radius: 20, z: -1 }));
    stage.add(box({ name: 'hud', x: 10, y: 10, width: 20, height: 20, fixed: true }));
    const half = canvasOf(40, 40, (context) => fill('red')(context, 20, 40));
    stage.add(
      new Sprite(URL.createObjectURL(await half.convertToBlob()), {
        name: 'half',
        x: 250,
        y: 50,
        hitArea: 'pixels',
        flipX: true,
      }),
    );
    await stage.ready;
    const namesAt = (...points) => points.map((point) => stage.hitTest(...point)?.name ?? '-').join(' ');
    expect(namesAt([160, 135], [160, 75], [100, 75], [125, 50], [135, 40], [240, 50], [260, 50])).to.equal(
      'bar - bar behind - - half',
    );
    stage.camera.x = 100;
    bar.visible = false;
    expect(namesAt([10, 10], [160, 50], [60, 135])).to.equal('hud half -');
  });

  it('offers a touch topmost first, and lets a node swallow, pass or decline it', async () => {
    const [stage, seen] = [await newStage(), []];
    const [low, high] = [stage.add(box()), stage.add(box())];
    for (const [name, target] of Object.entries({ low, high, stage })) log(seen, name, target);
    let decide = () => {};
    high.addEventListener('touchbegan', (event) => decide(event));
    const play = async () => (await input(...drag([100, 75], [250, 75])), seen.splice(0).join(', '));
    expect(await play()).to.equal('high began, high moved, high ended');
    decide = (event) => event.decline();
    expect(await play()).to.equal('high began, low began, low moved, low ended');
    decide = (event) => event.pass();
    low.remove();
    expect(await play()).to.equal('high began, stage began, high moved, stage moved, high ended, stage ended');
    stage.add(low, 0).priority = 1;
    expect(await play()).to.equal('low began, low moved, low ended');
  });

  it('bubbles, with the point in page, stage and node space', async () => {
    const holder = mount(
      '<div style="padding: 50px; width: 300px; rotate: 180deg"><sprite-stage paused width="150" height="75" style="width: 300px"></sprite-stage></div>',
    );
    const stage = holder.firstChild;
    const group = stage.add(new Group({ x: 20, scale: 2 }));
    const child = group.add(box({ x: 20, y: 20 }));
    stage.camera.x = 10;
    await stage.ready;
    const seen = record(group, 'touchmoved', (e) =>
      [e.target === child, e.currentTarget === group, e.pageX, e.x, e.dx, e.worldX, e.localX, e.localDx].map((v) =>
        Math.round(v),
      ),
    );
    await input(...drag([250, 120], [230, 120]));
    child.addEventListener('touchmoved', (event) => event.stopPropagation());
    await input(...drag([250, 120], [230, 120]));
    expect(seen).to.eql([[1, 1, 230, 60, 10, 70, 25, 5]]);
  });

  it('gives the stage all its touches at once, in its units', async () => {
    const stage = await newStage('origin="bottom-left"');
    const seen = record(
      stage,
      'touchesbegan touchesended',
      ({ type, touches }) => `${type} ${touches.map(({ y }) => y)}`,
    );
    await input(['touch', 'a', 20, 30], ['touch', 'b', 90, 100]);
    await until(() => stage.activeTouches.length === 2);
    await input(['lift', 'a'], ['lift', 'b']);
    await until(() => seen.length === 4);
    expect(seen).to.eql(['touchesbegan 120', 'touchesbegan 50', 'touchesended 120', 'touchesended 50']);
  });

  it('hovers, drags, and tells mouse buttons and the wheel', async () => {
    const [stage, seen] = [await newStage(), []];
    const node = stage.add(new Group({ rotation: 90, x: 150 })).add(box({ x: 75, y: 50, draggable: true }));
    log(seen, 'it', node, 'pointerenter pointerleave dragstart dragend click contextmenu wheel');
    await screenshot(stage);
    await input(['mouse', 'move', 290, 5], ['mouse', 'move', 100, 75]);
    expect(getComputedStyle(stage.shadowRoot.querySelector('canvas')).cursor).to.equal('grab');
    await input(click(100, 75), click(100, 75, { button: 'right' }), ...drag([100, 75], [120, 85]), [
      'mouse',
      'wheel',
      { deltaY: 50 },
    ]);
    await until(() => seen.includes('it wheel'));
    await input(['mouse', 'move', 290, 5]);
    expect(seen.join().replaceAll('it ', '')).to.equal(
      'pointerenter,click,contextmenu,dragstart,dragend,wheel,pointerleave',
    );
    expect([node.x, node.y]).to.eql([85, 30]);
  });

  it('knows tap, double tap, long press and swipe', async () => {
    const stage = await newStage();
    const seen = record(
      stage.add(box()),
      'tap doubletap longpress swipe',
      ({ type, direction = '' }) => type + direction,
    );
    const surface = stage.shadowRoot.querySelector('canvas').parentNode;
    // The double tap and the swipe are scripted: a busy machine can spread real events too far apart.
    const script = (...steps) =>
      steps.forEach(([type, clientY]) =>
        surface.dispatchEvent(new PointerEvent(`pointer${type}`, { clientX: 100, clientY })),
      );
    script(['down', 60], ['up', 60], ['down', 62], ['up', 62], ['down', 90], ['move', 20], ['up', 20]);
    await input(['touch', 'a', 100, 75]);
    await until(() => stage.activeTouches.length);
    await frames(2);
    stage.step(0.5);
    await input(['lift', 'a'], click(100, 100));
    expect(seen).to.eql(['tap', 'tap', 'doubletap', 'swipeup', 'longpress', 'tap']);
  });

  it('knows pinch and rotate', async () => {
    const stage = await newStage();
    const [pinches, turns] = [record(stage, 'pinch'), record(stage, 'rotate')];
    await input(
      ['touch', 'a', 120, 75],
      ['touch', 'b', 180, 75],
      ['touch', 'a', 110, 35],
      ['touch', 'b', 190, 115],
      ['lift', 'a'],
      ['lift', 'b'],
    );
    await until(() => !stage.activeTouches.length);
    expect(pinches.reduce((scale, { deltaScale }) => scale * deltaScale, 1)).to.be.closeTo(
      Math.hypot(80, 80) / 60,
      0.01,
    );
    expect(turns.at(-1).rotation).to.be.closeTo(45, 0.1);
  });

  it('has keys only while it has focus, and none that stick', async () => {
    const stage = await newStage();
    const field = mount('<input>');
    expect(stage.keys.isDown('Space')).to.equal(false);
    const events = record(stage, 'keydown', ({ code, defaultPrevented }) => code + defaultPrevented);
    field.focus();
    await input(['keyboard', 'down', ' ']);
    expect([stage.keys.isDown('Space'), field.value]).to.eql([false, ' ']);
    await input(['keyboard', 'up', ' '], click(50, 50), ['keyboard', 'down', ' ']);
    stage.step(0.25);
    expect([stage.keys.heldFor('Space'), events]).to.eql([0.25, ['Spacetrue']]);
    field.focus();
    expect(stage.keys.isDown('Space')).to.equal(false);
    stage.focus();
    await input(['keyboard', 'up', ' '], ['keyboard', 'down', 'a'], ['keyboard', 'down', 'Meta']);
    expect(stage.keys.isDown('KeyA')).to.equal(true);
    await input(['keyboard', 'up', 'Meta']);
    expect(stage.keys.isDown('KeyA')).to.equal(false);
    await input(['keyboard', 'up', 'a']);
  });
});

describe('Button', () => {
  it('has three looks, and clicks only when let go inside', async () => {
    const [stage, seen] = [await newStage(), []];
    const [frame, pressedFrame, disabledFrame] = ['red', 'lime', 'blue'].map((color) => canvasOf(60, 30, fill(color)));
    const button = stage.add(
      new Button(frame, { x: 100, y: 75, pressedFrame, disabledFrame, onClick: () => seen.push('click') }),
    );
    log(seen, 'b', button, 'touchended touchcancelled');
    const lookAfter = async (...steps) => (await input(...steps), lettersAt(await exported(stage), [100, 75]));
    const looks = [
      await lookAfter(['mouse', 'move', 100, 75], ['mouse', 'down']),
      await lookAfter(['mouse', 'move', 250, 75]),
      await lookAfter(['mouse', 'up'], click(100, 75)),
    ];
    button.disabled = true;
    expect([...looks, await lookAfter(click(100, 75))]).to.eql(['g', 'r', 'r', 'b']);
    expect(seen).to.eql(['b cancelled', 'b ended', 'click']);
  });

  it('is a real button for Tab, Enter and screen readers, where the node is', async () => {
    const stage = await newStage('origin="bottom-left" width="150" height="75" style="width: 300px"');
    const button = stage.add(new Button({ text: 'Play', x: 75, y: 25, width: 60, height: 30 }));
    const clicks = record(button, 'click');
    expect(lettersAt(await exported(stage), [85, 100])).to.equal('.');
    stage.focus();
    await input(...keys('Tab', 'Enter', ' '));
    const { x, y, width, height } = focused(stage).getBoundingClientRect();
    expect([focused(stage).localName, focused(stage).textContent, clicks.length, x, y, width, height]).to.eql([
      'button',
      'Play',
      2,
      90,
      70,
      120,
      60,
    ]);
    button.destroy();
    expect([stage.shadowRoot.querySelector('button'), document.activeElement]).to.eql([null, stage]);
  });
});

describe('TextField', () => {
  it('is a real input under the node’s transform, with its own events', async () => {
    const stage = await newStage();
    const field = stage.add(
      new TextField({ x: 150, y: 75, width: 100, height: 30, rotation: 90, placeholder: 'Name' }),
    );
    const seen = record(field, 'focus insert delete submit blur', ({ type, text = '' }) => type + text);
    const stageKeys = record(stage, 'keydown');
    await screenshot(stage);
    await input(click(150, 115), ['keyboard', 'type', 'a b'], ...keys('Backspace', 'Enter'));
    expect([focused(stage).placeholder, field.value, stageKeys.length]).to.eql(['Name', 'a ', 0]);
    field.visible = false;
    stage.step();
    field.blur();
    expect(seen).to.eql(['focus', 'inserta', 'insert ', 'insertb', 'deleteb', 'submit', 'blur']);
  });

  if (!isFirefox) {
    it('inserts composed text once', async () => {
      const stage = await newStage();
      const field = stage.add(new TextField({ x: 150, y: 75 }));
      const seen = record(field, 'insert delete', ({ type, text }) => type + text);
      field.focus();
      const compose = (text) => ['devtools', 'Input.imeSetComposition', { text, selectionStart: 1, selectionEnd: 1 }];
      await input(compose('y'), compose('ゆ'), ['devtools', 'Input.insertText', { text: '雪' }]);
      expect(seen).to.eql(['insert雪']);
    });
  }
});

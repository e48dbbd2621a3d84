import {
  BLACK,
  CLEAR,
  difference,
  expect,
  expectColor,
  exported,
  frames,
  input,
  isFirefox,
  mount,
  record,
  screenshot,
  until,
  WHITE,
} from '../../support/index.js';
import { across, drag, pad, point, script, surfaceOf, widthIn } from './support.js';

const TOUCH_EVENTS = 'touchesbegan touchesmoved touchesended touchescancelled';

describe('<touch-canvas> input', () => {
  it('shrinks a larger drawing to fit, and still draws under the pointer', async () => {
    const element = await pad('fit="scale-down" size="12" tool="marker"');
    const corner = { color: 'black', size: 20, points: [[580, 130]] };
    element.fromJSON({ version: 1, width: 600, height: 150, strokes: [corner] });
    expectColor((await exported(element)).at(290, 65), BLACK);
    expect(element.toSVG()).to.include('viewBox="0 0 600 300"');
    await input(...drag([20, 120], [120, 120]));
    await until(() => element.strokes.length === 2);
    const { at } = await screenshot(element);
    expectColor(at(290, 65), BLACK);
    expectColor(at(70, 120), [153, 153, 153], 3);
    expect(element.strokes[1].points.at(-1)).to.include({ x: 240, y: 240 });
    expect(element.toJSON()).to.include({ width: 600, height: 300 });
    element.fit = 'none';
    expectColor((await exported(element)).at(290, 65), CLEAR);
  });
  it('draws two fingers as two lines, and one goes on when the other lifts', async () => {
    const element = await pad('size="8"');
    const events = record(
      element,
      TOUCH_EVENTS,
      ({ type, touches }) => `${type.slice(7)} ${touches.map(({ id }) => id)}`,
    );
    await input(['touch', 'a', 20, 30], ['touch', 'b', 20, 110], ['touch', 'a', 140, 30], ['touch', 'b', 140, 110]);
    await until(() => element.activeTouches[1]?.x === 140);
    expect(element.activeTouches.map(({ id, x, y, pointerType }) => [id, x, y, pointerType])).to.eql([
      [1, 140, 30, 'touch'],
      [2, 140, 110, 'touch'],
    ]);
    expect(element.activeTouches[1].previousX).to.equal(20);
    expectColor((await screenshot(element)).at(80, 110), BLACK);
    await input(['lift', 'a'], ['touch', 'b', 280, 110], ['lift', 'b']);
    await until(() => element.strokes.length === 2);
    const { at } = await screenshot(element);
    for (const place of [
      [80, 30],
      [250, 110],
    ])
      expectColor(at(...place), BLACK);
    for (const place of [
      [250, 30],
      [20, 70],
      [80, 70],
      [140, 70],
      [210, 70],
    ])
      expectColor(at(...place), WHITE);
    expect(events.filter((event) => !event.startsWith('moved'))).to.eql(['began 1', 'began 2', 'ended 1', 'ended 2']);
    expect(element.activeTouches).to.eql([]);
  });

  it('takes five fingers, and marks each', async () => {
    const element = await pad('show-touches');
    const names = [...'abcde'];
    await input(...names.map((name, i) => ['touch', name, 30 + 55 * i, 40]));
    const marks = () =>
      [...element.shadowRoot.querySelectorAll('[part=touch]')].map((mark) => mark.getBoundingClientRect().x + 22);
    await until(() => marks().length === 5);
    expect(marks()).to.eql([30, 85, 140, 195, 250]);
    await input(...names.map((name) => ['lift', name]));
    await until(() => !marks().length);
    expect(element.strokes).to.have.length(5);
  });

  if (!isFirefox) {
    const touches = (type, ...xs) => [
      'devtools',
      'Input.dispatchTouchEvent',
      { type, touchPoints: xs.map((x, id) => ({ id, x, y: 40 + 50 * id })) },
    ];
    const pen = (type, x, force) => [
      'devtools',
      'Input.dispatchMouseEvent',
      { type, x, y: 75, force, pointerType: 'pen', button: 'left', buttons: 1, clickCount: 1 },
    ];

    it('carries all the touches that changed in one event, and drops cancelled ones', async () => {
      const element = await pad();
      const events = record(element, TOUCH_EVENTS, ({ type, touches }) => type.slice(7) + touches.length);
      await input(touches('touchStart', 20, 20), touches('touchMove', 90, 90), touches('touchCancel'));
      await until(() => events.includes('cancelled2'));
      // DevTools lands its fingers one at a time.
      expect(events).to.eql(['began1', 'began1', 'moved2', 'cancelled2']);
      expect(element.isEmpty).to.equal(true);
    });

    it('takes its width from a real pen’s pressure', async () => {
      const element = await pad('size="10"');
      await input(
        pen('mousePressed', 20, 0.1),
        ...[60, 100, 140, 180, 220, 260].map((x) => pen('mouseMoved', x, x < 150 ? 0.1 : 1)),
        pen('mouseReleased', 260, 0),
      );
      const pixels = await exported(element);
      expect(widthIn(pixels, 60)).to.be.closeTo(4, 0.3);
      expect(widthIn(pixels, 230)).to.be.closeTo(17.5, 0.3);
    });
  }

  for (const style of ['transform: rotate(-90deg)', 'scale: 1.5 0.8', 'zoom: 1.5', 'rotate: 30deg; direction: rtl']) {
    it(`inks under the pointer inside "${style}"`, async () => {
      const holder = mount(
        `<div style="margin: 100px; width: 300px; ${style}"><touch-canvas size="10"></touch-canvas></div>`,
      );
      await holder.firstChild.ready;
      const { x, y, width, height } = holder.getBoundingClientRect();
      const place = [Math.round(x + width / 2 + 30), Math.round(y + height / 2 + 20)];
      await input(...drag(place));
      expectColor((await screenshot(holder)).at(place[0] - x, place[1] - y), BLACK);
    });
  }

  it('draws a tap as a round dot, and a hairpin with no gap or spike', async () => {
    const element = await pad('size="20" tool="pen"');
    await input(...drag([30, 30]));
    const dot = await exported(element);
    for (let angle = 0; angle < 6.3; angle += 0.3) {
      expect([8, 12].map((reach) => dot.at(30 + reach * Math.cos(angle), 30 + reach * Math.sin(angle))[3])).to.eql([
        255, 0,
      ]);
    }
    await input(...drag([20, 100], [200, 100], [20, 101]));
    const { at } = await exported(element);
    for (let x = 20; x <= 202; x++) expectColor(at(x, 100), BLACK);
    for (let y = 60; y < 150; y++) expectColor(at(214, y), CLEAR);
  });

  it('gives a slow, translucent line that crosses itself one even tone', async () => {
    const element = await pad('color="rgba(255,0,0,0.3)" size="14"');
    const loop = Array.from({ length: 700 }, (_, i) => [150 + 110 * Math.sin(i / 100), 75 + 50 * Math.sin(i / 50)]);
    script(element, loop, {}, null);
    for (const lift of [false, true]) {
      if (lift) point(element, 'up', loop.at(-1));
      const { at, data } = await screenshot(element);
      for (const place of loop) expectColor(at(...place), [255, 178, 178], 1);
      expect(data.every((value) => value >= 177)).to.equal(true);
    }
  });

  it('thins a fast line', async () => {
    const element = await pad('size="10"');
    script(element, across(75), (i) => ({ pointerType: 'mouse', time: i < 25 ? i * 0.1 : 2.5 + i * 0.001 }));
    const pixels = await exported(element);
    expect(widthIn(pixels, 120) / widthIn(pixels, 260)).to.be.above(1.8);
  });

  it('drops a cancelled finger’s stroke, keeps a pen’s, and draws the next', async () => {
    const element = await pad();
    script(element, across(20), { pointerType: 'touch' }, 'cancel');
    script(element, across(60), {}, 'cancel');
    script(element, across(100), { pointerType: 'touch' });
    const { at } = await screenshot(element);
    expect([20, 60, 100].map((y) => at(150, y)[0])).to.eql([255, 0, 0]);
    expect(element.strokes).to.have.length(2);
  });

  it('withdraws the mark of a palm that lands just before the pen', async () => {
    for (const palmEnd of [null, 'up']) {
      const element = await pad('style="position: fixed; top: 0; background: white"');
      script(
        element,
        [
          [200, 120],
          [205, 122],
        ],
        { pointerType: 'touch', pointerId: 3 },
        palmEnd,
      );
      script(element, across(20), {}, null);
      script(
        element,
        [
          [100, 120],
          [190, 120],
        ],
        { pointerType: 'touch', pointerId: 4 },
      );
      point(element, 'up', [275, 20]);
      point(element, 'up', [205, 122], { pointerType: 'touch', pointerId: 3 });
      expect([element.strokes.length, element.canRedo]).to.eql([1, false]);
      expectColor((await screenshot(element)).at(201, 120), WHITE);
    }
  });

  for (const [when, pressureAt] of Object.entries({ always: () => 0, 'now and then': (i) => (i % 5 < 2 ? 0 : 0.8) })) {
    it(`draws an even line with a pen whose pressure is 0 ${when}`, async () => {
      const element = await pad('size="10"');
      script(element, across(75), (i) => ({ pressure: pressureAt(i), time: i / 100 }));
      const pixels = await exported(element);
      for (let x = 30; x < 270; x++)
        expect(widthIn(pixels, x))
          .to.be.above(5)
          .and.closeTo(widthIn(pixels, x + 1), 0.7);
    });
  }

  it('erases with the pen’s other end, for that drag only', async () => {
    const element = await pad();
    script(element, across(75));
    script(
      element,
      [
        [150, 20],
        [150, 130],
      ],
      { button: 5, buttons: 32 },
    );
    script(element, across(100));
    const { at } = await exported(element);
    expect([at(100, 75)[3], at(150, 75)[3], at(150, 100)[3], element.tool]).to.eql([255, 0, 255, 'pen']);
  });

  it('uses coalesced events, or the event itself, and predictions for the tip only', async () => {
    const element = await pad();
    const sample = (clientX, clientY) => new PointerEvent('pointermove', { clientX, clientY, pointerType: 'pen' });
    point(element, 'down', [20, 20]);
    point(element, 'move', [60, 20], { overrides: { getCoalescedEvents: undefined, getPredictedEvents: undefined } });
    point(element, 'move', [100, 20], { overrides: { getCoalescedEvents: () => [] } });
    point(element, 'move', [200, 20], {
      overrides: {
        getCoalescedEvents: () => [sample(150, 90), sample(200, 20)],
        getPredictedEvents: () => [sample(260, 20)],
      },
    });
    expect((await screenshot(element)).at(259, 20)[0]).to.be.below(50);
    point(element, 'up', [200, 20]);
    expect(element.strokes[0].points.map(({ x, y }) => [x, y])).to.eql([
      [20, 20],
      [60, 20],
      [100, 20],
      [150, 90],
      [200, 20],
    ]);
    expectColor((await screenshot(element)).at(259, 20), WHITE);
  });

  it('repaints in patches to the same pixels as a fresh render', async () => {
    const element = await pad('symmetry="3" mirror tool="marker" size="9" color="teal"');
    for (let i = 0; i < 240; i++) {
      for (const pointerId of [1, 2]) {
        const type = i % 80 === 0 ? 'down' : i % 80 === 79 ? 'up' : 'move';
        point(element, type, [150 + 70 * Math.sin(i / 9 + pointerId), 75 + 60 * Math.cos((i / 14) * pointerId)], {
          pointerId,
          pointerType: 'touch',
        });
      }
      if (i === 159) element.tool = 'eraser';
      if (i === 79) element.undo();
      if (i % 3 === 0 && i < 230) element.step();
      if (i === 225)
        expect(difference(await screenshot(element), await exported(element, {}, 'white')).worst).to.be.at.most(2);
    }
    element.undo();
    expect(difference(await screenshot(element), await exported(element, {}, 'white')).worst).to.be.at.most(2);
  });

  it('removes or fades a lifted line', async () => {
    const element = await pad('paused fade="0"');
    script(element, across(75), {}, null);
    expectColor((await screenshot(element)).at(150, 75), BLACK);
    point(element, 'up', [275, 75]);
    expectColor((await screenshot(element)).at(150, 75), WHITE);
    element.fade = '2s';
    script(element, across(75));
    element.step(1);
    expectColor((await screenshot(element)).at(150, 75), [127, 127, 127]);
    element.step(1);
    expectColor((await screenshot(element)).at(150, 75), WHITE);
    expect(element.isEmpty).to.equal(true);
  });

  it('lets only a pen draw under pen-only, and never the right button', async () => {
    const element = await pad('pen-only');
    await input(['touch', 'a', 20, 20], ['touch', 'a', 90, 20], ['lift', 'a']);
    script(element, across(75), { button: 2 });
    expect(element.isEmpty).to.equal(true);
    script(element, across(75));
    expect(element.isEmpty).to.equal(false);
  });

  it('undoes and redoes by the usual keys, only while focused', async () => {
    const element = await pad();
    const chord = (...keys) =>
      input(...keys.map((key) => ['keyboard', 'down', key]), ...keys.map((key) => ['keyboard', 'up', key]));
    await input(...drag([20, 20], [90, 90]));
    const counts = [];
    for (const keys of [
      ['Control', 'z'],
      ['Control', 'y'],
      ['Control', 'z'],
      ['Control', 'Shift', 'z'],
    ])
      counts.push((await chord(...keys), element.strokes.length));
    surfaceOf(element).blur();
    await chord('Control', 'z');
    expect([...counts, element.strokes.length]).to.eql([0, 1, 0, 1, 1]);
  });

  it('can be drawn on with the keyboard', async () => {
    const element = await pad();
    element.focus();
    await input(...[' ', 'ArrowRight', 'ArrowRight', 'ArrowDown', ' '].map((key) => ['keyboard', 'press', key]));
    await frames();
    expect(element.strokes[0].points.at(-1)).to.include({ x: 170, y: 85 });
  });
});

import { Button, Rectangle, ScrollView } from '../../../dist/sprite-stage.js';
import { expect, exported, input, mount, record, until } from '../../support/index.js';
import { lettersAt, newStage } from './support.js';

const [DOWN, UP] = ['down', 'up'].map((way) => ['mouse', way]);
const to = (x, y) => ['mouse', 'move', x, y];
const press = (key) => input(['keyboard', 'press', key]);

/** A view of 200×100 at the top left, with ten rows of 50 that are buttons. */
async function list(attributes = '') {
  const stage = await newStage(attributes);
  const yUp = attributes.includes('bottom');
  const view = stage.add(new ScrollView({ x: 100, y: yUp ? 100 : 50, width: 200, height: 100 }));
  const clicks = [];
  for (let row = 0; row < 10; row++) {
    const place = yUp ? { x: 100, y: 75 - 50 * row } : { x: 0, y: 50 * row - 25 };
    view.add(
      new Button({
        ...place,
        width: 200,
        height: 50,
        color: row % 2 ? 'blue' : 'red',
        onClick: () => clicks.push(row),
      }),
    );
  }
  stage.step();
  return { stage, view, clicks };
}

/** Scripted, since a driver cannot time its events. Each point is y and seconds. */
function flick(stage, ...points) {
  points.forEach(([clientY, time], i) => {
    const type = i === 0 ? 'down' : i === points.length - 1 ? 'up' : 'move';
    const event = new PointerEvent(`pointer${type}`, { pointerId: 9, pointerType: 'touch', clientX: 50, clientY });
    Object.defineProperty(event, 'timeStamp', { value: 1000 * time });
    stage.shadowRoot.querySelector('.surface').dispatchEvent(event);
  });
}

describe('A scroll view', () => {
  for (const origin of ['top-left', 'bottom-left']) {
    it(`is dragged by its buttons, which still click, from the ${origin}`, async () => {
      const { stage, view, clicks } = await list(`origin="${origin}"`);
      await input(to(50, 80), DOWN, to(50, 77), UP, to(50, 90), DOWN, to(50, 60), to(50, 30));
      expect([view.scrollX, view.scrollY, view.children[1].pressed]).to.eql([0, 60, false]);
      expect(lettersAt(await exported(stage), [50, 20], [50, 60], [50, 120])).to.equal('br.');
      await input(UP);
      view.scrollY = Infinity;
      await input(['mouse', 'click', 50, 80]);
      expect([view.scrollY, clicks]).to.eql([400, [1, 9]]);
    });
  }

  it('coasts after a flick, while the game is paused too, until it is touched', async () => {
    const { stage, view, clicks } = await list();
    stage.timeline.paused = true;
    flick(stage, [90, 0], [60, 0.05], [30, 0.1], [30, 0.11]);
    const places = [0.1, 0.1].map((seconds) => (stage.step(seconds), view.scrollY));
    expect(places[0] - 60).to.be.within(48, 60);
    expect(places[1] - places[0]).to.be.within(30, places[0] - 60);
    flick(stage, [50, 1], [50, 1.05]);
    stage.step(1);
    expect([view.scrollY, clicks]).to.eql([places[1], []]);
    flick(stage, [90, 2], [30, 2.1], [30, 2.5]);
    stage.step(1);
    expect(view.scrollY, 'A finger that has rested').to.be.closeTo(places[1] + 60, 1e-6);
  });

  it('takes the wheel until its end, and then leaves it to the page', async () => {
    const { stage, view } = await list();
    const wheels = record(stage, 'wheel', ({ defaultPrevented }) => defaultPrevented);
    const scrolls = record(view, 'scroll');
    for (const deltaY of [-30, 70]) {
      const count = wheels.length;
      await input(to(50, 50), ['mouse', 'wheel', { deltaY }]);
      await until(() => wheels.length > count);
    }
    expect([view.scrollY, wheels, scrolls.length]).to.eql([70, [false, true], 1]);
  });

  it('takes keys, and shows the button that gets the focus', async () => {
    const { stage, view } = await list();
    stage.focus();
    const places = [];
    for (const key of ['ArrowDown', 'PageDown', 'End', 'ArrowUp', 'Tab', 'Tab', 'Tab'])
      places.push((await press(key), view.scrollY));
    expect(places).to.eql([40, 130, 400, 360, 0, 0, 50]);
  });

  it('leaves a touch to a child that drags, and to an outer view that goes its way', async () => {
    const stage = await newStage();
    const corner = { anchorX: 0, anchorY: 0 };
    const outer = stage.add(new ScrollView({ ...corner, width: 200, height: 100, contentWidth: 900 }));
    const inner = outer.add(new ScrollView({ ...corner, width: 200, height: 100, contentHeight: 900 }));
    const knob = inner.add(new Rectangle({ x: 20, y: 20, width: 20, height: 20, draggable: true }));
    await input(to(20, 20), DOWN, to(20, 60), UP, to(150, 80), DOWN, to(110, 75));
    expect([knob.y, outer.scrollX, inner.scrollY]).to.eql([60, 40, 0]);
    await input(UP);
  });

  it('is a tag, and keeps within its children when they go', async () => {
    const stage = mount(`<sprite-stage paused><stage-scroll width="100" height="100" anchor-y="0">
      <stage-button y="275" height="50">Last</stage-button></stage-scroll></sprite-stage>`);
    await stage.ready;
    const { node } = stage.firstChild;
    node.scrollY = 999;
    expect(node.scrollY).to.equal(200);
    stage.querySelector('stage-button').remove();
    stage.step();
    expect([node.children, node.content.y + 0]).to.eql([[], 0]);
  });
});

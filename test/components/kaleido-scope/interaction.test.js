import '../../../dist/kaleido-scope.js';
import {
  BLUE,
  canvasOf,
  difference,
  errorsOf,
  expect,
  expectColor,
  exported,
  frames,
  input,
  nextEvent,
  pixelsOf,
  screenshot,
  show,
  solid,
  until,
} from '../../support/index.js';
import { expectedMap, mapPhoto, photoPlace } from './reference.js';

const scope = async (attributes) =>
  show(`<kaleido-scope seed="1" size="60" angle="0" ${attributes}></kaleido-scope>`, { source: await mapPhoto() });
const DRAG = [
  ['mouse', 'move', 100, 70],
  ['mouse', 'down'],
  ['mouse', 'move', 160, 70, { steps: 4 }],
  ['mouse', 'up'],
];

function transferOf(file) {
  const transfer = new DataTransfer();
  transfer.items.add(file);
  return transfer;
}

describe('<kaleido-scope> in the hands', () => {
  it('slides the sample on a drag, only when interactive', async () => {
    const element = await scope('paused');
    const [before] = element.sample;
    await input(...DRAG);
    expect(element.sample[0]).to.eql(before);
    element.interactive = true;
    await input(...DRAG);
    expect(Math.abs(element.sample[0].x - before.x)).to.be.above(0.01);
    expect(element.sample[0].y).to.equal(before.y);
  });

  it('zooms on a pinch and turns on a twist', async () => {
    const element = await scope('paused interactive');
    await input(
      ['touch', 'a', 120, 75],
      ['touch', 'b', 180, 75],
      ['touch', 'a', 110, 35],
      ['touch', 'b', 190, 115],
      ['lift', 'a'],
      ['lift', 'b'],
    );
    await frames(2);
    expect(element.zoom).to.be.closeTo(Math.hypot(80, 80) / 60, 0.02);
    const turned = photoPlace({ sample: element.sample, size: 60, angle: 45 }, { width: 300, height: 150 });
    expect(
      difference(await exported(element), await pixelsOf(canvasOf(300, 150, expectedMap(turned)))).worst,
    ).to.be.at.most(3);
  });

  it('zooms on the wheel, and has keys for everything', async () => {
    const element = await scope('paused interactive');
    // The browser routes a wheel by what was last on screen.
    await screenshot(element);
    await input(['mouse', 'move', 100, 70], ['mouse', 'wheel', { deltaY: -200 }]);
    await until(() => element.zoom > 1.1);
    element.shadowRoot.querySelector('[tabindex]').focus();
    for (const key of ['ArrowLeft', 'ArrowUp', '-', ']']) {
      const before = await exported(element);
      await input(['keyboard', 'press', key]);
      expect(difference(before, await exported(element)).worst, key).to.be.above(1);
    }
  });

  it('glides on after a fling, and comes to rest', async () => {
    const element = await scope('interactive speed="0"');
    const surface = element.shadowRoot.querySelector('[tabindex]');
    // Scripted, because a busy machine can spread real events too far apart to be a fling.
    for (const [type, clientX] of [
      ['pointerdown', 100],
      ['pointermove', 110],
      ['pointerup', 110],
    ])
      surface.dispatchEvent(new PointerEvent(type, { clientX }));
    const places = [0, 0.2, 2, 1].map((seconds) => (element.step(seconds), element.sample[0].x));
    expect(new Set(places).size).to.equal(3);
    expect(places[3]).to.equal(places[2]);
  });

  it('shows a dropped or pasted photo, and keeps it when given something else', async () => {
    const element = await scope('paused droppable');
    const drop = (file) =>
      element.dispatchEvent(new DragEvent('drop', { dataTransfer: transferOf(file), cancelable: true }));
    expect(drop(new File([await solid('red')], 'a.png', { type: 'image/png' }))).to.equal(false);
    await nextEvent(element, 'photochange');
    element.shadowRoot.querySelector('[tabindex]').focus();
    const clipboardData = transferOf(new File([await solid('blue')], 'b.png', { type: 'image/png' }));
    document.dispatchEvent(Object.assign(new Event('paste'), { clipboardData }));
    await nextEvent(element, 'photochange');
    drop(new File(['words'], 'notes.txt', { type: 'text/plain' }));
    expect((await errorsOf(element))[0].message).to.include('notes.txt');
    expectColor((await exported(element)).at(9, 9), BLUE);
  });
});

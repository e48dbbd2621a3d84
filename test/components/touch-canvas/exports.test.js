import {
  BLACK,
  BLUE,
  CLEAR,
  expect,
  expectColor,
  exported,
  input,
  mount,
  RED,
  screenshot,
  show,
  until,
  WHITE,
} from '../../support/index.js';
import { decoded, drag, EXPORTS, line, pad } from './support.js';

for (const [name, render] of Object.entries(EXPORTS)) {
  describe(`<touch-canvas>.${name}()`, () => {
    it('takes a background, and one colour for all the ink', async () => {
      const element = await pad('background="lime"');
      element.addStroke(line(30, { color: 'teal' }));
      element.addStroke(line(60, { tool: 'marker' }));
      element.addStroke({ tool: 'eraser', size: 20, points: [[150, 30]] });
      const { at } = await render(element, { color: 'red', background: 'blue' });
      expectColor(at(50, 30), RED);
      expectColor(at(50, 60), [102, 0, 153, 255]);
      expectColor(at(150, 30), BLUE);
      expectColor((await render(element, { background: 'transparent' })).at(5, 5), CLEAR);
      expectColor((await render(element)).at(50, 30), [0, 128, 128, 255]);
    });

    it('trims to the ink, at any size', async () => {
      const element = await pad();
      element.addStroke(line(100));
      element.addStroke({
        tool: 'eraser',
        size: 30,
        points: [
          [10, 100],
          [85, 100],
        ],
      });
      const trimmed = await render(element, { trim: true });
      expect(trimmed.width).to.be.within(185, 189);
      expect(trimmed.height).to.be.within(10, 13);
      const large = await render(element, { trim: true, width: 930 });
      expect(large.width).to.equal(930);
      expectColor(large.at(30, large.height / 2), BLACK);
      expectColor(large.at(900, large.height / 2), BLACK);
    });

    it('gives a saved drawing its own size, in a pad that was never shown', async () => {
      const element = mount('<touch-canvas hidden></touch-canvas>');
      element.fromJSON({
        version: 1,
        width: 600,
        height: 250,
        strokes: [{ color: 'red', size: 20, points: [580, 230, 0.5, 0] }],
      });
      const { width, height, at } = await render(element);
      expect([width, height]).to.eql([600, 250]);
      expectColor(at(580, 230), RED);
    });

    it('names a bad colour', async () => {
      const error = await (async () => render(await pad(), { color: 'rouge' }))().catch((thrown) => thrown);
      expect(error.message).to.include('color cannot be "rouge"');
    });
  });
}

describe('<touch-canvas> exports', () => {
  it('come in each type, as a data URL or a blob', async () => {
    const element = await pad();
    element.addStroke(line(30));
    for (const type of ['image/png', 'image/jpeg', 'image/svg+xml']) {
      expect(element.toDataURL(type)).to.match(new RegExp(`^data:${type.replace('+', '.')};base64,`));
      expect((await element.toBlob({ type })).type).to.equal(type);
      expectColor((await decoded(element.toDataURL({ type }))).at(150, 30), BLACK, 8);
    }
    expectColor((await decoded(element.toDataURL('image/jpeg'))).at(150, 90), WHITE);
  });
});

describe('<touch-canvas> on a dark page', () => {
  const JPEG = { type: 'image/jpeg' };

  async function signed(style, attributes = '', under = '') {
    const holder = mount(
      `<div style="position: relative; ${style}">${under}<touch-canvas size="12" ${attributes}></touch-canvas></div>`,
    );
    const element = holder.lastChild;
    await element.ready;
    await input(...drag([20, 20], [90, 20]));
    return element;
  }
  const inkOf = async (element) => (await screenshot(element)).at(50, 20);

  it('shows the default ink as white, and exports it as black', async () => {
    const element = await signed('background: #111');
    expectColor(await inkOf(element), WHITE);
    for (const render of Object.values(EXPORTS)) expectColor((await render(element)).at(50, 20), BLACK);
    const { at } = await exported(element, JPEG);
    expectColor(at(50, 20), BLACK, 8);
    expectColor(at(50, 90), WHITE);
    expectColor((await exported(element, { background: 'navy' })).at(50, 20), WHITE);
    expectColor(await inkOf(await show('<touch-canvas></touch-canvas>', { value: element.value })), BLACK);
  });

  it('follows a change of theme', async () => {
    const element = await signed('background: #111; color: #eee');
    expectColor(await inkOf(element), WHITE);
    Object.assign(element.parentNode.style, { background: 'white', color: 'black' });
    await until(async () => (await inkOf(element))[0] === 0);
  });

  it('keeps black where the ground under it is light', async () => {
    const sheet = '<div style="position: absolute; width: 300px; height: 150px; background: ivory"></div>';
    for (const more of [['background="ivory"'], ['', sheet]]) {
      const element = await signed('background: #111', ...more);
      expect(element.strokes[0]).not.to.have.property('adaptive');
      expectColor(await inkOf(element), BLACK);
      element.parentNode.remove();
    }
  });

  it('gives a JPEG of pale ink a dark ground', async () => {
    const element = await signed('background: #111; color: white', 'color="currentColor"');
    const { at } = await exported(element, JPEG);
    expectColor(at(50, 20), WHITE, 8);
    expectColor(at(50, 90), BLACK);
  });
});

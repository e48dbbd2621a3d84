import {
  BLACK,
  BLUE,
  dataUrlOf,
  errorsOf,
  expect,
  expectColor,
  exported,
  GREEN,
  input,
  mock,
  mount,
  quarters,
  RED,
  screenshot,
  solid,
  WHITE,
  YELLOW,
} from '../../support/index.js';
import { drag, EXPORTS, pad } from './support.js';

const src = await dataUrlOf(await quarters(1200, 600).convertToBlob());
const dot = (x, y) => ['mouse', 'click', x, y];

function expectQuarters({ at }, { left = 0, top = 0, width, height }) {
  [RED, GREEN, BLUE, YELLOW].forEach((color, i) =>
    expectColor(at(left + (i & 1 ? width - 3 : 2), top + (i & 2 ? height - 3 : 2)), color, 6),
  );
}

for (const renderer of ['webgpu', 'canvas2d']) {
  describe(`<touch-canvas src> on ${renderer}`, () => {
    const annotated = (more = '') => pad(`renderer="${renderer}" src="${src}" size="10" ${more}`);

    it('shows the image under the ink, where the eraser leaves it', async () => {
      const element = await annotated();
      expect([element.isEmpty, element.value]).to.eql([true, '']);
      await input(...drag([20, 40], [280, 40]));
      element.tool = 'eraser';
      element.size = 30;
      await input(dot(100, 40));
      const pixels = await screenshot(element);
      expectQuarters(pixels, pixels);
      expectColor(pixels.at(50, 40), BLACK);
      expectColor(pixels.at(100, 40), RED);
      expect(element.backend).to.equal(renderer);
    });

    it('keeps the ink in its place on the image through a resize, and when it is opened again', async () => {
      const element = await annotated();
      await input(dot(75, 30));
      element.style.cssText = 'width: 600px; height: 400px';
      await screenshot(element);
      await input(dot(450, 290));
      const pixels = await screenshot(element);
      expectQuarters(pixels, { top: 50, width: 600, height: 300 });
      expectColor(pixels.at(300, 20), WHITE);
      for (const place of [
        [150, 110],
        [450, 290],
      ])
        expectColor(pixels.at(...place), BLACK);

      const other = await annotated('style="width: 400px; height: 100px"');
      other.value = element.value;
      const small = await screenshot(other);
      for (const place of [
        [150, 20],
        [250, 80],
      ])
        expectColor(small.at(...place), BLACK);
    });

    for (const [name, render] of Object.entries(EXPORTS)) {
      it(`gives ${name}() both, at the image’s own resolution if asked`, async () => {
        const element = await annotated('style="height: 300px"');
        await input(...drag([250, 100], [330, 100]));
        const shown = await render(element);
        expect([shown.width, shown.height]).to.eql([300, 150]);
        for (const options of [{ fullSize: true }, { width: 1200 }]) {
          const pixels = await render(element, options);
          expect([pixels.width, pixels.height]).to.eql([1200, 600]);
          expectQuarters(pixels, pixels);
          expectColor(pixels.at(1100, 100), BLACK);
        }
        await input(dot(150, 20));
        expectColor((await render(element)).at(150, 6), BLACK, 2, 'Ink in the margin');
      });
    }
  });
}

describe('<touch-canvas src>', () => {
  it('changes and goes, and the ink stays', async () => {
    const element = await pad(`src="${src}"`);
    element.addStroke({ size: 10, points: [[150, 20]] });
    element.src = await dataUrlOf(await solid('blue'));
    expect(() => element.toDataURL()).to.throw('still loading');
    await element.ready;
    expectColor((await screenshot(element)).at(100, 20), BLUE);
    element.src = undefined;
    const { at } = await screenshot(element);
    expectColor(at(100, 20), WHITE);
    expectColor(at(150, 20), BLACK);
  });

  it('names the cause of an image that fails, and is still a pad', async () => {
    const element = await pad(`src="${(await mock({ status: 404 })).url}"`);
    expect((await errorsOf(element)).map(({ code, message }) => [code, /404/.test(message)])).to.eql([['http', true]]);
    await input(dot(50, 50));
    expectColor((await exported(element)).at(50, 50), BLACK);
  });

  it('leaves the new names to a subclass that already uses them', async () => {
    class Older extends customElements.get('touch-canvas') {
      src = 'my-drawing.json';
      constructor() {
        super();
        this.controls = ['mine'];
      }
    }
    customElements.define('older-pad', Older);
    const element = mount('<older-pad></older-pad>');
    await element.ready;
    expect([element.src, element.controls, element.shadowRoot.querySelector('button')]).to.eql([
      'my-drawing.json',
      ['mine'],
      null,
    ]);
    expect(element.toDataURL()).to.match(/^data:/);
  });
});

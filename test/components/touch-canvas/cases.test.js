import {
  errorsOf,
  expect,
  exported,
  expectColor,
  input,
  mock,
  mount,
  RED,
  solid,
  frames,
  isFirefox,
} from '../../support/index.js';
import { across, drag, pad, point, script, surfaceOf, widthIn } from './support.js';

describe('<touch-canvas> with awkward input', () => {
  it('paints with a brush whose URL has a colon in its query', async () => {
    const { url } = await mock({ body: await solid('red') });
    const base = mount(`<base href="${url}/">`);
    const element = await pad('tool="brush" size="20" brush="b.png?t=12:00" style="position: fixed; top: 0"');
    await input(...drag([20, 20], [90, 20]));
    expectColor((await exported(element)).at(50, 20), RED);
    base.remove();
  });

  it('reports a brush that is no image’s URL once, and draws in its colour', async () => {
    const element = mount('<touch-canvas tool="brush" size="20" color="red"></touch-canvas>');
    element.brush = ' javascript:void 0';
    expect((await errorsOf(element)).map(({ code }) => code)).to.eql(['bad-value']);
    await input(...drag([20, 20], [90, 20]));
    expectColor((await exported(element)).at(50, 20), RED);
  });

  it('says that a drawing’s numbers were saved as text, or are null or missing', async () => {
    const element = await pad();
    const opening =
      (stroke, version = 1) =>
      () =>
        element.fromJSON({ version, strokes: [{ color: 'red', size: 4, points: [1, 2, 0.5, 0], ...stroke }] });
    expect(opening({}, '1')).to.throw(/version is the text "1".*saved as text/);
    expect(opening({ points: ['1', '2', '0.5', '0'] })).to.throw(/x of point 0.*the text "1".*saved as text/);
    expect(opening({ size: null })).to.throw('strokes[0].size is null, but must be a number');
    expect(opening({ size: undefined })).to.throw('strokes[0].size is missing');
  });

  it('starts thin when a pen lands with no pressure', async () => {
    const element = await pad('size="12"');
    script(element, across(75), (i) => ({ pressure: i ? 0.02 : 0 }));
    const pixels = await exported(element);
    expect(widthIn(pixels, 26)).to.be.at.most(widthIn(pixels, 150));
    expect(widthIn(pixels, 150)).to.be.closeTo(3.4, 0.3);
  });

  it('leaves scrolling to a finger under pen-only, unless a pen is near', async () => {
    const element = await pad('pen-only style="margin-bottom: 3000px"');
    const blocksScrolling = () => {
      const event = Object.assign(new Event('touchmove', { cancelable: true }), { changedTouches: [] });
      return [getComputedStyle(surfaceOf(element)).touchAction, !surfaceOf(element).dispatchEvent(event)];
    };
    point(element, 'enter', [20, 20]);
    expect(blocksScrolling()).to.eql(['none', true]);
    point(element, 'leave', [20, 20]);
    expect(blocksScrolling()).to.eql(['manipulation', false]);
    // Firefox's driver scrolls nothing by touch, so the pad is held to what the plain page beside it does.
    async function scrollsAt(x) {
      scrollTo(0, 0);
      await input(...[140, 110, 70, 20, 20].map((y) => ['touch', 'a', x, y]), ['lift', 'a']);
      await frames(3);
      return scrollY > 0;
    }
    expect([await scrollsAt(100), await scrollsAt(400), element.isEmpty]).to.eql([!isFirefox, !isFirefox, true]);
  });
});

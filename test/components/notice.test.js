import '../../dist/trifold.js';
import {
  errorsOf,
  expect,
  expectColor,
  frames,
  mock,
  mount,
  RED,
  screenshot,
  show,
  solid,
  until,
} from '../support/index.js';

const noticeOf = (element) => element.shadowRoot.querySelector('[part~=notice]');

async function broken(markup) {
  const element = mount(markup.replace('{gone}', (await mock({ status: 404 })).url));
  await errorsOf(element);
  await frames(3);
  return element;
}

describe('an element with nothing to show', () => {
  const MARKUP = {
    kaleidoscope: (attributes) => `<kaleido-scope ${attributes} src="{gone}"></kaleido-scope>`,
    stage: (attributes) => `<sprite-stage ${attributes}><stage-sprite src="{gone}"></stage-sprite></sprite-stage>`,
  };
  for (const [name, markup] of Object.entries(MARKUP)) {
    it(`shows its alt as text, or else a notice, or nothing if it is decoration: a ${name}`, async () => {
      const texts = [];
      for (const attributes of ['alt="<b>Roses</b>"', '', 'alt=""'])
        texts.push(noticeOf(await broken(markup(attributes)))?.textContent);
      expect(texts).to.eql(['<b>Roses</b>', 'This could not be shown.', undefined]);
    });
  }

  it('lets the page style the notice, and takes it down once there is a picture', async () => {
    mount('<style>::part(notice) { background: red }</style>');
    const element = await broken(MARKUP.kaleidoscope('paused'));
    expectColor((await screenshot(element)).at(9, 9), RED);
    element.source = await solid('blue');
    await until(() => !noticeOf(element));
  });

  it('has no notice while something else is on show, or while it is only empty', async () => {
    const stage = await broken(
      '<sprite-stage><stage-sprite src="{gone}"></stage-sprite><stage-label>Score</stage-label></sprite-stage>',
    );
    const empty = await Promise.all(['sprite-stage', 'touch-canvas'].map((tag) => show(`<${tag}></${tag}>`)));
    expect([stage, ...empty].map(noticeOf)).to.eql([null, null, null]);
  });
});

import { CLEAR, expect, expectColor, exported, input, mount, record, screenshot, WHITE } from '../../support/index.js';
import { drag, pad, surfaceOf } from './support.js';

const partOf = (element, name) => element.shadowRoot.querySelector(`[part~=${name}]`);
const shows = (element, name) => partOf(element, name)?.offsetWidth > 0;

function press(element, name) {
  const { x, y } = partOf(element, name).getBoundingClientRect();
  return input(['mouse', 'click', x + 10, y + 10]);
}

describe('<touch-canvas controls>', () => {
  it('shows a frame and a line that are not ink', async () => {
    const element = await pad('controls');
    const [screen, picture] = [await screenshot(element), await exported(element)];
    for (const place of [
      [0, 75],
      [100, 109],
    ]) {
      expect(screen.at(...place)).not.to.eql(WHITE);
      expectColor(picture.at(...place), CLEAR);
    }
  });

  it('undoes and clears by its buttons, which neither draw nor send the form', async () => {
    const form = mount('<form><label><touch-canvas controls></touch-canvas></label></form>');
    const element = form.querySelector('touch-canvas');
    const events = record(form, 'change submit', ({ type }) => type);
    await element.ready;
    expect(['undo', 'clear'].map((name) => partOf(element, name).disabled)).to.eql([true, true]);
    await input(...drag([20, 20], [90, 20]), ...drag([20, 40], [90, 40]));
    const counts = [];
    for (const name of ['undo', 'clear', 'undo']) counts.push((await press(element, name), element.strokes.length));
    expect([counts, events]).to.eql([[1, 0, 1], Array(5).fill('change')]);
    partOf(element, 'clear').focus();
    await input(['keyboard', 'press', 'Enter']);
    expect([element.isEmpty, element.shadowRoot.activeElement === surfaceOf(element)]).to.eql([true, true]);
    element.readonly = true;
    await element.updateComplete;
    expect([shows(element, 'undo'), shows(element, 'frame')]).to.eql([false, true]);
  });

  it('is translated by slots, and styled by parts', async () => {
    const element = mount(`<touch-canvas controls><span slot="undo">Rückgängig machen</span></touch-canvas>
      <style>::part(clear) { color: rgb(1, 2, 3) }</style>`);
    await element.ready;
    expect(element.firstChild.assignedSlot.parentNode).to.equal(partOf(element, 'undo'));
    expect(getComputedStyle(partOf(element, 'clear')).color).to.equal('rgb(1, 2, 3)');
  });

  it('shows the placeholder, as text, until a stroke starts', async () => {
    const element = await pad('placeholder="Sign <b>here</b>"');
    expect([partOf(element, 'placeholder').textContent, shows(element, 'frame')]).to.eql(['Sign <b>here</b>', false]);
    const seen = [];
    for (const step of [
      ['mouse', 'move', 150, 75],
      ['mouse', 'down'],
      ['mouse', 'up'],
    ])
      seen.push((await input(step), shows(element, 'placeholder')));
    element.undo();
    await element.updateComplete;
    expect([...seen, shows(element, 'placeholder')]).to.eql([true, false, false, true]);
  });

  it('keeps both buttons inside a narrow pad, on one line', async () => {
    const element = mount(`<touch-canvas controls style="width: 140px; height: 100px; margin: 50px">
      <span slot="undo">Rückgängig</span><span slot="clear">Alles löschen</span></touch-canvas>`);
    await element.ready;
    const [outer, undo, clear] = [element, partOf(element, 'undo'), partOf(element, 'clear')].map((one) =>
      one.getBoundingClientRect(),
    );
    expect([undo.left >= outer.left, clear.right <= outer.right, clear.height]).to.eql([true, true, 28]);
  });
});

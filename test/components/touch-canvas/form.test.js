import { BLACK, expect, expectColor, input, mount, pixelsOf, record, replaceForTest } from '../../support/index.js';
import { decoded, drag, surfaceOf } from './support.js';

const STROKE = drag([20, 20], [90, 90]);

async function form(attributes = '') {
  const element = mount(
    `<form><fieldset style="all: unset"><touch-canvas id="sig" name="sig" ${attributes}></touch-canvas></fieldset><label for="sig">Signature</label></form>`,
  );
  const control = element.elements.sig;
  await control.ready;
  return [element, control, () => new FormData(element).get('sig')];
}

describe('<touch-canvas> in a form', () => {
  it('submits under its name at once after a stroke, and is required until then', async () => {
    const [element, control, submitted] = await form('required');
    const seen = record(element, 'change', submitted);
    expect([submitted(), element.checkValidity(), control.validity.valueMissing, control.matches(':invalid')]).to.eql([
      '',
      false,
      true,
      true,
    ]);
    expect(control.validationMessage).not.to.equal('');
    await input(...STROKE);
    expect(seen).to.eql([JSON.stringify(control)]);
    expect([element.checkValidity(), control.form]).to.eql([true, element]);
    control.setCustomValidity('Sign again');
    expect([control.checkValidity(), control.validationMessage]).to.eql([false, 'Sign again']);
    control.name = 'other';
    expect(new FormData(element).get('other')).to.equal(control.value);
  });

  it('takes no input when readonly or disabled, and submits only when readonly', async () => {
    const [element, control, submitted] = await form('readonly required');
    expect(element.checkValidity()).to.equal(true);
    control.addStroke({ points: [[1, 1]] });
    await input(...STROKE);
    expect([control.strokes.length, submitted()]).to.eql([1, control.value]);
    control.readOnly = false;
    for (const owner of [control, control.parentNode]) {
      owner.disabled = true;
      await input(...STROKE);
      expect([control.strokes.length, submitted(), getComputedStyle(surfaceOf(control)).touchAction]).to.eql([
        1,
        null,
        'auto',
      ]);
      owner.disabled = false;
    }
    await input(...STROKE);
    expect(control.strokes).to.have.length(2);
  });

  it('resets to its value attribute', async () => {
    const [element, control] = await form(
      `value='{"version":1,"strokes":[{"color":"red","size":4,"points":[9,9,0.5,0]}]}'`,
    );
    await input(...STROKE);
    const { value } = control;
    control.value = value;
    expect([control.strokes.length, control.canUndo]).to.eql([2, true]);
    element.reset();
    expect([control.strokes.length, control.canUndo]).to.eql([1, false]);
    control.removeAttribute('value');
    expect(control.value).to.equal('');
  });

  it('is named and focused by its label', async () => {
    const [element, control] = await form();
    const { x, y } = element.querySelector('label').getBoundingClientRect();
    await input(['mouse', 'click', x + 5, y + 5]);
    expect([document.activeElement, control.labels.length, surfaceOf(control).ariaLabel]).to.eql([
      control,
      1,
      'Signature',
    ]);
  });

  it('sends an empty string once all the ink is erased', async () => {
    const [, control, submitted] = await form('submit-as="png"');
    control.addStroke({ points: [[50, 50]] });
    control.addStroke({ points: [[50, 50]], tool: 'eraser', size: 40 });
    expect([submitted(), control.value, control.canUndo]).to.eql(['', '', true]);
    control.submitAs = 'json';
    expect(submitted()).to.equal('');
  });

  it('makes its picture only when the form’s data is asked for, and then at once', async () => {
    const [element, control, submitted] = await form('submit-as="png" size="12"');
    const { toDataURL } = HTMLCanvasElement.prototype;
    let encodings = 0;
    replaceForTest(HTMLCanvasElement.prototype, 'toDataURL', function (...options) {
      encodings++;
      return toDataURL.apply(this, options);
    });
    await input(...STROKE, ...STROKE);
    expect(encodings).to.equal(0);
    const seen = record(element, 'change', submitted);
    await input(...drag([200, 20], [260, 20]));
    expectColor((await decoded(seen[0])).at(230, 20), BLACK);
    expect(JSON.parse(control.value).strokes).to.have.length(3);
  });

  it('keeps its place among fields of the same name', async () => {
    const element =
      mount(`<form><input name="a" value="1"><touch-canvas name="a" submit-as="jpeg" filename="s.jpg"></touch-canvas>
      <touch-canvas name="a" submit-as="svg"></touch-canvas><input name="b"><touch-canvas name="c" filename="c.json"></touch-canvas></form>`);
    const empty = new FormData(element).get('c');
    expect([empty.name, empty.size]).to.eql(['', 0]);
    for (const one of element.querySelectorAll('touch-canvas')) one.addStroke({ size: 20, points: [[50, 50]] });
    const data = new FormData(element);
    const [text, jpeg, svg, , json] = data.values();
    expect([[...data.keys()].join(''), text, jpeg.name, jpeg.type]).to.eql(['aaabc', '1', 's.jpg', 'image/jpeg']);
    for (const { at } of [await pixelsOf(jpeg), await decoded(svg)]) expectColor(at(50, 50), BLACK, 8);
    expect(await json.text()).to.equal(element.elements.c.value);
  });
});

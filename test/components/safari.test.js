// Mocks of what Safari does, by WebKit's source and bug reports. Its videos are in kaleido-scope/video.test.js.
import { AdaptiveResolution } from '../../dist/modules/components/base/adaptive-resolution.js';
import { Upload } from '../../dist/modules/gpu/upload.js';
import { Sprite, TextField } from '../../dist/trifold.js';
import { errorsOf, expect, mount, quarters, record, show } from '../support/index.js';
import { point, surfaceOf } from './touch-canvas/support.js';

/** Whether the element keeps a touch event from Scribble. */
function keeps(element, type, touchType) {
  const event = Object.assign(new Event(type, { cancelable: true }), { changedTouches: [{ touchType }] });
  return !surfaceOf(element).dispatchEvent(event);
}

describe('as in Safari', () => {
  it('a pad keeps its touches from Scribble while it is editable', async () => {
    const element = await show('<touch-canvas></touch-canvas>');
    const kept = () => ['touchstart', 'touchmove'].map((type) => keeps(element, type, 'stylus'));
    expect(kept()).to.eql([true, true]);
    for (const attribute of ['readonly', 'disabled']) {
      element.toggleAttribute(attribute);
      await element.updateComplete;
      expect(kept(), attribute).to.eql([false, false]);
      element.toggleAttribute(attribute);
    }
  });

  it('a stage and a kaleidoscope keep a pencil’s drags, but only if they take input', async () => {
    const [stage, scope] = await Promise.all(
      ['sprite-stage', 'kaleido-scope'].map((tag) => show(`<${tag} paused></${tag}>`)),
    );
    const kept = (touchType) => [stage, scope].map((element) => keeps(element, 'touchmove', touchType));
    expect(kept('stylus')).to.eql([false, false]);
    stage.add(new Sprite(quarters())).addEventListener('touchmoved', () => {});
    scope.interactive = true;
    stage.step();
    await Promise.all([stage.updateComplete, scope.updateComplete]);
    expect([kept('stylus'), kept('direct')]).to.eql([
      [true, true],
      [false, false],
    ]);
  });

  it('a pen keeps its pressure in coalesced events that name no pointer', async () => {
    const element = await show('<touch-canvas></touch-canvas>');
    const samples = [60, 100].map(
      (clientX) => new PointerEvent('pointermove', { clientX, clientY: 50, pressure: 0.25 }),
    );
    point(element, 'down', [20, 50], { pressure: 0.25 });
    point(element, 'move', [100, 50], { pressure: 0.25, overrides: { getCoalescedEvents: () => samples } });
    point(element, 'up', [100, 50], { pressure: 0.25 });
    const { points } = element.toJSON().strokes[0];
    expect(points.filter((_, i) => i % 2 === 0)).to.eql([20, 0.25, 60, 0.25, 100, 0.25]);
  });

  it('the Enter that confirms composed text submits nothing', async () => {
    const stage = await show('<sprite-stage paused></sprite-stage>');
    const field = stage.add(new TextField({ x: 150, y: 75 }));
    const submits = record(field, 'submit');
    field.focus();
    const counts = [229, 13].map((keyCode) => {
      stage.shadowRoot.activeElement.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter', keyCode }));
      return submits.length;
    });
    expect(counts).to.eql([0, 1]);
  });

  it('a large bitmap is copied from once', () => {
    const writes = [];
    const backend = { createPicture: () => ({ write: (_, ...rows) => writes.push(rows), commit() {} }) };
    const pixels = new OffscreenCanvas(4096, 4096);
    expect(new Upload(backend, { width: 4096, height: 4096, pixels }).proceed(Infinity)).to.equal(true);
    expect(writes).to.eql([[0, 4096]]);
  });

  it('the resolution comes back after a slow spell, at the 30 frames a second of low-power mode', () => {
    const adaptive = new AdaptiveResolution();
    const run = (count, seconds) => Array.from({ length: count }, () => adaptive.admit(seconds, {}));
    run(30, 0.1);
    expect(adaptive.resolution).to.be.below(0.5);
    run(30 * 15, 1 / 30);
    expect(adaptive.resolution).to.equal(1);
  });
});

describe('a format that only Safari decodes', () => {
  const box = (type, body = '') => `\0\0\0${String.fromCharCode(8 + body.length)}${type}${body}`;
  const FILES = { HEIC: box('ftyp', 'heic\0\0\0\0mif1heic') + box('mdat', 'none'), TIFF: 'II*\0'.padEnd(40, '\0') };
  for (const [format, bytes] of Object.entries(FILES)) {
    it(`is named, with the cure: ${format}`, async () => {
      const [{ code, message }] = await errorsOf(
        mount('<kaleido-scope></kaleido-scope>', { source: new Blob([bytes]) }),
      );
      expect(code).to.equal('decode');
      expect(message).to.include(`is a ${format} image`).and.to.include('Convert it to JPEG');
    });
  }
});

import '../../../dist/kaleido-scope.js';
import {
  BLUE,
  dataUrlOf,
  difference,
  expect,
  expectColor,
  exported,
  frames,
  GREEN,
  input,
  mock,
  nextEvent,
  record,
  RED,
  screenshot,
  show,
  solid,
  until,
} from '../../support/index.js';
import { mapPhoto } from './reference.js';

const [red, green, blue] = await Promise.all(
  ['red', 'lime', 'blue'].map(async (color) => dataUrlOf(await solid(color))),
);
const centre = async (element) => (await exported(element)).at(150, 75);
const part = (element, name) => element.shadowRoot.querySelector(`[part~="${name}"]`);

/** Shows a list, and waits until its second photo is on the GPU too. */
async function showList(attributes, source) {
  const element = await show(`<kaleido-scope paused seed="1" ${attributes}></kaleido-scope>`, { source });
  await until(() => element.stats.textureBytes >= 2 * 1364);
  return element;
}

describe('<kaleido-scope> cycle', () => {
  it('holds, fades out, rests and fades in on time', async () => {
    const element = await showList('', [red, blue]);
    const photos = record(element, 'photochange', ({ photo }) => photo.url);
    const phases = record(element, 'phasechange', ({ phase }) => phase);
    for (const [phase, seconds] of [
      ['mirror', 5],
      ['fade-out', 1.2],
      ['still', 5],
      ['fade-in', 1.2],
    ]) {
      element.step(seconds - 0.01);
      expect(element.phase).to.equal(phase);
      element.step(0.01);
    }
    expect(phases).to.eql(['fade-out', 'still', 'fade-in', 'mirror']);
    expect(photos).to.eql([blue]);
    expectColor(await centre(element), BLUE);
  });

  it('fades each triangle in with its own delay and length', async () => {
    const element = await showList('size="20" still-duration="0" mirror-duration="1"', [red, blue]);
    const bluesAfter = async (seconds) => {
      element.step(seconds);
      const { data } = await exported(element);
      for (let i = 0; i < data.length; i += 400) expect(data[i] + data[i + 2]).to.be.closeTo(255, 2);
      return new Set(data.filter((_, i) => i % 4 === 2));
    };
    expect([...(await bluesAfter(1))]).to.eql([0]);
    expect(await bluesAfter(0.15), 'none is done before 0.2 s').not.to.include(255);
    const midway = await bluesAfter(0.3);
    expect(midway).to.include(0).and.to.include(255);
    expect(midway.size).to.be.above(40);
    expect(await bluesAfter(0.15), 'all have begun by 0.5 s').not.to.include(0);
    expect([...(await bluesAfter(0.599))]).to.eql([255]);
  });

  it('fades out to the photo, cover-fitted', async () => {
    const element = await show('<kaleido-scope paused still-duration="5"></kaleido-scope>', {
      source: await mapPhoto(),
    });
    element.step(6.19);
    const { at } = await exported(element);
    expectColor(at(0, 0), [1, 33, 0, 255]);
    expectColor(at(299, 149), [254, 222, 0, 255]);
  });

  it('keeps a single picture in mirrors for good, and a list of stills out of them', async () => {
    const single = await show(`<kaleido-scope paused src="${red}"></kaleido-scope>`);
    const stills = await showList('mirror-duration="0" still-duration="500ms"', [red, blue]);
    const [singlePhases, stillPhases] = [single, stills].map((element) =>
      record(element, 'phasechange', ({ phase }) => phase),
    );
    single.step(1000);
    stills.step(1.8);
    expect([singlePhases, stillPhases]).to.eql([[], ['fade-in', 'still']]);
  });

  it('keeps the present photo while the next is late', async () => {
    const late = await mock({ body: await solid('blue'), hold: true });
    const element = await show('<kaleido-scope paused></kaleido-scope>', { source: [red, late.url] });
    element.step(60);
    expectColor(await centre(element), RED);
    await late.release();
    await until(() => (element.step(0.1), element.photo.url === late.url));
    expect(element.phase).to.equal('fade-in');
  });

  it('follows speed and durations live', async () => {
    const element = await showList('speed="2"', [red, blue]);
    element.step(1);
    element.mirrorDuration = 3;
    element.step(0.49);
    expect(element.phase).to.equal('mirror');
    element.step(0.02);
    expect(element.phase).to.equal('fade-out');
  });

  it('moves by itself unless paused, and draws nothing while it rests', async () => {
    const element = await show('<kaleido-scope></kaleido-scope>', { source: await mapPhoto() });
    const before = await exported(element);
    await until(async () => difference(before, await exported(element)).worst > 2);
    element.mirrorDuration = 0;
    await frames(3);
    const drawn = element.stats.frames;
    await frames(5);
    expect(element.stats.frames).to.equal(drawn);
  });

  it('slides a ribbon of plain text in and out', async () => {
    const credit = '<img src=x onerror=alert(1)> Ana';
    const element = await showList('', [
      { url: red, credit, tag: 'roses', link: 'javascript:alert(1)' },
      { url: blue, credit: 'Bo', link: '/bo' },
    ]);
    const ribbon = part(element, 'ribbon');
    const offset = () => ribbon.getBoundingClientRect().left;
    expect([part(element, 'credit').textContent, part(element, 'tag').textContent]).to.eql([credit, 'roses']);
    expect([ribbon.querySelector('img, a'), offset()]).to.eql([null, 0]);
    element.step(11.1);
    expect(offset()).to.be.below(-10);
    element.step(0.2);
    expect(ribbon.hidden).to.equal(true);
    element.step(2);
    expect([ribbon.hidden, offset(), part(element, 'link').href]).to.eql([false, 0, `${location.origin}/bo`]);
    element.noCaption = true;
    await element.updateComplete;
    expect(part(element, 'ribbon')).to.equal(null);
  });

  it('has controls that work by keyboard', async () => {
    const element = await showList('controls', [red, green]);
    part(element, 'play').focus();
    await input(['keyboard', 'press', 'Tab'], ['keyboard', 'press', 'Enter']);
    await until(() => element.photo.url === green);
    expectColor((await screenshot(element)).at(20, 20), GREEN);
    part(element, 'play').focus();
    await input(['keyboard', 'press', ' ']);
    expect([element.paused, element.shadowRoot.activeElement.ariaLabel]).to.eql([false, 'Pause']);
  });

  it('follows its children', async () => {
    const element = await show(
      `<kaleido-scope paused><img src="${red}" alt="Poppy" data-credit="Archive"></kaleido-scope>`,
    );
    expect(element.photo).to.include({ url: red, alt: 'Poppy', credit: 'Archive' });
    expect(element.shadowRoot.querySelector('[role=img]').ariaLabel).to.equal('Poppy');
    element.append(Object.assign(new Image(), { src: green }));
    await frames(3);
    expectColor(await centre(element), RED);
    element.next();
    await nextEvent(element, 'photochange');
    expectColor(await centre(element), GREEN);
    element.firstChild.remove();
    element.firstChild.src = blue;
    await nextEvent(element, 'photochange');
    expectColor(await centre(element), BLUE);
  });

  it('draws on an async iterable only as the ring drains, and loops when it ends', async () => {
    let asked = 0;
    async function* photos() {
      while (asked < 16) yield { url: red, credit: String(asked++) };
    }
    const element = await showList('', photos());
    await until(() => asked === 13);
    await frames(10);
    expect(asked, 'shown, on the GPU, 10 in the ring, and one waiting').to.equal(13);
    for (let i = 1; i < 19; i++) {
      element.next();
      expect((await nextEvent(element, 'photochange')).photo.credit).to.equal(String(i % 16));
    }
  });
});

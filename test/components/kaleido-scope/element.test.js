import { frameLoop } from '../../../dist/modules/components/base/frame-loop.js';
import '../../../dist/kaleido-scope.js';
import { BLUE, dataUrlOf, expect, expectColor, exported, frames, show, solid } from '../../support/index.js';
import { describeAnyElement } from '../any-element.js';
import { mapPhoto } from './reference.js';

const src = await dataUrlOf(await mapPhoto());

describeAnyElement('kaleido-scope', (element) => (element.src = src));

describe('<kaleido-scope> on a page', () => {
  it('takes photos wrapped in proxies', async () => {
    const photo = new Proxy({ url: await dataUrlOf(await solid('blue')), credit: 'Ana' }, {});
    const element = await show('<kaleido-scope no-caption></kaleido-scope>', { source: new Proxy([photo], {}) });
    expectColor((await exported(element)).at(5, 5), BLUE);
  });

  it('does not catch up after an hour in a hidden tab', async () => {
    const steps = [];
    const original = requestAnimationFrame;
    await frames(3);
    window.requestAnimationFrame = (callback) => original((now) => callback(now + steps.length * 3_600_000));
    await new Promise((resolve) => frameLoop().wake((seconds) => steps.push(seconds) < 3 || resolve()));
    window.requestAnimationFrame = original;
    expect(steps).to.eql([0, 0.1, 0.1]);
  });
});

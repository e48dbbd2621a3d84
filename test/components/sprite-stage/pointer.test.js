import { Button, Circle, Group, moveBy, overlaps, Rectangle, Scene } from '../../../dist/sprite-stage.js';
import { expect, input, mount, record, seededRandom } from '../../support/index.js';
import { newStage } from './support.js';

const box = (options) => new Rectangle({ width: 40, height: 40, x: 50, y: 50, ...options });
const [DOWN, UP] = ['down', 'up'].map((way) => ['mouse', way]);
const to = (x, y) => ['mouse', 'move', x, y];

describe('The pointer on a stage', () => {
  it('hears a second button during a drag, which ends with its own button', async () => {
    const stage = await newStage();
    const card = stage.add(box({ draggable: true }));
    const seen = record(card, 'touchbegan touchended dragend contextmenu', ({ type, button }) => `${type} ${button}`);
    await input(to(50, 50), DOWN, to(80, 50), [...DOWN, { button: 'right' }], UP, to(90, 50), [
      ...UP,
      { button: 'right' },
    ]);
    expect(seen).to.eql(['touchbegan 0', 'touchbegan 2', 'touchended 0', 'dragend 0', 'touchended 2', 'contextmenu 2']);
    expect(card.x).to.equal(80);
  });
});

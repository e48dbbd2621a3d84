import { Group, moveBy, Rectangle, Scene } from '../../../dist/sprite-stage.js';
import { expect, input, mount, record, until } from '../../support/index.js';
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

  it('is known in stage and world units, and follows the camera', async () => {
    const stage = await newStage('width="600" height="300" style="width: 300px"');
    const read = ({ x, y, worldX, worldY, buttons } = stage.pointer) => [x, y, worldX, worldY, buttons];
    await input(to(50, 20), DOWN);
    stage.camera.x = 7;
    expect(read()).to.eql([100, 40, 107, 40, 1]);
    await input(UP, to(60, 30));
    expect(read()).to.eql([120, 60, 127, 60, 0]);
  });

  it('reaches a scene that is hit everywhere, after the nodes in it', async () => {
    const stage = await newStage();
    const scene = new Scene({ hitArea: 'everywhere', name: 'scene' });
    scene.add(box({ name: 'box' }));
    await stage.scenes.push(scene);
    stage.camera.x = -5;
    await input(to(200, 90));
    const seen = record(
      scene,
      'touchbegan pointermove wheel',
      ({ type, node, worldX }) => `${type} ${node.name} ${worldX}`,
    );
    await input(to(200, 100), DOWN, UP, ['mouse', 'wheel', { deltaY: 20 }]);
    await until(() => seen.length === 3);
    await input(to(55, 50));
    expect(seen).to.eql(['pointermove scene 195', 'touchbegan scene 195', 'wheel scene 195', 'pointermove box 50']);
  });

  it('keeps a node under it when that changes parent, or the camera pans', async () => {
    const stage = await newStage();
    const [hand, table] = [new Group({ x: 30, scale: 2 }), new Group({ x: -70, y: 10, rotation: 90 })].map((one) =>
      stage.add(one),
    );
    const card = hand.add(box({ x: 10, y: 25, width: 20, draggable: true }));
    card.addEventListener('dragstart', () => table.add(card));
    const drags = record(card, 'drag');
    await input(to(55, 45), DOWN, to(105, 65));
    expect(card.toWorld()).to.eql({ x: 100, y: 70 });
    stage.camera.run(moveBy(1, 30, 0));
    for (const seconds of [1, 1]) stage.step(seconds);
    expect([card.toWorld(), drags.length]).to.eql([{ x: 130, y: 70 }, 2]);
    await input(UP);
  });

  it('hovers over whatever moves under it', async () => {
    const stage = await newStage();
    const node = stage.add(box({ cursor: 'help' }));
    const seen = record(node, 'pointerenter pointerleave', ({ type }) => type);
    await input(to(150, 50));
    const cursors = [-100, 0].map(
      (x) => ((stage.camera.x = x), stage.step(), stage.shadowRoot.querySelector('.surface').style.cursor),
    );
    expect([seen, cursors]).to.eql([
      ['pointerenter', 'pointerleave'],
      ['help', ''],
    ]);
  });

  it('is no longer taken by a tag whose listener has gone, or that is no longer draggable', async () => {
    const stage = mount('<sprite-stage><stage-label x="50" y="50" draggable="true">Hello</stage-label></sprite-stage>');
    await stage.ready;
    const [tag, listener, stop] = [stage.firstChild, () => {}, new AbortController()];
    const reached = record(stage, 'touchbegan');
    tag.setAttribute('draggable', 'false');
    tag.addEventListener('tap', listener);
    tag.addEventListener('swipe', listener, { signal: stop.signal });
    const counts = [];
    for (const change of [() => {}, () => tag.removeEventListener('tap', listener), () => stop.abort()]) {
      change();
      await input(to(50, 50), DOWN, to(70, 50), UP);
      counts.push(reached.length);
    }
    expect([counts, tag.node.x]).to.eql([[0, 0, 1], 50]);
  });
});

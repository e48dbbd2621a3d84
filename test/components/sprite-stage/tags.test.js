import '../../../dist/sprite-stage.js';
import {
  dataUrlOf,
  errorsOf,
  expect,
  exported,
  frames,
  input,
  mock,
  record,
  seededRandom,
  show,
  solid,
} from '../../support/index.js';
import { lettersAt, quarters } from './support.js';

const sheet = await dataUrlOf(await quarters().convertToBlob());
const [red, blue] = await Promise.all(['red', 'blue'].map(async (color) => dataUrlOf(await solid(color))));
const stageOf = (markup) => show(`<sprite-stage paused>${markup}</sprite-stage>`);
const shown = async (stage, ...points) => lettersAt(await exported(stage), ...points);
const GRID = `<stage-atlas src="${sheet}" frame-width="20" frame-height="10"></stage-atlas>`;

describe('stage tags', () => {
  it('builds a scene from markup alone, with live attributes', async () => {
    const stage =
      await stageOf(`<stage-group x="100"><stage-sprite frame="1" y="50"><stage-sprite src="${blue}" x="30"></stage-sprite></stage-sprite></stage-group>
      <stage-tiling src="${sheet}" x="250" y="20" width="80" height="20" tile-x="20"></stage-tiling> <stage-label y="120" x="50" font="20px serif">Hello <br> you</stage-label>${GRID}`);
    expect(await shown(stage, [100, 50], [130, 50], [215, 15])).to.equal('gbg');
    const [sprite, label] = ['stage-sprite', 'stage-label'].map((tag) => stage.querySelector(tag));
    expect(label.node.text).to.equal('Hello\nyou');
    label.textContent = '<b>Bye</b>';
    sprite.setAttribute('frame', '3');
    sprite.removeAttribute('y');
    sprite.parentNode.x = 20;
    await frames();
    expect([await shown(stage, [20, 2], [100, 50]), label.node.text]).to.eql(['y.', '<b>Bye</b>']);
    sprite.hidden = true;
    expect(await shown(stage, [20, 2], [50, 2])).to.equal('..');
  });

  it('keeps the draw order equal to the DOM’s through random adds, moves and removals', async () => {
    const stage = await stageOf('<stage-group></stage-group><div></div>');
    const random = seededRandom(1);
    const pick = (list) => list[Math.floor(random(0, list.length))];
    const tags = Array.from({ length: 12 }, (_, i) =>
      Object.assign(document.createElement(i % 2 ? 'stage-sprite' : 'stage-group'), { name: `t${i}` }),
    );
    const flatten = (node) => node.children.flatMap((child) => [child.name, ...flatten(child)]);
    for (let edit = 0; edit < 400; edit++) {
      const [tag, parent] = [pick(tags), pick([stage, stage, stage.querySelector('div'), ...tags])];
      if (random() < 0.15) tag.remove();
      else if (!tag.contains(parent)) parent.insertBefore(tag, pick([null, ...parent.children]));
      expect(flatten(stage.root)).to.eql(
        [...stage.querySelectorAll('stage-sprite, stage-group')].map(({ name = '' }) => name),
      );
    }
  });

  it('runs its action, by the atlas’s names, and reports a mistake with its position', async () => {
    const stage = await stageOf(
      `${GRID}<stage-sprite frame="0" y="50" action="sequence(spawn(moveBy(1, 100, 0), animate(1, [1, 2])), call('arrived'))"></stage-sprite>`,
    );
    const [sprite, arrivals] = [stage.lastChild, record(stage, 'arrived')];
    stage.step(0.4);
    expect(await shown(stage, [40, 50])).to.equal('g');
    stage.prepend(sprite);
    stage.step(0.6);
    expect([await shown(stage, [100, 50]), arrivals.length]).to.eql(['b', 1]);
    sprite.setAttribute('action', 'moveBy(1, 2;');
    expect((await errorsOf(stage))[0].message).to.include('character 12');
    sprite.frame = '44';
    expect((await errorsOf(stage))[0].message).to.include('no frame "44"');
  });

  it('takes a frame from the atlas that it names', async () => {
    const serve = async (color) =>
      (
        await mock([
          { match: 'png', body: await solid(color) },
          { match: 'json', json: { frames: { head: { frame: { x: 0, y: 0, w: 9, h: 9 } } } } },
        ])
      ).url;
    const stage =
      await stageOf(`<stage-atlas src="${await serve('red')}/a.json"></stage-atlas><stage-atlas id="b" src="${await serve('blue')}/b.json"></stage-atlas>
      <stage-sprite frame="head"></stage-sprite><stage-sprite frame="head" atlas="b" x="20"></stage-sprite>`);
    expect(await shown(stage, [2, 2], [20, 2])).to.equal('rb');
  });

  it('sends DOM events, and one bubbling click', async () => {
    const stage = await stageOf(
      `<stage-sprite src="${red}" x="50" y="50"></stage-sprite><stage-sprite src="${red}" x="90" y="50"></stage-sprite><stage-button x="200" y="75">Go</stage-button>`,
    );
    const clicks = record(stage.parentNode, 'click', ({ target }) => [...stage.children].indexOf(target));
    const touches = record(stage.firstChild, 'touchbegan tap', ({ type, localX }) => type + localX);
    await input(
      ...[
        [53, 50],
        [90, 50],
        [200, 75],
        [10, 140],
      ].map((point) => ['mouse', 'click', ...point]),
    );
    expect([clicks, touches]).to.eql([
      [0, 1, 2, -1],
      ['touchbegan3', 'tap3'],
    ]);
  });

  it('shows the active scene', async () => {
    const stage = await stageOf(
      `<stage-scene active><stage-sprite src="${red}"></stage-sprite></stage-scene><stage-scene transition="fade" duration="1"><stage-sprite src="${blue}"></stage-sprite></stage-scene>`,
    );
    const [first, second] = stage.children;
    const after = async (change) => (change(), await frames(), stage.step(1), await frames(), shown(stage, [2, 2]));
    const looks = [
      await after(() => {}),
      await after(() => (second.active = true)),
      first.active,
      await after(() => (first.active = true)),
      await after(() => first.remove()),
    ];
    expect(looks).to.eql(['r', 'b', false, 'r', '.']);
  });
});

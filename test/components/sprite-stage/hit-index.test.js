import * as A from '../../../dist/modules/components/motion/actions/index.js';
import { Group, Sprite, Texture } from '../../../dist/sprite-stage.js';
import { canvasOf, expect, fill, seededRandom } from '../../support/index.js';
import { randomAction } from '../motion/random-action.js';
import { newStage } from './support.js';

const [small, large] = [6, 40].map((side) => Texture.from(canvasOf(side, side, fill('red'))));

/** Topmost first, by looking at every node. */
function under(parent, x, y) {
  return parent.children
    .toSorted((a, b) => a.z - b.z)
    .filter(({ visible }) => visible)
    .reverse()
    .flatMap((node) => {
      const point = node.toLocal(x, y);
      const [u, v] = [point.x / node.width + node.anchorX, point.y / node.height + node.anchorY];
      return [...under(node, x, y), ...(u >= 0 && u < 1 && v >= 0 && v < 1 ? [node] : [])];
    });
}

describe('The index of a parent with many children', () => {
  for (const withActions of [false, true]) {
    it(`finds what a search of every node finds, ${withActions ? 'while the GPU moves them' : 'through any changes'}`, async () => {
      const stage = await newStage();
      const random = seededRandom(5);
      const pick = (list) => list[Math.floor(random(0, list.length))];
      const crowd = stage.add(new Group({ x: 10, rotation: 5, scale: 0.9 }));
      const spot = () => ({ x: random(0, 300), y: random(0, 150) });
      const add = () => crowd.add(new Sprite(small, { ...spot(), rotation: random(0, 90) }));
      for (let i = 0; i < 1200; i++) add();
      for (const sprite of withActions ? crowd.children : []) {
        const action = randomAction(random, 2, {});
        sprite.run(
          A.repeatForever(A.sequence(action, A.moveTo(2, sprite.x, sprite.y), A.scaleTo(1, 1), A.skewTo(0, 0))),
        );
      }
      const changes = [
        (node) => Object.assign(node, spot()),
        (node) => (node.scale = random(1, 9)),
        (node) => (node.frame = large),
        (node) => (node.anchorX = random(-3, 3)),
        (node) => (node.visible = !node.visible),
        (node) => node.add(new Sprite(small, { x: 30 })),
        (node) => node.destroy(),
        (node) => crowd.add(node),
        (node) => random() < 0.1 && (node.z = Math.round(random(-2, 2))),
        add,
      ];
      let hits = 0;
      for (let round = 0; round < 150; round++) {
        const changed = pick(crowd.children);
        pick(changes)(changed);
        if (round % 3) stage.step(0.13);
        for (const { x, y } of [spot(), changed.toWorld(0.5, 0.5)]) {
          const [hit, inBox] = [stage.hitTest(x, y), stage.nodesIn({ x, y, width: 1e-6, height: 1e-6 })];
          const expected = under(crowd, x, y);
          expect(hit?.$id, `round ${round}`).to.equal(expected[0]?.$id);
          expect(
            inBox.map(({ $id }) => $id),
            `round ${round}`,
          ).to.eql(expected.map(({ $id }) => $id));
          hits += expected.length;
        }
      }
      expect(hits).to.be.above(200);
    });
  }

  it('looks at few of them in a search', async () => {
    const stage = await newStage();
    let looks = 0;
    for (let i = 0; i < 5000; i++) {
      const sprite = stage.add(new Sprite(small, { x: 9 * (i % 100), y: 9 * Math.floor(i / 100) }));
      const { $id } = sprite;
      Object.defineProperty(sprite, '$id', { get: () => (looks++, $id) });
    }
    for (let i = 0; i < 10; i++) stage.hitTest(0, 0);
    looks = 0;
    expect(stage.hitTest(90, 9)).to.equal(stage.root.children[110]);
    expect(stage.nodesIn({ x: 8, y: 8, width: 10, height: 2 })).to.have.length(2);
    expect(looks).to.be.below(500);
  });
});

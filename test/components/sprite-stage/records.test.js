import { looks, pieces, poses } from '../../../dist/modules/components/sprite-stage/graph/tables.js';
import { NineSlice, Rectangle, Sprite, Texture } from '../../../dist/sprite-stage.js';
import { collectGarbage, expect, exported, until } from '../../support/index.js';
import { lettersAt, newStage, quarters } from './support.js';

const COUNT = 2000;

/** Makes nodes with state in every field, shows them, and lets go of them in each of the ways that there are. */
function useAndDrop(stage, image) {
  for (let i = 0; i < COUNT; i++) {
    const node = new NineSlice(image, {
      x: 9,
      rotation: 9,
      scale: 3,
      skewX: 9,
      tint: 'red',
      blend: 'add',
      flipX: true,
    });
    if (i % 3 > 0) stage.add(node);
  }
  stage.step();
  for (const [i, node] of [...stage.root.children].entries()) {
    if (node instanceof NineSlice) node[i % 2 ? 'remove' : 'destroy']();
  }
  stage.step();
}

describe('the records of collected nodes', () => {
  it('are used again, as new, and those of living nodes are left alone', async () => {
    const stage = await newStage();
    const image = quarters();
    const kept = new Rectangle({ x: 200, y: 50, width: 10, height: 10, color: 'blue' });
    const shown = stage.add(new Rectangle({ x: 250, y: 50, width: 10, height: 10, color: 'lime' }));
    const lengths = [];
    for (let round = 0; round < 4; round++) {
      useAndDrop(stage, image);
      // The texture is given up only as each node's records are.
      await until(async () => (await collectGarbage(), Texture.from(image).references === 0));
      await collectGarbage();
      lengths.push([poses.length, looks.length, pieces.length]);
    }
    const [[nodesAtFirst, , piecesAtFirst], [nodes, , piecesAtLast]] = [lengths[0], lengths.at(-1)];
    expect(nodesAtFirst).to.be.above(COUNT);
    // Without reuse, each round would add as many again. A collector may hold on to the odd one.
    expect(nodes).to.be.below(nodesAtFirst + COUNT / 100);
    expect(piecesAtLast).to.be.below(piecesAtFirst + (9 * COUNT) / 100);

    const fresh = stage.add(new Sprite(image, { y: 50 }));
    expect(poses.length).to.equal(nodes);
    expect(fresh).to.include({ x: 0, rotation: 0, scale: 1, skewX: 0, tint: '#ffffff', blend: 'normal', flipX: false });
    stage.add(kept);
    expect([shown.x, lettersAt(await exported(stage), [5, 45], [200, 50], [250, 50])]).to.eql([250, 'gbg']);
  });
});

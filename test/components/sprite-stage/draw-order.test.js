import {
  canvasOf,
  difference,
  eachPixel,
  expect,
  exported,
  fill,
  replaceForTest,
  seededRandom,
} from '../../support/index.js';
import { Clip, Group, Layer, Rectangle, Sprite, Texture } from './everything.js';
import { lettersAt, newStage, onEachBackEnd } from './support.js';

const swatch = (color, side = 12) => Texture.from(canvasOf(side, side, fill(color)));
const swatches = (count) => Array.from({ length: count }, (_, i) => swatch(`hsl(${(137 * i) % 360} 80% 55%)`));

/** Draws, and then draws again from a draw order that is built afresh. */
async function expectAsIfRebuilt(stage, label) {
  const edited = await exported(stage);
  stage.root.$graph.reorder();
  expect(difference(edited, await exported(stage)).worst, label).to.equal(0);
}

onEachBackEnd('The draw order', (renderer) => {
  it('is after any edits what building it afresh would give', async () => {
    const textures = swatches(5);
    for (let seed = 0; seed < 6; seed++) {
      const stage = await newStage(`${renderer} style="width: 60px; height: 60px"`);
      const random = seededRandom(seed);
      const pick = (list) => list[Math.floor(random(0, list.length))];
      const sprite = () => new Sprite(pick(textures), { x: random(-9, 9), y: random(-9, 9) });
      const top = stage.add(new Group({ x: 30, y: 30 }));
      const all = (node = top) => node.children.flatMap((child) => [child, ...all(child)]);
      const parent = () => (random() < 0.6 ? top : pick(all()));
      const unit = () => {
        const body = sprite();
        body.add(Object.assign(sprite(), { z: pick([-1, 0]) }));
        return body;
      };
      for (let i = 0; i < 80; i++) top.add(i % 3 ? sprite() : unit());
      const edits = [
        () => parent().add(sprite()),
        () => parent().add(unit()),
        () => parent().add(unit(), 0),
        () => top.add(pick(all())),
        () => pick(all()).destroy(),
        () => (pick(all()).z = Math.round(random(-3, 3))),
        () => (pick(top.children).z = 9 + Math.round(random(0, 99))),
        () => (pick(all()).frame = pick(textures)),
        () => top.sort(pick(['x', 'y'])),
        () => seed % 2 && (pick(all()).blend = pick(['add', 'normal'])),
      ];
      for (let round = 0; round < 8; round++) {
        for (let frame = 0; frame < 4; frame++) {
          for (let count = random(0, 4); count > 0; count--) pick(edits)();
          stage.step();
        }
        await expectAsIfRebuilt(stage, `seed ${seed}, round ${round}`);
      }
      stage.remove();
    }
  });

  it('draws what reaches the canvas, however far off its position is', async () => {
    const stage = await newStage(renderer);
    const [red, green, blue] = ['red', 'lime', 'blue'].map((color) => swatch(color));
    for (let i = 0; i < 6000; i++)
      stage.add(new Sprite(red, { x: 1000 + 20 * (i % 100), y: 20 * Math.floor(i / 100) }));
    stage.add(new Sprite(green, { x: -500, y: 20, scaleX: 90 }));
    stage.add(new Sprite(green, { x: 100, y: -300, scaleX: 60, rotation: 90 }));
    stage.add(new Sprite(blue, { x: -40, y: 100, anchorX: -4 }));
    stage.add(new Rectangle({ x: 200, y: 240, width: 20, height: 200, color: 'blue' }));
    stage.add(new Sprite(blue, { x: 290, y: 10, fixed: true }));
    expect(
      lettersAt(await exported(stage), [20, 20], [100, 40], [14, 100], [200, 145], [290, 10], [250, 100]),
    ).to.equal('ggbbb.');
    stage.camera.x += 1500;
    expect(lettersAt(await exported(stage), [0, 0], [299, 140], [10, 10], [290, 10])).to.equal('rr.b');
  });
});

describe('The draw order on WebGPU', () => {
  it('uploads a few entries for a changed z, or for a subtree that joins', async () => {
    const stage = await newStage();
    const red = swatch('red');
    const unit = () => Object.assign(new Sprite(red), { x: 9 }).add(new Sprite(red)).parent;
    const units = Array.from({ length: 3000 }, (_, z) => stage.add(Object.assign(unit(), { z })));
    const uploadAfter = (change) => (change(), stage.step(), stage.stats.uploadedBytes);
    stage.step();
    expect(uploadAfter(() => (units[70].z = 73.5))).to.be.below(400);
    expect(uploadAfter(() => (units[9].z = 5000))).to.be.below(400);
    expect(uploadAfter(() => stage.add(Object.assign(unit(), { z: 5000 })))).to.be.below(600);
    expect(uploadAfter(() => units[500].destroy())).to.be.below(600);
  });

  it('keeps the order of what culling leaves, and leaves an effect what is off screen', async () => {
    const textures = swatches(3);
    const pictures = [];
    for (const farOnes of [0, 30]) {
      const stage = await newStage();
      const random = seededRandom(3);
      const layer = new Layer({ cache: true, x: -400 });
      for (const parent of [stage.root, layer]) {
        for (let i = 0; i < 1500; i++) {
          const x = random(0, 150) + (parent === layer ? 150 : 0);
          parent.add(new Sprite(textures[i % 3], { x, y: random(-9, 160), rotation: random(0, 90) }));
          for (let far = 0; far < farOnes / 10; far++) parent.add(new Sprite(textures[0], { x: -60, y: -60 }));
        }
      }
      stage.add(layer);
      stage.step();
      layer.x = 0;
      pictures.push(await exported(stage));
    }
    expect(difference(...pictures).mean).to.be.below(0.05);
  });

  /** Draws a scene as it comes, and again with a command between its sprites, so that no two share a draw. */
  async function mergedAndApart(attributes, makeSprites) {
    const [merged, apart] = [await newStage(attributes), await newStage(attributes)];
    for (const sprite of makeSprites()) merged.add(sprite);
    for (const sprite of makeSprites()) apart.add(new Clip({ width: 2000, height: 2000 })).add(sprite);
    const gap = difference(await exported(merged), await exported(apart));
    merged.step();
    return { merged, gap };
  }

  it('draws many small textures at once, at any scale and filter, with their own pixels', async () => {
    const textures = Array.from({ length: 60 }, (_, i) =>
      Texture.from(
        canvasOf(
          5 + i,
          64 - i,
          eachPixel((x, y) => [4 * x, 4 * y, 255 * ((x + y) & 1), 255 - 2 * i]),
        ),
      ),
    );
    const { merged, gap } = await mergedAndApart('', () =>
      Array.from({ length: 180 }, (_, i) => {
        const place = { x: 10.125 + 20 * (i % 15), y: 6.125 + 12 * Math.floor(i / 15) };
        // A sampler may take either texel where two are about equally near, as they are for a hard sprite at half size.
        const hard = { filter: 'nearest', scale: [1 / 3, 1, 2][i % 3] };
        const smooth = { scale: [0.123, 0.413, 1, 1.313, 0.257][i % 5], rotation: i % 4 ? 0 : 30 };
        return new Sprite(textures[i % 60], { ...place, ...(i % 7 ? smooth : hard) });
      }),
    );
    expect(merged.stats.drawCalls).to.equal(1);
    expect(gap.worst).to.be.below(4);
  });

  it('takes for a page of textures about what they take themselves', async () => {
    const stage = await newStage();
    const textures = Array.from({ length: 64 }, () => swatch('red', 256));
    for (let i = 0; i < 128; i++) stage.add(new Sprite(textures[i % 64], { scale: 0.1 }));
    await exported(stage);
    stage.step();
    expect(stage.stats.drawCalls).to.equal(1);
    expect(stage.stats.textureBytes / (64 * 4 * 256 ** 2)).to.be.within(2, 3.5);
  });

  it('shows the new pixels of a texture that shares a draw', async () => {
    const stage = await newStage();
    const canvas = canvasOf(12, 12, fill('red'));
    const textures = [...swatches(63), Texture.from(canvas)];
    for (let i = 0; i < 128; i++) stage.add(new Sprite(textures[i % 64], { x: 20, y: 20 }));
    expect(lettersAt(await exported(stage), [20, 20])).to.equal('r');
    fill('blue')(canvas.getContext('2d'), 12, 12);
    textures[63].update();
    expect(lettersAt(await exported(stage), [20, 20])).to.equal('b');
  });

  for (const [background, draws] of [
    ['#203040', 1],
    ['transparent', 3],
  ]) {
    it(`draws normal and additive sprites in turn in ${draws} on ${background}`, async () => {
      const textures = ['#a008', '#0a4', '#33cc'].map((color) => swatch(color, 30));
      const { merged, gap } = await mergedAndApart(`background="${background}"`, () => {
        const random = seededRandom(2);
        return Array.from(
          { length: 150 },
          (_, i) =>
            new Sprite(textures[i % 3], {
              x: random(0, 300),
              y: random(0, 150),
              opacity: 0.4,
              blend: i % 2 ? 'add' : 'normal',
            }),
        );
      });
      expect(merged.stats.drawCalls).to.equal(draws);
      expect(gap.mean).to.be.below(1);
      expect(gap.worstBlock).to.be.below(8);
    });
  }
});

describe('Drawing on Canvas 2D', () => {
  it('reads an image once, however many tints it takes', async () => {
    const stage = await newStage('renderer="canvas2d"');
    const sprite = stage.add(new Sprite(swatch('white'), { x: 20, y: 20, tint: 'red' }));
    expect(lettersAt(await exported(stage), [20, 20])).to.equal('r');
    const { getImageData } = OffscreenCanvasRenderingContext2D.prototype;
    let reads = 0;
    replaceForTest(OffscreenCanvasRenderingContext2D.prototype, 'getImageData', function (...box) {
      reads++;
      return getImageData.apply(this, box);
    });
    for (const tint of ['lime', 'yellow', 'blue']) {
      sprite.tint = tint;
      stage.step();
    }
    expect(reads).to.equal(0);
    expect(lettersAt(await exported(stage), [20, 20])).to.equal('b');
  });
});

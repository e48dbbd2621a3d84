import {
  Circle,
  Group,
  Label,
  NineSlice,
  Rectangle,
  Sprite,
  Texture,
  TilingSprite,
} from '../../../dist/sprite-stage.js';
import {
  canvasOf,
  dataUrlOf,
  difference,
  eachPixel,
  expect,
  expectColor,
  exported,
  fill,
  frames,
  pixelsOf,
  RED,
  screenshot,
  seededRandom,
  until,
  WHITE,
} from '../../support/index.js';
import { describeAnyElement } from '../any-element.js';
import { inkBox, lettersAt, newStage, quarters } from './support.js';

const image = quarters();
const url = await dataUrlOf(await image.convertToBlob());
const swatch = (color, size = 10) => canvasOf(size, size, fill(color));
const round = ({ x, y }) => [Math.round(x) + 0, Math.round(y) + 0];

describeAnyElement('sprite-stage', (stage) => {
  stage.add(new Sprite(url, { x: 100, y: 60, rotation: 20 }));
  stage.add(new Label('Hi', { x: 30, y: 30 }));
});

describe('<sprite-stage> scene graph', () => {
  it('draws random trees as Canvas 2D transforms would', async () => {
    const stage = await newStage('filter="nearest"');
    for (let seed = 0; seed < 6; seed++) {
      const random = seededRandom(seed);
      stage.root.clear();
      const nodes = [stage.root];
      for (let i = 0; i < 14; i++) {
        const parent = nodes[Math.floor(random(0, nodes.length))];
        const place =
          parent === stage.root
            ? { x: random(50, 250), y: random(30, 120) }
            : { x: random(-30, 30), y: random(-30, 30) };
        nodes.push(
          parent.add(
            new Sprite(image, {
              ...place,
              rotation: random(-720, 720),
              scaleX: random(0.6, 1.5),
              scaleY: random(-1.5, -0.6),
              skewX: random(-20, 20),
              skewY: random(-20, 20),
              anchorX: random(),
              anchorY: random(),
              opacity: random(0.6, 1),
              flipX: random() < 0.3,
              flipY: random() < 0.3,
              visible: random() < 0.95,
              z: Math.round(random(-1, 1)),
            }),
          ),
        );
      }
      const tan = (degrees) => Math.tan((degrees * Math.PI) / 180);
      function draw(context, node) {
        if (!node.visible) return;
        context.save();
        context.translate(node.x, node.y);
        context.rotate((node.rotation * Math.PI) / 180);
        context.scale(node.scaleX, node.scaleY);
        context.transform(1, tan(node.skewY), tan(node.skewX), 1, 0, 0);
        context.globalAlpha *= node.opacity;
        const { x, y } = context.getTransform().transformPoint({ x: 3, y: 4 });
        expect(
          Math.hypot(node.toWorld(3, 4).x - x, node.toWorld(3, 4).y - y) +
            Math.hypot(node.toLocal(x, y).x - 3, node.toLocal({ x, y }).y - 4),
        ).to.be.below(0.01);
        const children = node.children.toSorted((a, b) => a.z - b.z);
        for (const child of children) if (child.z < 0) draw(context, child);
        context.save();
        context.translate(40 * (0.5 - node.anchorX), 20 * (0.5 - node.anchorY));
        context.scale(node.flipX ? -1 : 1, node.flipY ? -1 : 1);
        if (node.frame) Object.assign(context, { imageSmoothingEnabled: false }).drawImage(image, -20, -10);
        context.restore();
        for (const child of children) if (child.z >= 0) draw(context, child);
        context.restore();
      }
      const expected = await pixelsOf(canvasOf(300, 150, (context) => draw(context, stage.root)));
      expect(difference(await exported(stage), expected, 130).share, `seed ${seed}`).to.be.below(0.001);
      expect(difference(await exported(stage), expected).mean).to.be.below(2.5);
    }
  });

  it('keeps exact painter’s order through random edits', async () => {
    const stage = await newStage();
    const random = seededRandom(2);
    const pick = (list) => list[Math.floor(random(0, list.length))];
    const colors = Array.from({ length: 12 }, (_, i) => swatch(`rgb(${20 * i} 0 0)`, 30));
    const groups = [stage.root, stage.add(new Group()), stage.add(new Group())];
    const sprites = Array.from(
      { length: 60 },
      () => new Sprite(pick(colors), { x: Math.round(random(0, 150)), y: Math.round(random(0, 60)) }),
    );
    const EDITS = [
      (sprite) => pick(groups).add(sprite),
      (sprite) => pick(groups).add(sprite),
      (sprite) => pick(groups).add(sprite),
      (sprite) => sprite.remove(),
      (sprite) => (sprite.frame = pick(colors)),
      (sprite) => (sprite.x += 3),
      (sprite) => (random() < 0.2 ? (sprite.z = pick([-1, 0, 1])) : (sprite.visible = random() < 0.8)),
      (sprite) => (random() < 0.3 ? pick(groups).add(sprite, 0) : 0),
    ];
    const draw = (context, node) => {
      if (node.frame && node.visible)
        context.drawImage(
          colors.find((color) => Texture.from(color) === node.texture),
          node.x - 15,
          node.y - 15,
        );
      for (const child of node.children.toSorted((a, b) => a.z - b.z)) draw(context, child);
    };
    for (let edit = 1; edit <= 400; edit++) {
      pick(EDITS)(pick(sprites));
      stage.step();
      if (edit % 20 === 0)
        expect(
          difference(await exported(stage), await pixelsOf(canvasOf(300, 150, (context) => draw(context, stage.root))))
            .worst,
        ).to.equal(0);
    }
  }).timeout(60_000);

  it('shares one draw among 8 textures, and uploads only what changed', async () => {
    const stage = await newStage();
    const colors = Array.from({ length: 9 }, (_, i) => swatch(`rgb(${20 * i} 0 0)`, 2));
    const group = stage.add(new Group());
    const sprites = Array.from({ length: 5000 }, (_, i) =>
      group.create(colors[i % 8], { x: 1 + 2 * (i % 100), y: 1 + 2 * Math.floor(i / 100) }),
    );
    const uploadAfter = (change) => (change(), stage.step(), stage.stats.uploadedBytes);
    stage.step();
    expect(stage.stats.drawCalls).to.equal(1);
    expect(uploadAfter(() => (group.x = 10))).to.be.below(100);
    expect(uploadAfter(() => sprites.forEach((sprite, i) => i % 100 === 7 && (sprite.x += 200)))).to.be.below(1200);
    expect(uploadAfter(() => sprites[2].remove() && group.create(colors[3], { x: 281, y: 121 }))).to.be.below(400);
    const { at } = await screenshot(stage);
    expect([at(10 + 2 * 99, 98)[0], at(10 + 214, 2)[0], at(290, 120)[0], at(14, 0)[0]]).to.eql([140, 60, 60, 255]);
    uploadAfter(() => group.create(colors[8]));
    expect(stage.stats.drawCalls).to.equal(2);
  });

  it('tints, and blends over colour and over nothing', async () => {
    const stage = await newStage();
    stage.add(new Rectangle({ x: 150, y: 25, width: 300, height: 50, color: 'rgb(200 100 0)' }));
    ['normal', 'add', 'multiply', 'screen'].forEach((blend, i) =>
      stage.add(new Sprite(swatch('white', 30), { x: 20 + 40 * i, y: 50, blend, tint: 0x336699 })),
    );
    const { at } = await exported(stage);
    [
      [51, 102, 153],
      [251, 202, 153],
      [40, 40, 0],
      [211, 162, 153],
    ].forEach((color, i) => {
      expectColor(at(20 + 40 * i, 45), [...color, 255]);
      expectColor(at(20 + 40 * i, 55), [51, 102, 153, 255]);
    });
    expect(stage.root.children[1].tint).to.equal('#336699');
  });

  it('shows white at 50% as white, from a file, a canvas or opacity', async () => {
    const stage = await newStage();
    const half = swatch('rgba(255, 255, 255, 0.5)');
    [half, await dataUrlOf(await half.convertToBlob())].forEach((source, i) =>
      stage.add(new Sprite(source, { x: 10 + 20 * i, y: 10 })),
    );
    stage.add(new Circle({ x: 50, y: 10, radius: 8, opacity: 0.5 }));
    const [alone, onPage] = [await exported(stage), await screenshot(stage)];
    for (const x of [10, 30, 50]) {
      expectColor(onPage.at(x, 10), WHITE, 1);
      expectColor(alone.at(x, 10), [255, 255, 255, 128], 1);
    }
  });

  it('takes Cocos2d-x numbers under origin="bottom-left"', async () => {
    const stage = await newStage('origin="bottom-left"');
    const parent = stage.add(new Sprite(image, { x: 100, y: 30, anchorX: 0, anchorY: 0 }));
    const child = parent.add(new Sprite(swatch('white', 4), { x: 50, y: 30 }));
    expect(lettersAt(await exported(stage), [102, 102], [138, 118], [150, 90], [102, 121])).to.equal('ryw.');
    Object.assign(parent, { anchorX: 0.5, anchorY: 0.5, rotation: 90 });
    expect(round(child.toWorld(2, 2))).to.eql([120, 0]);
    expect(lettersAt(await exported(stage), [105, 105], [95, 135], [120, 149])).to.equal('ryw');
    expect(parent.bounds).to.eql({ x: 90, y: -2, width: 32, height: 52 });
  });

  it('pans, zooms and turns the camera, but not fixed nodes', async () => {
    const stage = await newStage();
    stage.add(new Sprite(image, { x: 1000, y: 500 }));
    stage.add(new Group({ fixed: true })).create(swatch('white'), { x: 10, y: 10 });
    stage.camera.centerOn(1000, 500);
    Object.assign(stage.camera, { zoom: 2, rotation: 90 });
    const pixels = await exported(stage);
    expect(lettersAt(pixels, [10, 10], [135, 110], [135, 40], [165, 110], [175, 75])).to.equal('wrgb.');
    expect([round(stage.camera.toWorld(150, 35)), round(stage.camera.toLocal(1020, 500))]).to.eql([
      [1020, 500],
      [150, 35],
    ]);
  });

  it('fits its units into the element, and clips to them', async () => {
    const stage = await newStage('width="40" height="40" style="width: 300px; height: 150px"');
    stage.add(new Rectangle({ width: 500, height: 500 }));
    const boxes = {
      contain: [75, 0, 150, 150],
      cover: [0, 0, 300, 150],
      fill: [0, 0, 300, 150],
      none: [130, 55, 40, 40],
      pixel: [90, 15, 120, 120],
    };
    for (const [fit, box] of Object.entries(boxes))
      expect(inkBox(await exported(Object.assign(stage, { fit }))), fit).to.eql(box);
    stage.add(new Sprite(image, { x: 20, y: 20 }));
    expect(lettersAt(await exported(stage), [149, 74], [150, 75])).to.equal('ry');
    stage.style.cssText = '';
    expect([stage.offsetWidth, stage.offsetHeight, stage.width, (await newStage()).width]).to.eql([40, 40, 40, 300]);
  });

  it('leaves no line along its edge when its shape is rounded to whole pixels', async () => {
    const stage = await newStage('width="960" height="540" style="width: 347px; height: 195px"');
    stage.add(new Rectangle({ x: 480, y: 270, width: 960, height: 540 }));
    expect(inkBox(await exported(stage))).to.eql([0, 0, 347, 195]);
    stage.style.cssText = 'width: 349px; height: 197px';
    expect(inkBox(await exported(stage))).to.eql([0, 0, 349, 197]);
  });

  it('takes a subclass’s fields as its properties, and pools the subclass', async () => {
    class Coin extends Rectangle {
      x = 100;
      y = 50;
      width = 20;
      height = 10;
      rotation;
      run() {}
    }
    const stage = await newStage();
    const coins = stage.add(new Group());
    const [first, second] = [coins.obtain(Coin), coins.obtain(Coin, { x: 200 })];
    first.schedule(() => first.kill());
    stage.step(0.1);
    expect(inkBox(await exported(stage))).to.eql([190, 45, 20, 10]);
    expect([coins.obtain(Coin) === first, second.rotation]).to.eql([true, 0]);
    class Ghost extends Sprite {
      bounds = 3;
    }
    expect(() => coins.obtain(Ghost)).to.throw('bounds is read-only');
  });

  it('names what is wrong', async () => {
    const [a, b] = [new Group(), new Group({ name: 'b' })];
    a.add(new Group()).add(b);
    expect(a.find('b')).to.equal(b);
    expect(() => b.add(a)).to.throw('descendants');
    expect(() => (a.x = NaN)).to.throw('x cannot be "NaN"');
    expect(() => (a.tint = 'redd')).to.throw('"redd"');
    expect(() => (a.blend = 'darken')).to.throw('multiply');
    expect(() => new Sprite({})).to.throw('atlas frame');
    a.destroy();
    expect(() => new Group().add(b)).to.throw('destroyed');
  });

  it('works through a proxy', async () => {
    const stage = await newStage();
    const sprite = new Proxy(stage.add(new Sprite(swatch('red'))), {});
    Object.assign(sprite, { x: 50, y: 50, width: 20, tint: 'white' });
    expect(sprite.bounds.width).to.equal(20);
    expectColor((await exported(stage)).at(58, 50), RED);
  });
});

describe('Group', () => {
  it('sorts, sets, counts and pools', async () => {
    const stage = await newStage();
    const group = stage.add(new Group());
    const [red, blue] = ['red', 'blue'].map((color, i) => group.create(swatch(color), { y: 12 - i }));
    group.setAll('x', 10).sort('y');
    expect([lettersAt(await exported(stage), [10, 10]), group.indexOf(red)]).to.eql(['r', 1]);
    red.kill();
    const seen = [];
    group.forEachAlive((member) => seen.push(member));
    group.forEachDead((member) => seen.push(member));
    expect(seen.map((member) => [blue, red].indexOf(member))).to.eql([0, 1]);
    expect([lettersAt(await exported(stage), [10, 10]), group.aliveCount, group.deadCount]).to.eql(['b', 1, 1]);
    expect(group.obtain(swatch('lime'), { y: 30 })).to.equal(red);
    expect(group.obtain(() => new Circle())).to.be.instanceOf(Circle);
    expect([lettersAt(await exported(stage), [10, 30]), group.length]).to.eql(['g', 3]);
  });

  it('visits each member once while members come and go', () => {
    const group = new Group();
    for (const name of 'abcd') group.create(undefined, { name });
    let seen = '';
    group.forEach((member) => {
      seen += member.name;
      member.remove();
      group.find('c')?.remove();
      group.create(undefined, { name: 'new' });
    });
    expect([seen, group.length]).to.eql(['abd', 3]);
  });
});

describe('nodes', () => {
  const TOP_LEFT = { anchorX: 0, anchorY: 0 };

  it('tiles and scrolls, by wrap mode, for a whole texture and for a frame', async () => {
    const stage = await newStage();
    const sheet = canvasOf(80, 40, (context) => (fill('white')(context, 80, 40), context.drawImage(image, 40, 20)));
    const frame = (await stage.loadAtlas(sheet, { frameWidth: 40, frameHeight: 20 })).frame(3);
    for (const source of [image, frame]) {
      const tiling = stage.add(new TilingSprite(source, { ...TOP_LEFT, width: 200, height: 100, tileX: 20 }));
      for (const [wrap, letters] of [
        [undefined, 'grgr'],
        ['mirror', 'ggry'],
        ['clamp', 'gggy'],
        ['repeat clamp', 'grgb'],
      ]) {
        tiling.wrap = wrap;
        expect(lettersAt(await exported(stage), [10, 5], [30, 5], [50, 5], [30, 25]), wrap).to.equal(letters);
      }
      Object.assign(tiling, { wrap: 'repeat', tileScale: 2, tileX: 4e9 });
      expect(lettersAt(await exported(stage), [35, 15], [45, 25], [205, 5])).to.equal('ry.');
      tiling.destroy();
    }
  });

  it('filters by sprite, then texture, then stage', async () => {
    const stage = await newStage();
    const sprite = stage.add(new Sprite(quarters(2, 2), { x: 50, y: 50, scale: 50 }));
    const isCrisp = async () => lettersAt(await exported(stage), [45, 45]) === 'r';
    const results = [await isCrisp()];
    for (const [owner, filter] of [
      [stage, 'nearest'],
      [sprite.texture, 'nearest linear'],
      [sprite, 'linear nearest'],
    ])
      results.push(((owner.filter = filter), await isCrisp()));
    expect(results).to.eql([false, true, false, true]);
    Object.assign(sprite, {
      frame: canvasOf(
        300,
        300,
        eachPixel((x, y) => Array(3).fill(((x + y) % 2) * 255)),
      ),
      scale: 0.13,
    });
    expectColor((await exported(stage)).at(50, 50), [128, 128, 128], 4);
  });

  it('stretches a nine-slice but not its corners', async () => {
    const stage = await newStage();
    const framed = canvasOf(
      12,
      12,
      eachPixel((x, y) => (Math.min(x, 11 - x) < 4 && Math.min(y, 11 - y) < 4 ? RED : WHITE)),
    );
    const slice = stage.add(new NineSlice(framed, { ...TOP_LEFT, width: 200, height: 100, borders: 4 }));
    expect(lettersAt(await exported(stage), [3, 3], [4, 3], [195, 96], [196, 96], [100, 50], [200, 50])).to.equal(
      'rwwrw.',
    );
    slice.width = 4;
    expect(lettersAt(await exported(stage), [1, 1], [3, 1], [4, 1])).to.equal('rr.');
  });

  it('fills rectangles and smooth circles', async () => {
    const stage = await newStage();
    stage.add(new Circle({ x: 50, y: 50, radius: 40, color: 'red' }));
    const { data } = await exported(stage);
    expect(data.reduce((sum, value, i) => sum + (i % 4 === 3 ? value / 255 : 0), 0)).to.be.closeTo(Math.PI * 1600, 8);
    stage.add(new Rectangle({ ...TOP_LEFT, x: 100, width: 50, height: 30, color: 'blue' }));
    stage.add(new Rectangle({ ...TOP_LEFT, x: 200, width: 50, height: 30, radius: 10, color: 'lime' }));
    expect(lettersAt(await exported(stage), [100, 0], [149, 29], [150, 29], [201, 1], [210, 0])).to.equal('bb..g');
  });
});

describe('Label', () => {
  const FONT = '20px "DejaVu Sans", sans-serif';
  const label = (stage, text, options) =>
    stage.add(new Label(text, { anchorX: 0, anchorY: 0, font: FONT, ...options }));

  it('is as sharp as Canvas 2D text at any scale, and rests afterwards', async () => {
    const stage = await newStage();
    const text = label(stage, 'Hg', { color: 'red', lineHeight: 24 });
    for (const scale of [1, 5]) {
      text.scale = scale;
      await frames(4);
      const expected = await pixelsOf(
        canvasOf(300, 150, (context) => {
          context.scale(scale, scale);
          Object.assign(context, { font: FONT, fillStyle: 'red' }).fillText('Hg', 0, 19);
        }),
        'white',
      );
      expect(difference(await screenshot(stage), expected).worst).to.be.at.most(3);
    }
    const drawn = stage.stats.frames;
    await frames(4);
    expect(stage.stats.frames).to.equal(drawn);
  });

  it('wraps, aligns, and starts right-to-left text on the right', async () => {
    const stage = await newStage();
    const text = label(stage, 'one two, three\nSupercalifragilistic', { wrapWidth: 100, lineHeight: 25 });
    expect([text.width, text.height]).to.eql([100, 100]);
    expect(inkBox(await exported(stage))[2]).to.be.within(80, 101);
    const middleOf = async (changes) => {
      Object.assign(text, changes);
      const [left, , width] = inkBox(await exported(stage));
      return Math.round((left + width / 2) / 100);
    };
    const cases = [
      { text: 'ab', wrapWidth: 200 },
      { align: 'center' },
      { align: 'end' },
      { text: 'שלום', align: 'start' },
      { direction: 'ltr' },
    ];
    for (const [i, changes] of cases.entries()) expect(await middleOf(changes)).to.equal([0, 1, 2, 2, 0][i]);
  });

  it('keeps emoji in colour, and its texture when the text changes', async () => {
    const stage = await newStage();
    const text = label(stage, '🍅', { font: '40px sans-serif' });
    const { data } = await exported(stage);
    expect(data.some((value, i) => i % 4 === 0 && value > 200 && data[i + 1] < 90)).to.equal(true);
    const sizes = Array.from({ length: 20 }, (_, i) => ((text.text = 100 + i), stage.step(), stage.stats.textureBytes));
    expect(new Set(sizes).size).to.equal(1);
    text.remove();
    stage.step();
    expect(stage.stats.textureBytes).to.equal(0);
  });

  it('is drawn again when its web font arrives', async () => {
    const face = new FontFace('Late', 'local("DejaVu Sans Mono"), local("Courier New")', { sizeAdjust: '300%' });
    document.fonts.add(face);
    const stage = await newStage();
    const text = label(stage, 'iii', { font: '20px Late, serif' });
    await until(() => face.status === 'loaded');
    expect(inkBox(await exported(stage))[2]).to.be.above(80);
    expect(text.width).to.be.above(100);
    document.fonts.delete(face);
  });
});

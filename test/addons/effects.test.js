import {
  adjust,
  bloom,
  blur,
  colorMatrix,
  displace,
  dropShadow,
  glow,
  kaleidoscope,
  Layer,
  outline,
  pixelate,
} from '../../dist/effects.js';
import { Circle, Rectangle, Sprite } from '../../dist/sprite-stage.js';
import { inkBox, lettersAt, newStage, onEachBackEnd, quarters } from '../components/sprite-stage/support.js';
import {
  canvasOf,
  difference,
  eachPixel,
  errorsOf,
  expect,
  expectColor,
  exported,
  fill,
  mock,
  pixelsOf,
  replaceForTest,
  solid,
} from '../support/index.js';

const art = canvasOf(
  80,
  60,
  eachPixel((x, y) => (x > 50 && y > 30 ? [0, 0, 0, 0] : [3 * x, 255 - 4 * y, x > 20 ? 40 : 255, y < 10 ? 128 : 255])),
);

async function stageWith(renderer, effects, child = new Sprite(art, { x: 150, y: 75 })) {
  const stage = await newStage(renderer);
  stage.add(new Layer({ effects })).add(child);
  return stage;
}

/** With room all round, so that the browser's own filter is not cut at an edge. */
function filtered(filter, x = 110, y = 45, zoom = 1) {
  const wide = canvasOf(700, 550, (context) => {
    context.drawImage(art, 200 + x, 200 + y, 80 * zoom, 60 * zoom);
  });
  const result = canvasOf(700, 550, (context) => Object.assign(context, { filter }).drawImage(wide, 0, 0));
  return pixelsOf(canvasOf(300, 150, (context) => context.drawImage(result, -200, -200)));
}

const AS_IN_CSS = [
  [() => blur(1), 'blur(1px)'],
  [() => blur(3), 'blur(3px)'],
  [() => blur(9), 'blur(9px)'],
  [() => blur(30), 'blur(30px)'],
  [() => dropShadow(12, -8, 5, '#00f8'), 'drop-shadow(12px -8px 5px #00f8)'],
  [() => dropShadow(5, 5), 'drop-shadow(5px 5px black)'],
  [
    () => adjust({ brightness: 1.4, contrast: 0.7, saturation: 2, hue: 100 }),
    'brightness(1.4) contrast(0.7) saturate(2) hue-rotate(100deg)',
  ],
  [
    () => [adjust({ invert: 0.8 }), adjust({ grayscale: 0.4, sepia: 0.6 }), blur(2)],
    'invert(0.8) grayscale(0.4) sepia(0.6) blur(2px)',
  ],
];

onEachBackEnd('effects', (renderer) => {
  for (const [make, filter] of AS_IN_CSS) {
    it(`match ${filter}`, async () => {
      const { worstBlock, mean } = difference(
        await exported(await stageWith(renderer, make())),
        await filtered(filter),
      );
      expect(worstBlock, 'worst block').to.be.below(8);
      // Chrome's own accelerated and software blurs are a level apart at 30 px.
      expect(mean, 'mean').to.be.below(1.5);
    });
  }

  it('scale with the camera, and take in what is off screen', async () => {
    const stage = await stageWith(renderer, [blur(2), dropShadow(20, 0, 3)], new Sprite(art, { x: 40, y: 75 }));
    stage.camera.zoom = 2;
    const wanted = await filtered('blur(4px) drop-shadow(40px 0 6px black)', -150, 15, 2);
    expect(wanted.at(30, 50)[3]).to.be.above(200);
    expect(difference(await exported(stage), wanted).worstBlock).to.be.below(8);
  });

  it('neither darken nor fade a blur, at its own edge or the screen’s', async () => {
    const stage = await stageWith(
      renderer,
      blur(8),
      new Rectangle({ y: 75, width: 300, height: 900, color: 'yellow' }),
    );
    const { at } = await exported(stage);
    expectColor(at(0, 0), [255, 255, 0, 255], 2);
    expectColor(at(150, 149), [255, 255, 0, 121], 6);
  });

  it('outline a shape at an even width, with round corners', async () => {
    const stage = await stageWith(
      renderer,
      outline({ width: 8, color: 'blue' }),
      new Rectangle({ x: 150, y: 75, width: 40, height: 2, color: 'red' }),
    );
    const wanted = canvasOf(300, 150, (context) => {
      Object.assign(context, { fillStyle: 'blue' }).roundRect(122, 66, 56, 18, 8);
      context.fill();
      Object.assign(context, { fillStyle: 'red' }).fillRect(130, 74, 40, 2);
    });
    expect(difference(await exported(stage), await pixelsOf(wanted)).worstBlock).to.be.below(10);
  });

  it('glow in their colour, and bloom only what is bright', async () => {
    const dot = (color, x) => new Circle({ x, y: 75, radius: 20, color });
    const blurred = (await exported(await stageWith(renderer, blur(5), dot('red', 150)))).at(174, 75)[3];
    expect(blurred).to.be.above(25);
    const glowing = await exported(await stageWith(renderer, glow({ color: 'lime', radius: 5 }), dot('red', 150)));
    expect(lettersAt(glowing, [150, 75], [190, 75])).to.equal('r.');
    expectColor(glowing.at(174, 75), [0, 255, 0, 2 * blurred], 4);
    const stage = await stageWith(renderer, bloom({ radius: 5 }), dot('yellow', 60));
    stage.root.children[0].add(dot('#666', 200));
    const { at } = await exported(stage);
    expectColor(at(84, 75), [255, 255, 0, blurred], 4);
    expect([at(224, 75)[3], at(200, 75)]).to.eql([0, [102, 102, 102, 255]]);
  });

  it('mix channels by a matrix, through more of them than one pass holds', async () => {
    const rotate = () => colorMatrix([0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 1, 0]);
    const stage = await stageWith(
      renderer,
      Array.from({ length: 10 }, rotate),
      new Sprite(quarters(), { x: 50, y: 50 }),
    );
    expect(lettersAt(await exported(stage), [40, 45], [60, 45], [40, 55], [20, 20])).to.equal('gbr.');
  });

  it('pixelate into cells that move with the layer', async () => {
    const stage = await stageWith(renderer, pixelate(10));
    stage.root.children[0].x = 3;
    const [{ at }, plain] = [await exported(stage), await pixelsOf(art)];
    expect(at(133, 60)).to.eql(at(142, 69));
    expectColor(at(133, 60), plain.at(25, 20), 3);
    expect(at(143, 60)).to.not.eql(at(142, 60));
  });

  it('displace by a map that they wait for, and report one that is missing', async () => {
    const { url } = await mock({ body: await solid('rgb(255 128 0)') });
    const effect = displace(url, { amount: 12 });
    const stage = await stageWith(renderer, effect, new Sprite(quarters(), { x: 50, y: 50 }));
    expect([inkBox(await exported(stage)), effect.map.references]).to.eql([[18, 40, 40, 20], 1]);
    const first = effect.map;
    effect.map = canvasOf(4, 4, fill('rgb(128 1 0)'));
    expect([inkBox(await exported(stage)), first.references]).to.eql([[30, 52, 40, 20], 0]);
    effect.map = (await mock({ status: 404 })).url;
    expect(inkBox(await exported(stage))).to.eql([30, 40, 40, 20]);
    expect((await errorsOf(stage))[0].code).to.equal('http');
  });

  it('mirror one triangle across the layer’s bounds', async () => {
    const stage = await stageWith(
      renderer,
      kaleidoscope({ size: 30, rotation: 20 }),
      new Sprite(quarters(200, 100), { x: 150, y: 75 }),
    );
    const pixels = await exported(stage);
    expect(inkBox(pixels)).to.eql([50, 25, 200, 100]);
    for (let x = 60; x < 140; x += 7) {
      expectColor(pixels.at(x, 64), pixels.at(x, 85), 3, 'mirrored');
      expectColor(pixels.at(x, 64), pixels.at(x + 90, 64), 3, 'repeated');
    }
    expect(new Set([60, 75, 90, 105].map((x) => String(pixels.at(x, 66)))).size).to.be.above(2);
  });

  it('are tweened, also on a cached layer', async () => {
    const shadow = dropShadow(0, 0, 0, 'red');
    const stage = await stageWith(
      renderer,
      shadow,
      new Rectangle({ x: 50, y: 50, width: 20, height: 20, color: 'lime' }),
    );
    stage.root.children[0].cache = true;
    for (let i = 0; i < 3; i++) stage.step();
    stage.timeline.tween(shadow, { x: 100, color: 'blue' }, { duration: 1 });
    stage.step(1);
    expect(lettersAt(await exported(stage), [50, 50], [150, 50])).to.equal('gb');
  });
});

describe('effects', () => {
  it('blur as CSS does on a canvas with no filters, as WebKit’s is', async () => {
    const wanted = await Promise.all([1, 3, 9].map((radius) => filtered(`blur(${radius}px)`)));
    const { prototype } = OffscreenCanvasRenderingContext2D;
    replaceForTest(prototype, 'filter', 'none');
    delete prototype.filter;
    for (const [i, radius] of [1, 3, 9].entries())
      expect(
        difference(await exported(await stageWith('renderer="canvas2d"', blur(radius))), wanted[i]).worstBlock,
      ).to.be.below(8);
  });

  it('share one pass among neighbours that work on each pixel alone', async () => {
    let passes = 0;
    const { beginRenderPass } = GPUCommandEncoder.prototype;
    replaceForTest(GPUCommandEncoder.prototype, 'beginRenderPass', function (descriptor) {
      passes++;
      return beginRenderPass.call(this, descriptor);
    });
    const stage = await stageWith('', []);
    const passesWith = (effects) => (
      (stage.root.children[0].effects = effects),
      stage.step(),
      (passes = 0),
      stage.step(),
      passes
    );
    expect(passesWith([adjust({ hue: 9, sepia: 1 }), colorMatrix(), adjust({ invert: 1 })])).to.equal(
      passesWith([]) + 1,
    );
  });

  it('name what is wrong', () => {
    expect(() => blur('big')).to.throw('radius cannot be "big"');
    expect(() => glow({ colour: 'red' })).to.throw('no option "colour". It has radius, color, strength.');
    expect(() => outline({ color: 'reed' })).to.throw('a CSS colour');
    expect(() => colorMatrix([1, 2])).to.throw('20 numbers');
    expect(() => displace()).to.throw("displace's map");
  });
});

import { Label, Rectangle, Sprite, Texture, TilingSprite } from '../../../dist/sprite-stage.js';
import {
  BLUE,
  canvasOf,
  dataUrlOf,
  eachPixel,
  expect,
  expectColor,
  exported,
  fill,
  RED,
  screenshot,
  solid,
  until,
} from '../../support/index.js';
import { squareFont } from '../../support/square-font.js';
import { lettersAt, newStage, onEachBackEnd, quarters } from './support.js';

const range = (count, from = 0) => Array.from({ length: count }, (_, i) => from + i);

onEachBackEnd('Exact pixels', (renderer) => {
  it('shows each column and row of pixel art once, half-way between two pixels too', async () => {
    const stage = await newStage(`${renderer} fit="pixel"`);
    const sheet = Texture.from(
      canvasOf(
        2000,
        7,
        eachPixel((x, y) => [30 * ((x % 7) + 1), 30 * (y + 1), 0]),
      ),
    );
    const art = canvasOf(7, 7, (context) => context.drawImage(sheet.$draw(), 0, 0));
    const atlas = await stage.loadAtlas(sheet, { frameWidth: 7 });
    stage.add(new Sprite(art, { x: 20, y: 20 }));
    stage.add(new Sprite(atlas.frame(270), { x: 40, y: 20, flipX: true }));
    const { at } = await exported(stage);
    expect(range(7, 16).map((x) => at(x, 20)[0] / 30)).to.eql(range(7, 1));
    expect(range(7, 16).map((y) => at(20, y)[1] / 30)).to.eql(range(7, 1));
    expect(range(7, 36).map((x) => at(x, 20)[0] / 30)).to.eql(range(7, 1).reverse());
  });

  it('leaves no seam between tiles, wherever the camera is', async () => {
    const stage = await newStage(renderer);
    const tile = canvasOf(16, 16, fill('red'));
    for (const i of range(25)) {
      const place = { x: 16 * (i % 5) + 8, y: 16 * Math.floor(i / 5) + 8 };
      stage.add(i % 3 ? new Sprite(tile, place) : new TilingSprite(tile, { ...place, tileX: 3 }));
    }
    for (const view of [{ x: 0.3 }, { x: 0.5, y: 0.5 }, { x: -30.2, y: -9.1, zoom: 1.17 }]) {
      Object.assign(stage.camera, view);
      const { at } = await exported(stage);
      for (const i of range(60, 10)) expectColor(at(i, i), RED, 0, `At ${i}`);
    }
  });

  it('applies a texture’s filter that is set after the first frame', async () => {
    const stage = await newStage(renderer);
    for (const setsFirst of [false, true]) {
      const texture = Texture.from(quarters(2, 2));
      stage.add(new Sprite(texture, { x: -9 }));
      stage.step();
      stage.root.children[0].destroy();
      if (setsFirst) texture.filter = 'nearest';
      const sprite = stage.add(new Sprite(texture, { x: 50, y: 50, scale: 50 }));
      sprite.texture.filter = 'nearest';
      expect(lettersAt(await exported(stage), [45, 45], [55, 55])).to.equal('ry');
      sprite.destroy();
    }
  });

  it('draws at once a loaded texture that a removed stage showed', async () => {
    const first = await newStage(renderer);
    const texture = await first.textures.load(await dataUrlOf(await solid('blue', 17 + renderer.length)));
    first.add(new Sprite(texture));
    first.step();
    first.remove();
    await Promise.resolve();
    const stage = await newStage(renderer);
    stage.add(new Sprite(texture, { x: 50, y: 50 }));
    stage.step(0);
    const copy = canvasOf(300, 150, (context) => context.drawImage(stage.shadowRoot.querySelector('canvas'), 0, 0));
    expectColor([...copy.getContext('2d').getImageData(50, 50, 1, 1).data], BLUE);
  });
});

describe('A shape on WebGPU', () => {
  it('draws a thin turned rectangle as an even line', async () => {
    const stage = await newStage();
    for (const [y, height] of [
      [30, 1],
      [90, 0.5],
    ])
      stage.add(new Rectangle({ x: 150, y, width: 80, height, rotation: 7 }));
    const { at } = await exported(stage);
    for (const [top, height] of [
      [0, 1],
      [60, 0.5],
    ]) {
      for (const x of range(70, 115)) {
        const ink = range(60, top).reduce((sum, y) => sum + at(x, y)[3] / 255, 0);
        expect(ink, `At ${x}`).to.be.closeTo(height, 0.15);
      }
    }
  });
});

describe('A label', () => {
  const TEXTS = [
    'Costs $100 or 25€ now',
    'a 50% cut, #1 @home +3 −4 £5.50',
    'well-known or, e.g. (a) “b” -5 x—y',
    '価格は¥100です。「はい」と、言った',
    'ภาษาไทยง่ายมาก',
  ];

  it('breaks its lines where a <div> does', async () => {
    const stage = await newStage();
    const div = stage.parentNode.appendChild(document.createElement('div'));
    for (const text of TEXTS) {
      for (const width of range(12).map((i) => 84.5 + 9 * i)) {
        div.style.cssText = `font: 16px/20px monospace; width: ${width}px`;
        div.textContent = text;
        const lines = [];
        for (let i = 0; i < text.length; i++) {
          const letter = new Range();
          letter.setStart(div.firstChild, i);
          letter.setEnd(div.firstChild, i + 1);
          const line = Math.round(([...letter.getClientRects()].at(-1).top - div.getBoundingClientRect().top) / 20);
          if (text[i] !== ' ') lines[line] = (lines[line] ?? '') + text[i];
        }
        const label = new Label(text, { font: '16px monospace', wrapWidth: width });
        label.$layOut();
        expect(
          label.$measured.lines.map((line) => line.text.replaceAll(' ', '')),
          `At ${width}`,
        ).to.eql(lines);
      }
    }
  });

  it('is drawn again when a font that has loaded already is added', async () => {
    const stage = await newStage();
    const label = stage.add(new Label('AAAAAA', { font: '40px Late, serif', x: 150, y: 75 }));
    const before = await screenshot(stage);
    const { frames } = stage.stats;
    const face = await new FontFace('Late', `url(data:font/ttf;base64,${squareFont()})`).load();
    document.fonts.add(face);
    await until(() => stage.stats.frames > frames);
    expect(label.width).to.equal(240);
    expect((await screenshot(stage)).data).not.to.eql(before.data);
    document.fonts.delete(face);
  });
});

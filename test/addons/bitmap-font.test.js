import { BitmapLabel, loadBitmapFont } from '../../dist/bitmap-font.js';
import '../../dist/sprite-stage.js';
import { inkBox, lettersAt, newStage, onEachBackEnd } from '../components/sprite-stage/support.js';
import { expectAlike } from '../support/alike.js';
import {
  corpus,
  difference,
  errorsOf,
  expect,
  expectColor,
  exported,
  gpu,
  mock,
  rejection,
  screenshot,
  seededRandom,
  show,
} from '../support/index.js';
import { blockFont, fieldFont, FORMS } from './font-files.js';

const urlOf = (file) => URL.createObjectURL(new Blob([file]));
const load = async (font, form = 'json') => loadBitmapFont(urlOf(FORMS[form](await font)));
const AT_CORNER = { anchorX: 0, anchorY: 0 };

onEachBackEnd('a BitmapLabel', (renderer) => {
  for (const form of Object.keys(FORMS)) {
    it(`shows a font that is ${form}, with kerning and two pages`, async () => {
      const [stage, font] = [await newStage(renderer), await load(blockFont(), form)];
      const label = stage.add(new BitmapLabel('ABW 😀é', { font, ...AT_CORNER }));
      const pixels = await exported(stage);
      expect(lettersAt(pixels, [0, 5], [1, 2], [10, 11], [15, 5], [16, 5], [28, 5], [45, 5], [52, 5])).to.equal(
        '.rr.bw.b',
      );
      expect([font.name, font.size, label.width, label.height]).to.eql(['Blocks & Co', 10, 63, 14]);
    });
  }

  it('wraps, aligns, scales and is tinted', async () => {
    const [stage, font] = [await newStage(renderer), await load(blockFont())];
    const label = stage.add(
      new BitmapLabel('WWW W\nWW', { font, size: 20, wrapWidth: 100, align: 'right', color: 'lime', ...AT_CORNER }),
    );
    const pixels = await exported(stage);
    expect([inkBox(pixels), label.height]).to.eql([[30, 4, 68, 76], 84]);
    expect(lettersAt(pixels, [40, 10], [60, 40], [85, 40], [60, 70])).to.equal('g.gg');
    Object.assign(label, { text: 'WW', align: 'center', lineHeight: 48, letterSpacing: 12 });
    expect(inkBox(await exported(stage))).to.eql([22, 14, 56, 20]);
    expect([stage.hitTest(5, 5), stage.hitTest(105, 5)]).to.eql([label, undefined]);
  });

  it('stays crisp between pixels, and upright where y goes up', async () => {
    const [stage, font] = [await newStage(`${renderer} origin="bottom-left"`), await load(blockFont())];
    stage.add(new BitmapLabel('A\nB', { font, x: 50.5, y: 100.5 }));
    const pixels = await exported(stage);
    expect(new Set(pixels.data.filter((_, i) => i % 4 === 3))).to.eql(new Set([0, 255]));
    expect(lettersAt(pixels, [50, 42], [50, 56])).to.equal('rb');
  });

  it('has sharp edges and corners from a distance field, however large', async () => {
    const [stage, font] = [await newStage(renderer), await load(fieldFont())];
    stage.add(new BitmapLabel('O', { font, size: 128, color: 'blue', ...AT_CORNER }));
    const pixels = await exported(stage);
    expect(inkBox(pixels)).to.eql([32, 32, 64, 64]);
    expect(lettersAt(pixels, [33, 33], [30, 60], [94, 94], [97, 60])).to.equal('b.b.');
  });
});

describe('bitmap fonts', () => {
  it('make no texture when the text changes, and come back after a lost device', async () => {
    const [stage, font] = [await newStage(), await load(blockFont())];
    const label = stage.add(new BitmapLabel('A', { font, x: 100, y: 50 }));
    stage.step();
    const { textures } = gpu.counts();
    label.text = 'ABBA'.repeat(9);
    const before = await screenshot(stage);
    expect(gpu.counts().textures).to.equal(textures);
    await gpu.loseDevice();
    await stage.ready;
    expect(difference(await screenshot(stage), before).worst).to.equal(0);
    label.destroy();
    stage.step();
    expect(font.textures[0].references).to.equal(0);
  });

  it('are tags, which ready waits for, and report what is missing', async () => {
    const font = await blockFont();
    const { url } = await mock({ text: FORMS.text(font) });
    const stage = await show(
      `<sprite-stage><stage-bitmap-label font="${url}" x="50" y="50" size="30">A</stage-bitmap-label></sprite-stage>`,
    );
    expectColor((await screenshot(stage)).at(50, 50), [255, 0, 0, 255]);
    const missing = (await mock(Array(3).fill({ status: 404 }))).url;
    stage.firstChild.setAttribute('font', missing);
    expect([(await errorsOf(stage))[0].code, lettersAt(await exported(stage), [50, 50])]).to.eql(['http', 'r']);
    stage.firstChild.font = await load({ ...font, pages: [`${missing}/a.png`, font.pages[1]] });
    expect((await errorsOf(stage))[0].url).to.include('a.png');
  });

  it('read UTF-16, a byte order mark, and a quote that is not escaped', async () => {
    const text = FORMS.text(await blockFont()).replace('char id=65', 'char letter=""" id=65');
    for (const file of [`\ufeff${text}`, Uint16Array.from(`\ufeff${text}`, (letter) => letter.charCodeAt(0))])
      expect(new BitmapLabel('AB', { font: await loadBitmapFont(urlOf(file)) }).width).to.equal(27);
  });

  it('name what is wrong with a file', async () => {
    const font = await blockFont();
    const [char] = font.chars;
    const faults = [
      ['', 'no "common"'],
      ['<!doctype html><p>Not found', 'no <font>'],
      [FORMS.xml(font).slice(0, -30), 'ends before'],
      [FORMS.text(font).replace(/\r\nchar id=87[^]*/, ''), 'promises 5 chars, but has 2'],
      [FORMS.binary(font).slice(0, -3), 'ends inside the block'],
      [FORMS.binary(font).with(3, 2), 'version 2'],
      [FORMS.json({ ...font, chars: [{ ...char, width: 'wide' }] }), 'character 65 has "wide" as its width'],
      [FORMS.json({ ...font, chars: [{ ...char, page: 4 }] }), 'page 4'],
      [FORMS.json({ ...font, common: { lineHeight: 9, packed: 1 } }), 'packed'],
      [FORMS.json({ ...font, chars: Array(70_000).fill(char) }), 'more than 65536 characters', 'too-large'],
      [FORMS.json({ ...font, pages: Array(300).fill('a.png') }), 'more than 256 pages', 'too-large'],
      [' '.repeat(17e6), '', 'too-large'],
    ];
    for (const [file, cause, code = 'format'] of faults) {
      const error = await rejection(loadBitmapFont(urlOf(file)));
      expect([error.code, error.message.includes(cause)], error.message).to.eql([code, true]);
    }
  });

  it('either read a damaged file or refuse it by name, and refuse hostile text quickly', async () => {
    const [font, random] = [{ ...(await blockFont()), pages: ['data:,', 'data:,'] }, seededRandom(8)];
    const damaged = Object.values(FORMS).flatMap((write) =>
      Array.from({ length: 40 }, () => {
        const file = write(font);
        const bytes = typeof file === 'string' ? new TextEncoder().encode(file) : file;
        return bytes.map((byte) => (random() < 0.01 ? random(0, 128) : byte));
      }),
    );
    const hostile = ['a', '<a "', '<a """', 'a=" ', '<!--', ' \n'].flatMap((unit) => [
      `char ${unit.repeat(2e5)}`,
      `<font></font>${unit.repeat(2e5)}`,
    ]);
    for (const file of [...damaged, ...hostile]) {
      const outcome = await loadBitmapFont(urlOf(file)).catch((error) => error);
      if (outcome instanceof Error) expect(outcome.code, outcome.message).to.be.oneOf(['format', 'too-large']);
      else expect(new BitmapLabel('AB W', { font: outcome }).width).to.be.finite;
    }
  });

  it('load from every file of the corpus, and look alike on both back ends', async function () {
    const { url, files } = await corpus('fonts');
    if (!files.length) this.skip();
    const widths = {};
    for (const file of files.filter((name) => /\.(fnt|bin|txt|xml|json)$/.test(name))) {
      const font = await loadBitmapFont(url + file);
      (widths[font.name] ??= new Set()).add(new BitmapLabel('AB CD AV.', { font }).width);
      if (!font.textures[0].loaded) continue;
      const pictures = [];
      for (const renderer of ['webgpu', 'canvas2d']) {
        const stage = await newStage(`renderer="${renderer}"`);
        const label = stage.add(new BitmapLabel('ABCD', { font, size: 48, x: 150, y: 75, color: 'navy' }));
        pictures.push(await exported(stage));
        const [, top, , height] = inkBox(pictures.at(-1));
        expect(Math.abs(top + height / 2 - 75), file).to.be.below(label.height / 3);
        stage.remove();
      }
      expectAlike(...pictures);
    }
    expect(Object.values(widths).map(({ size }) => size)).to.eql(Array(7).fill(1));
  });
});

import { readSheet } from '../../../dist/modules/components/sprite-stage/assets/atlas/read-sheet.js';
import { NineSlice, Sprite } from '../../../dist/sprite-stage.js';
import {
  BLUE,
  canvasOf,
  corpus,
  difference,
  eachPixel,
  expect,
  expectColor,
  exported,
  fill,
  mock,
  pixelsOf,
  pngOf,
  RED,
  rejection,
  seededRandom,
  solid,
  WHITE,
} from '../../support/index.js';
import { cutFrame, referenceFrames } from './reference-atlas.js';
import { lettersAt, newStage, quarters } from './support.js';

// One picture: 60×40, of which only 40×20 at (12, 6) is left after trimming.
const original = canvasOf(60, 40, (context) => context.drawImage(quarters(), 12, 6));
/** A white sheet with the trimmed picture stored at (5, 3), turned a quarter one way or the other. */
const sheetOf = (direction) =>
  pngOf(64, 64, (context) => {
    fill('white')(context, 64, 64);
    context.setTransform(0, direction, -direction, 0, 15, 23);
    context.drawImage(quarters(), -20, -10);
  });
const [clockwise, anticlockwise] = [await sheetOf(1), await sheetOf(-1)];

const dict = (fields) =>
  `<dict>${Object.entries(fields)
    .map(([key, value]) => `<key>${key}</key>${plistValue(value)}`)
    .join('')}</dict>`;
function plistValue(value) {
  if (Array.isArray(value)) return `<array>${value.map(plistValue).join('')}</array>`;
  if (typeof value === 'object') return dict(value);
  return typeof value === 'boolean' ? `<${value}/>` : `<string>${value}</string>`;
}
const plist = (format, head, more) =>
  `<?xml version="1.0"?>\n<plist>${dict({ frames: { head }, metadata: { format, textureFileName: 'sheet.png' }, ...more })}</plist>`;
const PACKED = {
  frame: { x: 5, y: 3, w: 40, h: 20 },
  rotated: true,
  spriteSourceSize: { x: 12, y: 6 },
  sourceSize: { w: 60, h: 40 },
};
const FORMAT_3 = {
  textureRect: '{{5,3},{20,40}}',
  spriteSize: '{40,20}',
  textureRotated: true,
  spriteOffset: '{2,4}',
  spriteSourceSize: '{60,40}',
};

const FILES = {
  'Cocos plist 2': plist(2, { frame: '{{5,3},{40,20}}', rotated: true, offset: '{2, 4}', sourceSize: '{60,40}' }),
  'Cocos plist 3': plist(3, FORMAT_3),
  'Cocos polygons': plist(3, {
    ...FORMAT_3,
    vertices: '12 6 52 6 52 26 12 26',
    verticesUV: '25 3 25 43 5 43 5 3',
    triangles: '0 1 2 0 2 3',
  }),
  'TexturePacker hash': JSON.stringify({ frames: { head: PACKED }, meta: { image: 'sheet.png' } }, null, 1),
  'TexturePacker array': JSON.stringify({
    frames: [{ filename: 'head', ...PACKED }],
    meta: { image: 'C:\\art\\sheet.png' },
  }),
  Phaser: JSON.stringify({ textures: [{ image: 'sheet.png', frames: [{ filename: 'head', ...PACKED }] }] }),
  Starling:
    '<TextureAtlas imagePath="sheet.png">\n<SubTexture name="head" x="5" y="3" width="20" height="40" rotated="true" frameX="-12" frameY="-6" frameWidth="60" frameHeight="40"/></TextureAtlas>',
  'libGDX old':
    '\nsheet.png\nsize: 64,64\nhead\n  rotate: true\n  xy: 5, 3\n  size: 40, 20\n  orig: 60, 40\n  offset: 12, 14\n  index: -1\n',
  'libGDX new': 'sheet.png\nsize:64,64\nhead\nbounds:5,3,40,20\noffsets:12,14,60,40\nrotate:90\n',
};

async function serve(file, sheet = clockwise, ...more) {
  const content = typeof file === 'string' ? { text: file } : file instanceof Blob ? { body: file } : { json: file };
  const server = await mock([{ match: '/atlas.file', ...content }, { match: '/sheet.png', body: sheet }, ...more]);
  return { ...server, url: `${server.url}/atlas.file` };
}

/** A frame alone, at its own size. */
async function render(stage, frame, scale = 1) {
  stage.root.clear();
  const [width, height] = [Math.ceil(frame.width * scale), Math.ceil(frame.height * scale)];
  stage.style.cssText = `width: ${width}px; height: ${height}px`;
  stage.add(new Sprite(frame, { anchorX: 0, anchorY: 0, scale }));
  return exported(stage);
}

describe('atlases', () => {
  for (const [format, text] of Object.entries(FILES)) {
    it(`shows a rotated, trimmed ${format} frame as the untrimmed image, however the file was saved`, async () => {
      const stage = await newStage();
      const crlf = text.replaceAll('\n', '\r\n');
      for (const file of [
        text,
        `\ufeff${crlf}`,
        new Blob([Uint16Array.from(`\ufeff${crlf}`, (letter) => letter.charCodeAt(0))]),
      ]) {
        const atlas = await stage.loadAtlas(
          (await serve(file, format.startsWith('libGDX') ? anticlockwise : clockwise)).url,
        );
        const both = [];
        for (const source of [atlas.frame('head'), original]) {
          stage.root.clear();
          stage
            .add(new Sprite(source, { x: 100, y: 50, flipX: true, anchorX: 1, anchorY: 0 }))
            .add(new Sprite(source, { flipY: true, rotation: 90, x: 30 }));
          stage.add(
            new NineSlice(source, {
              x: 220,
              y: 70,
              width: 120,
              height: 100,
              borders: { left: 40, top: 20, right: 10, bottom: 16 },
              filter: 'nearest',
            }),
          );
          both.push(await exported(stage));
        }
        expect(difference(...both).worst).to.be.at.most(1);
      }
    });
  }

  it('shows no neighbour’s pixels from an unpadded sheet, at any scale or place', async () => {
    const stage = await newStage();
    const sheet = canvasOf(
      99,
      99,
      eachPixel((x, y) => (Math.floor(x / 33) === 1 && Math.floor(y / 33) === 1 ? BLUE : RED)),
    );
    const frame = (await stage.loadAtlas(sheet, { frameWidth: 33 })).frame(4);
    const random = seededRandom(1);
    for (let i = 0; i < 150; i++)
      stage.add(
        new Sprite(frame, {
          x: random(0, 300),
          y: random(0, 150),
          scale: 0.03 * 80 ** (random() ** 2),
          rotation: i % 2 && random(0, 90),
        }),
      );
    const { data } = await exported(stage);
    expect([data.some((value, i) => i % 4 === 0 && value > 0), data.includes(255)]).to.eql([false, true]);
  });

  it('counts pivot, scale, borders, aliases and premultiplied alpha', async () => {
    const stage = await newStage();
    const head = { ...PACKED, pivot: { x: 0.2, y: 0.15 }, scale9Borders: { x: 4, y: 6, w: 50, h: 20 } };
    const frame = (
      await stage.loadAtlas((await serve({ frames: { head }, meta: { image: 'sheet.png', scale: '2' } })).url)
    ).frame('head');
    expect([frame.width, frame.borders]).to.eql([30, { left: 2, top: 3, right: 3, bottom: 7 }]);
    stage.add(new Sprite(frame, { x: 50, y: 50 }));
    for (const [origin, y] of [
      ['top-left', 50],
      ['bottom-left', 100],
    ]) {
      expect(
        lettersAt(await exported(Object.assign(stage, { origin })), [50, y], [49, y], [50, y - 1], [69, y + 9]),
      ).to.equal('r..y');
    }
    const cocos = await stage.loadAtlas(
      (await serve(plist(3, { ...FORMAT_3, aliases: ['face'], anchor: '{0,0.25}' }))).url,
    );
    expect([cocos.frame('face') === cocos.frame('head'), cocos.frame('face').anchor]).to.eql([true, { x: 0, y: 0.75 }]);
    const spine = await stage.loadAtlas(
      (await serve('sheet.png\npma:true\nglow\nbounds:0,0,16,16', await solid('rgba(128,128,128,0.5)'))).url,
    );
    expectColor((await render(stage, spine.frame('glow'))).at(5, 5), [255, 255, 255, 128], 3);
  });

  it('reads animations, in file order', async () => {
    const stage = await newStage();
    const cell = (duration) => JSON.stringify({ frame: { x: 0, y: 0, w: 1, h: 1 }, duration });
    const tags = ['forward', 'reverse', 'pingpong', 'pingpong_reverse'].map((direction) => ({
      name: direction,
      from: 0,
      to: 2,
      direction,
    }));
    const meta = JSON.stringify({
      image: 'sheet.png',
      frameTags: [...tags, { ...tags[2], name: 'thrice', repeat: '3' }],
    });
    const { animations, names } = await stage.loadAtlas(
      (await serve(`{"frames":{"9":${cell(50)},"2":${cell(100)},"5":${cell(200)}},"meta":${meta}}`)).url,
    );
    const order = ({ frames }) => frames.map(({ name }) => name).join('');
    expect([names.join(''), ...Object.values(animations).map(order)]).to.eql([
      '925',
      '925',
      '529',
      '9252',
      '5292',
      '9252925',
    ]);
    expect(animations.reverse.durations).to.eql([0.2, 0.1, 0.05]);
    const gdx = await stage.loadAtlas(
      (await serve(`sheet.png\n${[10, 2].map((index) => `run\nbounds:0,0,1,1\nindex:${index}\n`).join('')}`)).url,
    );
    expect([order(gdx.animations.run), order(gdx.animation('run_')), gdx.frame('run').name]).to.eql([
      'run_2run_10',
      'run_2run_10',
      'run_2',
    ]);
    const old = await stage.loadAtlas(
      (await serve(plist(3, FORMAT_3, { animations: { nod: { delay: 0.3, frames: ['head', 'head'] } } }))).url,
    );
    expect(old.animations.nod.durations).to.eql([0.3, 0.3]);
  });

  it('keeps two atlases’ `head`s apart, passes its query on, and suggests the nearest name', async () => {
    const stage = await newStage();
    const [first, second] = [await serve(FILES.Phaser), await serve(FILES.Phaser, await solid('white', 64))];
    const atlases = await Promise.all([`${first.url}?v=2`, second.url, second.url].map((url) => stage.loadAtlas(url)));
    expectColor((await render(stage, atlases[0].frame('head'))).at(15, 9), RED);
    expectColor((await render(stage, atlases[1].frame('head'))).at(15, 9), WHITE);
    expect([atlases[1] === atlases[2], (await first.requests())[1].url.split('/').at(-1)]).to.eql([
      true,
      'sheet.png?v=2',
    ]);
    expect(() => atlases[0].frame('haed.png')).to.throw('Did you mean "head"?');
  });

  it('names the file and the cause when it cannot be used', async () => {
    const stage = await newStage();
    const faults = [
      ['{"frames":', 'JSON'],
      ['{}', 'no "frames"'],
      ['bplist00', 'binary plist'],
      [clockwise, 'binary file'],
      ['<plist><dict></plist>', 'does not close'],
      ['Hello', 'no known format'],
      [FILES.Starling.replace('x="5"', 'x="five"'), 'in frame "head", x is "five"'],
      [FILES.Starling.replace('y="3"', 'y="30"'), '"head" (20×40 at 5,30) outside its 64×64 image'],
      [FILES.Starling.replace('sheet', 'gone'), 'gone.png'],
    ];
    for (const [file, cause] of faults) {
      const { url } = await serve(file);
      expect((await rejection(stage.loadAtlas(url))).message)
        .to.include(url)
        .and.to.include(cause);
    }
    expect((await rejection(stage.loadAtlas((await mock({ endless: true })).url))).message).to.include('20 MB');
    const overridden = await stage.loadAtlas((await serve(faults.at(-1)[0])).url, {
      image: URL.createObjectURL(clockwise),
    });
    expect(overridden.names).to.eql(['head']);
  });

  it('gives finite frames or a clear error for any damage', () => {
    const random = seededRandom(8);
    for (const text of Object.values(FILES)) {
      for (let round = 0; round < 300; round++) {
        const at = Math.floor(random(0, text.length));
        let sheet;
        try {
          sheet = readSheet(
            text.slice(0, at) + ['', '"', 'null', '<', '\n', ','][round % 6] + text.slice(at + (round % 5)),
            'atlas',
          );
        } catch (error) {
          expect(error.message)
            .to.include('atlas is not a usable atlas')
            .and.not.to.match(/undefined|of null|not a function/);
        }
        for (const { x, y, width, height, left, top } of sheet?.pages.flatMap(({ frames }) => frames) ?? [])
          expect(x + y + width + height + left + top).to.be.finite;
      }
    }
  });
});

/** Draws all of an atlas's frames in rows, a sheet pixel to a pixel, and compares that with what is `wanted`. */
async function worstDifference(stage, atlas, wanted) {
  // Some frames stick out of their original size.
  const [cellWidth, cellHeight] = [
    Math.max(...wanted.map(({ W, left, w }) => Math.ceil(Math.max(W, left + w)) + 8)),
    Math.max(...wanted.map(({ H, top, h }) => Math.ceil(Math.max(H, top + h)) + 8)),
  ];
  const columns = Math.ceil(Math.sqrt(wanted.length));
  const [width, height] = [columns * cellWidth, Math.ceil(wanted.length / columns) * cellHeight];
  const expected = canvasOf(width, height).getContext('2d');
  const sheets = new Map();
  for (const { url } of atlas.textures) sheets.set(url, await createImageBitmap(await (await fetch(url)).blob()));
  stage.root.clear();
  stage.style.cssText = `width: ${width}px; height: ${height}px`;
  wanted.forEach((data, i) => {
    const frame = atlas.frame(data.name);
    const [x, y] = [4 + (i % columns) * cellWidth, 4 + Math.floor(i / columns) * cellHeight];
    // A trim can end on half a pixel, which would blur the sprite.
    const [left, top] = [Math.round(data.left), Math.round(data.top)];
    const place = { x: x + left - data.left, y: y + top - data.top, anchorX: 0, anchorY: 0 };
    expect(frame.width / frame.height, data.name).to.be.closeTo(data.W / data.H, 1e-6);
    stage.add(new Sprite(frame, { ...place, width: data.W, height: data.H }));
    expected.drawImage(cutFrame(sheets.get(frame.texture.url), data), x + left, y + top);
  });
  return difference(await exported(stage), await pixelsOf(expected.canvas)).worst;
}

it('tells when one frame of an atlas is a pixel off, or turned the wrong way', async () => {
  const stage = await newStage();
  const atlas = await stage.loadAtlas((await serve(FILES.Phaser)).url);
  const [head] = referenceFrames(FILES.Phaser);
  expect(await worstDifference(stage, atlas, [head])).to.equal(0);
  for (const fault of [{ x: 6 }, { top: 7 }, { turn: -1 }]) {
    expect(await worstDifference(stage, atlas, [{ ...head, ...fault }])).to.equal(255);
  }
});

const real = await corpus('atlases');
const atlasFiles = real.files.filter((file) => /\.(json|plist|xml|atlas)$/.test(file));

describe('real atlases', () => {
  for (const file of atlasFiles) {
    it(`draws each frame of ${file} as a second reading of the file does`, async () => {
      const stage = await newStage();
      const atlas = await stage.loadAtlas(real.url + file);
      const wanted = referenceFrames(await (await fetch(real.url + file)).text());
      expect(wanted.length + Object.keys(atlas.animations).length).to.be.above(0);
      for (const { frames } of Object.values(atlas.animations)) expect(frames).not.to.be.empty;
      if (wanted.length) expect(await worstDifference(stage, atlas, wanted)).to.be.at.most(2);
    });
  }

  if (atlasFiles.length) {
    it('equals the reference frames', async () => {
      const stage = await newStage();
      for (const file of ['Sprite.json', 'Sprite.plist']) {
        const atlas = await stage.loadAtlas(`${real.url}with-expected-frames/${file}`);
        for (const name of atlas.names) {
          const expected = await pixelsOf(
            await (await fetch(`${real.url}with-expected-frames/expected/${name}`)).blob(),
          );
          expect(difference(await render(stage, atlas.frame(name)), expected).worst, name).to.be.at.most(2);
        }
      }
      const [plain, packed] = await Promise.all(
        atlasFiles.filter((file) => file.includes('/new-')).map((file) => stage.loadAtlas(real.url + file)),
      );
      expect(packed.names.toSorted()).to.eql(plain.names.toSorted());
      for (const name of plain.names)
        expect(
          difference(await render(stage, packed.frame(name)), await render(stage, plain.frame(name))).worst,
          name,
        ).to.be.at.most(2);
    });

    it('follows multipacks and animation files, and divides by the scale', async () => {
      const stage = await newStage();
      const load = (ending) => stage.loadAtlas(real.url + atlasFiles.find((file) => file.endsWith(ending)));
      expect((await load('multi-pack-1.json')).textures).to.have.length(2);
      expect((await load('coins_animation.plist')).animations.coin.durations.slice(1, 3)).to.eql([0.05, 0.025]);
      for (const file of ['building1.json', '@2x.json'])
        expect((await load(file)).frame('star1.png').width).to.equal(file[0] === '@' ? 32 : 64);
    });
  }
});

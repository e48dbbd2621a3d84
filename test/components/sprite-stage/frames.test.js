import { expect, exported, mock, rejection, replaceForTest } from '../../support/index.js';
import { animate, Sprite } from '../../../dist/sprite-stage.js';
import { lettersAt, newStage, quarters } from './support.js';

const IMAGE = { match: '.png', body: await quarters(40, 20).convertToBlob() };
const QUARTERS = { r: [0, 0], g: [20, 0], b: [0, 10], y: [20, 10] };
const rectOf = (letter) => ({ x: QUARTERS[letter][0], y: QUARTERS[letter][1], w: 20, h: 10 });

/** An atlas whose frames each show one quarter of the image. */
const sheet = (match, letters) => ({
  match,
  json: {
    frames: Object.fromEntries(Object.entries(letters).map(([name, letter]) => [name, { frame: rectOf(letter) }])),
    meta: { image: 'art.png' },
  },
});
const plist = (inside) => `<plist><dict>${inside}</dict></plist>`;
const animationFile = (more = '') =>
  plist(`<key>animations</key><dict><key>go</key><dict><key>delay</key><real>0.1</real>
    <key>frames</key><array><string>a</string><string>b</string></array></dict></dict>${more}`);

/** The colour that each frame shows. */
async function colorsOf(stage, frames) {
  stage.root.clear();
  frames.forEach((frame, i) => stage.add(new Sprite(frame, { x: 20 + 30 * i, y: 20 })));
  return lettersAt(await exported(stage), ...frames.map((_, i) => [20 + 30 * i, 20]));
}

describe('stage.frames', () => {
  const serve = async () =>
    (await mock([IMAGE, sheet('one', { a: 'r', b: 'g' }), sheet('two', { a: 'b', c: 'y' })])).url;
  const named = (stage) => [...'abc'].map((name) => stage.frames.get(name));

  it('gives a shared name to the latest atlas, and back when that is removed', async () => {
    const [stage, url] = [await newStage(), await serve()];
    const [one, two] = [await stage.loadAtlas(`${url}/one`), await stage.loadAtlas(`${url}/two`)];
    expect(await colorsOf(stage, [...named(stage), one.frame('a')])).to.equal('bgyr');
    expect([stage.frames.remove(two), stage.frames.remove(two)]).to.eql([true, false]);
    expect(await colorsOf(stage, named(stage))).to.equal('rg.');
    stage.frames.add(two);
    stage.frames.add('c', one.frame('a'));
    stage.frames.remove('a');
    expect(await colorsOf(stage, named(stage))).to.equal('.gr');
    expect(() => stage.frames.add('d')).to.throw('a name and a frame');
  });

  it('drops the frames that are unused, and those of a scope with it', async () => {
    const [stage, url] = [await newStage(), await serve()];
    const [level, other] = [stage.textures.scope(), stage.textures.scope()];
    await Promise.all([level, other].map((scope) => scope.loadAtlas(`${url}/two`)));
    await stage.loadAtlas(`${url}/one`);
    stage.add(new Sprite(stage.frames.get('b')));
    const present = () => [...'abc'].filter((name) => stage.frames.has(name)).join('');
    expect([stage.frames.removeUnused(), present()]).to.eql([1, 'abc']);
    level.dispose();
    expect(present()).to.equal('abc');
    other.dispose();
    expect(present()).to.equal('b');
  });

  it('is still free for a page that uses the name', async () => {
    const stage = await newStage();
    stage.frames = 0;
    await stage.loadAtlas(`${await serve()}/one`);
    expect(stage.frames).to.equal(0);
  });
});

describe('An atlas’s animations', () => {
  it('count Aseprite’s frames by position, when they share a name', async () => {
    const frames = [...'rgb'].map((letter) =>
      JSON.stringify({ frame: rectOf(letter), duration: 100, filename: 'hero' }),
    );
    const meta = '"meta": {"image": "art.png", "frameTags": [{"name": "go", "from": 0, "to": 2}]}';
    const stage = await newStage();
    for (const list of [`[${frames}]`, `{${frames.map((frame) => `"hero": ${frame}`)}}`]) {
      const { url } = await mock([IMAGE, { match: 'hero', text: `{"frames": ${list}, ${meta}}` }]);
      expect(await colorsOf(stage, (await stage.loadAtlas(`${url}/hero`)).animation('go').frames)).to.equal('rgb');
    }
  });

  it('take the frames of loaded sheets, in a Cocos file that names none', async () => {
    const server = await mock([
      IMAGE,
      { match: 'anim', text: animationFile() },
      { ...sheet('one', { a: 'r', b: 'g' }), hold: true },
    ]);
    const stage = await newStage();
    expect((await rejection(stage.loadAtlas(`${server.url}/anim`))).message).to.include('Load the sheet');
    const loads = ['anim', 'anim', 'one'].map((name) => stage.loadAtlas(`${server.url}/${name}`));
    await server.release();
    for (const atlas of (await Promise.all(loads)).slice(0, 2))
      expect(await colorsOf(stage, atlas.animation('go').frames)).to.equal('rg');
  });

  for (const folder of ['anims', 'sheets']) {
    it(`find a sheet whose path starts at the resource root, in ${folder}/`, async () => {
      const named = `<key>properties</key><dict><key>spritesheets</key><array><string>${folder}/one</string></array></dict>`;
      const { url } = await mock([
        IMAGE,
        { match: 'res/anims/go', text: animationFile(named) },
        sheet(`res/${folder}/one`, { a: 'b', b: 'y' }),
      ]);
      const stage = await newStage();
      expect(await colorsOf(stage, (await stage.loadAtlas(`${url}/res/anims/go`)).animation('go').frames)).to.equal(
        'by',
      );
    });
  }

  it('warn of names in an encoding that the file does not declare', async () => {
    const warnings = [];
    replaceForTest(console, 'warn', (text) => warnings.push(text));
    const text = JSON.stringify(sheet('', { '\xd0\xdb': 'r' }).json);
    const { url } = await mock([IMAGE, { match: 'old', base64: btoa(text) }, sheet('new', { 英雄: 'r' })]);
    const stage = await newStage();
    for (const name of ['new', 'old', 'old']) await stage.loadAtlas(`${url}/${name}`);
    expect(warnings).to.have.length(1);
    expect(warnings[0]).to.match(/old is not UTF-8.*Save it as UTF-8/);
  });
});

describe('Frames without names', () => {
  it('are cut from a texture, even before it has loaded', async () => {
    const stage = await newStage();
    const { texture } = new Sprite(`${(await mock(IMAGE)).url}/a.png`);
    const early = texture.frame({ x: 20, y: 0, width: 20, height: 10 });
    expect(await colorsOf(stage, [early])).to.equal('g');
    expect([early.width, await colorsOf(stage, [texture.frame({ x: 0, y: 10, width: 4, height: 4 })])]).to.eql([
      20,
      'b',
    ]);
    expect(() => texture.frame({ x: 30, y: 0, width: 20, height: 1 })).to.throw('outside its 40×20 texture');
    expect(() => texture.frame({ x: 0, y: 0, w: 2, h: 2 })).to.throw("A frame's width");
  });

  it('are animated by their numbers in a sheet', async () => {
    const stage = await newStage();
    const grid = await stage.loadAtlas(quarters(40, 20), { frameWidth: 20, frameHeight: 10 });
    const file = await stage.loadAtlas(
      `${(await mock([IMAGE, sheet('one', { a: 'y', b: 'b', c: 'g', d: 'r' })])).url}/one`,
    );
    expect(await colorsOf(stage, grid.animation([3, 0]).frames)).to.equal('yr');
    await colorsOf(stage, [grid.frame(0), file.frame('a')]);
    for (const sprite of stage.root.children) sprite.run(animate(1, [1, 3]));
    const seen = [];
    for (const seconds of [0.25, 0.5])
      seen.push((stage.step(seconds), lettersAt(await exported(stage), [20, 20], [50, 20])));
    expect(seen).to.eql(['gb', 'yr']);
  });
});

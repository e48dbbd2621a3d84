import { Sprite } from '../../../dist/sprite-stage.js';
import {
  errorsOf,
  expect,
  exported,
  frames,
  gpu,
  mock,
  mount,
  record,
  rejection,
  solid,
  until,
} from '../../support/index.js';
import { lettersAt, newStage } from './support.js';

const body = await solid('red', 30);
const BYTES = (30 * 30 * 16) / 3;
const shown = async (stage) => lettersAt(await exported(stage), [5, 5]);

describe('texture cache', () => {
  let stage, server;
  const urlOf = (name) => `${server.url}/${name}`;
  beforeEach(async () => {
    [stage, server] = [
      await newStage(),
      await mock([
        { match: 'missing', status: 404 },
        { match: 'late', hold: true, body },
        { match: 'ok', body },
      ]),
    ];
    stage.textures.clear();
    stage.textures.budget = Infinity;
  });

  it('gives one texture for a URL, in flight and across stages, and loads it only when it is shown', async () => {
    const sprite = new Sprite(urlOf('ok'));
    await frames(3);
    expect([await server.requests(), stage.textures.get(urlOf('ok')), sprite.width]).to.eql([[], undefined, 0]);
    const other = await newStage();
    stage.add(sprite);
    const loaded = await Promise.all([stage, other].map(({ textures }) => textures.load(urlOf('./ok'))));
    expect([new Set([...loaded, sprite.texture]).size, sprite.width, other.textures.bytes]).to.eql([1, 30, BYTES]);
    expect([await shown(stage), (await server.requests()).length]).to.eql(['r', 1]);
  });

  it('preloads with progress and a bar', async () => {
    const [seen, events] = [[], record(stage, 'progress', ({ loaded, total }) => `${loaded}/${total}`)];
    const bar = stage.shadowRoot.querySelector('[part=progress]');
    const loading = stage.textures.preload([urlOf('ok'), urlOf('late')], (...counts) => seen.push(counts));
    await until(() => seen.length);
    expect([bar.hidden, bar.ariaValueNow]).to.eql([false, '50']);
    await server.release();
    expect((await loading).map(({ width }) => width)).to.eql([30, 30]);
    expect([seen, events, bar.hidden]).to.eql([
      [
        [1, 2],
        [2, 2],
      ],
      ['0/1', '0/2', '1/2', '2/2'],
      true,
    ]);
  });

  it('counts references, which remove() keeps and destroy() gives up', async () => {
    const [a, b] = [0, 1].map(() => stage.add(new Sprite(urlOf('ok'))));
    await stage.ready;
    const { texture } = a;
    a.remove();
    b.destroy();
    expect([texture.references, stage.textures.removeUnused()]).to.eql([1, 0]);
    a.destroy();
    expect([stage.textures.removeUnused(), stage.textures.bytes, await shown(stage), stage.stats.textureBytes]).to.eql([
      1,
      0,
      '.',
      0,
    ]);
    stage.add(new Sprite(texture));
    expect(await shown(stage)).to.equal('r');
  });

  it('keeps showing a texture that is removed while in use', async () => {
    const sprite = stage.add(new Sprite(urlOf('ok')));
    await stage.ready;
    expect([stage.textures.remove(urlOf('ok')), stage.textures.get(urlOf('ok')), await shown(stage)]).to.eql([
      true,
      undefined,
      'r',
    ]);
    await gpu.loseDevice();
    expect([await shown(stage), (await server.requests()).length]).to.eql(['r', 1]);
    sprite.destroy();
    expect(stage.stats.textureBytes).to.equal(0);
  });

  it('frees a scope’s textures together, but not those that others hold', async () => {
    const [level, next] = [stage.textures.scope(), stage.textures.scope()];
    await level.preload(['ok1', 'ok2', 'ok3'].map(urlOf));
    await next.load(urlOf('ok2'));
    const sprite = new Sprite(urlOf('ok3'));
    const cached = () => ['ok1', 'ok2', 'ok3'].filter((name) => stage.textures.get(urlOf(name)));
    expect(stage.textures.removeUnused()).to.equal(0);
    level.dispose();
    expect(cached()).to.eql(['ok2', 'ok3']);
    sprite.destroy();
    next.dispose();
    expect([cached(), stage.stats.textureBytes]).to.eql([[], 0]);
  });

  it('evicts the least recently used of the unused', async () => {
    stage.textures.budget = 3 * BYTES;
    stage.add(new Sprite(await stage.textures.load(urlOf('ok1'))));
    for (const name of ['ok2', 'ok3', 'ok2', 'ok4']) await stage.textures.load(urlOf(name));
    expect(['ok1', 'ok2', 'ok3', 'ok4'].filter((name) => stage.textures.get(urlOf(name)))).to.eql([
      'ok1',
      'ok2',
      'ok4',
    ]);
  });

  it('reports a missing image once, shows nothing, and can try again', async () => {
    for (let i = 0; i < 3; i++) stage.add(new Sprite(urlOf('missing'), { width: 40, height: 40 }));
    expect(await shown(stage)).to.equal('.');
    expect((await errorsOf(stage)).map(({ url }) => url)).to.eql([urlOf('missing')]);
    expect((await rejection(stage.textures.preload([urlOf('missing'), urlOf('ok')]))).status).to.equal(404);
    await errorsOf(stage);
    await server.add({
      match: 'missing',
      base64: btoa(String.fromCharCode(...new Uint8Array(await body.arrayBuffer()))),
    });
    await stage.textures.load(urlOf('missing'));
    expect(await shown(stage)).to.equal('r');
  });

  it('loads before any stage is running', async () => {
    stage.remove();
    const early = document.createElement('sprite-stage');
    early.add(new Sprite(await early.textures.load(urlOf('ok'))));
    mount('<div></div>').append(early);
    expect([await shown(early), (await server.requests()).length]).to.eql(['r', 1]);
  });
});

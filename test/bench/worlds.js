// Tile maps and particles.
import { bounded, counted, heapBytes, interleave, MEASURES, versus } from './measure.js';
import { HEIGHT, image, phaserRig, pixiRig, trifoldRig, WIDTH } from './sprite-rigs.js';

const TILE = 32;

const tileset = Object.assign(document.createElement('canvas'), { width: 4 * TILE, height: 4 * TILE });
for (let i = 0; i < 16; i++)
  Object.assign(tileset.getContext('2d'), { fillStyle: `hsl(${22 * i} 60% 50%)` }).fillRect(
    (i % 4) * TILE,
    (i >> 2) * TILE,
    TILE,
    TILE,
  );

const tileAt = (column, row) => (7 * column + 3 * row + ((column * row) >> 3)) % 16;

/** To and fro within the smallest map, and on and on in a larger one. */
function scroller(side, scrollTo) {
  let frame = 0;
  return () => scrollTo((7.3 * ++frame) % (side * TILE - WIDTH), (4.1 * frame) % (side * TILE - HEIGHT));
}

async function mapUrl(side) {
  const cells = Uint32Array.from({ length: side * side }, (_, i) => 1 + tileAt(i % side, Math.floor(i / side)));
  const packed = await new Response(new Blob([cells]).stream().pipeThrough(new CompressionStream('gzip'))).bytes();
  const layer = {
    type: 'tilelayer',
    width: side,
    height: side,
    encoding: 'base64',
    compression: 'gzip',
    data: packed.toBase64(),
  };
  const size = { tilewidth: TILE, tileheight: TILE };
  const map = {
    width: side,
    height: side,
    ...size,
    tilesets: [{ firstgid: 1, ...size, image: tileset.toDataURL() }],
    layers: [layer],
  };
  return URL.createObjectURL(new Blob([JSON.stringify(map)]));
}

async function ourMap(side) {
  const [rig, url] = [await trifoldRig(), await mapUrl(side)];
  const before = await heapBytes();
  const map = rig.attach(await Trifold.loadTileMap(url));
  await rig.stage.ready;
  const scroll = scroller(side, (x, y) => Object.assign(rig.stage.camera, { x, y }));
  return { map, bytes: (await heapBytes()) - before, frame: () => (scroll(), rig.draw()) };
}

/** Phaser makes an object of every tile, and has no room for 16 million. Its frame does not depend on the size either. */
async function phaserMap(side) {
  const rig = await phaserRig();
  const { scene } = rig;
  scene.textures.addCanvas('tiles', tileset);
  const data = Array.from({ length: side }, (_, row) =>
    Array.from({ length: side }, (_, column) => tileAt(column, row)),
  );
  const map = scene.make.tilemap({ data, tileWidth: TILE, tileHeight: TILE });
  map.createLayer(0, map.addTilesetImage('tiles'), 0, 0, true);
  const scroll = scroller(side, (x, y) => scene.cameras.main.setScroll(x, y));
  return { finish: rig.finish, frame: () => (scroll(), rig.draw()) };
}

export async function* tileMaps() {
  const rigs = { small: await ourMap(64), large: await ourMap(4096), phaser: await phaserMap(512) };
  const { small, large, phaser } = await interleave(rigs, { rounds: 60, warmUp: 40 });
  for (const [measure, label] of MEASURES) {
    yield versus(`Scrolling 4,096×4,096 tiles, ${label}`, large[measure], '64×64', small[measure], 1.5);
    yield versus(
      `Scrolling 4,096×4,096 tiles, ${label}`,
      large[measure],
      "Phaser's TilemapGPULayer, 512×512",
      phaser[measure],
      1,
    );
  }
  yield bounded('Memory for each of 4,096×4,096 tiles', rigs.large.bytes / 4096 ** 2, 4.5, 'B');
}

const LIFE_S = 2;
const FOUNTAIN = { x: WIDTH / 2, y: HEIGHT / 2, speed: [40, 300], gravityY: 60 };

async function ourParticles(count) {
  const rig = await trifoldRig();
  rig.attach(
    new Trifold.Emitter(image, {
      ...FOUNTAIN,
      rate: count / LIFE_S,
      life: LIFE_S,
      prewarm: LIFE_S,
      opacityOverLife: [1, 0],
    }),
  );
  return () => rig.draw();
}

async function phaserParticles(count) {
  const rig = await phaserRig();
  const { x, y, speed, gravityY } = FOUNTAIN;
  const options = {
    speed: { min: speed[0], max: speed[1] },
    gravityY,
    lifespan: 1000 * LIFE_S,
    alpha: { start: 1, end: 0 },
  };
  const emitter = rig.scene.add.particles(x, y, 'dot', { ...options, frequency: 0, quantity: count / LIFE_S / 60 });
  emitter.fastForward(1000 * LIFE_S, 1000 / 60);
  return { frame: rig.draw, finish: rig.finish };
}

/** PixiJS has no emitter, so its particles are moved by the plainest loop that does the same. */
async function pixiParticles(count) {
  const rig = await pixiRig('webgl', { particles: true, changes: { position: true, color: true } });
  rig.add(count);
  const velocities = Float32Array.from(
    { length: 2 * count },
    (_, i) => (40 + ((i >> 1) % 260)) * Math.sin((i >> 1) + ((i & 1) * Math.PI) / 2),
  );
  let time = 0;
  function frame() {
    time += 1 / 60;
    for (let i = 0; i < count; i++) {
      const [particle, age] = [rig.sprites[i], (time + (i * LIFE_S) / count) % LIFE_S];
      particle.x = FOUNTAIN.x + velocities[2 * i] * age;
      particle.y = FOUNTAIN.y + velocities[2 * i + 1] * age + (FOUNTAIN.gravityY * age * age) / 2;
      particle.alpha = 1 - age / LIFE_S;
    }
    rig.draw();
  }
  return { frame, finish: rig.finish };
}

export async function* particles() {
  const count = 100_000;
  const contenders = {
    ours: await ourParticles(count),
    pixi: await pixiParticles(count),
    phaser: await phaserParticles(count),
  };
  const results = await interleave(contenders, { rounds: 7, warmUp: 3 });
  for (const [measure, label] of MEASURES) {
    for (const [peer, name] of [
      ['phaser', "Phaser's emitter"],
      ['pixi', 'PixiJS ParticleContainer'],
    ])
      yield versus(`${counted(count)} particles, ${label}`, results.ours[measure], name, results[peer][measure]);
  }
}

export async function* millionParticles() {
  const one = await trifoldRig();
  one.add(1);
  const results = await interleave(
    { million: await ourParticles(1e6), one: () => one.draw() },
    { rounds: 11, warmUp: 3 },
  );
  yield versus('1,000,000 particles, main thread', results.million.main, 'one sprite', results.one.main, 2);
}

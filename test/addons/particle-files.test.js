// Particle Designer's files, against a plain stepping of each engine's rules.
import { loadEmitter } from '../../dist/particles.js';
import { inkBox, lettersAt, newStage, onEachBackEnd } from '../components/sprite-stage/support.js';
import { expectAlike } from '../support/alike.js';
import { corpus, expect, expectColor, exported, quarters, rejection, solid } from '../support/index.js';
import { packed, serve, urlOf } from './map-files.js';

const WHITE = Object.fromEntries(
  ['start', 'finish'].flatMap((end) =>
    ['Red', 'Green', 'Blue', 'Alpha'].map((channel) => [`${end}Color${channel}`, 1]),
  ),
);
/** One particle, born at 0.1 s. */
const BASE = {
  ...WHITE,
  maxParticles: 40,
  particleLifespan: 4,
  duration: 0.15,
  startParticleSize: 6,
  finishParticleSize: -1,
  textureImageData: await packed(await solid('white'), 'gzip'),
};

const plist = (values) =>
  `<?xml version="1.0"?><plist version="1.0"><dict>${Object.entries({ ...BASE, ...values })
    .map(([key, value]) => `<key>${key}</key><string>${value}</string>`)
    .join('')}</dict></plist>`;

function pex(values) {
  const { textureImageData, gravityx = 0, gravityy = 0, ...rest } = { ...BASE, ...values };
  const colors = ['start', 'finish'].map((end) => `<${end}Color red="1" green="1" blue="1" alpha="1"/>`);
  const plain = Object.entries(rest)
    .filter(([key]) => !(key in WHITE))
    .map(([key, value]) => `<${key} value="${value}"/>`);
  return `<particleEmitterConfig><texture name="x.png" data="${textureImageData}"/><gravity x="${gravityx}" y="${gravityy}"/>${colors.join('')}${plain.join('')}</particleEmitterConfig>`;
}

/** Where a particle is after two seconds at 60 frames a second, in the engine's own axes. */
function stepped({
  emitterType,
  angle,
  speed,
  gravityx,
  gravityy,
  radialAcceleration,
  tangentialAcceleration,
  maxRadius,
  minRadius,
  rotatePerSecond,
  yCoordFlipped = 1,
}) {
  const radians = (degrees) => (degrees * Math.PI) / 180;
  if (emitterType) {
    const [turn, radius] = [radians(angle + 2 * rotatePerSecond), (maxRadius + minRadius) / 2];
    return [-Math.cos(turn) * radius, -Math.sin(turn) * radius * yCoordFlipped];
  }
  let [x, y, vx, vy] = [0, 0, speed * Math.cos(radians(angle)), speed * Math.sin(radians(angle))];
  for (let frame = 0; frame < 120; frame++) {
    const length = Math.hypot(x, y) || 1;
    vx += (gravityx + (x * radialAcceleration - y * tangentialAcceleration) / length) / 60;
    vy += (gravityy + (y * radialAcceleration + x * tangentialAcceleration) / length) / 60;
    [x, y] = [x + (yCoordFlipped * vx) / 60, y + (yCoordFlipped * vy) / 60];
  }
  return [x, y];
}

/** Two strips of one row, of a red and a half-clear blue pixel. */
function tiff(isLittleEndian, compression = 1) {
  const fields = [
    [256, 1],
    [257, 2],
    [258, 8],
    [259, compression],
    [262, 2],
    [273, 8, 12],
    [277, 4],
    [279, 4, 4],
    [338, 2],
  ];
  const file = new DataView(new ArrayBuffer(18 + 12 * fields.length));
  new Uint8Array(file.buffer).set([
    ...(isLittleEndian ? [73, 73, 42, 0] : [77, 77, 0, 42]),
    0,
    0,
    0,
    0,
    255,
    0,
    0,
    255,
    0,
    0,
    255,
    128,
  ]);
  file.setUint32(4, 16, isLittleEndian);
  file.setUint16(16, fields.length, isLittleEndian);
  fields.forEach(([tag, ...values], i) => {
    [tag, 3].forEach((value, j) => file.setUint16(18 + 12 * i + 2 * j, value, isLittleEndian));
    file.setUint32(22 + 12 * i, values.length, isLittleEndian);
    values.forEach((value, j) => file.setUint16(26 + 12 * i + 2 * j, value, isLittleEndian));
  });
  return new Uint8Array(file.buffer);
}

async function played(stage, url, seconds, options) {
  stage.root.clear().add(await loadEmitter(url, { x: 150, y: 150, seed: 1, ...options }));
  stage.step(seconds);
  return exported(stage);
}

onEachBackEnd('A Particle Designer file', (renderer) => {
  const stageOf = () => newStage(`${renderer} width="300" height="300"`);

  it('moves as in Cocos2d-x, whose y is up, and as in Starling, in both modes', async () => {
    const stage = await stageOf();
    const gravity = {
      angle: 60,
      speed: 40,
      gravityx: 8,
      gravityy: -15,
      radialAcceleration: -15,
      tangentialAcceleration: 20,
    };
    const radius = { emitterType: 1, angle: 20, maxRadius: 120, minRadius: 40, rotatePerSecond: 50 };
    for (const mode of [gravity, radius]) {
      for (const [write, down, values] of [
        [plist, -1, mode],
        [plist, -1, { ...mode, yCoordFlipped: -1 }],
        [pex, 1, mode],
      ]) {
        const [left, top, width, height] = inkBox(await played(stage, urlOf(write(values)), 2.1));
        const [x, y] = stepped(values);
        expect(
          Math.hypot(left + width / 2 - 150 - x, top + height / 2 - 150 - down * y),
          `${write.name} ${JSON.stringify(values)}`,
        ).to.be.below(1);
      }
    }
  });

  it('shows an embedded PNG upright: square in Cocos2d-x, and in its own shape in Starling', async () => {
    const stage = await stageOf();
    const values = { startParticleSize: 40, textureImageData: await packed(await quarters().convertToBlob(), 'gzip') };
    for (const [write, box] of [
      [plist, [130, 130, 40, 40]],
      [pex, [130, 140, 40, 20]],
    ]) {
      const image = await played(stage, urlOf(write(values)), 1);
      expect([inkBox(image), lettersAt(image, [135, 143], [165, 157])]).to.eql([box, 'ry']);
    }
  });

  it('shows an embedded TIFF in either byte order', async () => {
    const stage = await stageOf();
    for (const isLittleEndian of [true, false]) {
      const { at } = await played(
        stage,
        urlOf(plist({ startParticleSize: 40, textureImageData: await packed(tiff(isLittleEndian), 'gzip') })),
        1,
      );
      expectColor(at(150, 134), [255, 0, 0, 255]);
      expectColor(at(150, 166), [0, 0, 255, 128]);
    }
  });
});

describe('A Particle Designer file', () => {
  it('keeps to maxParticles when some lives come out below 0', async () => {
    const stage = await newStage();
    const emitter = stage.add(
      await loadEmitter(
        urlOf(plist({ maxParticles: 1000, duration: -1, particleLifespan: 0.2, particleLifespanVariance: 2 })),
        { seed: 1, visible: false },
      ),
    );
    stage.step(5);
    expect(emitter.particleCount).to.be.within(940, 1060);
  });

  it('is refused with its name and the cause', async () => {
    const faults = [
      ['bplist00', 'format', /binary property list/],
      ['<plist><dict/></plist>', 'format', /no maxParticles/],
      [plist({ speed: 'fast' }), 'format', /speed is "fast"/],
      [plist({ textureImageData: '%%%' }), 'format', /not base64/],
      [plist({ textureImageData: await packed('words', 'gzip') }), 'format', /embedded image cannot be used/],
      [plist({ textureImageData: await packed(tiff(true, 5), 'gzip') }), 'format', /TIFF image is compressed/],
      [
        plist({ textureImageData: await packed(tiff(true).subarray(0, 60), 'gzip') }),
        'format',
        /TIFF image ends too soon/,
      ],
      [plist({ textureImageData: await packed(new Uint8Array(30e6), 'gzip') }), 'too-large', /unpacks to more than/],
      [plist({ maxParticles: 1e7 }), 'too-large', /10000000 particles/],
    ];
    for (const [text, code, cause] of faults) {
      const error = await rejection(loadEmitter(`${await serve({ 'bad.plist': text })}bad.plist`));
      expect(error.message)
        .to.match(cause)
        .and.match(/bad\.plist/);
      expect(error.code).to.equal(code);
    }
    const folder = await serve({ 'a.plist': plist({ textureImageData: '', textureFileName: 'gone.png' }) });
    expect((await rejection(loadEmitter(`${folder}a.plist`))).message).to.match(/gone\.png.*404/);
    expect((await loadEmitter(`${folder}a.plist`, { image: quarters() })).rate).to.equal(10);
  });
});

const { url, files } = await corpus('particles');

describe('Real Particle Designer files', () => {
  for (const file of files.filter((name) => /\.(plist|pex)$/.test(name))) {
    it(`play alike on both back ends: ${file}`, async () => {
      const images = [];
      // Fewer than the file's: Firefox's Canvas 2D rounds each faint image up, which shows where hundreds overlap.
      const options = { rate: 80 };
      for (const renderer of ['webgpu', 'canvas2d'])
        images.push(
          await played(
            await newStage(`renderer="${renderer}" width="300" height="300" background="black"`),
            url + file,
            0.7,
            options,
          ),
        );
      expect(images[0].data.filter((value, i) => i % 4 < 3 && value > 40).length).to.be.above(500);
      expectAlike(...images);
    });
  }
});

// Each library set up as its own docs advise, behind one small interface: `add(count)`, `draw()`, `finish()`, `close()`.
import { gpuIdle, importOwn, place } from './measure.js';
import { loadPeer } from './peers.js';

export const [WIDTH, HEIGHT] = [1280, 720];

/** Tiny, so that a software adapter's fill rate does not hide everything else. */
export const image = Object.assign(document.createElement('canvas'), { width: 4, height: 4 });
Object.assign(image.getContext('2d'), { fillStyle: '#e84' }).fillRect(0, 0, 4, 4);

export const startOf = (i) => [(i * 7919) % WIDTH, (i * 104_729) % HEIGHT];

function rig(make, attach, rest) {
  const sprites = [];
  function add(count) {
    for (let i = 0; i < count; i++) {
      const sprite = make();
      sprite.x = (i * 7919) % WIDTH;
      sprite.y = (i * 104_729) % HEIGHT;
      attach(sprite);
      sprites.push(sprite);
    }
  }
  return { sprites, make, attach, add, finish: gpuIdle, ...rest };
}

export async function trifoldRig({ size, renderer = 'webgpu' } = {}) {
  const stage = place('sprite-stage', { paused: true, renderer }, size);
  await stage.ready;
  const texture = Trifold.Texture.from(image);
  return rig(
    () => new Trifold.Sprite(texture),
    (sprite) => stage.add(sprite),
    {
      stage,
      draw: (seconds = 1 / 60) => stage.step(seconds),
      close: () => stage.remove(),
    },
  );
}

export async function pixiRig(preference, options = {}) {
  const { particles = false, changes = { position: true, rotation: true }, size = [WIDTH, HEIGHT] } = options;
  const PIXI = await loadPeer('pixi');
  const renderer = await PIXI.autoDetectRenderer({ preference, width: size[0], height: size[1] });
  place(renderer.canvas, {}, size);
  const texture = new PIXI.Texture({ source: new PIXI.CanvasSource({ resource: image }) });
  const root = new PIXI.Container();
  const layer = particles ? root.addChild(new PIXI.ParticleContainer({ dynamicProperties: changes })) : root;
  const makeSprite = () => {
    const sprite = new PIXI.Sprite(texture);
    sprite.anchor.set(0.5);
    return sprite;
  };
  const makeParticle = () => new PIXI.Particle({ texture, anchorX: 0.5, anchorY: 0.5 });
  return rig(
    particles ? makeParticle : makeSprite,
    (sprite) => (particles ? layer.addParticle(sprite) : layer.addChild(sprite)),
    {
      PIXI,
      root,
      draw: () => renderer.render(root),
      finish: renderer.gl ? () => finishGl(renderer.gl) : gpuIdle,
      close: () => renderer.destroy(true),
    },
  );
}

export const finishGl = (gl) => gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));

export async function phaserRig() {
  const Phaser = await loadPeer('phaser');
  const config = {
    type: Phaser.WEBGL,
    width: WIDTH,
    height: HEIGHT,
    parent: 'arena',
    banner: false,
    audio: { noAudio: true },
  };
  const scene = await new Promise((resolve) => {
    new Phaser.Game({
      ...config,
      scene: {
        create() {
          resolve(this);
        },
      },
    });
  });
  const { game } = scene;
  game.loop.stop();
  place(game.canvas);
  scene.textures.addCanvas('dot', image);
  return rig(
    () => scene.add.image(0, 0, 'dot'),
    () => {},
    {
      scene,
      draw: () => game.step(performance.now(), 1000 / 60),
      finish: () => finishGl(game.renderer.gl),
      close: () => (game.destroy(true), game.step(0, 0)),
    },
  );
}

export const ownWorkloads = () => importOwn('./sprite-workloads.js');

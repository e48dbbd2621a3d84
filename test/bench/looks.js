// Clips, layers and paths. Each workload builds the same scene in both libraries, and gives what changes it in a frame.
import { counted, interleave, MEASURES, median, versus } from './measure.js';
import { HEIGHT, image, pixiRig, startOf, trifoldRig, WIDTH } from './sprite-rigs.js';

const PANEL = 60;

/** A panel's sprites, of which some lie outside it. */
function fillPanel(rig, add) {
  return Array.from({ length: 10 }, (_, i) => {
    const sprite = Object.assign(rig.make(), { x: 8 * i, y: 7 * i, width: 16, height: 16 });
    add(sprite);
    return sprite;
  });
}

const at = (node, i) => Object.assign(node, { x: startOf(i)[0], y: startOf(i)[1] });

const turning = (sprites) => () => {
  for (const sprite of sprites) sprite.rotation += 0.01;
};

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i)).flat();

function writeWave(points, phase) {
  for (let i = 0; i < points.length; i += 2) {
    points[i] = 2.5 * i;
    points[i + 1] = 10 * Math.sin(phase + i / 3);
  }
  return points;
}

const WORKLOADS = {
  '200 clipped panels': {
    ours: (rig) =>
      turning(
        times(200, (i) => {
          const clip = rig.attach(at(new Trifold.Clip({ width: PANEL, height: PANEL, anchorX: 0, anchorY: 0 }), i));
          return fillPanel(rig, (sprite) => clip.add(sprite));
        }),
      ),
    pixi: (rig) =>
      turning(
        times(200, (i) => {
          const panel = rig.attach(at(new rig.PIXI.Container(), i));
          panel.mask = panel.addChild(new rig.PIXI.Graphics().rect(0, 0, PANEL, PANEL).fill('white'));
          return fillPanel(rig, (sprite) => panel.addChild(sprite));
        }),
      ),
  },
  '50 blurred layers': {
    ours: (rig) =>
      turning(
        times(50, (i) => {
          const layer = rig.attach(at(new Trifold.Layer({ effects: Trifold.blur(4) }), i));
          return fillPanel(rig, (sprite) => layer.add(sprite));
        }),
      ),
    pixi: (rig) =>
      turning(
        times(50, (i) => {
          const layer = rig.attach(
            at(new rig.PIXI.Container({ filters: [new rig.PIXI.BlurFilter({ strength: 8 })] }), i),
          );
          return fillPanel(rig, (sprite) => layer.addChild(sprite));
        }),
      ),
  },
};

for (const isStill of [true, false]) {
  const points = Array(20).fill(0);
  let phase = 0;
  const changing = (paths, trace) => {
    const traceAll = () => paths.forEach((path, i) => trace(path, writeWave(points, (phase += 1e-4) + i)));
    traceAll();
    return isStill ? () => {} : traceAll;
  };
  WORKLOADS[`1,000 ${isStill ? 'still' : 'changing'} paths`] = {
    ours: (rig) =>
      changing(
        times(1000, (i) => rig.attach(at(Trifold.Path.line([], { color: 'orange', strokeWidth: 3 }), i))),
        (path, wave) => (path.points = wave),
      ),
    pixi: (rig) =>
      changing(
        times(1000, (i) => rig.attach(at(new rig.PIXI.Graphics(), i))),
        (path, wave) =>
          path
            .clear()
            .poly([...wave], false)
            .stroke({ color: 0xffa500, width: 3 }),
      ),
  };
}

const withFrame = (rig, change) => Object.assign(rig, { frame: () => (change(), rig.draw()) });

export async function* againstPixi() {
  for (const [title, build] of Object.entries(WORKLOADS)) {
    const rigs = { ours: await trifoldRig(), WebGL: await pixiRig('webgl'), WebGPU: await pixiRig('webgpu') };
    for (const [name, rig] of Object.entries(rigs)) withFrame(rig, (name === 'ours' ? build.ours : build.pixi)(rig));
    const results = await interleave(rigs, { rounds: 15, warmUp: 6 });
    for (const [measure, label, target] of [
      ['main', 'main thread', 0.5],
      ['whole', 'whole frame', 1],
    ]) {
      const faster = median(results.WebGL[measure]) < median(results.WebGPU[measure]) ? 'WebGL' : 'WebGPU';
      yield versus(
        `${title}, ${label}`,
        results.ours[measure],
        `PixiJS on ${faster}`,
        results[faster][measure],
        target,
      );
    }
    for (const rig of Object.values(rigs)) rig.close();
  }
}

export async function* cachedLayer() {
  const count = 50_000;
  const [cached, plain] = [await trifoldRig(), await trifoldRig()];
  cached.add(count);
  const layer = cached.attach(new Trifold.Layer({ cache: true }));
  for (const sprite of cached.sprites) layer.add(sprite);
  const backdrop = Object.assign(document.createElement('canvas'), { width: WIDTH, height: HEIGHT });
  backdrop.getContext('2d').drawImage(image, 0, 0, WIDTH, HEIGHT);
  plain.attach(new Trifold.Sprite(backdrop, { x: WIDTH / 2, y: HEIGHT / 2 }));
  const results = await interleave({ cached: () => cached.draw(), plain: () => plain.draw() });
  for (const [measure, label] of MEASURES)
    yield versus(
      `A cached layer of ${counted(count)} sprites, ${label}`,
      results.cached[measure],
      'one sprite of its size',
      results.plain[measure],
      2,
    );
}

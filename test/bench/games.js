// The workloads of game-workloads.js, beside PixiJS. Targets are set against the faster of its back ends.
import { importOwn, interleave, MEASURES, median, versus } from './measure.js';

const USUAL_TARGETS = { main: 0.33, whole: 1.1 };

const WORKLOADS = {
  sorted: { title: '10,000 sprites move and are sorted by y' },
  frames: { title: '20,000 sprites change their frame' },
  scores: { title: '300 labels change their number' },
  labels: { title: '2,000 labels move' },
  textures: { title: '20,000 sprites move, taking turns among 64 textures' },
  // Each of PixiJS's 8,000 draws is slow on a software adapter.
  blends: { title: '8,000 sprites move, normal and additive in turn', turns: { rounds: 10, warmUp: 15 } },
  units: { title: 'One of 20,000 two-sprite units is destroyed and one added' },
  world: { title: 'Panning over 200,000 still sprites, 1 in 400 on screen', targets: { main: 1.2, whole: 0.5 } },
};

async function contender(name, makeKit) {
  const kit = await makeKit(await importOwn('./game-kits.js'));
  const work = (await importOwn('./game-workloads.js'))[name](kit);
  let frame = 0;
  return { frame: () => (work(++frame), kit.draw()), finish: kit.finish };
}

async function* compare(name) {
  const { title, targets = USUAL_TARGETS, turns = { rounds: 30, warmUp: 30 } } = WORKLOADS[name];
  const { ours, ...peers } = await interleave(
    {
      ours: await contender(name, (kits) => kits.trifoldKit()),
      WebGL: await contender(name, (kits) => kits.pixiKit('webgl')),
      WebGPU: await contender(name, (kits) => kits.pixiKit('webgpu')),
    },
    turns,
  );
  for (const [measure, label] of MEASURES) {
    const [faster, slower] = Object.keys(peers).sort((a, b) => median(peers[a][measure]) - median(peers[b][measure]));
    const row = (peer, target) =>
      versus(`${title}, ${label}`, ours[measure], `PixiJS on ${peer}`, peers[peer][measure], target);
    yield row(faster, targets[measure]);
    yield row(slower);
  }
}

export const GAME_SUITES = Object.fromEntries(Object.keys(WORKLOADS).map((name) => [name, () => compare(name)]));

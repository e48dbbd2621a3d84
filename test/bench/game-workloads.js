// What games do in a frame. Each sets a scene up with a kit from game-kits.js, and gives the frame's work.
import { SIZE } from './game-kits.js';

const [WIDTH, HEIGHT] = SIZE;

function scatter(kit, count, make, spread = 1) {
  return Array.from({ length: count }, (_, i) => {
    const node = make(i);
    node.x = ((i * 0.754_877_666) % 1) * WIDTH * spread;
    node.y = ((i * 0.569_840_291) % 1) * HEIGHT * spread;
    kit.add(kit.world, node);
    return node;
  });
}

function scatterSprites(kit, count, spread) {
  const frames = kit.newFrames();
  return scatter(kit, count, (i) => kit.newSprite(frames[i % frames.length]), spread);
}

function drift(nodes) {
  for (let i = 0; i < nodes.length; i++) {
    const node = nodes[i];
    const x = node.x + 1 + (i & 3) * 0.25;
    const y = node.y + 0.1 + (i & 7) * 0.125;
    node.x = x > WIDTH ? x - WIDTH : x;
    node.y = y > HEIGHT ? y - HEIGHT : y;
  }
}

export function sorted(kit) {
  const sprites = scatterSprites(kit, 10_000);
  return () => (drift(sprites), kit.sortByY());
}

export function frames(kit) {
  const sheet = kit.newFrames();
  const sprites = scatter(kit, 20_000, () => kit.newSprite(sheet[0]));
  return (frame) => {
    for (let i = 0; i < sprites.length; i++) kit.setFrame(sprites[i], sheet[(i + frame) % sheet.length]);
  };
}

export function scores(kit) {
  const labels = scatter(kit, 300, () => kit.newLabel('0'));
  return (frame) => {
    for (let i = 0; i < labels.length; i++) labels[i].text = String(i * 37 + frame * 13);
  };
}

export function labels(kit) {
  const nodes = scatter(kit, 2000, (i) => kit.newLabel(String(i)));
  return () => drift(nodes);
}

export function textures(kit) {
  const sheets = Array.from({ length: 64 }, (_, i) => kit.newFrames(5 * i));
  const sprites = scatter(kit, 20_000, (i) => kit.newSprite(sheets[i % sheets.length][0]));
  return () => drift(sprites);
}

export function blends(kit) {
  const sprites = scatterSprites(kit, 8000);
  for (let i = 1; i < sprites.length; i += 2) kit.makeAdditive(sprites[i]);
  return () => drift(sprites);
}

export function units(kit) {
  const [body, weapon] = kit.newFrames();
  function newUnit() {
    const unit = kit.newSprite(body);
    kit.add(unit, Object.assign(kit.newSprite(weapon), { x: 3 }));
    return unit;
  }
  const all = scatter(kit, 20_000, newUnit);
  return (frame) => {
    const index = (frame * 7919) % all.length;
    const { x, y } = all[index];
    kit.destroy(all[index]);
    all[index] = Object.assign(newUnit(), { x, y });
    kit.add(kit.world, all[index]);
  };
}

export function world(kit) {
  scatterSprites(kit, 200_000, 20);
  const panTo = kit.panner();
  return (frame) => panTo(1000 + 7.3 * frame, 1000 + 4.1 * frame);
}

import { waves } from './looks-art.js';
import { pauseButton } from './pause-button.js';

const { Circle, displace, dropShadow, Group, Layer, linearGradient, Path, radialGradient, setStroke } = Trifold;
const { destroySelf, fadeOut, repeatForever, rotateBy, sequence, spawn, tween } = Trifold;
const stage = document.querySelector('sprite-stage');

/** Numbers from 0 to 1 that are spread evenly, and are the same at every visit. */
const spread = (i, step) => (0.5 + i * step) % 1;

const ripples = displace(waves(), { amount: 5, scale: 1.6 });
const water = stage.add(new Layer({ effects: ripples }));
water.add(
  new Path('M-20-20h1000v580H-20z', { color: radialGradient(420, 220, 620, ['#2aa198', '#12606e', '#082f45']) }),
);
const bed = water.add(new Layer({ cache: true, opacity: 0.3 }));
for (let i = 0; i < 150; i++) {
  const place = {
    x: 960 * spread(i, 0.7549),
    y: 540 * spread(i, 0.5698),
    rotation: 47 * i,
    scale: 0.4 + spread(i * i, 0.618),
  };
  bed.add(
    new Path('M-20 0C-20-16 16-18 21-3S-19 22-20 0', { ...place, color: ['#06323f', '#5fc2b0', '#0b4a55'][i % 3] }),
  );
}

const COATS = [
  ['#ff5a2c', '#ff7a3c', '#fff4e6', '#ff6a2c'],
  ['#fff4e6', '#e8402a', '#fff4e6', '#fff4e6'],
  ['#ffd166', '#ffab2e', '#ffe29a'],
];
const school = water.add(new Layer({ effects: dropShadow(14, 22, 6, '#001a2699') }));
const fish = Array.from({ length: 7 }, (_, i) => {
  const body = school.add(
    new Group({
      x: 960 * spread(i, 0.37),
      y: 540 * spread(i, 0.61),
      rotation: 140 * i,
      scale: 0.8 + 0.4 * spread(i, 0.3),
    }),
  );
  body.add(new Path('M18-10Q8-36-4-32 2-20 6-10V10Q2 20-4 32 8 36 18 10z', { color: '#ffe9d6aa' }));
  const tail = body.add(
    new Path('M4 0C-12-6-24-22-36-18Q-28-6-24 0-28 6-36 18C-24 22-12 6 4 0', { x: -42, color: '#ffd9bdcc' }),
  );
  body.add(
    new Path('M46 0C46-22-6-20-46-2V2C-6 20 46 22 46 0', { color: linearGradient(46, 0, -46, 0, COATS[i % 3]) }),
  );
  body.add(new Path('M35-8h.1M35 8h.1', { strokeColor: '#222', strokeWidth: 4, lineCap: 'round' }));
  return { body, tail };
});

const pads = stage.add(new Layer({ effects: dropShadow(8, 12, 6, '#001a26aa') }));
for (const [x, y, scale] of [
  [110, 100, 1.2],
  [215, 60, 0.7],
  [830, 430, 1.4],
  [700, 480, 0.8],
  [880, 110, 0.9],
]) {
  const color = radialGradient(0, 0, 52, ['#8fd16a', '#3f9b52']);
  const pad = pads.add(
    new Path('M0 0 49-9A50 50 0 1 0 49 9z', {
      x,
      y,
      scale,
      rotation: x,
      color,
      strokeColor: '#2c7a45',
      strokeWidth: 2,
      lineJoin: 'round',
    }),
  );
  pad.run(repeatForever(rotateBy(120 * scale, 360)));
}
for (let petal = 0; petal < 16; petal++) {
  const look = { color: linearGradient(0, 0, 0, -46, ['#ffe27a', '#fff', '#ff9ec4']), strokeColor: '#d96f9b66' };
  pads.add(
    new Path('M0 0Q-20-22 0-46 20-22 0 0', {
      x: 822,
      y: 424,
      rotation: 45 * petal + (petal < 8 ? 0 : 22),
      scale: petal < 8 ? 1 : 0.65,
      ...look,
    }),
  );
}

let food;
stage.addEventListener('touchbegan', ({ worldX: x, worldY: y }) => {
  food = { x, y, until: stage.timeline.time + 5 };
  const ring = setStroke(water.add(new Circle({ x, y, radius: 4, color: 'transparent' })), '#d9fff8', 3);
  ring.run(sequence(spawn(tween(2, { radius: 140 }, { ease: 'quad-out' }), fadeOut(2)), destroySelf()));
});

stage.addEventListener('update', ({ dt }) => {
  const { time } = stage.timeline;
  ripples.x = 14 * time;
  ripples.y = 22 * time;
  fish.forEach(({ body, tail }, i) => {
    const goal =
      food?.until > time
        ? food
        : { x: 480 + 400 * Math.sin(0.2 * time + 2 * i), y: 270 + 210 * Math.cos(0.27 * time + 3 * i) };
    const heading = (body.rotation * Math.PI) / 180;
    body.rotation += 70 * dt * Math.sin(Math.atan2(goal.y - body.y, goal.x - body.x) - heading);
    body.x += 70 * dt * Math.cos(heading);
    body.y += 70 * dt * Math.sin(heading);
    tail.rotation = 18 * Math.sin(6 * time + i);
  });
});
pauseButton(document.querySelector('#pause'), [stage]);

import { makeFont } from './make-font.js';

const { BitmapLabel, Button, glow, Layer, linearGradient, loadBitmapFont, Path, Rectangle, ScrollView, setStroke } =
  Trifold;
const stage = document.querySelector('sprite-stage');
const font = await loadBitmapFont(await makeFont());

const THINGS = {
  potion: 'M-8-30H8V-12A22 22 0 1 1-8-12zM-12-30H12',
  gem: 'M-16-22H16L28-6 0 28-28-6zM-28-6H28M10-6 0 28-10-6',
  shield: 'M0-30Q12-22 25-22C25 4 18 20 0 31-18 20-25 4-25-22Q-12-22 0-30M0-18V18',
  sword: 'M26-26 22-10-2 12 5 19 0 23-9 14-21 27-27 21-14 9-23 0-19-5-12 2 10-22z',
  ring: 'M0-12A20 20 0 1 1-.1-12zM0-4A12 12 0 1 0 .1-4zM0-32 10-22 0-12-10-22z',
};
const KINDS = {
  Ruby: ['#ff9db0', '#d4204f'],
  Jade: ['#b6ffd0', '#12a06b'],
  Frost: ['#dff6ff', '#3a8dea'],
  Amber: ['#fff0a8', '#f08a1d'],
  Dusk: ['#f1c9ff', '#7d3cdc'],
  Silver: ['#ffffff', '#8a94b0'],
  Ember: ['#ffd0a8', '#e0401d'],
};
const [NAMES, CELL, COLUMNS] = [Object.keys(THINGS), 112, 5];

const icon = (thing, kind, options) =>
  new Path(THINGS[thing], {
    color: linearGradient(-20, -30, 20, 30, KINDS[kind]),
    strokeColor: '#ffffffb0',
    strokeWidth: 2,
    lineJoin: 'round',
    ...options,
  });

const fade = linearGradient(0, 0, 0, 540, [
  [0, '#0000'],
  [0.06, '#000'],
  [0.88, '#000'],
  [1, '#0000'],
]);
const grid = stage.add(new Layer({ mask: new Path('M0 0h620v540H0z', { color: fade }) }));
const view = grid.add(
  new ScrollView({
    x: 30,
    y: 0,
    anchorX: 0,
    anchorY: 0,
    width: CELL * COLUMNS,
    height: 540,
    direction: 'vertical',
    contentHeight: 7 * CELL + 80,
  }),
);

setStroke(
  stage.add(new Rectangle({ x: 775, y: 270, width: 310, height: 470, radius: 22, color: '#221a45' })),
  '#4a3d85',
  2,
);
const halo = glow({ radius: 18, strength: 1.2 });
const showcase = stage.add(new Layer({ x: 775, y: 205, effects: halo, cache: true }));
const title = stage.add(new BitmapLabel('', { font, size: 40, x: 775, y: 410, wrapWidth: 200, align: 'center' }));

let picked;
function pick(slot, thing, kind) {
  if (picked) setStroke(picked, '#3b3170', 2);
  picked = setStroke(slot, '#ffc35c', 4);
  showcase.clear().add(icon(thing, kind, { scale: 3.4 }));
  halo.color = KINDS[kind][1];
  title.text = `${kind} ${thing}`;
}

for (let i = 0; i < 7 * COLUMNS; i++) {
  const [column, row] = [i % COLUMNS, Math.floor(i / COLUMNS)];
  const [thing, kind] = [NAMES[(column + 2 * row) % 5], Object.keys(KINDS)[i % 7]];
  const button = view.add(
    new Button(undefined, {
      x: CELL * (column + 0.5),
      y: 30 + CELL * (row + 0.5),
      width: 100,
      height: 100,
      alt: `${kind} ${thing}`,
    }),
  );
  const slot = setStroke(
    button.add(new Rectangle({ width: 100, height: 100, radius: 16, color: '#261e4d' })),
    '#3b3170',
    2,
  );
  button.add(icon(thing, kind, { y: -4 }));
  button.add(new BitmapLabel(1 + ((i * 7) % 23), { font, size: 20, x: 42, y: 34, anchorX: 1 }));
  button.addEventListener('click', () => pick(slot, thing, kind));
  if (i === 1) pick(slot, thing, kind);
}

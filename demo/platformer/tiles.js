// The level's tilesets, in Tiled's JSON form, with images that are drawn here.
import { downwards, fillPath, halo, oval, paint, pine, scatter, urlOf } from './art.js';

export const TILE = 64;

/** Tile ids. The ground has sixteen, one for each mix of open sides. */
export const [GROUND, SLOPE, UNDER_SLOPE, PLANK, TUFT, BLOOMS, DEEP, WAVES, GEM, LOGS] = [
  0, 16, 17, 18, 19, 20, 21, 22, 30, 38,
];
export const [OPEN_TOP, OPEN_RIGHT, OPEN_BOTTOM, OPEN_LEFT] = [1, 2, 4, 8];
export const [PINE, BEACON] = [40, 41];
const FRAMES = 8;
const [COLUMNS, COUNT] = [8, 40];

const SOIL = '#2a1c45';

function soil(context, seed) {
  context.fillStyle = SOIL;
  context.fillRect(0, 0, TILE, TILE);
  for (let i = 0; i < 3; i++)
    oval(
      context,
      i ? '#332352' : '#221638',
      12 + 40 * scatter(seed + i),
      12 + 18 * i + 4 * scatter(i),
      4 + 5 * scatter(seed + i + 0.5),
      3.5,
    );
}

/** Along the top of the tile, and well past both sides. */
function turf(context) {
  const scallops = (depth) => `M-32 0H96v${depth}${'q-8 10-16 0'.repeat(8)}z`;
  fillPath(context, '#1b1233', scallops(19));
  fillPath(context, '#1f8a7d', scallops(13));
  fillPath(context, '#6fe3a8', 'M-32 0H96v5H-32z');
}

function ground(context, sides) {
  const isRound = (a, b) => (sides & a && sides & b ? 14 : 0);
  context.beginPath();
  context.roundRect(
    0,
    0,
    TILE,
    TILE,
    [
      [OPEN_TOP, OPEN_LEFT],
      [OPEN_TOP, OPEN_RIGHT],
      [OPEN_BOTTOM, OPEN_RIGHT],
      [OPEN_BOTTOM, OPEN_LEFT],
    ].map((pair) => isRound(...pair)),
  );
  context.clip();
  soil(context, sides + 1);
  if (sides & OPEN_LEFT) fillPath(context, '#1d1333', 'M0 0h5v64H0z');
  if (sides & OPEN_RIGHT) fillPath(context, '#4a3270', 'M59 0h5v64h-5z');
  if (sides & OPEN_BOTTOM) fillPath(context, '#1d1333', 'M0 58h64v6H0z');
  if (sides & OPEN_TOP) turf(context);
}

/** Ground that rises to the right, from `foot` at the tile's left edge. */
function slope(context, foot) {
  context.clip(new Path2D(`M0 ${foot}l64-64V64H0z`));
  soil(context, 3);
  context.transform(1, -1, 0, 1, 0, foot);
  turf(context);
}

function blades(context, seed) {
  for (let i = 0; i < 7; i++) {
    const [x, tall, lean] = [6 + 8 * i, 8 + 16 * scatter(seed + i), 10 * scatter(seed - i) - 5];
    fillPath(
      context,
      i % 2 ? '#6fe3a8' : '#36b08f',
      `M${x - 3} 64q2 ${-tall / 2} ${3 + lean} ${-tall}q${-lean / 2} ${tall / 2} ${3 - lean} ${tall}z`,
    );
  }
}

function waves(context, frame) {
  const crest = Array.from(
    { length: 17 },
    (_, i) => `${4 * i} ${20 + 3 * Math.sin(2 * Math.PI * (i / 16 + frame / FRAMES))}`,
  ).join('L');
  fillPath(context, downwards(context, 16, 64, '#58c8f5dd', '#2a5fc4e6'), `M0 64L${crest}V64z`);
  Object.assign(context, { strokeStyle: '#d8f6ff', lineWidth: 3, lineCap: 'square' }).stroke(new Path2D(`M${crest}`));
}

function gem(context, frame) {
  halo(context, '#ffd76b', 32, 32, 32);
  const facet = 13 * Math.cos((Math.PI * frame) / FRAMES);
  fillPath(context, '#ffab2e', 'M32 12l14 20-14 20-14-20z');
  fillPath(context, '#ffe27a', `M32 12l${facet} 20L32 52 18 32z`);
  fillPath(context, '#fffbe6', `M32 12l${facet} 20H18z`);
}

function drawTile(context, id) {
  if (id < SLOPE) ground(context, id);
  else if (id <= UNDER_SLOPE) slope(context, id === SLOPE ? TILE : 0);
  else if (id === PLANK) {
    fillPath(
      context,
      downwards(context, 0, 18, '#e0a070', '#8f4f4a'),
      'M1 3q0-3 3-3h56q3 0 3 3v12q0 3-3 3H4q-3 0-3-3z',
    );
    for (const x of [9, 55]) oval(context, '#5a2d3d', x, 9, 2);
  } else if (id === TUFT) blades(context, 2);
  else if (id === BLOOMS) {
    for (const [x, y] of [
      [20, 36],
      [44, 44],
    ]) {
      halo(context, '#ff9be0', x, y, 18);
      fillPath(context, '#36b08f', `M${x - 1} ${y}h2V64h-2z`);
      oval(context, '#ffd9f5', x, y, 4);
    }
    blades(context, 9);
  } else if (id === DEEP) fillPath(context, '#2a5fc4e6', 'M0 0h64v64H0z');
  else if (id < GEM) waves(context, id - WAVES);
  else if (id < LOGS) gem(context, id - GEM);
  else if (id === LOGS) {
    fillPath(context, '#8f4f4a', 'M10 56l42-14 3 9-42 13z');
    fillPath(context, '#b8744f', 'M54 56L12 42l-3 9 42 13z');
    for (const x of [8, 24, 41, 56]) oval(context, '#6a5a94', x, 61, 8, 5);
  }
}

const sheet = () =>
  paint(COLUMNS * TILE, (COUNT / COLUMNS) * TILE, (context) => {
    for (let id = 0; id < COUNT; id++) {
      const tile = paint(TILE, TILE, (own) => drawTile(own, id));
      context.drawImage(tile, (id % COLUMNS) * TILE, Math.floor(id / COLUMNS) * TILE);
    }
  });

const tree = () =>
  paint(192, 320, (context) => pine(context, downwards(context, 0, 320, '#2b6f78', '#1c2c52'), 96, 312, 308));

const beacon = () =>
  paint(128, 176, (context) => {
    fillPath(context, downwards(context, 0, 176, '#8f7cc0', '#4a3a7c'), 'M46 36h36l8 116h14v24H24v-24h14z');
    fillPath(context, downwards(context, 0, 44, '#ffd98a', '#b86a3c'), 'M14 4h100q-4 38-50 40Q18 42 14 4z');
  });

const colliding = (id, type, shape) => ({ id, type, objectgroup: { objects: [{ x: 0, y: 0, ...shape }] } });
const animated = (id, type, duration) => ({
  id,
  type,
  animation: Array.from({ length: FRAMES }, (_, i) => ({ tileid: id + i, duration })),
});

export async function makeTilesets() {
  const whole = { width: TILE, height: TILE };
  const tiles = [
    ...[...Array(SLOPE).keys(), UNDER_SLOPE].map((id) => colliding(id, 'ground', whole)),
    colliding(SLOPE, 'ground', {
      polygon: [
        { x: 0, y: TILE },
        { x: TILE, y: 0 },
        { x: TILE, y: TILE },
      ],
    }),
    colliding(PLANK, 'plank', { width: TILE, height: 18 }),
    { id: DEEP, type: 'water' },
    animated(WAVES, 'water', 110),
    animated(GEM, 'gem', 90),
    { id: LOGS, type: 'campfire' },
  ];
  const large = [
    { id: 0, image: await urlOf(tree()) },
    { id: 1, type: 'beacon', image: await urlOf(beacon()) },
  ];
  return [
    { firstgid: 1, name: 'forest', tilewidth: TILE, tileheight: TILE, image: await urlOf(sheet()), tiles },
    { firstgid: 1 + PINE, name: 'large', objectalignment: 'bottom', tileoffset: { x: 0, y: 4 }, tiles: large },
  ];
}

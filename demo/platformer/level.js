// Writes the level as Tiled would save it. A game of your own would keep a .tmj file that Tiled itself has made.
import { forest, mountains, scatter, sky, urlOf } from './art.js';
import * as T from './tiles.js';

// # ground, / and \ slopes, = planks, ~ water, * gems, d drips, f campfires, T trees, S the start and B the beacon.
const PLAN = String.raw`
..............................................................................
..............................................................................
............................................***...............................
.........................**.................===...............................
........................====...........**............................***......
..............***......................===.......**.....................T.B.T.
.....................**..................................**..........#########
............/####\...==.........*.*.............====................##########
.T.S..**.T./######\.......T.d..........f.T...d.T.......f.......d.T.###########
######################~~~#######~~~##############~~~######~~~#################
######################~~~#######~~~##############~~~######~~~#################
######################~~~#######~~~##############~~~######~~~#################`
  .trim()
  .split('\n');

const [COLUMNS, ROWS] = [PLAN[0].length, PLAN.length];
const FLIPPED = 2 ** 31;

const at = (column, row) => PLAN[row]?.[column] ?? (row < 0 ? '.' : '#');
const isSolid = (column, row) => '#/\\'.includes(at(column, row));
const gid = (id, isFlipped) => 1 + id + (isFlipped ? FLIPPED : 0);
const eachCell = (make) => PLAN.flatMap((line, row) => [...line].map((letter, column) => make(letter, column, row)));

function groundAt(letter, column, row) {
  if (letter === '=') return gid(T.PLANK);
  if (!isSolid(column, row)) return 0;
  if (letter !== '#') return gid(T.SLOPE, letter === '\\');
  if ('/\\'.includes(at(column, row - 1))) return gid(T.UNDER_SLOPE, at(column, row - 1) === '\\');
  const sides = [
    [0, -1, T.OPEN_TOP],
    [1, 0, T.OPEN_RIGHT],
    [0, 1, T.OPEN_BOTTOM],
    [-1, 0, T.OPEN_LEFT],
  ];
  const open = sides.reduce((sum, [right, down, side]) => sum + (isSolid(column + right, row + down) ? 0 : side), 0);
  return gid(T.GROUND + open, !open && scatter(column + 7 * row) < 0.5);
}

function plantAt(_, column, row) {
  const luck = scatter(column + row);
  if (isSolid(column, row) || row === ROWS - 1 || at(column, row + 1) !== '#' || luck > 0.7) return 0;
  return gid(luck < 0.22 ? T.BLOOMS : T.TUFT, column % 2);
}

const waterAt = (letter, column, row) => (letter === '~' ? gid(at(column, row - 1) === '~' ? T.DEEP : T.WAVES) : 0);

/** `kinds` has an object for each letter. It stands on the bottom of its cell, in the middle unless it is a small tile. */
function objectLayer(name, kinds) {
  const objects = eachCell((letter, column, row) => {
    const kind = kinds[letter];
    const isSmallTile = kind?.gid < gid(T.PINE);
    return (
      kind && {
        id: 1 + row * COLUMNS + column,
        x: (column + (isSmallTile ? 0 : 0.5)) * T.TILE,
        y: (row + 1) * T.TILE,
        ...kind,
      }
    );
  });
  return { type: 'objectgroup', name, objects: objects.filter(Boolean) };
}

const tileLayer = (name, tileAt) => ({ type: 'tilelayer', name, width: COLUMNS, height: ROWS, data: eachCell(tileAt) });

async function backdrop(name, image, offsety, parallaxx) {
  return {
    type: 'imagelayer',
    name,
    image: await urlOf(image),
    offsety,
    parallaxx,
    parallaxy: parallaxx,
    repeatx: true,
  };
}

export async function makeLevel() {
  const map = {
    ...{ type: 'map', orientation: 'orthogonal', width: COLUMNS, height: ROWS, tilewidth: T.TILE, tileheight: T.TILE },
    ...{ parallaxoriginx: 640, parallaxoriginy: 360, tilesets: await T.makeTilesets() },
    layers: [
      await backdrop('sky', sky(), 0, 0),
      await backdrop('mountains', mountains(), 220, 0.12),
      await backdrop('far forest', forest('#5a3a88', '#8a4a8a', 70, 110), 360, 0.3),
      await backdrop('near forest', forest('#2f2464', '#4a2f72', 26, 200), 350, 0.55),
      objectLayer('scenery', { T: { gid: gid(T.PINE) }, B: { gid: gid(T.BEACON) }, f: { gid: gid(T.LOGS) } }),
      tileLayer('ground', groundAt),
      objectLayer('things', {
        '*': { gid: gid(T.GEM) },
        S: { name: 'start', point: true },
        d: { type: 'drip', point: true, properties: [{ name: 'patrol', type: 'int', value: 90 }] },
      }),
      tileLayer('plants', plantAt),
      tileLayer('water', waterAt),
    ],
  };
  return URL.createObjectURL(new Blob([JSON.stringify(map)]));
}

import { memoryCanvas } from '../../common/canvas.js';
import type { Size } from '../../common/geometry/plane.js';
import { seededRandom, type Random } from '../../common/random.js';

/** The picture's own units; it is drawn at whatever resolution is asked for. */
export const ARTWORK_SIZE: Size = { width: 1500, height: 1000 };

/** A dark ground, then five glass colours. */
const PALETTES = [
  '140a33 ff3d7f ffb238 19c9c0 6c4bff fff0c9',
  '031b2e 00a6c8 6ff2d0 ff7a59 ffd98a 2563eb',
  '260515 e11d48 ff8a1e ffd447 9d2bd6 ffe3d3',
  '04201a 12b981 c8ec4f ffc43d f0538c 0e88a8',
  '0a1038 3d7bff 9fe0ff f5b93b e84393 f6f1ff',
  '1c0b2b c05cff ff8fc7 4fd8ff ffe08a 5b3df5',
].map((palette) => palette.split(' ').map((hex) => `#${hex}`));

const TURN = 2 * Math.PI;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

interface Palette {
  pen: OffscreenCanvasRenderingContext2D;
  random: Random;
  ground: string;
  color(): string;
}

/** Draws one ornament of radius 1 at the origin. */
type Motif = (palette: Palette) => void;

function shade({ pen }: Palette, stops: string[], x = 0, y = 0, radius = 1): CanvasGradient {
  const gradient = pen.createRadialGradient(x, y, 0, 0, 0, radius);
  stops.forEach((stop, i) => gradient.addColorStop(i / (stops.length - 1), stop));
  return gradient;
}

function dot({ pen }: Palette, x: number, y: number, radius: number, fill: string | CanvasGradient): void {
  pen.beginPath();
  pen.arc(x, y, radius, 0, TURN);
  pen.fillStyle = fill;
  pen.fill();
}

function petal({ pen }: Palette, length: number, girth: number): void {
  pen.beginPath();
  pen.moveTo(0, 0);
  pen.bezierCurveTo(length * 0.4, -girth, length * 0.8, -girth, length, 0);
  pen.bezierCurveTo(length * 0.8, girth, length * 0.4, girth, 0, 0);
  pen.fill();
  pen.stroke();
}

const glow: Motif = (palette) => {
  const color = palette.color();
  palette.pen.globalCompositeOperation = 'color-dodge';
  dot(palette, 0, 0, 1, shade(palette, [`${color}90`, `${color}40`, `${color}00`]));
};

const crystal: Motif = ({ pen, random, color }) => {
  const tint = color();
  const facets = Math.floor(random(5, 8));
  const corners = Array.from({ length: facets }, (_, i) => ((i + random(0, 0.6)) * TURN) / facets);
  pen.strokeStyle = '#fff6';
  corners.forEach((angle, i) => {
    const next = corners[(i + 1) % facets];
    pen.beginPath();
    pen.moveTo(0.15, 0);
    pen.lineTo(Math.cos(angle), 0.7 * Math.sin(angle));
    pen.lineTo(Math.cos(next), 0.7 * Math.sin(next));
    pen.closePath();
    pen.fillStyle = tint + Math.floor(random(70, 250)).toString(16);
    pen.fill();
    pen.stroke();
  });
};

const flower: Motif = (palette) => {
  const { pen, random, color, ground } = palette;
  const petals = Math.floor(random(7, 15));
  const [inner, outer] = [color(), color()];
  for (let length = 1; length > 0.3; length *= 0.7) {
    pen.fillStyle = shade(palette, [ground, ground, inner, outer, '#fff'], 0, 0, length * 1.15);
    for (let i = 0; i < petals; i++) {
      petal(palette, length, (2.3 * length) / petals);
      pen.rotate(TURN / petals);
    }
    pen.rotate(TURN / petals / 2);
  }
  const seeds = color();
  for (let i = 0; i < 34; i++) {
    const reach = 0.03 * Math.sqrt(i);
    dot(palette, reach * Math.cos(i * GOLDEN_ANGLE), reach * Math.sin(i * GOLDEN_ANGLE), 0.02, seeds);
  }
};

const frond: Motif = (palette) => {
  const { pen, random, color, ground } = palette;
  const curl = random(-0.2, 0.2);
  pen.fillStyle = shade(palette, [ground, color(), color()], 0, 0, 0.4);
  for (let i = 0; i < 20; i++) {
    for (const side of [-0.9, 0.9]) {
      pen.rotate(side);
      petal(palette, 0.4, 0.07);
      pen.rotate(-side);
    }
    pen.translate(0.13, 0);
    pen.rotate(curl * (1 + i / 10));
    pen.scale(0.93, 0.93);
  }
};

const bead: Motif = (palette) => {
  const color = palette.color();
  dot(palette, 0, 0, 1, shade(palette, ['#fff', color, color, palette.ground], -0.35, -0.35, 1.15));
};

const necklace: Motif = (palette) => {
  const color = palette.color();
  const curl = palette.random(-0.25, 0.25);
  for (let i = 0; i < 22; i++) {
    bead({ ...palette, color: () => color });
    palette.pen.translate(2.2, 0);
    palette.pen.rotate(curl);
    palette.pen.scale(0.96, 0.96);
  }
};

/** Back to front: the motif, its grid's columns, and its smallest and largest radius. */
const LAYERS: [Motif, number, number, number][] = [
  [glow, 5, 200, 380],
  [crystal, 9, 50, 125],
  [frond, 7, 110, 210],
  [necklace, 6, 7, 14],
  [flower, 6, 50, 135],
  [crystal, 7, 18, 42],
  [bead, 13, 4, 15],
];

/** A tray of glass, flowers and beads, dense enough that any triangle of it makes a good pattern. */
export function paintArtwork(seed: number, size: Size): OffscreenCanvas {
  const random = seededRandom(seed);
  const [ground, ...colors] = PALETTES[seed % PALETTES.length];
  const pen = memoryCanvas(size);
  const palette: Palette = { pen, random, ground, color: () => colors[Math.floor(random(0, colors.length))] };
  pen.fillStyle = ground;
  pen.fillRect(0, 0, size.width, size.height);
  pen.scale(size.width / ARTWORK_SIZE.width, size.height / ARTWORK_SIZE.height);
  pen.strokeStyle = `${ground}b0`;
  pen.lineJoin = 'round';
  for (const [motif, columns, smallest, largest] of LAYERS) {
    // One ornament somewhere in each cell of a grid: plain random placing leaves holes.
    const cell = ARTWORK_SIZE.width / columns;
    for (let i = 0; Math.floor(i / columns) * cell < ARTWORK_SIZE.height; i++) {
      const radius = random(smallest, largest);
      pen.save();
      pen.translate(((i % columns) + random()) * cell, (Math.floor(i / columns) + random()) * cell);
      pen.rotate(random(0, TURN));
      pen.scale(radius, radius);
      pen.lineWidth = 1.2 / radius;
      motif(palette);
      pen.restore();
    }
  }
  return pen.canvas;
}

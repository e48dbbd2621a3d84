import { editPixels, memoryCanvas } from '../shared/canvas.js';
import { hash } from './particle.js';
import type { BaseSettings } from './settings.js';

const saturate = (value: number): number => Math.min(1, Math.max(0, value));

/** A white image that is made when it is first needed. `alphaAt` is given x and y from -1 to 1. */
function whiteImage(width: number, height: number, alphaAt: (x: number, y: number) => number): () => OffscreenCanvas {
  let made: OffscreenCanvas | undefined;
  function make(): OffscreenCanvas {
    const context = memoryCanvas(width, height);
    editPixels(context, (data, at) => {
      const [column, row] = [(at / 4) % width, Math.floor(at / 4 / width)];
      data.fill(255, at, at + 3)[at + 3] = 255 * alphaAt((2 * column + 1) / width - 1, (2 * row + 1) / height - 1);
    });
    return context.canvas;
  }
  return () => (made ??= make());
}

const falloff = (x: number, y: number): number => saturate(1 - x * x - y * y) ** 2;

/** Smooth noise from 0 to 1, with a new value at each whole x and y. */
function noise(x: number, y: number): number {
  const at = (right: number, down: number): number =>
    (hash(Math.floor(x) + right + 99 * (Math.floor(y) + down)) >>> 8) / 2 ** 24;
  const [u, v] = [x, y].map((value) => value - Math.floor(value)).map((t) => t * t * (3 - 2 * t));
  return (at(0, 0) * (1 - u) + at(1, 0) * u) * (1 - v) + (at(0, 1) * (1 - u) + at(1, 1) * u) * v;
}

export const softDot = whiteImage(32, 32, falloff);
const puff = whiteImage(
  64,
  64,
  (x, y) => falloff(x, y) * (0.2 + 0.65 * noise(2.5 * x + 9, 2.5 * y + 9) + 0.35 * noise(6 * x + 30, 6 * y + 30)),
);
const streak = whiteImage(64, 12, (x, y) => saturate(1.8 * falloff(x, y) * (0.6 + 0.4 * x)));
const flake = whiteImage(16, 16, (x, y) => saturate(2.2 * falloff(x, y)));
// Its clear rim is what smooths its edges when it is turned.
const paper = whiteImage(24, 16, (x, y) => Number(Math.abs(x) < 0.84 && Math.abs(y) < 0.76));

export const PRESETS = {
  fire: (): BaseSettings => ({
    ...{ image: puff(), blend: 'add', rate: 140, life: [0.55, 1.05], shape: 'disc', width: 44, height: 12 },
    ...{ angle: [-100, -80], speed: [25, 80], gravityY: -210, radialAcceleration: -50 },
    ...{ size: [42, 66], endSize: [6, 16], sizeEase: 'quad-in', startRotation: [0, 360], spin: [-120, 120] },
    colorOverLife: ['#ffa845', '#ff7a1c', '#f0470f', '#8f1608'],
    opacityOverLife: [0, 0.42, 0.45, 0.42, 0.3, 0],
  }),
  smoke: (): BaseSettings => ({
    ...{ image: puff(), rate: 11, life: [2.8, 4.2], width: 14, angle: [-106, -74], speed: [45, 70], drag: 0.4 },
    ...{ gravityX: 9, gravityY: -14, size: [22, 34], endSize: [110, 160], sizeEase: 'sine-out' },
    ...{ startRotation: [0, 360], spin: [-35, 35], colorOverLife: ['#6f6d78', '#a9a8b3'] },
    opacityOverLife: [0, 0.6, 0.5, 0.36, 0.24, 0.13, 0.05, 0],
  }),
  sparks: (): BaseSettings => ({
    ...{ image: streak(), blend: 'add', rate: 160, life: [0.4, 1.1], speed: [120, 420], gravityY: 420, drag: 1.6 },
    ...{ alignToMotion: true, size: [22, 40], endSize: [4, 10], opacityOverLife: [1, 1, 0.9, 0] },
    colorOverLife: ['#fffbe0', '#ffd35c', '#ff8a2b', '#e0401a'],
  }),
  snow: (): BaseSettings => ({
    ...{ image: flake(), rate: 40, life: [9, 12], prewarm: 12, width: 640, angle: [75, 105], speed: [35, 80] },
    ...{ size: [3, 10], radius: [3, 14], orbitSpeed: [-110, 110], opacityOverLife: [0.95, 0.95, 0.9, 0.85, 0] },
    palette: ['#ffffff', '#e4eeffcc', '#cfe0ff88'],
  }),
  confetti: (): BaseSettings => ({
    ...{
      image: paper(),
      rate: 0,
      count: 160,
      life: [2.6, 4],
      angle: [-125, -55],
      speed: [250, 1250],
      gravityY: 430,
      drag: 2.8,
    },
    ...{
      size: [10, 17],
      startRotation: [0, 360],
      spin: [-280, 280],
      flutter: [350, 900],
      radius: 0,
      endRadius: [8, 36],
    },
    ...{ orbitSpeed: [-200, 200], opacityOverLife: [1, 1, 1, 1, 1, 0] },
    palette: ['#ff5d73', '#ffb627', '#ffe45e', '#3ddc97', '#38b6ff', '#9b7bff', '#ff8fd8'],
  }),
};

export type Preset = keyof typeof PRESETS;

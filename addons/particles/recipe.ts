// What particles are given at birth. Each keeps the recipe that it was born with, so a change affects only later ones.
import type { EmitterSettings } from './emitter-settings.js';
import { endsOf, type Range } from './settings.js';

/** Where each value is. A range takes two numbers. simulate.wgsl has the same. */
export const [LIFE, ANGLE, SPEED, RADIAL, TANGENTIAL, RADIUS, END_RADIUS, ORBIT] = [0, 2, 4, 6, 8, 10, 12, 14];
export const [ROTATION, END_ROTATION, SPIN, FLUTTER, SIZE, END_SIZE] = [16, 18, 20, 22, 24, 26];
export const [AREA, GRAVITY, DRAG, FLAGS, COLOR_VARIANCE, END_COLOR_VARIANCE] = [28, 30, 32, 33, 34, 38];
export const RECIPE_FLOATS = 42;

export const [DISC, RING, ANY_ANGLE, ALIGNS, ACCELERATES] = [1, 2, 4, 8, 16];
export const [HAS_END_RADIUS, HAS_END_ROTATION, HAS_SIZE, HAS_END_SIZE, VARIES_COLOR] = [32, 64, 128, 256, 512];

export type Recipe = Float32Array<ArrayBuffer>;

export const furthestOf = (recipe: Recipe, at: number): number =>
  Math.max(Math.abs(recipe[at]), Math.abs(recipe[at + 1]));

export function recipeOf(from: EmitterSettings): Recipe {
  const recipe = new Float32Array(RECIPE_FLOATS);
  const ranges: [at: number, value: Range | undefined, degrees?: true][] = [
    [LIFE, from.life],
    [ANGLE, from.angle, true],
    [SPEED, from.speed],
    [RADIAL, from.radialAcceleration],
    [TANGENTIAL, from.tangentialAcceleration],
    [RADIUS, from.radius],
    [END_RADIUS, from.endRadius],
    [ORBIT, from.orbitSpeed, true],
    [ROTATION, from.startRotation, true],
    [END_ROTATION, from.endRotation, true],
    [SPIN, from.spin, true],
    [FLUTTER, from.flutter, true],
    [SIZE, from.size],
    [END_SIZE, from.endSize],
  ];
  for (const [at, value = 0, degrees] of ranges)
    recipe.set(
      endsOf(value).map((end) => (degrees ? (end * Math.PI) / 180 : end)),
      at,
    );
  recipe.set([from.width, from.height, from.gravityX, from.gravityY, from.drag], AREA);
  recipe.set(from.colorVariance, COLOR_VARIANCE);
  recipe.set(from.endColorVariance, END_COLOR_VARIANCE);
  const flags: [flag: number, isSet: boolean][] = [
    [DISC, from.shape === 'disc'],
    [RING, from.shape === 'ring'],
    [ANY_ANGLE, from.angle === undefined],
    [ALIGNS, from.alignToMotion],
    [ACCELERATES, furthestOf(recipe, RADIAL) + furthestOf(recipe, TANGENTIAL) > 0],
    [HAS_END_RADIUS, from.endRadius !== undefined],
    [HAS_END_ROTATION, from.endRotation !== undefined],
    [HAS_SIZE, from.size !== undefined],
    [HAS_END_SIZE, from.endSize !== undefined],
    [VARIES_COLOR, recipe.subarray(COLOR_VARIANCE).some(Boolean)],
  ];
  for (const [flag, isSet] of flags) if (isSet) recipe[FLAGS] += flag;
  return recipe;
}

/** How far from the emitter's middle a particle's own middle can get. */
export function reachOf(recipe: Recipe): number {
  const life = furthestOf(recipe, LIFE);
  const pull =
    Math.hypot(recipe[GRAVITY], recipe[GRAVITY + 1]) + furthestOf(recipe, RADIAL) + furthestOf(recipe, TANGENTIAL);
  const start = Math.hypot(recipe[AREA], recipe[AREA + 1]) / 2;
  const circle = Math.max(furthestOf(recipe, RADIUS), furthestOf(recipe, END_RADIUS));
  // Stepping in ticks can run up to a tick ahead of the curve.
  return start + circle + furthestOf(recipe, SPEED) * life + (pull * life * (life + 0.02)) / 2;
}

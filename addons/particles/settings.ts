import { easingOf, type StageNode } from 'trifold-elements/extend';
import type { Animation, BlendMode, Easing, Frame, Texture } from 'trifold-elements/sprite-stage/no-tags';
import { badValue, color, finite, numbers, oneOf, within, type Check } from '../shared/checks.js';

/** One number for every particle, or the least and the most that each picks its own between. */
export type Range = number | readonly [number, number];

/** What a particle can show. */
export type ParticleImage = Frame | Texture | HTMLCanvasElement | OffscreenCanvas | ImageBitmap | string | URL;
export type ParticleFrames = readonly ParticleImage[] | Animation;

export const MAX_PARTICLES = 2 ** 21;
export const MAX_LIFE_S = 600;
export const MAX_FRAMES = 256;
export const MAX_PALETTE = 32;
const MAX_STOPS = 64;

/** The values that a preset or a file gives an emitter, under its own. */
export interface BaseSettings extends Partial<Pick<StageNode, 'width' | 'height'>> {
  blend?: BlendMode;
  [setting: string]: unknown;
}

/** An attribute lists its values with commas or spaces between. Those inside a colour's brackets do not count. */
const listIn = (value: unknown): unknown[] =>
  typeof value === 'string' ? (value.match(/(?:[^\s,()[\]]|\((?:[^()]|\([^()]*\))*\))+/g) ?? []) : [value].flat();

const numbersIn: Check<number[]> = (value, name) => {
  if (typeof value !== 'string') return numbers([value].flat(), name);
  const list = listIn(value).map(Number);
  if (!list.every(Number.isFinite)) throw badValue(name, value, 'numbers, with commas or spaces between');
  return list;
};

export function range(least = -1e9, most = 1e9): Check<Range> {
  return (value, name) => {
    const ends = numbersIn(value, name);
    if (ends.length < 1 || ends.length > 2) throw badValue(name, value, 'a number, or the least and the most');
    if (ends.some((end) => end < least || end > most)) throw badValue(name, value, `numbers from ${least} to ${most}`);
    return ends.length === 1 ? ends[0] : Object.freeze([ends[0], ends[1]] as const);
  };
}

export const endsOf = (value: Range): readonly [number, number] => (typeof value === 'number' ? [value, value] : value);

function listOf<T>(read: Check<T[]>, most: number): Check<readonly T[]> {
  return (value, name) => {
    const list = read(value, name);
    if (!list.length || list.length > most) throw badValue(name, value, `from 1 to ${most} values`);
    return Object.freeze(list);
  };
}

const colorsIn: Check<string[]> = (value, name) => listIn(value).map((one) => color(one, name));
const sharesIn: Check<number[]> = (value, name) => numbersIn(value, name).map((one) => within(0, 1)(one, name));

export const colorStops = listOf(colorsIn, MAX_STOPS);
export const palette = listOf(colorsIn, MAX_PALETTE);
export const opacityStops = listOf(sharesIn, MAX_STOPS);
export const channels = listOf(sharesIn, 4);
export const flag: Check<boolean> = (value) => Boolean(value);
export const shape = oneOf('box', 'disc', 'ring');

export const easing: Check<Easing> = (value) => {
  easingOf(value as Easing);
  return value as Easing;
};

export function upTo(most: number): Check<number> {
  return (value, name) => {
    if (value !== most && !(finite(value, name) >= 0 && (value as number) <= most))
      throw badValue(name, value, most === Infinity ? 'a number, 0 or more' : `a number from 0 to ${most}`);
    return value as number;
  };
}

interface Owner {
  readonly $own: Map<string, unknown>;
  readonly $base: BaseSettings;
  /** Called before a setting changes, and after. */
  $catchUp(): void;
  $changed(name: string): void;
}

/** Declares a setting of an emitter. Until it is set, and after `undefined`, it is the preset's or the file's, or else `fallback`. */
export function setting<T>(fallback: T | undefined, check: Check<T>) {
  return (prototype: object, name: string): void => {
    Object.defineProperty(prototype, name, {
      configurable: true,
      get(this: Owner) {
        return this.$own.get(name) ?? this.$base[name] ?? fallback;
      },
      set(this: Owner, value: unknown) {
        const checked = value == null ? undefined : check(value, name);
        if (checked === this.$own.get(name)) return;
        this.$catchUp();
        this.$own.set(name, checked);
        this.$changed(name);
      },
    });
  };
}

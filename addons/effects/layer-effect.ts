import { parseColor, TrifoldError, type FrameNeeds } from 'trifold-elements/extend';
import { badValue } from '../shared/checks.js';
import type { Passes } from './passes.js';

/** @internal */
export interface EffectUser {
  effectChanged(): void;
}

/** One step in a layer's `effects`. Its properties are live, so a timeline can tween them, and layers can share it. */
export abstract class LayerEffect {
  /** @internal Weak, so that one shared effect does not keep every layer that has had it. */
  readonly $users = new Set<WeakRef<EffectUser>>();

  /** @internal How far it moves or spreads a pixel, in its layer's units. */
  get $reach(): number {
    return 0;
  }

  /** @internal Whether its result can change when neither its values nor its image have. */
  get $isLive(): boolean {
    return false;
  }

  /** @internal Keeps Vue from wrapping it in a proxy. */
  get [Symbol.toStringTag](): string {
    return 'LayerEffect';
  }

  /** @internal */
  $ask?(needs: FrameNeeds): void;

  /** @internal */
  abstract $apply<Image>(passes: Passes<Image>, image: Image): Image;

  /** @internal */
  $changed(): void {
    for (const reference of this.$users) {
      const user = reference.deref();
      if (user) user.effectChanged();
      else this.$users.delete(reference);
    }
  }
}

/** Any of an effect's properties, with a number for a colour if you like. */
export type EffectInit<Effect> = {
  [Key in keyof Effect]?: (Key extends 'color' ? string | number : Effect[Key]) | undefined;
};

export function withOptions<Effect extends LayerEffect>(name: string, effect: Effect, options: object = {}): Effect {
  const known = Object.getOwnPropertyNames(Object.getPrototypeOf(effect)).filter(
    (key) => !/^\$|^constructor$/.test(key),
  );
  if (typeof options !== 'object')
    throw badValue(`${name}'s options`, options, `an object with any of ${known.join(', ')}`);
  const unknown = Object.keys(options ?? {}).find((key) => !known.includes(key));
  if (unknown) throw new TrifoldError('bad-value', `${name} has no option "${unknown}". It has ${known.join(', ')}.`);
  return Object.assign(effect, options);
}

/** Writes a colour as four numbers from 0 to 1, premultiplied. */
export function writeColor(values: Float32Array, at: number, color: string): void {
  const rgba = parseColor(color)!;
  for (let i = 0; i < 3; i++) values[at + i] = (rgba[i] / 255) * rgba[3];
  values[at + 3] = rgba[3];
}

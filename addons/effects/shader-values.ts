// A page's values for its shader: their types in WGSL, and how they are written.
import { parseColor, TrifoldError } from 'trifold-elements/extend';
import type { Texture } from 'trifold-elements/sprite-stage/no-tags';
import { badValue, color, finite, numbers, type Check } from '../shared/checks.js';
import { isImage, toTexture, type EffectImage } from '../shared/to-texture.js';
import { writeColor } from './layer-effect.js';

/** A number, a vector of two to four, a CSS colour, or an image. */
export type ShaderValue = number | readonly number[] | { readonly x: number; readonly y: number } | EffectImage;

const MAX_NUMERIC_VALUES = 40;
const MAX_TEXTURES = 8;

interface Kind {
  /** Absent for a texture. */
  type?: string;
  check: Check<unknown>;
}

const isPoint = (value: unknown): value is { x: unknown; y: unknown } => 'x' in Object(value) && 'y' in Object(value);

function vector(length: number): Kind {
  const check: Check<unknown> = (value, name) => {
    const parts = numbers(isPoint(value) ? [value.x, value.y] : value, name);
    if (parts.length !== length) throw badValue(name, value, `${length} numbers, as it had at first`);
    return isPoint(value) ? { x: parts[0], y: parts[1] } : parts;
  };
  return { type: `vec${length}f`, check };
}

function kindOf(value: unknown, name: string): Kind {
  if (typeof value === 'number') return { type: 'f32', check: finite };
  // Any URL has one of these marks, so a misspelt colour is not fetched.
  if (typeof value === 'string' && (parseColor(value) || !/[./:]/.test(value))) return { type: 'vec4f', check: color };
  if (isImage(value)) return { check: toTexture };
  const length = isPoint(value) ? 2 : (value as number[] | undefined)?.length;
  if (length && length >= 2 && length <= 4) return vector(length);
  throw badValue(`The shader's value ${name}`, value, 'a number, two to four numbers, a colour or an image');
}

export class ShaderValues {
  /** What the page reads and sets. */
  readonly live: Record<string, ShaderValue> = {};
  readonly #numeric: { name: string; type: string }[] = [];
  readonly #textures: string[] = [];

  constructor(given: Record<string, ShaderValue>, onChange: () => void) {
    for (const [name, first] of Object.entries(given)) {
      if (!/^[a-z]\w*$/i.test(name)) throw badValue("A shader value's name", name, 'letters, digits and underscores');
      const { type, check } = kindOf(first, name);
      let value = check(first, name);
      const set = (next: unknown): void => {
        value = check(next, name);
        onChange();
      };
      Object.defineProperty(this.live, name, { enumerable: true, get: () => value, set });
      if (type) this.#numeric.push({ name, type });
      else this.#textures.push(name);
    }
    Object.seal(this.live);
    if (this.#numeric.length > MAX_NUMERIC_VALUES || this.#textures.length > MAX_TEXTURES)
      throw new TrifoldError(
        'too-large',
        `A shader can have at most ${MAX_NUMERIC_VALUES} values and ${MAX_TEXTURES} images.`,
      );
  }

  get textures(): Texture[] {
    return this.#textures.map((name) => this.live[name] as Texture);
  }

  /** The page's code, with what declares its values. A struct cannot hold a texture, so each is a function. */
  declareAfter(code: string): string {
    const members = this.#numeric.map(({ name, type }) => `@size(16) ${name}: ${type},`).join('') || 'none: f32';
    const readers = this.#textures.map(
      (name, i) => `@group(2) @binding(${i}) var trifoldImage${i}: texture_2d<f32>;
        fn values_${name}(uv: vec2f) -> vec4f { return textureSampleLevel(trifoldImage${i}, trifoldTiled, uv, 0); }`,
    );
    const renamed = code.replace(/\bvalues\.(\w+)/g, (whole, name) =>
      this.#textures.includes(name) ? `values_${name}` : whole,
    );
    return `${renamed}\nstruct TrifoldValues { ${members} }\n${readers.join('\n')}`;
  }

  /** Each takes four numbers. */
  write(floats: Float32Array, start: number): void {
    for (let i = 0; i < this.#numeric.length; i++) {
      const value = this.live[this.#numeric[i].name];
      const at = start + 4 * i;
      if (typeof value === 'number') floats[at] = value;
      else if (typeof value === 'string') writeColor(floats, at, value);
      else floats.set(isPoint(value) ? [value.x as number, value.y as number] : (value as number[]), at);
    }
  }
}

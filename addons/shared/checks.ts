// Checks of what a page gives an add-on. Each gives back the value to keep, or throws.
import { parseColor, TrifoldError } from 'trifold-elements/extend';

export type Check<T> = (value: unknown, name: string) => T;

export function badValue(name: string, value: unknown, expected: string): TrifoldError {
  return new TrifoldError('bad-value', `${name} cannot be "${String(value).slice(0, 80)}". Use ${expected}.`);
}

export const finite: Check<number> = (value, name) => {
  if (typeof value !== 'number' || !Number.isFinite(value)) throw badValue(name, value, 'a finite number');
  return value;
};

/** A number outside the range is brought into it, since an easing may overshoot. */
export function within(min: number, max = Infinity): Check<number> {
  return (value, name) => Math.min(max, Math.max(min, finite(value, name)));
}

export function oneOf<Word extends string>(...words: Word[]): Check<Word> {
  return (value, name) => {
    if (!words.includes(value as Word)) throw badValue(name, value, words.join(', '));
    return value as Word;
  };
}

export const numbers: Check<number[]> = (value, name) => {
  if (typeof value !== 'object' || !(Symbol.iterator in Object(value)))
    throw badValue(name, value, 'a list of numbers');
  return Array.from(value as Iterable<unknown>, (one) => finite(one, name));
};

/** A CSS colour. A number such as 0xff8800 becomes one. */
export const color: Check<string> = (value, name) => {
  const text = typeof value === 'number' ? `#${(value & 0xffffff).toString(16).padStart(6, '0')}` : value;
  if (typeof text !== 'string' || !parseColor(text)) throw badValue(name, value, 'a CSS colour');
  return text;
};

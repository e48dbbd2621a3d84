import { badValue } from '../errors.js';

/** Reads an attribute's text or a property's value. */
export interface Parser<T> {
  /** Completes "Use …" in an error. */
  expected: string;
  /** Gives nothing for a bad value. */
  parse(value: unknown): T | undefined;
}

export const words = (value: unknown): string[] =>
  String(value)
    .trim()
    .toLowerCase()
    .split(/[\s,]+/);

/** Parses or throws. */
export function parseOrThrow<T>(parser: Parser<T>, name: string, value: unknown): T {
  const parsed = parser.parse(value);
  if (parsed === undefined) throw badValue(name, value, parser);
  return parsed;
}

export const text: Parser<string> = { expected: 'text', parse: String };

export const anything: Parser<unknown> = { expected: 'any value', parse: (value) => value };

/** As an attribute it is true when present, whatever its text. */
export const flag: Parser<boolean> = { expected: 'true or false', parse: (value) => value === '' || Boolean(value) };

export function keyword<Word extends string>(choices: readonly Word[]): Parser<Word> {
  return {
    expected: choices.join(', '),
    parse: (value) => choices.find((choice) => choice === String(value).trim().toLowerCase()),
  };
}

/** A number in a range. `units` are the suffixes it may have, with their worth. */
export function number(min = -Infinity, max = Infinity, units: Record<string, number> = {}): Parser<number> {
  return {
    expected: `a number${min > -Infinity ? ` from ${min}` : ''}${max < Infinity ? ` to ${max}` : ''}`,
    parse(value) {
      const [, digits, unit] = /^\s*([-+]?[\d.]+(?:e[-+]?\d+)?)\s*([a-z]*)\s*$/.exec(String(value).toLowerCase()) ?? [];
      const parsed = Number(digits) * (unit ? units[unit] : 1);
      return Number.isFinite(parsed) && parsed >= min && parsed <= max ? parsed : undefined;
    },
  };
}

export function integer(min: number, max: number): Parser<number> {
  return {
    expected: `a whole number from ${min} to ${max}`,
    parse: (value) => (Number.isInteger(Number(value)) ? number(min, max).parse(value) : undefined),
  };
}

export const pixels = (min?: number, max?: number): Parser<number> => number(min, max, { px: 1 });

export const degrees = number(-Infinity, Infinity, { deg: 1 });

export const seconds: Parser<number> = {
  ...number(0, Infinity, { s: 1, ms: 0.001 }),
  expected: 'a time such as 2, 2s or 500ms',
};

// Tiled's JSON and XML forms hold the same things under nearly the same names. xml-form.ts turns one into the other, and
// these read a field of either. A fault is a `SyntaxError`.
import { parseJson, parseXml } from 'trifold-elements/extend';
import { fetchText, fileError } from '../../shared/files.js';
import type { Properties } from '../types.js';
import { fromXml } from './xml-form.js';

export type Fields = Record<string, unknown>;

export interface TiledFile {
  /** After redirects. */
  url: string;
  fields: Fields;
}

const MAX_FILE_BYTES = 100_000_000;

/** Tells the form by the content. */
export async function readTiledFile(address: string | URL, kind: 'map' | 'tileset' | 'template'): Promise<TiledFile> {
  const { url, text } = await fetchText(address, MAX_FILE_BYTES);
  try {
    const fields = /^\s*</.test(text) ? fromXml(parseXml(text)) : fieldsOf(parseJson(text));
    // Early JSON files do not say what they are.
    const isRight = fields.type
      ? fields.type === kind
      : { map: 'layers', tileset: 'name', template: 'object' }[kind] in fields;
    if (!isRight) throw new SyntaxError(`it holds no ${kind}`);
    return { url, fields };
  } catch (error) {
    throw fileError(error, url, `a Tiled ${kind}`);
  }
}

export const fieldsOf = (value: unknown): Fields => Object(value) as Fields;

export const listOf = (value: unknown): Fields[] => (Array.isArray(value) ? value.map(fieldsOf) : []);

export const textOf = (value: unknown): string => String(value ?? '');

export const flagOf = (value: unknown, fallback = false): boolean =>
  value == null ? fallback : value === true || value === 'true' || Number(value) === 1;

export function numberOf(fields: Fields, name: string, fallback?: number): number {
  const value = fields[name] ?? fallback;
  if (value === undefined) throw new SyntaxError(`${name} is missing`);
  if (value === '' || !Number.isFinite(Number(value)))
    throw new SyntaxError(`${name} is "${textOf(value).slice(0, 40)}", which is not a number`);
  return Number(value);
}

export function wholeOf(fields: Fields, name: string, least: number, fallback?: number): number {
  const value = numberOf(fields, name, fallback);
  if (!Number.isInteger(value) || value < least)
    throw new SyntaxError(`${name} is ${value}, and must be a whole number from ${least}`);
  return value;
}

export function choiceOf<Choice>(fields: Fields, name: string, choices: readonly Choice[], fallback?: Choice): Choice {
  const choice = choices.find((one) => one === (fields[name] ?? fallback));
  if (choice) return choice;
  throw new SyntaxError(`its ${name} is "${textOf(fields[name]).slice(0, 20)}", and not one of ${choices.join(', ')}`);
}

/** Tiled puts alpha first, and may leave out the `#`. */
export function colorOf(value: unknown): string | undefined {
  if (!value) return undefined;
  const [, alpha = '', rest] = /^#?([\da-f]{2})?([\da-f]{6})$/i.exec(textOf(value)) ?? [];
  if (!rest) throw new SyntaxError(`"${textOf(value).slice(0, 40)}" is not a colour`);
  return `#${rest}${alpha}`.toLowerCase();
}

/** Tiled 1.9 wrote `class` where the releases before and after it write `type`. */
export const classOf = (fields: Fields): string => textOf(fields.class || fields.type);

/** The members of a class have no types in JSON, so a colour there stays as Tiled wrote it. */
function valueOf(property: Fields): unknown {
  const { type, value } = property;
  if (type === 'bool') return flagOf(value);
  if (type === 'int' || type === 'float' || type === 'object') return Number(value ?? 0);
  if (type === 'color') return colorOf(value) ?? '';
  if (type === 'class') return value ?? propertiesOf(property);
  return type === 'list' ? listOf(value).map(valueOf) : (value ?? '');
}

export function propertiesOf({ properties }: Fields): Properties {
  // Before Tiled 1.2, JSON held them by name.
  if (!Array.isArray(properties)) return { ...fieldsOf(properties) };
  return Object.fromEntries(listOf(properties).map((property) => [textOf(property.name), valueOf(property)]));
}

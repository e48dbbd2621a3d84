import { quote, TrifoldError } from '../errors.js';
import { unknownName } from '../suggest.js';

export type Functions = Record<string, (...args: never[]) => unknown>;

export interface CallSyntax {
  /** Of the attribute, for errors. */
  name: string;
  functions: Functions;
  /** What can be called on the result of a call. */
  methodsOf?(result: never): Functions;
  /** Whether several values may follow each other, with spaces or commas between. */
  isList?: boolean;
}

const MAX_LENGTH = 100_000;
const MAX_DEPTH = 64;
const NUMBER = /[-+]?(0x[\da-f]+|(\d+\.?\d*|\.\d+)(e[-+]?\d+)?)/iy;
const PIXELS = /px\b/y;
const STRING = /'[^']*'|"[^"]*"/y;
const NAME = /[a-z_$][\w$]*/iy;
const CONSTANTS = new Map<string, unknown>(Object.entries({ true: true, false: false, Infinity }));

/**
 * Reads values written as in JavaScript, without evaluating any: calls of known functions and methods,
 * numbers, strings, arrays and objects. A mistake throws, with its position.
 */
export function parseCalls(source: string, syntax: CallSyntax): unknown[] {
  let at = 0;

  function fail(problem: string, position = at): never {
    throw new TrifoldError('bad-value', `${syntax.name} has a mistake at character ${position + 1}: ${problem}`);
  }

  const expected = (what: string): never =>
    fail(`expected ${what}, but found ${at < source.length ? quote(source.slice(at, at + 12)) : 'the end'}.`);

  function match(pattern: RegExp | string): string | undefined {
    while (/\s/.test(source[at] ?? '')) at++;
    if (typeof pattern !== 'string') pattern.lastIndex = at;
    const found =
      typeof pattern === 'string' ? (source[at] === pattern ? pattern : undefined) : pattern.exec(source)?.[0];
    at += found?.length ?? 0;
    return found;
  }

  function list<T>(closer: string, item: () => T): T[] {
    const items = [];
    while (!match(closer)) {
      items.push(item());
      if (!match(',') && source[at] !== closer) expected(`"," or "${closer}"`);
    }
    return items;
  }

  function invoke(functions: Functions, name: string, depth: number): unknown {
    const position = at - name.length;
    if (!Object.hasOwn(functions, name))
      fail(unknownName('It', 'function', name, Object.keys(functions)).message, position);
    if (!match('(')) expected('"("');
    const args = list(')', () => value(depth + 1));
    try {
      return functions[name](...(args as never[]));
    } catch (error) {
      return fail((error as Error).message, position);
    }
  }

  function value(depth: number): unknown {
    if (depth > MAX_DEPTH) fail('it nests too deeply.');
    const number = match(NUMBER);
    if (number) match(PIXELS);
    if (number) return (number[0] === '-' ? -1 : 1) * Number(number.replace(/^[-+]/, ''));
    const text = match(STRING);
    if (text) return text.slice(1, -1);
    if (match('[')) return list(']', () => value(depth + 1));
    if (match('{')) return Object.fromEntries(list('}', () => field(depth)));
    const name = match(NAME) ?? expected('a value');
    if (CONSTANTS.has(name)) return CONSTANTS.get(name);
    let result = invoke(syntax.functions, name, depth);
    while (syntax.methodsOf && match('.')) {
      if (++depth > MAX_DEPTH) fail('it nests too deeply.');
      const methods = syntax.methodsOf(result as never);
      result = invoke(methods, match(NAME) ?? expected(Object.keys(methods).join(' or ')), depth);
    }
    return result;
  }

  function field(depth: number): [string, unknown] {
    const key = match(NAME) ?? match(STRING)?.slice(1, -1) ?? expected('a name');
    return match(':') ? [key, value(depth + 1)] : expected('":"');
  }

  if (source.length > MAX_LENGTH) fail(`it is longer than ${MAX_LENGTH} characters.`, MAX_LENGTH);
  const values = [];
  const isAtEnd = (): boolean => !source.slice(at).trim();
  do {
    values.push(value(0));
    match(syntax.isList ? ',' : ';');
  } while (syntax.isList && !isAtEnd());
  return isAtEnd() ? values : expected('the end');
}

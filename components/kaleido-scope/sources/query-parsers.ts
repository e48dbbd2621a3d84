import { number, words, type Parser } from '../../../common/parsing/values.js';

export const place: Parser<string> = {
  expected: 'a latitude and a longitude, such as "48.858,2.294"',
  parse(value) {
    const given = words(value);
    const isValid =
      given.length === 2 && [90, 180].every((limit, i) => number(-limit, limit).parse(given[i]) !== undefined);
    return isValid ? given.join() : undefined;
  },
};

/** Only ISO dates: 01/02/2024 means different days in different countries. */
export const timeOrId: Parser<string> = {
  expected: "a date such as 2026-08-01, a time such as 2026-08-01T12:00Z, or a post's id",
  parse(value) {
    const text = value instanceof Date ? (value.toJSON() ?? '') : String(value).trim();
    return (/^\w+$/.test(text) && /\d/.test(text)) || (/^\d{4}-\d\d/.test(text) && Date.parse(text) > 0)
      ? text
      : undefined;
  },
};

export const toBound = (text: string | undefined): Date | string | undefined =>
  text?.includes('-') ? new Date(text) : text;

export const headerList: Parser<HeadersInit> = {
  expected: 'an object of header names and values',
  parse(value) {
    try {
      // The constructor throws on a bad name or value.
      void new Headers(value as HeadersInit);
      return value as HeadersInit;
    } catch {
      return undefined;
    }
  },
};

import { decodeEntities } from '../../../common/parsing/entities.js';
import { parseAttributes } from '../../../common/parsing/markup.js';

/** Captions are cut far shorter than this, so more would be wasted work. */
const MAX_CAPTION_HTML = 10_000;
/** Each is a comment, a tag, or text. */
const TOKENS = /<!--.*?(?:-->|$)|<(\/?[a-z][^\s/<>]*)((?:"[^"]*"|'[^']*'|[^<>"']+)*)>?|<?[^<]*/gis;
const BREAKS = /^\/?(br|p|div|li|t[dhr])$/;
const NEVER_CLOSED = /^(br|hr|img|input|link|meta|source|wbr)$/;

export interface Tag {
  /** In lower case, and with a slash before an end tag's. */
  name: string;
  attributes: Record<string, string | undefined>;
}

const isHidden = ({ name, attributes }: Tag): boolean =>
  name === 'script' || name === 'style' || /display\s*:\s*none/i.test(attributes.style ?? '');

/** The tags and the text of a fragment, without what a browser would hide. */
export function* readHtml(html: string): Generator<Tag | string> {
  let hidden: { name: string; depth: number } | undefined;
  for (const [token, written, inside] of html.matchAll(TOKENS)) {
    const name = written?.toLowerCase();
    if (hidden) {
      if (name === hidden.name) hidden.depth++;
      else if (name === `/${hidden.name}` && --hidden.depth === 0) hidden = undefined;
    } else if (name) {
      const named = Object.entries(parseAttributes(inside)).map(([key, value]) => [key.toLowerCase(), value]);
      const tag: Tag = { name, attributes: Object.fromEntries(named) };
      if (!isHidden(tag)) yield tag;
      else if (!NEVER_CLOSED.test(name)) hidden = { name, depth: 1 };
    } else if (!token.startsWith('<!--')) yield token;
  }
}

/** The words of an HTML fragment. */
export function htmlToText(html = ''): string {
  const parts = [...readHtml(html.slice(0, MAX_CAPTION_HTML))];
  return decodeEntities(
    parts.map((part) => (typeof part === 'string' ? part : BREAKS.test(part.name) ? ' ' : '')).join(''),
  );
}

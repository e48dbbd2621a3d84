import { decodeEntities } from '../../../common/parsing/entities.js';
import { parseAttributes } from '../../../common/parsing/markup.js';

/** Captions are cut far shorter than this, so more would be wasted work. */
const MAX_HTML_LENGTH = 10_000;

/** The words of an HTML fragment. */
export function htmlToText(html = ''): string {
  const visible = html.slice(0, MAX_HTML_LENGTH).replace(/<(script|style)\b.*?(<\/\1>|$)/gis, '');
  return decodeEntities(visible.replace(/<\/?(br|p|div|li|t[dhr])\b[^<>]*>/gi, ' ').replace(/<[^<>]*>/g, ''));
}

/** Feeds count their readers with one-pixel images. */
export const isRealImage = ({ src, width }: Record<string, string | undefined>): boolean =>
  !!src && !(Number(width) <= 2);

export function firstImageIn(html = ''): string | undefined {
  for (const [tag] of html.matchAll(/<img\s[^<>]*/gi)) {
    const attributes = parseAttributes(tag);
    if (isRealImage(attributes)) return attributes.src;
  }
  return undefined;
}

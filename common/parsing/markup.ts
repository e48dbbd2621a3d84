import { decodeEntities } from './entities.js';

/** The attributes in the inside of a tag. */
export function parseAttributes(tag: string): Record<string, string | undefined> {
  const attributes = Object.create(null) as Record<string, string>;
  for (const [, name, double, single, bare] of tag.matchAll(
    /[\s"']([^\s="']+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))/g,
  )) {
    attributes[name] = decodeEntities(double ?? single ?? bare);
  }
  return attributes;
}

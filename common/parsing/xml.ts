import { decodeEntities } from './entities.js';
import { parseAttributes } from './markup.js';

/** What `parseXml()` gives. */
export interface XmlElement {
  /** With its prefix, as written. */
  name: string;
  /** By name, with entities replaced. */
  attributes: Record<string, string | undefined>;
  /** The elements inside it. */
  children: XmlElement[];
  /** Its own text, without its children's. */
  text: string;
}

/** Keeps the recursive readers of a tree off the end of the stack. */
const MAX_DEPTH = 200;

/**
 * Reads a document's root element, or throws a `SyntaxError` with the line. Unlike `DOMParser`, it works under Trusted
 * Types, and takes a leading newline or an HTML entity.
 */
export function parseXml(source: string): XmlElement {
  const open: XmlElement[] = [{ name: '', attributes: {}, children: [], text: '' }];
  const tagEnd = /"[^"]*"|'[^']*'|>/g;
  let at = 0;
  const fail = (problem: string): never => {
    throw new SyntaxError(`${problem} on line ${source.slice(0, at).split('\n').length}`);
  };
  /** Moves past the next `terminator`, and gives what came before it. */
  const readUntil = (terminator: string): string => {
    const [start, end] = [at, source.indexOf(terminator, at)];
    if (end < 0) fail(`"${terminator}" is missing`);
    at = end + terminator.length;
    return source.slice(start, end);
  };
  const readTag = (): string => {
    const start = (tagEnd.lastIndex = at);
    while ((tagEnd.exec(source) ?? fail('a tag is not closed'))[0] !== '>');
    return source.slice(start, (at = tagEnd.lastIndex) - 1);
  };

  while (source.includes('<', at)) {
    const parent = open[open.length - 1];
    parent.text += decodeEntities(readUntil('<'));
    if (source.startsWith('![CDATA[', at)) parent.text += readUntil(']]>').slice(8);
    else if (source.startsWith('!--', at)) readUntil('-->');
    else if (source[at] === '!' || source[at] === '?') readTag();
    else if (source[at] === '/') {
      const name = readTag().slice(1).trim();
      if (!name || name !== open.pop()!.name)
        fail(`</${name.slice(0, 40)}> does not close <${parent.name.slice(0, 40)}>`);
    } else {
      const tag = readTag();
      const name = /^[^\s/]+/.exec(tag)?.[0] ?? fail('a tag has no name');
      const element = { name, attributes: parseAttributes(tag), children: [], text: '' };
      parent.children.push(element);
      if (!tag.endsWith('/') && open.push(element) > MAX_DEPTH) fail('elements nest too deeply');
    }
  }
  if (open.length > 1) fail(`the file ends inside <${open[open.length - 1].name.slice(0, 40)}>`);
  return open[0].children[0] ?? fail('there is no element');
}

const NAMED_ENTITIES = new Map(
  Object.entries({
    amp: '&',
    lt: '<',
    gt: '>',
    quot: '"',
    apos: "'",
    nbsp: '\u00a0',
    copy: '©',
    reg: '®',
    szlig: 'ß',
    oslash: 'ø',
    ndash: '–',
    mdash: '—',
    hellip: '…',
    lsquo: '‘',
    rsquo: '’',
    ldquo: '“',
    rdquo: '”',
  }),
);

/** HTML names an accented letter by the letter and the accent, as in `eacute`. */
const ACCENTS = new Map(
  Object.entries({ grave: 0x300, acute: 0x301, circ: 0x302, tilde: 0x303, uml: 0x308, ring: 0x30a, cedil: 0x327 }),
);

/** Replaces numeric entities and the common named ones. Others stay as written, so a file cannot define its own. */
export function decodeEntities(text: string): string {
  return text.replace(/&(#x?)?(\w{1,8});/g, (entity, numeric: string | undefined, name: string) => {
    if (numeric) {
      const code = parseInt(name, numeric === '#' ? 10 : 16);
      return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : entity;
    }
    const accent = ACCENTS.get(name.slice(1));
    return NAMED_ENTITIES.get(name) ?? (accent ? (name[0] + String.fromCharCode(accent)).normalize() : entity);
  });
}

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

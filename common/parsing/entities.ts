/** Names for consecutive characters, from the first one's code. */
function run(firstCode: number, names: string): [string, string][] {
  return names.split(/\s+/).map((name, i) => [name, String.fromCharCode(firstCode + i)]);
}

const GREEK = run(
  0x3b1,
  `alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigmaf sigma tau
    upsilon phi chi psi omega`,
);

/** Those that prose uses. HTML has two thousand more, nearly all for mathematics. */
const NAMED = new Map<string, string>([
  ...run(
    0xa0,
    `nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3
    acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest`,
  ),
  ...GREEK,
  ...GREEK.map(([name, letter]): [string, string] => [name[0].toUpperCase() + name.slice(1), letter.toUpperCase()]),
  // prettier-ignore
  ...Object.entries({
    amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", AElig: 'Æ', aelig: 'æ', ETH: 'Ð', eth: 'ð', THORN: 'Þ',
    thorn: 'þ', Oslash: 'Ø', oslash: 'ø', szlig: 'ß', times: '×', divide: '÷', OElig: 'Œ', oelig: 'œ',
    Lstrok: 'Ł', lstrok: 'ł', fnof: 'ƒ', ensp: '\u2002', emsp: '\u2003', thinsp: '\u2009', zwnj: '\u200c',
    zwj: '\u200d', lrm: '\u200e', rlm: '\u200f', ndash: '–', mdash: '—', lsquo: '‘', rsquo: '’', sbquo: '‚',
    ldquo: '“', rdquo: '”', bdquo: '„', dagger: '†', Dagger: '‡', bull: '•', hellip: '…', permil: '‰', prime: '′',
    Prime: '″', lsaquo: '‹', rsaquo: '›', euro: '€', trade: '™', numero: '№', larr: '←', uarr: '↑', rarr: '→',
    darr: '↓', harr: '↔', minus: '−', infin: '∞', asymp: '≈', ne: '≠', le: '≤', ge: '≥', spades: '♠', clubs: '♣',
    hearts: '♥', diams: '♦', star: '☆', starf: '★', check: '✓',
  }),
]);

/** HTML names an accented letter by the letter and the accent, as in `eacute`. */
const ACCENTS = new Map(
  Object.entries({
    grave: 0x300,
    acute: 0x301,
    circ: 0x302,
    tilde: 0x303,
    uml: 0x308,
    ring: 0x30a,
    caron: 0x30c,
    cedil: 0x327,
    ogon: 0x328,
  }),
);

function characterAt(code: number): string | undefined {
  // These are control codes, but everyone who writes them means the Windows characters, as HTML allows.
  if (code >= 0x80 && code < 0xa0) return new TextDecoder('windows-1252').decode(Uint8Array.of(code));
  return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
}

/** Replaces numeric entities and the common named ones. Others stay as written, so a file cannot define its own. */
export function decodeEntities(text: string): string {
  return text.replace(/&(#x?)?(\w{1,8});/gi, (entity, numeric: string | undefined, name: string) => {
    if (numeric) return characterAt(parseInt(name, numeric === '#' ? 10 : 16)) ?? entity;
    const accent = ACCENTS.get(name.slice(1));
    return NAMED.get(name) ?? (accent ? (name[0] + String.fromCharCode(accent)).normalize() : entity);
  });
}

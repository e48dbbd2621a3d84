/** Names of ours that are also WGSL's own, or that code in another file uses. */
const KEPT = /^(distance|length|position|step|read|vertex|fragment|PLAIN)$/;
const LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';

/** Takes out comments and spaces, and shortens variables and parameters. Fields, types and functions keep their names. */
export function minifyShader(source) {
  const code = source.replace(/\/\/.*/g, '');
  const outsideStructs = code.replace(/struct \w+ \{[^}]*\}/g, '');
  const declared = outsideStructs.matchAll(/\b(?:let|var(?:<[^>]*>)?) (\w+)|(\w+): /g);
  const names = [...new Set([...declared].map(([, variable, parameter]) => variable ?? parameter))];
  const renamed = names.filter((name) => !KEPT.test(name) && !code.includes(`fn ${name}(`));
  if (renamed.length > LETTERS.length || names.some((name) => name.length === 1 && !renamed.includes(name))) {
    throw new Error('This shader has more names than there are letters.');
  }
  const shorten = (text) => text.replace(/(?<![.@\w])[a-z]\w*/gi, (name) => LETTERS[renamed.indexOf(name)] ?? name);
  return code
    .replace(/(struct \w+ \{[^}]*\})|(?:(?!struct )[^])+/g, (text, struct) => struct ?? shorten(text))
    .replace(/\s+/g, ' ')
    .replace(/ ?([{}(),;:=*+/|]|&&) ?/g, '$1')
    .replace(/,([)}])/g, '$1');
}

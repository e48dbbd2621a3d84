import { quote, TrifoldError } from './errors.js';

/** Longer names are compared by their ends, where they differ most. */
const MAX_COMPARED_LENGTH = 48;

function editDistance(a: string, b: string): number {
  const row = Array.from({ length: b.length + 1 }, (_, i) => i);
  for (let i = 0; i < a.length; i++) {
    let diagonal = row[0]++;
    for (let j = 0; j < b.length; j++) {
      const changed = diagonal + Number(a[i] !== b[j]);
      diagonal = row[j + 1];
      row[j + 1] = Math.min(changed, diagonal + 1, row[j] + 1);
    }
  }
  return row[b.length];
}

/** The error for a name that is not among `names`, with the nearest that is. */
export function unknownName(owner: string, kind: string, name: string, names: Iterable<string>): TrifoldError {
  // A forgotten folder or extension is the commonest slip, so those count for little.
  const full = (text: string): string => text.toLowerCase().slice(-MAX_COMPARED_LENGTH);
  const stem = (text: string): string => full(text).replace(/^.*\/|\.\w+$/g, '');
  let nearest = { name: '', distance: Infinity };
  for (const other of names) {
    const distance = editDistance(stem(name), stem(other)) + (full(name) === full(other) ? 0 : 0.5);
    if (distance < nearest.distance) nearest = { name: other, distance };
  }
  const hint = nearest.distance < Infinity ? ` Did you mean ${quote(nearest.name)}?` : '';
  return new TrifoldError('bad-value', `${owner} has no ${kind} ${quote(name)}.${hint}`);
}

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../../scripts/run.mjs';

export const read = (file) => readFileSync(join(ROOT, file), 'utf8');
export const PAGES = [
  'README.md',
  ...readdirSync(`${ROOT}/docs`)
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file}`),
];
export const blocksOf = (file) =>
  [...read(file).matchAll(/^```(\w+)\n(.*?)^```/gms)].map(([, language, code]) => ({ language, code }));

/** Its steps are one script, where every other page's examples stand alone. */
export const TUTORIAL = 'docs/tutorial.md';

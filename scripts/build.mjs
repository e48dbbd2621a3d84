import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createManifest } from './manifest.mjs';
import { mustRun, ROOT } from './run.mjs';

const write = (file, text) => writeFileSync(`${ROOT}/dist/${file}`, text);

for (const folder of ['dist', '.cache/types']) rmSync(`${ROOT}/${folder}`, { recursive: true, force: true });
mustRun('npx', ['tsc', '--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--outDir', '.cache/types']);
mustRun('npx', ['rollup', '--config', '--silent', '--failAfterWarnings']);
write('custom-elements.json', JSON.stringify(createManifest(), null, 1));
write(
  'jsx.d.ts',
  readFileSync(`${ROOT}/.cache/types/components/jsx.d.ts`, 'utf8').replace('./index.js', './trifold.js'),
);
write('jsx.js', 'export {};\n');

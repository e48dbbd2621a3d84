import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createManifest } from './manifest.mjs';
import { mustRun, ROOT } from './run.mjs';
import { workerScript } from './source-imports.mjs';

const write = (file, text) => writeFileSync(`${ROOT}/dist/${file}`, text);

for (const folder of ['dist', '.cache/types']) rmSync(`${ROOT}/${folder}`, { recursive: true, force: true });
mustRun('npx', ['tsc', '--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--outDir', '.cache/types']);
// The types come first, since they say which names are public.
for (const config of ['scripts/rollup-types.config.mjs', 'rollup.config.mjs'])
  mustRun('npx', ['rollup', '--config', config, '--silent', '--failAfterWarnings']);
write('cdn/worker.js', await workerScript(`${ROOT}/workers/images/full-worker.ts`));
write('custom-elements.json', JSON.stringify(createManifest(), null, 1));
write(
  'jsx.d.ts',
  readFileSync(`${ROOT}/.cache/types/components/jsx.d.ts`, 'utf8').replace('./index.js', './trifold.js'),
);
write('jsx.js', 'export {};\n');

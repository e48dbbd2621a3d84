import { rmSync, writeFileSync } from 'node:fs';
import { MODULES } from './entries.mjs';
import { createManifest } from './manifest.mjs';
import { mustRun, ROOT } from './run.mjs';

const write = (file, text) => writeFileSync(`${ROOT}/dist/${file}`, text);

rmSync(`${ROOT}/dist`, { recursive: true, force: true });
mustRun('npx', ['tsc', '--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--outDir', 'dist/modules']);
for (const [name, path] of Object.entries(MODULES)) write(`${name}.d.ts`, `export * from './modules/${path}.js';\n`);
write('jsx.d.ts', "export * from './modules/components/jsx.js';\n");
write('jsx.js', 'export {};\n');
mustRun('npx', ['rollup', '--config', '--silent', '--failAfterWarnings']);
write('custom-elements.json', JSON.stringify(createManifest(), null, 1));

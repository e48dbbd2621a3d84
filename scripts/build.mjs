import { rmSync } from 'node:fs';
import { mustRun, ROOT } from './run.mjs';

for (const folder of ['dist', '.cache/types']) rmSync(`${ROOT}/${folder}`, { recursive: true, force: true });
mustRun('npx', ['tsc', '--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--outDir', '.cache/types']);
mustRun('npx', ['rollup', '--config', '--silent', '--failAfterWarnings']);
